import type { JsonObject } from './json.js';
import { NameIndex } from './name-index.js';
import { quote } from './words.js';

/** Whether at most `limit` edits turn the rest of `a` into the rest of `b`. Swapping two neighbours is one edit. */
function isWithin(limit: number, a: string, b: string, fromA = 0, fromB = 0): boolean {
  let [i, j] = [fromA, fromB];
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  const [restOfA, restOfB] = [a.length - i, b.length - j];
  if (Math.max(restOfA, restOfB) <= limit) return true;
  if (limit === 0 || Math.abs(restOfA - restOfB) > limit) return false;
  return (
    isWithin(limit - 1, a, b, i + 1, j + 1) ||
    isWithin(limit - 1, a, b, i + 1, j) ||
    isWithin(limit - 1, a, b, i, j + 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(limit - 1, a, b, i + 2, j + 2))
  );
}

const SHORTEST_INDEXED = 500;
const LONGEST_INDEXED_WORD = 500;
const KEPT = Symbol('suggestions');

/** Keeps a value out of sight on the collection that it is about. */
function keptOn<T>(owner: object, make: () => T): T {
  const kept = (owner as { [KEPT]?: T })[KEPT] ?? make();
  if (Object.isExtensible(owner)) Object.defineProperty(owner, KEPT, { value: kept });
  return kept;
}

/** The keys of a collection that no longer changes, as the same list each time. */
export function namesOf(collection: JsonObject | ReadonlyMap<string, unknown>): readonly string[] {
  return keptOn(collection, () =>
    collection instanceof Map ? [...(collection.keys() as Iterable<string>)] : Object.keys(collection),
  );
}

/** A long list gets an index when it is searched a second time. */
function indexOf(candidates: Iterable<string>): NameIndex | undefined {
  if (!Array.isArray(candidates) || candidates.length < SHORTEST_INDEXED) return undefined;
  const kept = keptOn<{ length?: number; index?: NameIndex }>(candidates, () => ({}));
  kept.index = kept.length === candidates.length ? (kept.index ?? new NameIndex(candidates)) : undefined;
  kept.length = candidates.length;
  return kept.index;
}

/**
 * The candidate that `word` most likely misspells, ignoring letter case. The first wins a tie. Many look-ups in one long
 * list are quick if it is the same array each time.
 */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const lower = word.toLowerCase();
  let limit = Math.min(3, Math.max(1, Math.floor(word.length / 3)));
  let best: string | undefined;
  const index = word.length > LONGEST_INDEXED_WORD ? undefined : indexOf(candidates);
  if (index) {
    for (let edits = 0; edits <= limit && best === undefined; edits++) best = index.firstWithin(edits, lower);
    return best;
  }
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const other = candidate.toLowerCase();
    for (; limit >= 0 && isWithin(limit, lower, other); limit--) best = candidate;
  }
  return best;
}

/** " Did you mean `x`?", ready to append to a message, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const match = nearest(word, candidates);
  return match === undefined ? '' : ` Did you mean ${quote(match)}?`;
}
