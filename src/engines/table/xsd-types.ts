// XML Schema's built-in datatypes, which other standards borrow, as the types of cells.
import { Duration } from '../values/duration.js';
import { ValueError } from '../values/errors.js';
import { XSD_INTEGER_RANGES } from '../values/integers.js';
import { parseAtomic } from '../values/lexical.js';
import { isMomentType, Moment } from '../values/moment.js';
import { numberType, within, type NumberStyle } from './numbers.js';
import { booleanType, STRING } from './text.js';
import { Unchecked, type Datatype } from './values.js';

const ANY_TEXT = ['anyAtomicType', 'string', 'normalizedString', 'token', 'anyURI'];
/** What a message calls each type that engines/values reads. */
const NOUNS: ReadonlyMap<string, string> = new Map([
  ['language', 'a language tag'],
  ['Name', 'an XML name'],
  ['NCName', 'an XML name without a colon'],
  ['QName', 'a qualified XML name'],
  ['NMTOKEN', 'an XML name token'],
  ['base64Binary', 'base64 text'],
  ['hexBinary', 'pairs of hexadecimal digits'],
  ['date', 'a date such as 2024-01-31'],
  ['time', 'a time such as 09:30:00'],
  ['dateTime', 'a date and time such as 2024-01-31T09:30:00'],
  ['dateTimeStamp', 'a date and time such as 2024-01-31T09:30:00Z'],
  ['gYear', 'a year such as 2024'],
  ['gYearMonth', 'a year and month such as 2024-01'],
  ['gMonth', 'a month such as --01'],
  ['gMonthDay', 'a month and day such as --01-31'],
  ['gDay', 'a day such as ---31'],
  ['duration', 'a duration such as P1DT12H'],
  ['dayTimeDuration', 'a duration without years or months, such as P1DT12H'],
  ['yearMonthDuration', 'a duration in years and months, such as P1Y6M'],
]);
const TOO_LARGE = new Unchecked('The value is too large to check.', undefined, 'limit');

export const XSD_TYPES: readonly string[] = [
  ...XSD_INTEGER_RANGES.keys(),
  ...['decimal', 'double', 'float', 'boolean'],
  ...ANY_TEXT,
  ...NOUNS.keys(),
];

export const DATE_NOUNS: ReadonlyMap<string, string> = new Map([
  ['date', 'a date'],
  ['time', 'a time'],
  ['dateTime', 'a date and time'],
  ['dateTimeStamp', 'a date and time'],
]);

export function numberKindOf(name: string): NumberStyle['kind'] | undefined {
  if (XSD_INTEGER_RANGES.has(name)) return 'integer';
  if (name === 'decimal') return name;
  return name === 'double' || name === 'float' ? 'float' : undefined;
}

/** Keeps a way of writing numbers to the values of the named type. */
export function inRangeOf(name: string, type: Datatype): Datatype {
  const range = XSD_INTEGER_RANGES.get(name);
  return range ? within(type, range) : type;
}

/** A table declares no prefixes, so any will do. */
const anyNamespace = (): string => 'any';

function atomicType(name: string, expected: string): Datatype {
  const isMoment = isMomentType(name);
  return {
    expected,
    read(text) {
      try {
        // Dates are common, and rarely have white space to collapse.
        const value = (isMoment ? Moment.parse(text, name) : undefined) ?? parseAtomic(text, name, anyNamespace);
        if (value === undefined || value instanceof Moment || value instanceof Duration) return value;
        return text;
      } catch (error) {
        if (error instanceof ValueError) return TOO_LARGE;
        throw error;
      }
    },
  };
}

/** `name` is one of XSD_TYPES. */
export function xsdType(name: string): Datatype {
  const kind = numberKindOf(name);
  if (kind) return inRangeOf(name, numberType({ kind }));
  if (name === 'boolean') return booleanType(['true', '1'], ['false', '0']);
  const noun = NOUNS.get(name);
  return noun === undefined ? STRING : atomicType(name, noun);
}
