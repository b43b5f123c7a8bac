// XML Schema's built-in datatypes, which other standards borrow.
import { parseAtomic } from '../values/lexical.js';
import { DATE, dateType, durationType, form, joined, TIME, YEAR, ZONE, type DateForm } from './dates.js';
import { numberType, rangeOfBits, within, type NumberStyle, type Range } from './numbers.js';
import { BASE64, booleanType, STRING, textType } from './text.js';
import type { Datatype } from './values.js';

const INTEGERS = new Map<string, Range>([
  ['integer', [undefined, undefined]],
  ['long', rangeOfBits(64)],
  ['int', rangeOfBits(32)],
  ['short', rangeOfBits(16)],
  ['byte', rangeOfBits(8)],
  ['unsignedLong', rangeOfBits(64, true)],
  ['unsignedInt', rangeOfBits(32, true)],
  ['unsignedShort', rangeOfBits(16, true)],
  ['unsignedByte', rangeOfBits(8, true)],
  ['nonNegativeInteger', [0n, undefined]],
  ['positiveInteger', [1n, undefined]],
  ['nonPositiveInteger', [undefined, 0n]],
  ['negativeInteger', [undefined, -1n]],
]);

export function numberKindOf(name: string): NumberStyle['kind'] | undefined {
  if (INTEGERS.has(name)) return 'integer';
  if (name === 'decimal') return name;
  return name === 'double' || name === 'float' ? 'float' : undefined;
}

/** Keeps a way of writing numbers to the values of the named type. */
export function inRangeOf(name: string, type: Datatype): Datatype {
  const range = INTEGERS.get(name);
  return range ? within(type, range) : type;
}

const zoned = (...pieces: (DateForm | string)[]): DateForm => joined(...pieces, ZONE, '?');
const [MONTH, DAY] = [form('-(\\d\\d)', 'month'), form('-(\\d\\d)', 'day')];
const lexical = (expected: string, name: string): Datatype =>
  textType(expected, (text) => parseAtomic(text, name, () => 'any') !== undefined);

export const LANGUAGE_TAG = /^(?:[a-z]{2,8}|[ix](?=-))(?:-[a-z\d]{1,8})*$/i;

const OTHERS: Readonly<Record<string, () => Datatype>> = {
  anyAtomicType: () => STRING,
  string: () => STRING,
  normalizedString: () => STRING,
  token: () => STRING,
  anyURI: () => STRING,
  language: () => textType('a language tag', LANGUAGE_TAG),
  Name: () => lexical('an XML name', 'Name'),
  NCName: () => lexical('an XML name without a colon', 'NCName'),
  QName: () => lexical('a qualified XML name', 'QName'),
  NMTOKEN: () => lexical('an XML name token', 'NMTOKEN'),
  base64Binary: () => BASE64,
  hexBinary: () => lexical('pairs of hexadecimal digits', 'hexBinary'),
  boolean: () => booleanType(['true', '1'], ['false', '0']),
  date: () => dateType('a date such as 2024-01-31', zoned(DATE)),
  time: () => dateType('a time such as 09:30:00', zoned(TIME)),
  dateTime: () => dateType('a date and time such as 2024-01-31T09:30:00', zoned(DATE, 'T', TIME)),
  dateTimeStamp: () => dateType('a date and time such as 2024-01-31T09:30:00Z', joined(DATE, 'T', TIME, ZONE)),
  gYear: () => dateType('a year such as 2024', zoned(YEAR)),
  gYearMonth: () => dateType('a year and month such as 2024-01', zoned(YEAR, MONTH)),
  gMonth: () => dateType('a month such as --01', zoned('-', MONTH)),
  gMonthDay: () => dateType('a month and day such as --01-31', zoned('-', MONTH, DAY)),
  gDay: () => dateType('a day such as ---31', zoned('--', DAY)),
  duration: () => durationType('a duration such as P1DT12H'),
  dayTimeDuration: () => durationType('a duration without years or months, such as P1DT12H', /^[^T]*[YM]/),
  yearMonthDuration: () => durationType('a duration in years and months, such as P1Y6M', /[DT]/),
};

export const XSD_TYPES: readonly string[] = [...INTEGERS.keys(), 'decimal', 'double', 'float', ...Object.keys(OTHERS)];

/** `name` is one of XSD_TYPES. */
export function xsdType(name: string): Datatype {
  const kind = numberKindOf(name);
  return kind ? inRangeOf(name, numberType({ kind })) : OTHERS[name]!();
}

export const DATE_NOUNS: ReadonlyMap<string, string> = new Map([
  ['date', 'a date'],
  ['time', 'a time'],
  ['dateTime', 'a date and time'],
  ['dateTimeStamp', 'a date and time'],
]);
