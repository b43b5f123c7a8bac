import fs from 'node:fs';
import path from 'node:path';

/** Replaces a file's content all at once. A symbolic link stays one, and the file keeps its mode. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  const existing = fs.statSync(file, { throwIfNoEntry: false });
  const target = existing ? fs.realpathSync(file) : file;
  const temporary = path.join(path.dirname(target), `.altschema-${process.pid}-${Date.now()}.tmp`);
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', flush: true });
    // In a container, root often works on a user's files.
    if (existing && process.getuid?.() === 0) fs.chownSync(temporary, existing.uid, existing.gid);
    if (existing) fs.chmodSync(temporary, existing.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
