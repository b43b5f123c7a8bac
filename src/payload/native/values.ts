import { expected, expectedOneOf } from '../../languages/data/payload.js';
import { canonical } from '../../util/json-values.js';
import { isList, isObject, type JsonObject } from '../../util/json.js';
import { count, quote } from '../../util/words.js';
import type { Dialect } from '../schema-graph.js';
import { checkNumber } from './numbers.js';
import { doubt, type Outcome } from './outcome.js';
import { patternOf } from './patterns.js';

const TYPES = new Map<unknown, { name: string; test: (value: unknown) => boolean }>([
  ['null', { name: 'null', test: (value) => value === null }],
  ['boolean', { name: 'a boolean', test: (value) => typeof value === 'boolean' }],
  ['integer', { name: 'an integer', test: Number.isInteger }],
  ['number', { name: 'a number', test: (value) => typeof value === 'number' }],
  ['string', { name: 'a string', test: (value) => typeof value === 'string' }],
  ['array', { name: 'a list', test: isList }],
  ['object', { name: 'an object', test: isObject }],
  ['file', { name: 'a file', test: () => true }],
]);

export function wrongType(types: readonly string[], value: unknown): string {
  return expected(types.map((type) => TYPES.get(type)!.name).join(' or '), value);
}

export function wrongConstant(constants: readonly unknown[], value: unknown): string {
  // Where `1` would read the same as `"1"`, strings keep their quotes.
  const plain = typeof (value ?? '') === 'string' && constants.every((each) => typeof each === 'string');
  return plain ? expectedOneOf(constants, value) : expectedOneOf(constants.map(canonical), undefined);
}

function checkType(dialect: Dialect, schema: JsonObject, value: unknown, outcome: Outcome): void {
  // YAML reads an unquoted `null` among the types as the value.
  const types = (isList(schema.type) ? schema.type : [schema.type]).map(String);
  if (dialect !== '3.1' && (schema.nullable === true || schema['x-nullable'] === true)) types.push('null');
  if (types.length === 0 || types.some((type) => TYPES.get(type)?.test(value))) return;
  const unknown = types.find((type) => !TYPES.has(type));
  if (unknown === undefined) outcome.fail(wrongType(types, value), { types });
  else outcome.add(doubt(`The native type ${quote(unknown)} is not known.`));
}

function checkConstants(constants: readonly unknown[], value: unknown, outcome: Outcome): void {
  if (constants.includes(value)) return;
  const text = typeof value === 'object' ? canonical(value) : undefined;
  if (text !== undefined && constants.some((each) => canonical(each) === text)) return;
  outcome.fail(wrongConstant(constants, value), { constants });
}

export function checkSize(size: number, least: unknown, most: unknown, noun: string, outcome: Outcome): void {
  const amount = (limit: number): string => count(limit, noun).replace(/ys$/, 'ies');
  if (typeof least === 'number' && size < least) outcome.fail(`Expected at least ${amount(least)}, but found ${size}.`);
  if (typeof most === 'number' && size > most) outcome.fail(`Expected at most ${amount(most)}, but found ${size}.`);
}

function checkString({ minLength, maxLength, pattern }: JsonObject, text: string, outcome: Outcome): void {
  if (minLength !== undefined || maxLength !== undefined) {
    const pairs = text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0;
    checkSize(text.length - pairs, minLength, maxLength, 'character', outcome);
  }
  if (typeof pattern === 'string' && patternOf(pattern, outcome)?.test(text) === false) {
    outcome.fail(`Expected a string that matches the pattern ${quote(pattern)}.`);
  }
}

/** The assertions that look at a value as a whole. */
export function checkValue(dialect: Dialect, schema: JsonObject, value: unknown, outcome: Outcome): void {
  if (schema.type !== undefined) checkType(dialect, schema, value, outcome);
  if (isList(schema.enum)) checkConstants(schema.enum, value, outcome);
  if (schema.const !== undefined) checkConstants([schema.const], value, outcome);
  if (typeof value === 'string') checkString(schema, value, outcome);
  else if (typeof value === 'number') checkNumber(dialect, schema, value, outcome);
}
