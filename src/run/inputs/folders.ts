import fs from 'node:fs';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { asLoadError } from '../../load/regular-file.js';
import { attempt } from '../../util/errors.js';
import { isFile, isFolder, sortedEntries } from '../../util/files.js';
import { findRepositoryRoot, foldersUpFrom, relativeSource } from '../../util/repository.js';

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

/** A file, or with `unreadable`, a folder whose files could not be listed. */
export interface Entry {
  readonly file: string;
  /** The cause: "permission denied". */
  readonly unreadable?: string;
}

interface Walk {
  readonly skips?: (file: string, isFolder: boolean) => boolean;
  /** The real paths of the folders met so far. Without it, links to folders are not followed. */
  readonly visited?: Set<string>;
}

function isFirstVisit(folder: string, visited: Set<string>): boolean {
  const real = attempt(() => fs.realpathSync(folder)) ?? folder;
  if (visited.has(real)) return false;
  visited.add(real);
  return true;
}

function* entriesBelow(folder: string, depth: number, walk: Walk): Iterable<Entry> {
  if (depth === 0 || (walk.visited && !isFirstVisit(folder, walk.visited))) return;
  let entries;
  try {
    entries = sortedEntries(folder);
  } catch (error) {
    const { kind, message } = asLoadError(error);
    if (kind !== 'missing') yield { file: folder, unreadable: message };
    return;
  }
  for (const entry of entries) {
    const file = path.join(folder, entry.name);
    if (entry.name === '.git' || entry.name === 'node_modules' || walk.skips?.(file, entry.isDirectory())) continue;
    const isLinkedFolder = entry.isSymbolicLink() && isFolder(file);
    if (entry.isDirectory() || (isLinkedFolder && walk.visited)) yield* entriesBelow(file, depth - 1, walk);
    else if (!isLinkedFolder) yield { file };
  }
}

/** Whatever git ignores, and through links to other folders. */
export function allFiles(folder: string): Entry[] {
  return [...entriesBelow(folder, Infinity, { visited: new Set() })];
}

/** The files below `folder` that git would not ignore. The folder itself was asked for, so it always counts. */
export async function unignoredFiles(folder: string): Promise<Entry[]> {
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
  const skips = (file: string, isFolder: boolean): boolean => {
    const rules = inForce.get(path.dirname(file)) ?? [];
    if (ignores(rules, file, isFolder)) return true;
    if (isFolder) inForce.set(file, [...read(file), ...rules]);
    return false;
  };
  return [...entriesBelow(folder, Infinity, { skips })];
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
export async function globFiles(pattern: string): Promise<Entry[] | undefined> {
  const { base, glob, matches } = await globParts(pattern);
  if (glob === '') return undefined;
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  const entries = [...entriesBelow(base, depth, {})];
  return entries.filter(({ file, unreadable }) => unreadable !== undefined || matches(file));
}
