import { isObject } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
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
import { patternedNumber, placesOfSign, scaled } from '../../engines/table/number-patterns.js';
import { numberType, type NumberStyle } from '../../engines/table/numbers.js';
import type { Place } from '../../engines/table/place.js';
import { booleanType, JSON_TEXT, STRING, textType, unknownType } from '../../engines/table/text.js';
import { compare, isFiniteNumber, Unchecked, type Datatype, type Value } from '../../engines/table/values.js';
import { DATE_NOUNS, inRangeOf, numberKindOf, XSD_TYPES, xsdType } from '../../engines/table/xsd-types.js';
import { Decimal } from '../../engines/values/decimal.js';
import { isMomentType } from '../../engines/values/moment.js';
import { derivesFrom } from '../../engines/values/types.js';
import { Description, ignore } from './vocabulary.js';

/** Metadata Vocabulary, section 5.11.1: the built-in datatypes are XML Schema's, and these. */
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

const NUMBER_FORMAT = ['decimalChar', 'groupChar', 'pattern'];
const XSD_PREFIX = /^(?:xsd:|http:\/\/www\.w3\.org\/2001\/XMLSchema#)/;

export interface CellType {
  readonly base: string;
  readonly datatype: Datatype;
  readonly checks: readonly Check[];
}

function baseAt(place: Place | undefined): string {
  if (!place) return 'string';
  const subject = place.value as string;
  if (NAMES.includes(subject)) return ALIASES.get(subject) ?? subject;
  const message = `${quote(subject)} is not a built-in datatype, so the cells are read as strings.`;
  place.remark(message, { code: 'unknown-name', subject, suggestion: nearest(subject, NAMES) });
  return 'string';
}

function standardType(base: string): Datatype {
  return MARKUP.get(base) ?? xsdType(base);
}

function isOrdered(base: string): boolean {
  return numberKindOf(base) !== undefined || isMomentType(base) || derivesFrom(base, 'duration');
}

function textAt(place: Place): string | undefined {
  if (typeof place.value === 'string') return place.value || undefined;
  return place.isSet ? ignore(place, `${place.label} is not a string`) : undefined;
}

/** A number without a pattern, which may end in a per cent or per mille sign. */
function unpatternedNumber(style: NumberStyle): Datatype {
  const plain = numberType(style);
  return {
    expected: plain.expected,
    read(text) {
      const places = placesOfSign(text.slice(-1));
      if (places === 0) return plain.read(text);
      const value = plain.read(text.slice(0, -1));
      return isFiniteNumber(value) ? scaled(Decimal.of(value).toString(), -places, style.kind) : undefined;
    },
  };
}

/** Tabular Data Model, section 6.4.2. */
function numberFormat(format: Place, kind: NumberStyle['kind']): Datatype {
  for (const subject of format.keys().filter((key) => !NUMBER_FORMAT.includes(key))) {
    const meant = { subject, suggestion: nearest(subject, NUMBER_FORMAT) };
    format.at(subject).remark(`A number format has no property ${quote(subject)}.`, { code: 'unexpected', ...meant });
  }
  const style = { kind, decimalChar: textAt(format.at('decimalChar')), groupChar: textAt(format.at('groupChar')) };
  const place = isObject(format.value) ? format.at('pattern') : format;
  const pattern = textAt(place);
  if (pattern === undefined) return unpatternedNumber(style);
  if (/[#0@]/.test(pattern)) {
    const reason = `The number pattern ${quote(pattern)} is not supported.`;
    return patternedNumber(pattern, style) ?? unknownType(reason, pattern);
  }
  ignore(place, 'The pattern has no digits');
  return unpatternedNumber(style);
}

/** Tabular Data Model, section 6.4.3. */
function booleanFormat(format: Place, written: string): Datatype | undefined {
  const words = written.split('|');
  if (words.length === 2) return booleanType(words.slice(0, 1), words.slice(1));
  return ignore(format, 'The format is not two words with `|` between them');
}

/** A format gives the type another notation, or for other types (sections 6.4.5 and 6.4.6) a pattern to match. */
function formatAt(format: Place | undefined, base: string): { datatype?: Datatype; check?: Check } {
  if (!format) return {};
  const kind = numberKindOf(base);
  if (kind) return { datatype: inRangeOf(base, numberFormat(format, kind)) };
  const { value } = format;
  if (typeof value !== 'string') return ignore(format, 'The `format` of this datatype is not a string') ?? {};
  if (base === 'boolean') return { datatype: booleanFormat(format, value) };
  if (isMomentType(base)) return { datatype: ldmlType(DATE_NOUNS.get(base) ?? 'a date', value) };
  const whole = anchored(value);
  if (typeof whole !== 'string') return { check: matching(value, whole) };
  return ignore(format, `The format is not a regular expression (${whole})`) ?? {};
}

/** Metadata Vocabulary, section 5.11.2: only strings and binary data have lengths, and the limits must agree. */
function lengthChecks(description: Description, base: string): Check[] {
  const checks: Check[] = [];
  let earlier: Place | undefined;
  for (const name of ['minLength', 'length', 'maxLength'] as const) {
    const place = description.own(name);
    if (!place) continue;
    if (isOrdered(base) || base === 'boolean') {
      place.fail(`${place.label} does not apply to the datatype ${quote(base)}.`);
    }
    const limit = Number(place.value);
    if (earlier && Number(earlier.value) > limit) place.fail(`${place.label} is less than ${earlier.label}.`);
    checks.push(sized(name, limit, BYTES.get(base) ?? CHARACTERS));
    earlier = place;
  }
  return checks;
}

interface Limit {
  readonly isInclusive: boolean;
  readonly value: Value;
  readonly place: Place;
  readonly check: Check;
}

/** Metadata Vocabulary, section 5.11.2: each end has one limit at most, and only on a type with an order. */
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
  if (value === undefined || value instanceof Unchecked) {
    return ignore(place, `${place.label} is not ${standard.expected}`);
  }
  const bound: Bound = inclusive ? `${end}Inclusive` : `${end}Exclusive`;
  return { isInclusive: inclusive !== undefined, value, place, check: bounded(bound, value, text) };
}

function valueChecks(description: Description, base: string, datatype: Datatype): Check[] {
  const low = limitOf(description, 'min', base, datatype);
  const high = limitOf(description, 'max', base, datatype);
  if (low && high) {
    // The standard allows two exclusive limits to be equal.
    const order = compare(low.value, high.value);
    if (order > 0 || (order === 0 && low.isInclusive !== high.isInclusive)) {
      high.place.fail(`No value lies between ${low.place.label} and ${high.place.label}.`);
    }
  }
  return [low, high].flatMap((limit) => limit?.check ?? []);
}

function isBuiltInId(id: unknown): boolean {
  return typeof id === 'string' && XSD_PREFIX.test(id) && NAMES.includes(id.replace(XSD_PREFIX, ''));
}

export function cellTypeAt(place: Place | undefined): CellType {
  if (!place || !isObject(place.value)) {
    const base = baseAt(place);
    return { base, datatype: standardType(base), checks: [] };
  }
  const description = new Description(place, 'Datatype');
  const id = place.at('@id');
  if (isBuiltInId(id.value)) id.fail('The `@id` of a datatype must not be that of a built-in one.');
  const base = baseAt(description.own('base'));
  const checks = lengthChecks(description, base);
  const { datatype = standardType(base), check } = formatAt(description.own('format'), base);
  if (check) checks.push(check);
  return { base, datatype, checks: [...checks, ...valueChecks(description, base, datatype)] };
}
