import fs from 'node:fs';
import { KINDS, MARKERS } from '../../description/kinds.js';
import type { Workspace } from '../../links/workspace.js';
import { MAX_DESCRIPTION_BYTES } from '../../load/limits.js';
import { LoadError } from '../../load/resource.js';
import { displayUrl, sourceOf } from '../../load/urls.js';
import type { SourceDocument } from '../../parse/document.js';
import { UsageError } from '../../util/errors.js';
import { childOf, isObject } from '../../util/json.js';
import { sentence } from '../../util/words.js';
import { unignoredFiles } from '../../load/folders.js';
import { findInputs, type Input, type InputOptions } from './inputs.js';

export const DESCRIPTION_ENDINGS = /\.(ya?ml|json)$/i;
const MARKER = MARKERS.join('|');
const VERSION = String.raw`["']?[23](\.\d|["'\s,}])`;
const FLOW_MARKER = new RegExp(String.raw`[{,]\s*["']?(${MARKER})["']?\s*:\s*${VERSION}`);
const ANY_MARKER = new RegExp(String.raw`(${MARKER})["']?\s*:`);
/** The first line that is not blank, a comment, a directive or a document marker. */
const FIRST_CONTENT = /^(?!%|---\s*$)(?:--- )?(?<indent>[ \t]*)(?<start>[^\s#].?)/m;

export async function findDescriptions(args: readonly string[], options?: InputOptions): Promise<Input[]> {
  return (await findInputs(args, { list: unignoredFiles, endings: DESCRIPTION_ENDINGS }, options)).inputs;
}

/** By the text alone, so that a description with a syntax error is still taken for one. */
export function looksLikeDescription(source: string): boolean {
  const text = source.replace(/^\ufeff/, '');
  const { indent = '', start = '' } = FIRST_CONTENT.exec(text)?.groups ?? {};
  // Other YAML may embed a JSON description in a string, and a template starts with two braces.
  if (start.startsWith('{') && start !== '{{') return FLOW_MARKER.test(text);
  return new RegExp(String.raw`^(${indent})?["']?(${MARKER})["']?\s*:\s*${VERSION}`, 'm').test(text);
}

/** It calls itself a description, in a version that we don't know. */
export function hasUnknownVersion(data: unknown): boolean {
  const versions = MARKERS.map((marker) => childOf(data, marker));
  const isVersion = (value: unknown): boolean =>
    typeof value === 'number' || (typeof value === 'string' && /^v?\d+(\.\d+)*$/.test(value));
  return versions.some(isVersion) && isObject(childOf(data, 'info'));
}

function startOf(file: string): Buffer {
  const bytes = Buffer.alloc(65536);
  const descriptor = fs.openSync(file, 'r');
  try {
    return bytes.subarray(0, fs.readSync(descriptor, bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A quick look that spares parsing, and holding on to, every YAML and JSON file in a repository. */
export function mayBeDescription({ url, named, bytes: content }: Input): boolean {
  if (named || content) return true;
  try {
    const file = sourceOf(url);
    const stats = fs.statSync(file);
    if (!stats.isFile()) return true;
    const bytes = stats.size > MAX_DESCRIPTION_BYTES ? startOf(file) : fs.readFileSync(file);
    // Dropping zero bytes makes UTF-16 readable enough.
    return ANY_MARKER.test(bytes.toString('latin1').replaceAll('\0', ''));
  } catch {
    return true;
  }
}

export class UnreadableInput extends UsageError {
  constructor(
    url: string,
    cause: string,
    /** There is nothing to say whether it is, or holds, a description. */
    readonly isUnseen: boolean,
  ) {
    super(`Cannot read ${displayUrl(url)}: ${sentence(cause)}`);
  }
}

export async function readInput({ url, bytes, unreadable }: Input, workspace: Workspace): Promise<SourceDocument> {
  if (unreadable !== undefined) throw new UnreadableInput(url, unreadable, true);
  try {
    return bytes ? workspace.parse({ url, bytes }) : await workspace.readDocument(url);
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    throw new UnreadableInput(url, error.message, error.kind === 'missing');
  }
}

export function noDescription(inputs: readonly Input[], args: readonly string[]): UsageError {
  const [only] = inputs;
  if (inputs.length === 1 && only?.named) {
    const name = displayUrl(only.url);
    return new UsageError(`${name} is not an ${KINDS.names} description: it has no ${KINDS.markers} at its top.`);
  }
  const place = args.length > 1 ? 'these files' : (args[0] ?? 'this folder');
  return new UsageError(`Found no ${KINDS.names} description in ${place}.`);
}
