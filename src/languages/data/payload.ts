import { MAX_DEPTH } from '../../load/limits.js';
import { kindOf } from '../../util/json.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { Issue, Selection } from '../language.js';

/** Enough to act on. It bounds the work on a payload that is wrong throughout. */
export const MAX_ISSUES = 100;
const MOST_LISTED = 10;

/** Names only the kind of the value, since a payload may hold secrets. */
export function expected(what: string, value: unknown): string {
  return `Expected ${what}, but found ${kindOf(value)}.`;
}

export function expectedOneOf(allowed: readonly string[], value: unknown): string {
  if (allowed.length === 0) return 'No value is allowed here.';
  if (allowed.length === 1) return `Expected ${quote(allowed[0]!)}.`;
  const list = allowed.slice(0, MOST_LISTED).map(quote).join(', ') + (allowed.length > MOST_LISTED ? ' and more' : '');
  return `Expected one of ${list}.${typeof value === 'string' ? didYouMean(value, allowed) : ''}`;
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((child) => isDeeperThan(levels - 1, child));
}

/** Keeps data that is nested past the limit away from a recursive check. */
export function withinDepth(validate: Selection['validate']): Selection['validate'] {
  const message = `The payload is nested deeper than the limit of ${MAX_DEPTH} levels.`;
  return (payload): Issue[] =>
    isDeeperThan(MAX_DEPTH, payload) ? [{ kind: 'not-checked', message }] : validate(payload);
}
