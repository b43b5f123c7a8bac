// The assertions that look at a value as a whole.
import { canonical, isNumeric, mayBeRounded, withoutBigints } from '../../util/json-values.js';
import { isList, isObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import type { JsonType } from '../contract/language.js';
import { formatStep } from './format.js';
import { wrongType, wrongValue } from './messages.js';
import { ROUNDED } from './numbers.js';
import { notChecked, error } from './outcome.js';
import { patternOf, unreadablePattern } from './patterns.js';
import { steps, type Schema, type Step } from './schema.js';

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

const TYPE_TESTS = new Map<string, (value: unknown) => boolean>([
  ['null', (value) => value === null],
  ['boolean', (value) => typeof value === 'boolean'],
  ['integer', (value) => Number.isInteger(value) || typeof value === 'bigint'],
  ['number', isNumeric],
  ['string', (value) => typeof value === 'string'],
  ['array', isList],
  ['object', isObject],
]);

export function typeOf(value: unknown): JsonType {
  return [...TYPE_TESTS].find(([, test]) => test(value))![0] as JsonType;
}

/** Validation 2020-12, section 6.1.1, for the values that have the same types as `sample`. None if they pass. */
export function typeStep(schema: Schema, sample: unknown): Step | undefined {
  const declared = schema.keyword('type');
  if (declared === undefined) return undefined;
  // YAML reads an unquoted `null` among the types as the value.
  const types = (isList(declared) ? declared : [declared]).map(String);
  // OpenAPI 2.0's `file` may be anything.
  if (types.length === 0 || types.includes('file')) return undefined;
  if (schema.dialect.nullable && (schema.keyword('nullable') === true || schema.keyword('x-nullable') === true))
    types.push('null');
  if (types.some((type) => TYPE_TESTS.get(type)?.(sample))) return undefined;
  const unknown = types.find((type) => !TYPE_TESTS.has(type));
  return (value, outcome) => {
    if (unknown === undefined) outcome.add(wrongType(types, value));
    else outcome.add(notChecked('unsupported', `The native type ${quote(unknown)} is not known.`));
  };
}

/** Validation 2020-12, sections 6.1.2 (`enum`) and 6.1.3 (`const`). */
function constantStep(constants: readonly unknown[]): Step {
  const plain = new Set(constants.filter((each) => !mayBeRounded(each)));
  return (value, outcome) => {
    if (plain.has(value)) return;
    if (typeof value === 'string') return outcome.add(wrongValue(constants, value));
    const rough = canonical(withoutBigints(value));
    const near = constants.filter((each) => canonical(withoutBigints(each)) === rough);
    const sure = mayBeRounded(value) ? [] : near.filter((each) => !mayBeRounded(each));
    if (sure.some((each) => canonical(each) === canonical(value))) return;
    outcome.add(sure.length < near.length ? ROUNDED : wrongValue(constants, value));
  };
}

/** Validation 2020-12, sections 6.3 to 6.5: the least and most characters, items or properties. */
export function sizeStep<T>(
  schema: Schema,
  suffix: string,
  noun: string,
  sizeOf: (value: T) => number,
): Step<T> | undefined {
  const least = schema.keyword(`min${suffix}`);
  const most = schema.keyword(`max${suffix}`);
  if (!isNumeric(least) && !isNumeric(most)) return undefined;
  const plural = noun === 'property' ? 'properties' : `${noun}s`;
  const amount = (limit: number | bigint): string => `${limit} ${Number(limit) === 1 ? noun : plural}`;
  return (value, outcome) => {
    const size = sizeOf(value);
    if (isNumeric(least) && size < least)
      outcome.add(error('wrong-count', `Expected at least ${amount(least)}, but found ${size}.`));
    if (isNumeric(most) && size > most)
      outcome.add(error('wrong-count', `Expected at most ${amount(most)}, but found ${size}.`));
  };
}

/** Validation 2020-12, section 6.3.3. */
function patternStep(source: string): Step<string> {
  const pattern = patternOf(source);
  return (text, outcome) => {
    if (!pattern) outcome.add(unreadablePattern(source));
    else if (!pattern.test(text)) outcome.add(error('wrong-value', `Expected a string that matches ${quote(source)}.`));
  };
}

/** Validation 2020-12, section 6.3.1: a character is a code point, so a surrogate pair is one. */
function lengthOf(text: string): number {
  let length = text.length;
  SURROGATE_PAIR.lastIndex = 0;
  while (SURROGATE_PAIR.test(text)) length--;
  return length;
}

function lengthStep(schema: Schema): Step<string> | undefined {
  const exact = sizeStep(schema, 'Length', 'character', lengthOf);
  if (!exact) return undefined;
  const least = Number(schema.keyword('minLength') ?? 0);
  const most = Number(schema.keyword('maxLength') ?? Infinity);
  return (text, outcome, scope) => {
    // A character takes one code unit or two, so most strings need no counting.
    const fits = text.length >= 2 * least && text.length <= most;
    if (!fits) exact(text, outcome, scope);
  };
}

export function stringSteps(schema: Schema): Step<string>[] {
  const pattern = schema.keyword('pattern');
  return steps(lengthStep(schema), typeof pattern === 'string' && patternStep(pattern));
}

export function valueSteps(schema: Schema): Step[] {
  const values = schema.keyword('enum');
  const constant = schema.keyword('const');
  return steps(
    isList(values) && constantStep(values),
    constant !== undefined && constantStep([constant]),
    formatStep(schema),
  );
}
