// Functions on strings (F&O 3.1, 5.2 to 5.5).
import { isXmlCharacter } from '../../xml/tree/entities.js';
import { fail } from '../errors.js';
import { stringOf } from '../runtime/atomize.js';
import type { Item } from '../runtime/items.js';
import type { Call } from '../runtime/statics.js';
import { Binary, Labelled, textOf, unlabelled, type Atomic } from '../../values/atomic.js';
import { compareStrings, type Collation } from '../../values/compare.js';
import { collapse, tokensOf } from '../../values/lexical.js';
import { CODE_POINTS } from './collations.js';
import type { Library } from './signatures.js';

const SURROGATE = /[\uD800-\uDBFF]/;

/** Something to measure and slice by code point. */
const charactersOf = (text: string): string | string[] => (SURROGATE.test(text) ? [...text] : text);

/** Each supported collation keeps every character in its place. */
const folded = (text: string, collation: Collation): string => (collation ? collation(text) : text);
const find = (text: string, part: string, by: Collation): number => folded(text, by).indexOf(folded(part, by));

/** The indexes from and up to which `substring` and `subsequence` take. */
export function span(start: number, length: number | undefined): [number, number] {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  return end > first && end > 1 ? [Math.max(first, 1) - 1, end - 1] : [0, 0];
}

function translate(text: string, from: string, to: string): string {
  const sources = charactersOf(from);
  const targets = charactersOf(to);
  let result = '';
  for (const character of text) {
    const index = sources.indexOf(character);
    result += index < 0 ? character : (targets[index] ?? '');
  }
  return result;
}

function characterOf(value: Atomic): string {
  const code = Number(unlabelled(value));
  return isXmlCharacter(code) ? String.fromCodePoint(code) : fail('FOCH0001', 'a code point is not an XML character');
}

export const STRINGS: Library = {
  '~string(item?=.) string': ({ statics }: Call, item?: Item) => stringOf(item, statics.version === '1.0'),
  // A call of it is compiled.
  'concat(atomic?, atomic?...) string': () => undefined,
  'string-join(atomic*, string=) string': (values: Atomic[], separator = '') => values.map(textOf).join(separator),
  'string-length(text=string) integer': (text: string) => BigInt(charactersOf(text).length),
  'normalize-space(text=string) string': collapse,
  'normalize-unicode(text, string=) string': (text: string, name: string | undefined) => {
    const form = collapse(name ?? 'NFC').toUpperCase();
    if (!/^(NFK?[CD])?$/.test(form)) fail('FOCH0003', 'a normalization form is unknown');
    return form === '' ? text : text.normalize(form);
  },
  'upper-case(text) string': (text: string) => text.toUpperCase(),
  'lower-case(text) string': (text: string) => text.toLowerCase(),
  'translate(text, string, string) string': translate,
  'substring(text, double, double=) string': (text: string, start: number, length?: number) => {
    const part = charactersOf(text).slice(...span(start, length));
    return typeof part === 'string' ? part : part.join('');
  },
  'contains(text, text, collation=) boolean': (text: string, part: string, by: Collation) => find(text, part, by) >= 0,
  'starts-with(text, text, collation=) boolean': (text: string, part: string, by: Collation) =>
    folded(text, by).startsWith(folded(part, by)),
  'ends-with(text, text, collation=) boolean': (text: string, part: string, by: Collation) =>
    folded(text, by).endsWith(folded(part, by)),
  'substring-before(text, text, collation=) string': (text: string, part: string, by: Collation) =>
    text.slice(0, Math.max(find(text, part, by), 0)),
  'substring-after(text, text, collation=) string': (text: string, part: string, by: Collation) => {
    const at = find(text, part, by);
    return at < 0 ? '' : text.slice(at + part.length);
  },
  'contains-token(string*, string, collation=) boolean': (texts: Atomic[], token: string, by: Collation) =>
    texts.some((text) => tokensOf(folded(textOf(text), by)).includes(folded(collapse(token), by))),
  'compare(string?, string?, collation=) integer?': (a: string | undefined, b: string | undefined, by: Collation) =>
    a === undefined || b === undefined ? undefined : BigInt(compareStrings(folded(a, by), folded(b, by))),
  'codepoint-equal(string?, string?) boolean?': (a?: string, b?: string) =>
    a === undefined || b === undefined ? undefined : a === b,
  'codepoints-to-string(integer*) string': (codes: Atomic[]) => codes.map(characterOf).join(''),
  'string-to-codepoints(text) integer*': (text: string) => [...text].map((each) => BigInt(each.codePointAt(0)!)),
  'collation-key(string, collation=) base64Binary': (text: string, by: Collation) =>
    new Binary('base64Binary', Buffer.from(folded(text, by))),
  'default-collation() string': () => CODE_POINTS,
  'default-language() language': () => new Labelled('language', 'en'),
};
