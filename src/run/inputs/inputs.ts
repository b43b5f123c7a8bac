import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isRemote, sourceOf } from '../../load/urls.js';
import { UsageError } from '../../util/errors.js';
import { isFolder } from '../../util/files.js';
import { globFiles, globMatcher, unignoredFiles } from './folders.js';

export interface Input {
  readonly url: string;
  /** The user named this very file, rather than a folder or glob that holds it. */
  readonly named: boolean;
  /** The content of standard input. */
  readonly bytes?: Uint8Array;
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

async function expand(argument: string, endings: RegExp, { readStdin, stdinFilepath }: InputOptions): Promise<Input[]> {
  if (argument === '-' && readStdin)
    return [{ ...fileInput(stdinFilepath ?? '<STDIN>', true), bytes: await readStdin() }];
  if (isUrl(argument)) return [namedInput(argument)];
  if (isFolder(argument)) {
    const files = await unignoredFiles(path.resolve(argument));
    return files.filter((file) => endings.test(file)).map((file) => fileInput(file, false));
  }
  const matched = fs.existsSync(argument) || argument === '' ? undefined : await globFiles(argument);
  if (matched?.length === 0) throw new UsageError(`No file matches ${argument}.`);
  return matched?.map((file) => fileInput(file, false)) ?? [fileInput(argument, true)];
}

export function isExclusion(argument: string): boolean {
  return /^!(?!\()/.test(argument) && !fs.existsSync(argument);
}

/** Whether one of the `!GLOB` arguments leaves a file out. */
export async function exclusionsAmong(args: readonly string[]): Promise<(file: string) => boolean> {
  const matchers = await Promise.all(args.filter(isExclusion).map((argument) => globMatcher(argument.slice(1))));
  return (file) => matchers.some((matches) => matches(file));
}

/** Turns files, folders, globs, `!` exclusions, URLs and `-` into a list without repeats. A folder gives the files with these `endings`. */
export async function findInputs(args: readonly string[], endings: RegExp, options: InputOptions): Promise<Input[]> {
  const isExcluded = await exclusionsAmong(args);
  const wanted = [...new Set(args)].filter((argument) => !isExclusion(argument));
  const inputs = new Map<string, Input>();
  for (const argument of wanted.length > 0 ? wanted : ['.']) {
    for (const input of await expand(argument, endings, options)) {
      if (!isExcluded(sourceOf(input.url)) && !inputs.get(input.url)?.named) inputs.set(input.url, input);
    }
  }
  return [...inputs.values()];
}
