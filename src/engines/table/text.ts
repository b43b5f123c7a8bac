import { MAX_DEPTH } from '../../load/limits.js';
import { attempt } from '../../util/errors.js';
import { quote } from '../../util/words.js';
import { isDeeperThan } from '../issues/limits.js';
import { listOf } from '../issues/phrases.js';
import { Unchecked, type Datatype, type Value } from './values.js';

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

export const STRING: Datatype = { expected: 'a string', read: (text) => text };
export const ANYTHING: Datatype = { expected: 'a value', read: (text) => text, accept: (data) => data as Value };

export function textType(expected: string, form: RegExp | ((text: string) => boolean)): Datatype {
  const fits = form instanceof RegExp ? (text: string): boolean => form.test(text) : form;
  return { expected, read: (text) => (fits(text) ? text : undefined) };
}

/** A type of which no value can be checked. */
export function unknownType(reason: string, subject?: string): Datatype {
  const unchecked = new Unchecked(reason, subject);
  return { expected: 'a value', read: () => unchecked, accept: () => unchecked };
}

export const UUID = textType('a UUID', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i);

export const LANGUAGE_TAG = /^(?:[a-z]{2,8}|[ix](?=-))(?:-[a-z\d]{1,8})*$/i;

export function booleanType(yes: readonly string[], no: readonly string[]): Datatype {
  const values = new Map<string, boolean>();
  for (const word of yes) values.set(word, true);
  for (const word of no) values.set(word, false);
  return {
    expected: listOf([...yes, ...no].map(quote)),
    read: (text) => values.get(text),
    accept: (data) => (typeof data === 'boolean' ? data : undefined),
  };
}

const TOO_DEEP = new Unchecked(`The JSON is nested deeper than the limit of ${MAX_DEPTH} levels.`, undefined, 'limit');

/** JSON that is written in a cell, or that stands in a row as it is. */
export function jsonType(expected: string, fits: (data: unknown) => boolean): Datatype {
  const accept = (data: unknown): Value | undefined => {
    if (data === undefined || !fits(data)) return undefined;
    // JSON's null in a cell is a value, unlike an empty cell.
    return data ?? 'null';
  };
  const read = (text: string): Value | undefined => {
    const data = attempt((): unknown => JSON.parse(text));
    return text.length > MAX_DEPTH && isDeeperThan(MAX_DEPTH, data) ? TOO_DEEP : accept(data);
  };
  return { expected, accept, read };
}

export const JSON_TEXT = jsonType('JSON', () => true);
