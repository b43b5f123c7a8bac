import { isObject } from '../../util/json.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import {
  anchored,
  bounded,
  CHARACTERS,
  matching,
  sized,
  type Bound,
  type Check,
  type Measure,
} from '../../engines/table/checks.js';
import { ldmlType } from '../../engines/table/date-patterns.js';
import { isWhole, patternedNumber, scaled } from '../../engines/table/number-patterns.js';
import { numberType, type NumberStyle } from '../../engines/table/numbers.js';
import type { Place } from '../../engines/table/place.js';
import { booleanType, JSON_TEXT, STRING, textType, unknownType } from '../../engines/table/text.js';
import { compare, isNumber, numberValue, type Datatype, type Value } from '../../engines/table/values.js';
import { DATE_NOUNS, inRangeOf, numberKindOf, XSD_TYPES, xsdType } from '../../engines/table/xsd-types.js';
import { Description, ignore } from './vocabulary.js';

const ALIASES = new Map([
  ['number', 'double'],
  ['binary', 'base64Binary'],
  ['datetime', 'dateTime'],
  ['any', 'anyAtomicType'],
]);
const MARKUP = new Map([
  ['json', textType('JSON', (text) => JSON_TEXT.read(text) !== undefined)],
  ['xml', STRING],
  ['html', STRING],
]);
const NAMES = [...XSD_TYPES, ...ALIASES.keys(), ...MARKUP.keys()];
const BYTES = new Map<string, Measure>([
  ['base64Binary', { unit: 'byte', of: (value) => Buffer.from(value as string, 'base64').length }],
  ['hexBinary', { unit: 'byte', of: (value) => (value as string).length / 2 }],
]);

export interface CellType {
  readonly base: string;
  readonly datatype: Datatype;
  readonly checks: readonly Check[];
}

function baseAt(place: Place | undefined): string {
  const name = (place?.value as string | undefined) ?? 'string';
  if (NAMES.includes(name)) return ALIASES.get(name) ?? name;
  place!.remark(`${quote(name)} is no built-in datatype, so the cells are read as strings.${didYouMean(name, NAMES)}`);
  return 'string';
}

const standardType = (base: string): Datatype => MARKUP.get(base) ?? xsdType(base);
const isOrdered = (base: string): boolean =>
  numberKindOf(base) !== undefined || /^(date|time|g[A-Z])|uration$/.test(base);

function numberFormat(format: Place, kind: NumberStyle['kind']): Datatype {
  const textOf = (place: Place): string | undefined =>
    typeof place.value === 'string' || !place.isSet
      ? (place.value as string) || undefined
      : ignore(place, `${place.label} is not a string`);
  const style = { kind, decimalChar: textOf(format.at('decimalChar')), groupChar: textOf(format.at('groupChar')) };
  const place = isObject(format.value) ? format.at('pattern') : format;
  const pattern = textOf(place);
  const patterned = pattern === undefined ? undefined : patternedNumber(pattern, style);
  if (patterned) return patterned;
  if (pattern !== undefined && /[#0@]/.test(pattern))
    return unknownType(`The number pattern ${quote(pattern)} is not supported.`);
  if (pattern !== undefined) ignore(place, 'The pattern has no digits');
  const plain = numberType(style);
  return {
    expected: plain.expected,
    read(text) {
      if (!/[%‰]$/.test(text)) return plain.read(text);
      const value = plain.read(text.slice(0, -1));
      const share = isNumber(value) && Number.isFinite(Number(value)) ? scaled(String(value), text) : undefined;
      return share === undefined || (kind === 'integer' && !isWhole(share)) ? undefined : numberValue(share);
    },
  };
}

function formatted(base: string, format: Place, checks: Check[]): Datatype | undefined {
  const kind = numberKindOf(base);
  if (kind) return inRangeOf(base, numberFormat(format, kind));
  const { value } = format;
  if (typeof value !== 'string') return ignore(format, 'The `format` of this datatype is not a string');
  if (base === 'boolean') {
    const words = value.split('|');
    return words.length === 2
      ? booleanType([words[0]!], [words[1]!])
      : ignore(format, 'The format is not two words with `|` between them');
  }
  if (/^(date|time|g[A-Z])/.test(base)) return ldmlType(DATE_NOUNS.get(base) ?? 'a date', value);
  const whole = anchored(value);
  if (typeof whole === 'string') return ignore(format, `The format is no regular expression (${whole})`);
  checks.push(matching(value, whole));
  return undefined;
}

function lengthChecks(description: Description, base: string): Check[] {
  const names = (['minLength', 'length', 'maxLength'] as const).filter((name) => description.own(name));
  return names.map((name, index) => {
    const [place, earlier] = [description.own(name)!, names[index - 1]];
    if (isOrdered(base) || base === 'boolean')
      place.fail(`${quote(name)} does not apply to the datatype ${quote(base)}.`);
    if (earlier && description.value<number>(earlier)! > Number(place.value))
      place.fail(`${quote(name)} is less than ${quote(earlier)}.`);
    return sized(name, Number(place.value), BYTES.get(base) ?? CHARACTERS);
  });
}

interface Limit {
  readonly bound: Bound;
  readonly value: Value;
  readonly place: Place;
}

function limitOf(description: Description, end: 'min' | 'max', base: string, datatype: Datatype): Limit | undefined {
  const inclusive = description.own(`${end}Inclusive`) ?? description.own(`${end}imum`);
  const exclusive = description.own(`${end}Exclusive`);
  const place = inclusive ?? exclusive;
  if (!place) return undefined;
  if (inclusive && exclusive) exclusive.fail(`A datatype cannot have both ${inclusive.label} and ${exclusive.label}.`);
  if (!isOrdered(base)) place.fail(`${place.label} does not apply to the datatype ${quote(base)}.`);
  const text = String(place.exact());
  const standard = numberKindOf(base) ? xsdType('double') : standardType(base);
  const value = standard.read(text) ?? datatype.read(text);
  if (!isNumber(value)) return ignore(place, `${place.label} is not ${standard.expected}`);
  return { bound: `${end}${inclusive ? 'In' : 'Ex'}clusive`, value, place };
}

function valueChecks(description: Description, base: string, datatype: Datatype): Check[] {
  const [low, high] = [limitOf(description, 'min', base, datatype), limitOf(description, 'max', base, datatype)];
  if (low && high) {
    const order = compare(low.value, high.value);
    if (order > 0 || (order === 0 && low.bound.slice(3) !== high.bound.slice(3))) {
      high.place.fail(`No value lies between ${low.place.label} and ${high.place.label}.`);
    }
  }
  return [low, high].flatMap((limit) => (limit ? bounded(limit.bound, limit.value, String(limit.place.exact())) : []));
}

export function cellTypeAt(place: Place | undefined): CellType {
  if (!place || !isObject(place.value)) {
    const base = baseAt(place);
    return { base, datatype: standardType(base), checks: [] };
  }
  const description = new Description(place, 'Datatype');
  const id = place.at('@id');
  if (
    typeof id.value === 'string' &&
    NAMES.includes(id.value.replace('http://www.w3.org/2001/XMLSchema#', 'xsd:').split(/^xsd:/)[1] ?? '')
  ) {
    id.fail('The `@id` of a datatype must not be that of a built-in one.');
  }
  const base = baseAt(description.own('base'));
  const checks = lengthChecks(description, base);
  const format = description.own('format');
  const datatype = (format && formatted(base, format, checks)) ?? standardType(base);
  return { base, datatype, checks: [...checks, ...valueChecks(description, base, datatype)] };
}
