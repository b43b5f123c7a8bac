import fs from 'node:fs';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { asLoadError } from './regular-file.js';
import { attempt } from '../util/errors.js';
import { isFile, isFolder, sortedEntries } from '../util/files.js';
import { findRepositoryRoot, foldersUpFrom, relativeSource } from '../util/repository.js';
import { VENDOR_FOLDER } from './vendor/lock.js';

const FOREIGN_FOLDERS = ['.git', 'node_modules', VENDOR_FOLDER];

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

/** A file, or with `unreadable`, a folder whose files could not be listed. */
export interface Entry {
  readonly file: string;
  /** Not a link, a device or the like. */
  readonly isRegular?: boolean;
  /** The cause: "permission denied". */
  readonly unreadable?: string;
}

interface Walk {
  readonly skipsFolder?: (folder: string) => boolean;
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
    if (FOREIGN_FOLDERS.includes(entry.name)) continue;
    if (entry.isDirectory() && walk.skipsFolder?.(file)) continue;
    const isLinkedFolder = entry.isSymbolicLink() && isFolder(file);
    if (entry.isDirectory() || (isLinkedFolder && walk.visited)) yield* entriesBelow(file, depth - 1, walk);
    else if (!isLinkedFolder) yield { file, isRegular: entry.isFile() };
  }
}

/** Whatever git ignores, and through links to other folders. */
export function allFiles(folder: string): Entry[] {
  return [...entriesBelow(folder, Infinity, { visited: new Set() })];
}

type MakeRules = (text: string) => Ignore;

function ignoreFileIn(folder: string, makeRules: MakeRules): IgnoreFile[] {
  const file = path.join(folder, '.gitignore');
  return isFile(file) ? [{ folder, rules: makeRules(fs.readFileSync(file, 'utf8')) }] : [];
}

function isIgnoredBy(nearestFirst: readonly IgnoreFile[], file: string, isFolder: boolean): boolean {
  const results = nearestFirst.map(({ folder, rules }) =>
    rules.test(relativeSource(folder, file) + (isFolder ? '/' : '')),
  );
  return results.find(({ ignored, unignored }) => ignored || unignored)?.ignored === true;
}

export interface Listing {
  /** The files outside the folders that git ignores. */
  readonly entries: readonly Entry[];
  /** For one of those files. This is asked apart, since it costs more than the listing. */
  readonly isIgnored: (file: string) => boolean;
}

/** The folder itself was asked for, so it counts even if git ignores it. */
export async function listOutsideIgnoredFolders(folder: string): Promise<Listing> {
  const { default: ignore } = await import('ignore');
  const makeRules: MakeRules = (text) => ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  const top = findRepositoryRoot(folder) ?? (folder.startsWith(process.cwd()) ? process.cwd() : folder);
  const outer = foldersUpFrom(folder).filter((each) => each !== folder && each.length >= top.length);
  const above = outer.flatMap((each) => ignoreFileIn(each, makeRules));
  const inherited = isIgnoredBy(above, folder, true) ? [] : above;
  const inForce = new Map([[folder, [...ignoreFileIn(folder, makeRules), ...inherited]]]);
  const rulesFor = (file: string): IgnoreFile[] => inForce.get(path.dirname(file)) ?? [];
  const skipsFolder = (inner: string): boolean => {
    if (isIgnoredBy(rulesFor(inner), inner, true)) return true;
    inForce.set(inner, [...ignoreFileIn(inner, makeRules), ...rulesFor(inner)]);
    return false;
  };
  const entries = [...entriesBelow(folder, Infinity, { skipsFolder })];
  return { entries, isIgnored: (file) => isIgnoredBy(rulesFor(file), file, false) };
}

/** The files below `folder` that git would not ignore. */
export async function unignoredFiles(folder: string): Promise<Entry[]> {
  const { entries, isIgnored } = await listOutsideIgnoredFolders(folder);
  return entries.filter(({ file }) => !isIgnored(file));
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
