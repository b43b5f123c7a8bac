import fs from 'node:fs';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { entriesOf, isFile } from '../../util/files.js';
import { findRepositoryRoot, foldersUpFrom, relativeSource } from '../../util/repository.js';

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

/** Links to folders are not followed, so the walk always ends. */
function* filesBelow(
  folder: string,
  depth: number,
  skip: (file: string, isFolder: boolean) => boolean,
): Iterable<string> {
  for (const entry of entriesOf(folder)) {
    const file = path.join(folder, entry.name);
    if (entry.name === '.git' || entry.name === 'node_modules' || skip(file, entry.isDirectory())) continue;
    if (entry.isDirectory() && depth > 1) yield* filesBelow(file, depth - 1, skip);
    else if (entry.isFile() || (entry.isSymbolicLink() && isFile(file))) yield file;
  }
}

/** The files below `folder` that git would not ignore. The folder itself was asked for, so it always counts. */
export async function unignoredFiles(folder: string): Promise<string[]> {
  const { default: ignore } = await import('ignore');
  const read = (dir: string): IgnoreFile[] => {
    const file = path.join(dir, '.gitignore');
    if (!isFile(file)) return [];
    return [
      {
        folder: dir,
        rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(fs.readFileSync(file, 'utf8')),
      },
    ];
  };
  const ignores = (nearestFirst: IgnoreFile[], file: string, isFolder: boolean): boolean =>
    nearestFirst
      .map((each) => each.rules.test(relativeSource(each.folder, file) + (isFolder ? '/' : '')))
      .find(({ ignored, unignored }) => ignored || unignored)?.ignored === true;

  const top = findRepositoryRoot(folder) ?? (folder.startsWith(process.cwd()) ? process.cwd() : folder);
  const above = foldersUpFrom(folder)
    .slice(1)
    .filter((dir) => dir.length >= top.length)
    .flatMap(read);
  const inForce = new Map([[folder, [...read(folder), ...(ignores(above, folder, true) ? [] : above)]]]);
  return [
    ...filesBelow(folder, Infinity, (file, isFolder) => {
      const rules = inForce.get(path.dirname(file))!;
      if (ignores(rules, file, isFolder)) return true;
      if (isFolder) inForce.set(file, [...read(file), ...rules]);
      return false;
    }),
  ];
}

async function globParts(pattern: string): Promise<{ base: string; glob: string; matches: (file: string) => boolean }> {
  const { default: picomatch } = await import('picomatch');
  const scanned = picomatch.scan(path.sep === '/' ? pattern : pattern.replaceAll(path.sep, '/'));
  const base = path.resolve(scanned.base);
  if (scanned.glob === '')
    return { base, glob: '', matches: (file) => file === base || file.startsWith(base + path.sep) };
  const isMatch = picomatch(scanned.glob, { dot: true });
  return { base, glob: scanned.glob, matches: (file) => isMatch(relativeSource(base, file)) };
}

export async function globMatcher(pattern: string): Promise<(file: string) => boolean> {
  return (await globParts(pattern)).matches;
}

/** Undefined when the pattern is no glob. */
export async function globFiles(pattern: string): Promise<string[] | undefined> {
  const { base, glob, matches } = await globParts(pattern);
  if (glob === '') return undefined;
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  return [...filesBelow(base, depth, () => false)].filter(matches);
}
