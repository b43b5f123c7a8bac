import { didYouMean } from '../../util/suggest.js';
import { count, quote } from '../../util/words.js';
import { either } from '../json-schema/messages.js';
import { readPattern } from '../json-schema/patterns.js';
import { compare, Doubt, identityOf, type Value } from './values.js';

/** The sentence that says what is wrong with a value of the right type, if anything is. */
export type Check = (value: Value, text: string) => string | Doubt | undefined;

export type Bound = 'minInclusive' | 'maxInclusive' | 'minExclusive' | 'maxExclusive';
export type LengthBound = 'length' | 'minLength' | 'maxLength';

export const BOUNDS: Readonly<Record<Bound, readonly [string, (order: number) => boolean]>> = {
  minInclusive: ['at least', (order) => order >= 0],
  maxInclusive: ['at most', (order) => order <= 0],
  minExclusive: ['more than', (order) => order > 0],
  maxExclusive: ['less than', (order) => order < 0],
};

export function bounded(bound: Bound, limit: Value, written: string): Check {
  const [words, holds] = BOUNDS[bound];
  return (value) => (holds(compare(value, limit)) ? undefined : `Expected ${words} ${written}.`);
}

export interface Measure {
  readonly unit: string;
  of(value: Value): number;
}

export const CHARACTERS: Measure = {
  unit: 'character',
  of: (value) => (/[\ud800-\udbff]/.test(value as string) ? [...(value as string)] : (value as string)).length,
};

export function sized(bound: LengthBound, limit: number, measure = CHARACTERS): Check {
  const words = { length: 'exactly', minLength: 'at least', maxLength: 'at most' }[bound];
  return (value) => {
    const size = measure.of(value);
    const fits = size === limit || (size > limit ? bound === 'minLength' : bound === 'maxLength');
    return fits ? undefined : `Expected ${words} ${count(limit, measure.unit)}, but found ${size}.`;
  };
}

export function oneOf(values: readonly Value[], written: readonly string[]): Check {
  const allowed = new Set(values.map(identityOf));
  return (value) => {
    if (allowed.has(identityOf(value))) return undefined;
    return `Expected ${either(written.map(quote))}.${typeof value === 'string' ? didYouMean(value, written) : ''}`;
  };
}

export function matching(pattern: string, whole: RegExp | undefined): Check {
  const doubt = new Doubt(`The pattern ${quote(pattern)} has syntax that is not supported.`);
  if (!whole) return () => doubt;
  return (_, text) => (whole.test(text) ? undefined : `Expected text that matches ${quote(pattern)}.`);
}

/** An ECMAScript pattern that must match all of a text, or why it is none. */
export function anchored(pattern: string): RegExp | string {
  const read = readPattern(pattern);
  return typeof read === 'string' ? read : new RegExp(`^(?:${read.source})$`, read.flags);
}
