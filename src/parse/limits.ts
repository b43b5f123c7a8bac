import { MAX_DEPTH } from '../load/limits.js';
import { LoadError } from '../load/resource.js';
import { demandRoom } from '../load/room.js';
import { hasRoomFor } from '../util/heap.js';
import { occurrences } from '../util/plain-text.js';

/** How many values aliases and merge keys may add to those that are written out. */
export const MAX_EXPANSION = 5_000_000;

export function tooDeep(): LoadError {
  return new LoadError('limit', `nested deeper than the limit of ${MAX_DEPTH} levels`);
}

export function tooManyAliases(): LoadError {
  return new LoadError(
    'limit',
    `aliases and merge keys expand past the limit of ${MAX_EXPANSION / 1e6} million values`,
  );
}

/** What V8 spends on an object or a list, and on a member besides its text. */
const COLLECTION_BYTES = 64;
const MEMBER_BYTES = 24;
/** For each character: the most that JSON takes, as in `[{},{},...]`, and what YAML takes while it is parsed. */
const JSON_WORST_BYTES = 30;
const YAML_BYTES = 16;
/** Long text and deep nesting take far less, so the estimate is also bounded by the lines and flow entries. */
const YAML_ENTRY_BYTES = 640;
const LEAST_LENGTH = 256 * 1024;

/** `JSON.parse` can't be stopped once the heap is full. Throws a LoadError. */
export function demandRoomForJson(text: string): void {
  if (text.length < LEAST_LENGTH || hasRoomFor(text.length * JSON_WORST_BYTES)) return;
  const collections = occurrences('{', text) + occurrences('[', text);
  demandRoom(text.length + collections * COLLECTION_BYTES + occurrences(',', text) * MEMBER_BYTES);
}

export function demandRoomForYaml(text: string): void {
  const most = text.length * YAML_BYTES;
  if (text.length < LEAST_LENGTH || hasRoomFor(most)) return;
  const entries = occurrences('\n', text) + occurrences(',', text);
  demandRoom(Math.min(most, text.length + entries * YAML_ENTRY_BYTES));
}
