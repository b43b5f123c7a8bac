import fs from 'node:fs';
import { KINDS, MARKERS } from '../../description/kinds.js';
import type { Workspace } from '../../links/workspace.js';
import { MAX_DESCRIPTION_BYTES } from '../../load/limits.js';
import { LoadError } from '../../load/resource.js';
import { displayUrl, sourceOf } from '../../load/urls.js';
import type { SourceDocument } from '../../parse/document.js';
import { UsageError } from '../../util/errors.js';
import { sentence } from '../../util/words.js';
import type { Input } from './inputs.js';

export const DESCRIPTION_ENDINGS = /\.(ya?ml|json)$/i;
const MARKER = MARKERS.join('|');

/** By the text alone, so that a description with a syntax error is still taken for one. */
export function looksLikeDescription(text: string): boolean {
  // Other YAML may embed a JSON description in a string.
  const key = /^\s*\{(?!\{)/.test(text)
    ? new RegExp(String.raw`[{,]\s*"(${MARKER})"\s*:\s*"?[23](\.\d|["\s])`)
    : new RegExp(String.raw`^["']?(${MARKER})["']?\s*:\s*["']?[23](\.\d|["'\s])`, 'm');
  return key.test(text);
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
export function mayBeDescription({ url, named }: Input): boolean {
  if (named) return true;
  try {
    const file = sourceOf(url);
    const bytes = fs.statSync(file).size > MAX_DESCRIPTION_BYTES ? startOf(file) : fs.readFileSync(file);
    // Dropping zero bytes makes UTF-16 readable enough.
    return new RegExp(String.raw`(${MARKER})["']?\s*:`).test(bytes.toString('latin1').replaceAll('\0', ''));
  } catch {
    return true;
  }
}

export class UnreadableInput extends UsageError {}

export async function readInput({ url, bytes }: Input, workspace: Workspace): Promise<SourceDocument> {
  try {
    return bytes ? workspace.parse({ url, bytes }) : await workspace.readDocument(url);
  } catch (error) {
    throw error instanceof LoadError
      ? new UnreadableInput(`Cannot read ${displayUrl(url)}: ${sentence(error.message)}`)
      : error;
  }
}

export function noDescription(inputs: readonly Input[], args: readonly string[]): UsageError {
  const [only] = inputs;
  return new UsageError(
    inputs.length === 1 && only?.named
      ? `${displayUrl(only.url)} is not an ${KINDS.names} description: it has no ${KINDS.markers} at its top.`
      : `Found no ${KINDS.names} description in ${args.length === 1 ? args[0] : args.length === 0 ? 'this folder' : 'these files'}.`,
  );
}
