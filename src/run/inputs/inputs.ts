import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isRemote, sourceOf } from '../../load/urls.js';
import { UsageError } from '../../util/errors.js';
import { isFolder } from '../../util/files.js';
import { globFiles, globMatcher, type Entry } from '../../load/folders.js';

export interface Input {
  readonly url: string;
  /** The user named this very file, rather than a folder or glob that holds it. */
  readonly named: boolean;
  /** The content of standard input, or of a staged file. */
  readonly bytes?: Uint8Array;
  /** For a folder whose files could not be listed: the cause. */
  readonly unreadable?: string;
}

/** Which of a folder's files are wanted. */
export interface FolderSearch {
  readonly list: (folder: string) => Entry[] | Promise<Entry[]>;
  readonly endings: RegExp;
}

export interface FoundInputs {
  readonly inputs: Input[];
  /** The files in folders that have another ending. */
  readonly passedOver: string[];
}

export interface InputOptions {
  /** Reads what `-` stands for. */
  readStdin?: () => Promise<Uint8Array>;
  stdinFilepath?: string;
}

export function fileInput(file: string, named: boolean): Input {
  return { url: pathToFileURL(file).href, named };
}

function isUrl(argument: string): boolean {
  return isRemote(argument) || argument.startsWith('file://');
}

/** One file or URL, taken literally. */
export function namedInput(argument: string): Input {
  if (!isUrl(argument)) return fileInput(argument, true);
  if (!URL.canParse(argument)) throw new UsageError('An argument starts like a URL, but is not a valid one.');
  return { url: new URL(argument).href, named: true };
}

function foundInput({ file, unreadable }: Entry): Input {
  return { ...fileInput(file, false), unreadable };
}

async function expand(argument: string, search: FolderSearch, options: InputOptions): Promise<FoundInputs> {
  const only = (input: Input): FoundInputs => ({ inputs: [input], passedOver: [] });
  const { readStdin, stdinFilepath = '<STDIN>' } = options;
  if (argument === '-' && readStdin) return only({ ...fileInput(stdinFilepath, true), bytes: await readStdin() });
  if (isUrl(argument)) return only(namedInput(argument));
  if (isFolder(argument)) {
    const entries = await search.list(path.resolve(argument));
    const isWanted = ({ file, unreadable }: Entry): boolean => unreadable !== undefined || search.endings.test(file);
    const others = entries.filter((entry) => !isWanted(entry));
    return { inputs: entries.filter(isWanted).map(foundInput), passedOver: others.map(({ file }) => file) };
  }
  const matched = fs.existsSync(argument) || argument === '' ? undefined : await globFiles(argument);
  if (matched === undefined) return only(fileInput(argument, true));
  if (matched.length === 0) throw new UsageError(`No file matches ${argument}.`);
  return { inputs: matched.map(foundInput), passedOver: [] };
}

export function isExclusion(argument: string): boolean {
  return /^!(?!\()/.test(argument) && !fs.existsSync(argument);
}

/** Whether one of the `!GLOB` arguments leaves a file out. */
export async function exclusionsAmong(args: readonly string[]): Promise<(file: string) => boolean> {
  const matchers = await Promise.all(args.filter(isExclusion).map((argument) => globMatcher(argument.slice(1))));
  return (file) => matchers.some((matches) => matches(file));
}

/** Turns files, folders, globs, `!` exclusions, URLs and `-` into a list without repeats. */
export async function findInputs(
  args: readonly string[],
  search: FolderSearch,
  options: InputOptions = {},
): Promise<FoundInputs> {
  const isExcluded = await exclusionsAmong(args);
  const wanted = [...new Set(args)].filter((argument) => !isExclusion(argument));
  const inputs = new Map<string, Input>();
  const others = new Set<string>();
  for (const argument of wanted.length > 0 ? wanted : ['.']) {
    const found = await expand(argument, search, options);
    for (const input of found.inputs) {
      if (!isExcluded(sourceOf(input.url)) && !inputs.get(input.url)?.named) inputs.set(input.url, input);
    }
    for (const file of found.passedOver) others.add(file);
  }
  const passedOver = [...others].filter((file) => !isExcluded(file) && !inputs.has(pathToFileURL(file).href));
  return { inputs: [...inputs.values()], passedOver };
}
