import fs from 'node:fs';
import path from 'node:path';

/** The folder and each one above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

export function findRepositoryRoot(folder: string): string | undefined {
  return foldersUpFrom(folder).find((each) => fs.existsSync(path.join(each, '.git')));
}

/** A source as a report or a stored file names it: a relative path with forward slashes, or a URL. */
export function relativeSource(base: string, source: string): string {
  return path.isAbsolute(source) ? path.relative(base, source).replaceAll(path.sep, '/') : source;
}
