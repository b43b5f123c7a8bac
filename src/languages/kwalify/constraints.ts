import { isNumeric } from '../../util/json-values.js';
import { isList, isObject, type JsonObject, type JsonPath } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import type { DataSource } from '../../engines/text/data-source.js';
import { strptimeType } from '../../engines/table/date-patterns.js';
import type { Datatype } from '../../engines/table/values.js';
import { BOUNDS, type Bounds, type Limit } from './model.js';

/** A rule as it is written. */
export interface Written {
  readonly source: DataSource;
  readonly path: JsonPath;
  readonly node: JsonObject;
}

export function fail({ source, path }: Written, key: string, message: string): never {
  return source.fail([...path, key], message);
}

/** Fails for a word that is not one of those that are known. */
export function failAtWord(
  at: Written,
  key: string,
  message: string,
  subject: string,
  known: readonly string[],
): never {
  const { source, path } = at;
  const meant = { subject, suggestion: nearest(subject, known) };
  throw new InvalidTarget(message, source.url, source.lineOf([...path, key]), meant);
}

/** Schemas are written for YAML 1.1, which has more words for booleans. */
function asBoolean(value: unknown): unknown {
  return typeof value === 'string' && /^(yes|no|on|off)$/i.test(value) ? /^(yes|on)$/i.test(value) : value;
}

/** The value of a keyword that has several spellings. */
export function flag(at: Written, ...keys: string[]): boolean | undefined {
  const key = keys.find((each) => at.node[each] !== undefined);
  if (key === undefined) return undefined;
  const value = asBoolean(at.node[key]);
  return typeof value === 'boolean' ? value : fail(at, key, `${quote(key)} must be true or false.`);
}

export function word(at: Written, key: string, words: readonly string[]): string | undefined {
  const value = at.node[key];
  if (value === undefined || words.includes(value as string)) return value as string | undefined;
  const problem = `Kwalify has no such ${quote(key)}.`;
  if (typeof value === 'string' && nearest(value, words)) failAtWord(at, key, problem, value, words);
  return fail(at, key, `${problem} Use one of: ${words.join(', ')}.`);
}

export function enumOf(at: Written, type: string): unknown[] | undefined {
  const values = at.node.enum;
  if (values === undefined) return undefined;
  if (!isList(values) || values.some((value) => isList(value) || isObject(value))) {
    fail(at, 'enum', '`enum` must be a list of scalars.');
  }
  if (type === 'map' || type === 'seq') fail(at, 'enum', `A ${quote(type)} cannot have an \`enum\`.`);
  return type === 'bool' ? values.map(asBoolean) : (at.source.exact([...at.path, 'enum'], values) as unknown[]);
}

export function boundsOf(at: Written, key: 'range' | 'length', type: string): Bounds | undefined {
  const node = at.node[key];
  if (node === undefined) return undefined;
  if (!isObject(node)) {
    fail(at, key, `${quote(key)} must be a mapping with \`min\`, \`max\`, \`min-ex\` or \`max-ex\`.`);
  }
  if (type === 'bool') fail(at, key, `A \`bool\` cannot have a ${quote(key)}.`);
  const inner = { ...at, path: [...at.path, key] };
  const takesText = key === 'range' && !['int', 'float', 'number', 'map', 'seq'].includes(type);
  const bounds = Object.entries(node).map(([name, limit]) => {
    const bound = BOUNDS.find((each) => each === name);
    if (!bound) failAtWord(inner, name, `No keyword ${quote(name)} in ${quote(key)}.`, name, BOUNDS);
    const isLimit = isNumeric(limit) || (takesText && typeof limit === 'string');
    if (!isLimit) fail(inner, name, `${quote(name)} must be a number.`);
    return [bound, at.source.exact([...inner.path, name], limit) as Limit] as const;
  });
  const [lowest, highest] = ['min', 'max'].map((end) => bounds.find(([name]) => name.startsWith(end))?.[1]);
  if (lowest !== undefined && highest !== undefined && lowest > highest) {
    fail(at, key, `The minimum of ${quote(key)} is above its maximum.`);
  }
  return bounds;
}

export function formatsOf(at: Written): Datatype[] | undefined {
  if (at.node.format === undefined) return undefined;
  const formats = [at.node.format].flat();
  if (formats.length === 0 || !formats.every((format) => typeof format === 'string')) {
    fail(at, 'format', '`format` must be a string or a list of strings.');
  }
  return formats.map((format) => strptimeType('a date', format));
}
