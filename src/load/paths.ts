import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../util/errors.js';

const MAX_LINKS = 40;

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** Where a path leads after symbolic links, even when nothing is there. Undefined when the links never end. */
export function resolveLinks(file: string): string | undefined {
  const real = attempt(() => fs.realpathSync.native(file));
  if (real !== undefined) return real;
  let reached = path.parse(file).root;
  const ahead = file.slice(reached.length).split(path.sep).reverse();
  for (let links = 0, name = ahead.pop(); name !== undefined; name = ahead.pop()) {
    const next = path.join(reached, name);
    const target = attempt(() => fs.readlinkSync(next));
    if (target === undefined) {
      reached = attempt(() => fs.realpathSync.native(next)) ?? next;
      continue;
    }
    if (++links > MAX_LINKS) return undefined;
    const { root } = path.parse(target);
    if (root) reached = root;
    ahead.push(...target.slice(root.length).split(path.sep).reverse());
  }
  return reached;
}

export function displayPath(file: string): string {
  return path.relative(process.cwd(), file).replaceAll(path.sep, '/') || '.';
}
