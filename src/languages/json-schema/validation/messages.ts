import type { ErrorObject } from 'ajv';
import { isObject } from '../../../util/json.js';
import { didYouMean } from '../../../util/suggest.js';
import { count, quote } from '../../../util/words.js';
import { expected } from '../../data/payload.js';
import { failure, type Failure } from './failure.js';

const MOST_LISTED = 10;
const TYPE_NAMES: Record<string, string> = {
  null: 'null',
  array: 'a list',
  object: 'an object',
  integer: 'an integer',
};
const COMPARISONS: Record<string, string> = { '>=': 'of at least', '<=': 'of at most', '>': 'above', '<': 'below' };

export function either(choices: readonly string[]): string {
  const different = [...new Set(choices)];
  if (different.length > MOST_LISTED)
    return `${different.slice(0, MOST_LISTED).join(', ')} or ${different.length - MOST_LISTED} more`;
  return [different.slice(0, -1).join(', '), different.at(-1)].filter(Boolean).join(' or ');
}

export function typeName(type: string): string {
  return TYPE_NAMES[type] ?? `a ${type}`;
}

export function wrongType(types: readonly string[], data: unknown): Failure {
  const isFraction = typeof data === 'number' && types.includes('integer');
  const message = (): string => {
    const wanted = either(types.map(typeName));
    return isFraction ? `Expected ${wanted}, but found a number with a fraction.` : expected(wanted, data);
  };
  return { path: [], types, message };
}

export function wrongValue(values: readonly unknown[], data: unknown): Failure {
  const message = (): string => {
    if (values.length === 0) return 'No value is allowed here.';
    const words = values.filter((value) => typeof value === 'string');
    const hint = typeof data === 'string' && values.length > 1 ? didYouMean(data, words) : '';
    // Quotation marks tell "1" from 1.
    const isPlain = typeof data === 'string' && words.length === values.length && !words.includes('');
    return `Expected ${either(values.map((value) => quote(isPlain ? (value as string) : JSON.stringify(value))))}.${hint}`;
  };
  return { path: [], values, message };
}

export function unknownProperty(name: string, allowedNames: readonly string[], data: object): Failure {
  const absent = (): string[] => allowedNames.filter((each) => !Object.hasOwn(data, each));
  const message = (): string => `The property ${quote(name)} is not allowed.${didYouMean(name, absent())}`;
  return { path: [name], allowedNames, message };
}

function sizeLimit(keyword: string, limit: number): string {
  const properties = limit === 1 ? '1 property' : `${limit} properties`;
  const size = keyword.endsWith('Properties')
    ? properties
    : count(limit, keyword.endsWith('Length') ? 'character' : 'item');
  return `Expected ${keyword.startsWith('min') ? 'at least' : 'at most'} ${size}.`;
}

/** Our wording of one of ajv's errors, with a path from the error's own place. No value of the payload is quoted. */
export function describe({ keyword, params, data, schema, parentSchema }: ErrorObject): Failure {
  const { missingProperty, additionalProperty, property, comparison = '' } = params as Record<string, string>;
  const limit = params.limit as number;
  if (missingProperty !== undefined) {
    const text =
      property === undefined
        ? `The required property ${quote(missingProperty)} is missing.`
        : `The property ${quote(missingProperty)} is required when ${quote(property)} is present.`;
    return { ...failure(text), missing: missingProperty };
  }
  if (additionalProperty !== undefined) {
    const properties: unknown = parentSchema?.properties;
    return unknownProperty(additionalProperty, isObject(properties) ? Object.keys(properties) : [], data as object);
  }
  if (keyword === 'type') return wrongType([schema].flat() as string[], data);
  if (keyword === 'false schema') return wrongValue([], data);
  if (keyword === 'pattern') return failure(`Expected a string that matches ${quote(schema as string)}.`);
  if (keyword === 'not') return failure('The value matches the schema under `not`.');
  if (comparison in COMPARISONS) return failure(`Expected a number ${COMPARISONS[comparison]} ${limit}.`);
  if (keyword === 'additionalItems') return failure(sizeLimit('maxItems', limit));
  return failure(/^m(in|ax)/.test(keyword) ? sizeLimit(keyword, limit) : `The value fails ${quote(keyword)}.`);
}
