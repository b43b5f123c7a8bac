import { attempt } from '../../util/errors.js';
import { quote } from '../../util/words.js';
import { either } from '../json-schema/messages.js';
import { Doubt, type Datatype, type Value } from './values.js';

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
export function unknownType(reason: string): Datatype {
  const doubt = new Doubt(reason);
  return { expected: 'a value', read: () => doubt, accept: () => doubt };
}

export const UUID = textType('a UUID', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i);

export const BASE64 = textType('base64 text', (text) => {
  const packed = text.replace(/\s/g, '');
  return packed.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(packed);
});

export function booleanType(yes: readonly string[], no: readonly string[]): Datatype {
  const values = new Map([...yes.map((word) => [word, true] as const), ...no.map((word) => [word, false] as const)]);
  return {
    expected: either([...yes, ...no].map(quote)),
    read: (text) => values.get(text),
    accept: (data) => (typeof data === 'boolean' ? data : undefined),
  };
}

/** JSON that is written in a cell, or that stands in a row as it is. */
export function jsonType(expected: string, fits: (data: unknown) => boolean): Datatype {
  const accept = (data: unknown): Value | undefined =>
    data !== undefined && fits(data) ? (data ?? 'null') : undefined;
  return { expected, accept, read: (text) => accept(attempt((): unknown => JSON.parse(text))) };
}

export const JSON_TEXT = jsonType('JSON', () => true);
