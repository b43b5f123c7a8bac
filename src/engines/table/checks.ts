import { nearest } from '../../util/suggest.js';
import { count, quote } from '../../util/words.js';
import type { Issue } from '../issues/issue.js';
import { listOf } from '../issues/phrases.js';
import { readPattern } from '../json-schema/patterns.js';
import { Pattern } from '../values/patterns/pattern.js';
import { compare, identityOf, Unchecked, type Value } from './values.js';

/** What is wrong with a value of the right type, if anything is. The issue has no place yet. */
export type Check = (value: Value, text: string) => Issue | undefined;

export type Bound = 'minInclusive' | 'maxInclusive' | 'minExclusive' | 'maxExclusive';
export type LengthBound = 'length' | 'minLength' | 'maxLength';

interface Relation {
  readonly words: string;
  holds: (order: number) => boolean;
}

const AT_LEAST: Relation = { words: 'at least', holds: (order) => order >= 0 };
const AT_MOST: Relation = { words: 'at most', holds: (order) => order <= 0 };
const RELATIONS: Readonly<Record<Bound | LengthBound, Relation>> = {
  minInclusive: AT_LEAST,
  maxInclusive: AT_MOST,
  minExclusive: { words: 'more than', holds: (order) => order > 0 },
  maxExclusive: { words: 'less than', holds: (order) => order < 0 },
  length: { words: 'exactly', holds: (order) => order === 0 },
  minLength: AT_LEAST,
  maxLength: AT_MOST,
};

export function wrongValue(expected: string, found?: string): Issue {
  return { kind: 'error', code: 'wrong-value', expected, found };
}

export function bounded(bound: Bound, limit: Value, written: string): Check {
  const { words, holds } = RELATIONS[bound];
  const issue = wrongValue(`${words} ${written}`);
  return (value) => (holds(compare(value, limit)) ? undefined : issue);
}

export interface Measure {
  readonly unit: string;
  of(value: Value): number;
}

/** In code points. */
export function lengthOf(text: string): number {
  return /[\ud800-\udbff]/.test(text) ? [...text].length : text.length;
}

export const CHARACTERS: Measure = { unit: 'character', of: (value) => lengthOf(value as string) };

export function sized(bound: LengthBound, limit: number, measure = CHARACTERS): Check {
  const { words, holds } = RELATIONS[bound];
  const expected = `${words} ${count(limit, measure.unit)}`;
  return (value) => {
    const size = measure.of(value);
    return holds(size - limit) ? undefined : wrongValue(expected, String(size));
  };
}

export function oneOf(values: readonly Value[], written: readonly string[]): Check {
  const allowed = new Set(values.map(identityOf));
  return (value) => {
    if (allowed.has(identityOf(value))) return undefined;
    const issue = wrongValue(listOf(written.map(quote)));
    const suggestion = typeof value === 'string' ? nearest(value, written) : undefined;
    return suggestion === undefined ? issue : { ...issue, subject: value as string, suggestion };
  };
}

/** `whole` is undefined for a pattern that we can't read. */
export function matching(pattern: string, whole: Pattern | undefined): Check {
  if (!whole) {
    const unchecked = new Unchecked(`The pattern ${quote(pattern)} has syntax that is not supported.`, pattern);
    return () => unchecked;
  }
  const issue = wrongValue(`text that matches ${quote(pattern)}`);
  return (_, text) => (whole.test(text) ? undefined : issue);
}

/** An ECMAScript pattern that must match all of a text, or why it is not one. */
export function anchored(pattern: string): Pattern | string {
  const read = readPattern(pattern);
  return typeof read === 'string' ? read : new Pattern(new RegExp(`^(?:${read.source})$`, read.flags));
}
