// The assertions that look at a value as a whole.
import { canonical, isNumeric, mayBeRounded, withoutBigints } from '../../util/json-values.js';
import { isList, isObject } from '../../util/json.js';
import { count, quote } from '../../util/words.js';
import type { JsonType } from '../contract/language.js';
import { formatStep } from '../values/formats.js';
import { wrongType, wrongValue } from './messages.js';
import { ROUNDED } from './numbers.js';
import { doubt, error } from './outcome.js';
import { readPattern, unreadablePattern } from './patterns.js';
import { steps, type Schema, type Step } from './schema.js';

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

function typeStep(schema: Schema, declared: unknown): Step | undefined {
  // YAML reads an unquoted `null` among the types as the value.
  const types = (isList(declared) ? declared : [declared]).map(String);
  // OpenAPI 2.0's `file` may be anything.
  if (types.length === 0 || types.includes('file')) return undefined;
  if (schema.dialect.nullable && (schema.keyword('nullable') === true || schema.keyword('x-nullable') === true))
    types.push('null');
  const tests = types.flatMap((type) => TYPE_TESTS.get(type) ?? []);
  const unknown = types.find((type) => !TYPE_TESTS.has(type));
  return (value, outcome) => {
    for (let index = 0; index < tests.length; index++) if (tests[index]!(value)) return;
    outcome.add(
      unknown === undefined ? wrongType(types, value) : doubt(`The native type ${quote(unknown)} is not known.`),
    );
  };
}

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

/** For `minItems` and `maxItems`, and their like. */
export function sizeStep<T>(
  schema: Schema,
  suffix: string,
  noun: string,
  sizeOf: (value: T) => number,
): Step<T> | undefined {
  const [least, most] = [schema.keyword(`min${suffix}`), schema.keyword(`max${suffix}`)];
  if (!isNumeric(least) && !isNumeric(most)) return undefined;
  const amount = (limit: number | bigint): string => count(Number(limit), noun).replace(/ys$/, 'ies');
  return (value, outcome) => {
    const size = sizeOf(value);
    if (isNumeric(least) && size < least) outcome.add(error(`Expected at least ${amount(least)}, but found ${size}.`));
    if (isNumeric(most) && size > most) outcome.add(error(`Expected at most ${amount(most)}, but found ${size}.`));
  };
}

function patternStep(source: string): Step<string> {
  const pattern = readPattern(source);
  return (text, outcome) => {
    if (typeof pattern === 'string') outcome.add(unreadablePattern(source));
    else if (!pattern.test(text)) outcome.add(error(`Expected a string that matches ${quote(source)}.`));
  };
}

export function stringSteps(schema: Schema): Step<string>[] {
  const pattern = schema.keyword('pattern');
  const length = (text: string): number => text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
  return steps(sizeStep(schema, 'Length', 'character', length), typeof pattern === 'string' && patternStep(pattern));
}

export function valueSteps(schema: Schema): Step[] {
  const [type, values, constant] = [schema.keyword('type'), schema.keyword('enum'), schema.keyword('const')];
  return steps(
    type !== undefined && typeStep(schema, type),
    isList(values) && constantStep(values),
    constant !== undefined && constantStep([constant]),
    formatStep(schema),
  );
}
