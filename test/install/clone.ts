import fs from 'node:fs';
import path from 'node:path';
import { commitAll, ROOT } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { readJson } from '../support/registry.js';

/** The working tree as a fresh clone would have it: nothing installed and nothing built. */
export async function freshClone() {
  const dir = folderWith();
  const isLocal = (file: string) => ['.git', 'node_modules', 'dist', '.work'].includes(path.basename(file));
  fs.cpSync(ROOT, dir, { recursive: true, filter: (file) => file === ROOT || !isLocal(file) });
  // The loopback registry packs each dependency anew, which changes its checksum.
  const lock = readJson(dir, 'package-lock.json');
  fs.writeFileSync(
    path.join(dir, 'package-lock.json'),
    JSON.stringify(lock, (key, value) => (key === 'integrity' ? undefined : value)),
  );
  await commitAll(dir);
  return dir;
}
