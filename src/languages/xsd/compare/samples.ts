// Texts at the edges of two simple types. One that only the writer takes proves a break.
import { attempt } from '../../../util/errors.js';
import { Decimal } from '../../../engines/values/decimal.js';
import { textOf } from '../../../engines/values/atomic.js';
import { BOUNDS, LENGTHS } from '../../../engines/values/xsd/limits.js';
import { keyOf } from '../../../engines/values/xsd/order.js';
import { readValue, type SimpleType, type Value } from '../../../engines/values/xsd/simple-type.js';
import { BUILT_IN_NAMESPACES, type Namespaces } from '../../../engines/xml/tree/node.js';
import { builtInBoundsOf, minLengthOf } from './bounds.js';
import type { Pair } from './comparison.js';
import type { Version } from './version.js';

/** No sample is longer, so a change to a greater length is only risky. */
const LONGEST = 100_000;
const MOMENTS = [
  ...['0001', '2000', '9999'].flatMap((year) => [year, `${year}-01`, `${year}-01-01`, `${year}-01-01T00:00:00`]),
  ...['00:00:00', '23:59:59', '--01', '--12', '--01-01', '--12-31', '---01', '---31'],
];
const COMMON = [
  ...['a', 'A', 'AA', 'AAA', 'a b', 'a:b', '_', ':', '%', '', 'true', 'false', 'QQ==', 'INF', '1e1'],
  ...['0', '1', '-1', '0.5', '1.0', '9'.repeat(40), `-${'9'.repeat(40)}`, 'P1D', 'P1M', 'P9999Y', '-P9999Y'],
  ...MOMENTS.flatMap((moment) => [moment, `${moment}Z`]),
];
const STEPS = ['1', '-1', '0.1', '-0.1', '0.01', '-0.01', '0.00001', '-0.00001'].map((text) => Decimal.parse(text)!);

export const EMPTY: Sample = { text: '' };

/** A text, with the prefixes that a QName in it may use. */
export interface Sample {
  readonly text: string;
  readonly namespaces?: Namespaces;
}

/** Undefined when it can't be told, as for an assertion that we can't evaluate. */
function read(type: SimpleType, { text, namespaces = BUILT_IN_NAMESPACES }: Sample): Value | string | undefined {
  return attempt(() => readValue(type, text, namespaces));
}

export function accepts(type: SimpleType, sample: Sample): boolean {
  return typeof read(type, sample) === 'object';
}

export function refuses(type: SimpleType, sample: Sample): boolean {
  return typeof read(type, sample) === 'string';
}

/** The same for equal values. Undefined when the type does not take the text. */
export function valueOf(type: SimpleType, sample: Sample): string | undefined {
  const value = read(type, sample);
  return typeof value === 'object' ? keyOf(value) : undefined;
}

/** Undefined when it has no enumeration. */
export function codesOf(version: Version, type: SimpleType): Sample[] | undefined {
  const facet = type.facets.findLast(({ name }) => name === 'enumeration');
  if (!facet) return undefined;
  const elements = version.sourcesOf(facet).map(({ element }) => element);
  const codes = elements.map((element) => ({ text: element.attribute('value') ?? '', namespaces: element.namespaces }));
  return codes.filter((code) => !refuses(type, code));
}

/** The text, and those that white space rules make equal to it. */
export function spellingsOf({ text, namespaces }: Sample): Sample[] {
  const spellings = new Set([text, ` ${text} `, text.replaceAll(' ', '\t')]);
  return [...spellings].map((spelling) => ({ text: spelling, namespaces }));
}

function ofLength(length: number): string[] {
  if (length < 0 || length > LONGEST) return [];
  const letters = ['a', 'A', '1', ' ', 'AA'].map((unit) => unit.repeat(length));
  return [...letters, Buffer.alloc(length).toString('base64')];
}

function ofDigits(digits: number): string[] {
  if (digits > LONGEST) return [];
  const ones = '1'.repeat(digits);
  return [`1${ones}`, `-1${ones}`, `0.1${ones}`, `1.1${ones}`, `${ones}.1`];
}

function around(bound: string): string[] {
  const number = Decimal.parseScientific(bound);
  return [bound, ...(number ? STEPS.map((step) => number.plus(step).toString()) : [])];
}

function partsOf(type: SimpleType): SimpleType[] {
  const inner = type.item ? [type.item] : (type.members ?? []);
  return [type, ...inner.flatMap(partsOf)];
}

function edgesOf(type: SimpleType): string[] {
  return [...type.facets, ...builtInBoundsOf(type)].flatMap(({ name, limit }) => {
    const amount = limit as number;
    if (LENGTHS.has(name)) return [amount - 1, amount, amount + 1].flatMap(ofLength);
    if (BOUNDS.has(name)) return around(textOf(limit!));
    return name.endsWith('Digits') ? ofDigits(amount) : [];
  });
}

/** Lists of each word, as short as the list may be, and lists of one word at each limit on the length. */
function listsOf(list: SimpleType, words: readonly string[], lengths: readonly number[]): string[] {
  const repeated = (word: string, length: number): string => `${word} `.repeat(length).trimEnd();
  const items = words.filter((word) => /^\S+$/.test(word) && accepts(list.item!, { text: word }));
  const shortest = Math.min(Math.max(minLengthOf(list), 1), LONGEST);
  const usable = lengths.filter((length) => length >= 0 && length <= LONGEST);
  return [
    ...items.map((item) => repeated(item, shortest)),
    ...usable.map((length) => repeated(items[0] ?? '', length)),
  ];
}

export function samplesFor(versions: Pair<Version>, types: Pair<SimpleType>): Sample[] {
  const written = partsOf(types.writer);
  const parts = [...written, ...partsOf(types.reader)];
  const codes = written.flatMap((part) => codesOf(versions.writer, part) ?? []);
  const words = [...new Set([...parts.flatMap(edgesOf), ...COMMON])];
  const limits = parts.flatMap(({ facets }) => facets.filter(({ name }) => LENGTHS.has(name)));
  const lengths = [2, ...limits.flatMap(({ limit }) => [(limit as number) - 1, (limit as number) + 1])];
  const items = [...codes.map(({ text }) => text), ...words];
  const lists = written.flatMap((part) => (part.item ? listsOf(part, items, lengths) : []));
  const others = [...words, ...lists].map((text) => ({ text }));
  return [...codes, ...others].flatMap(spellingsOf);
}
