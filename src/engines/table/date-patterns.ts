// The two notations for date formats: C's `%d/%m/%Y` and Unicode's `dd/MM/yyyy`.
import { quote } from '../../util/words.js';
import { ANY_ZONE, dateType, form, joined, MONTHS, type DateForm, type Part } from './dates.js';
import { escapeRegExp, unknownType } from './text.js';
import type { Datatype } from './values.js';

const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday';
const anyOf = (names: string, length?: number): string =>
  names
    .split(' ')
    .map((name) => name.slice(0, length))
    .join('|');
const monthName = (length?: number): DateForm => form(`(${anyOf(MONTHS, length)})`, 'monthName');
const weekday = (length?: number): DateForm => form(`(?:${anyOf(WEEKDAYS, length)})`);
const digits = (part: Part, fewest: number, most = fewest): DateForm => form(`(\\d{${fewest},${most}})`, part);
const HALF_DAY = form('([AP]M)', 'halfDay');

const DIRECTIVES: Readonly<Record<string, DateForm>> = {
  Y: digits('year', 4),
  y: digits('shortYear', 2),
  m: digits('month', 1, 2),
  b: monthName(3),
  h: monthName(3),
  B: monthName(),
  d: digits('day', 1, 2),
  e: joined(' ?', digits('day', 1, 2)),
  j: digits('dayOfYear', 1, 3),
  a: weekday(3),
  A: weekday(),
  w: form('[0-6]'),
  u: form('[1-7]'),
  H: digits('hour', 1, 2),
  I: digits('halfDayHour', 1, 2),
  p: HALF_DAY,
  M: digits('minute', 1, 2),
  S: digits('second', 1, 2),
  f: digits('fraction', 1, 9),
  z: ANY_ZONE,
  Z: form('[A-Z]{1,5}'),
  '%': form('%'),
};
const SHORTHANDS: Readonly<Record<string, string>> = {
  '%F': '%Y-%m-%d',
  '%T': '%H:%M:%S',
  '%R': '%H:%M',
  '%D': '%m/%d/%y',
};

function typeFrom(
  noun: string,
  pattern: string,
  pieces: string[],
  formOf: (piece: string) => DateForm | undefined,
): Datatype {
  const forms: DateForm[] = [];
  for (const piece of pieces) {
    const known = formOf(piece);
    if (!known) return unknownType(`${quote(piece)} in the format ${quote(pattern)} is not supported.`, piece);
    forms.push(known);
  }
  return dateType(`${noun} in the form ${quote(pattern)}`, { ...joined(...forms), ignoreCase: true });
}

export function strptimeType(noun: string, pattern: string): Datatype {
  const spelledOut = pattern.replace(/%./g, (piece) => SHORTHANDS[piece] ?? piece);
  const pieces = spelledOut.match(/%[-:]?.|\s+|[^]/g) ?? [];
  return typeFrom(noun, pattern, pieces, (piece) => {
    if (piece.startsWith('%')) return DIRECTIVES[piece.slice(-1)];
    return form(piece.trim() === '' ? '\\s+' : escapeRegExp(piece));
  });
}

const TWO_DIGITS: Readonly<Record<string, Part>> = {
  M: 'month',
  d: 'day',
  H: 'hour',
  h: 'halfDayHour',
  m: 'minute',
  s: 'second',
};
/** By the count of letters. XML Schema's offsets end at 14:00. */
const OFFSETS = [
  '(?:0\\d|1[0-3])(?:[0-5]\\d)?|14(?:00)?',
  '(?:0\\d|1[0-3])[0-5]\\d|1400',
  '(?:0\\d|1[0-3]):[0-5]\\d|14:00',
];

function zoneField(piece: string): DateForm | undefined {
  const offset = OFFSETS[piece.length - 1];
  const utc = piece.startsWith('X') ? 'Z|' : '';
  return offset === undefined ? undefined : form(`(${utc}[-+](?:${offset}))`, 'zone');
}

/** The date field symbols of Unicode TR35, part 4. CSVW takes some of them (Tabular Data Model, section 6.4.4). */
function ldmlField(piece: string, loose: boolean, needsZeros: boolean): DateForm | undefined {
  const letter = piece.charAt(0);
  const { length } = piece;
  const part = TWO_DIGITS[letter];
  if (part && length <= 2) return digits(part, needsZeros ? length : 1, 2);
  switch (letter) {
    case 'M':
      if (length > 4) return undefined;
      if (loose) return form(`(${anyOf(MONTHS)}|${anyOf(MONTHS, 3)})`, 'monthName');
      return monthName(length === 3 ? 3 : undefined);
    case 'y':
    case 'u':
      return length === 2 ? digits('shortYear', 2) : digits('year', length, Math.max(length, 4));
    case 'D':
      return length <= 3 ? digits('dayOfYear', length, 3) : undefined;
    case 'S':
      return digits('fraction', 1, loose ? 9 : length);
    case 'E':
      if (loose) return form(`(?:${anyOf(WEEKDAYS)}|${anyOf(WEEKDAYS, 3)})`);
      return weekday(length <= 3 ? 3 : undefined);
    case 'a':
      return HALF_DAY;
    case 'T':
      // CSVW's own patterns leave this letter unquoted.
      return form(piece);
    case 'Z':
      return ANY_ZONE;
    case 'x':
    case 'X':
      return loose ? ANY_ZONE : zoneField(piece);
    default:
      return undefined;
  }
}

/** `loose` takes fields without their leading zeros, names in either length and any form of offset, as ICU does. */
export function ldmlType(noun: string, pattern: string, loose = false): Datatype {
  // Only their widths keep apart fields that have nothing between them.
  const needsZeros = !loose || /([yMdHhms])(?!\1)[yMdHhms]/.test(pattern);
  return typeFrom(noun, pattern, pattern.match(/'[^']*'|([a-zA-Z])\1*|[^]/g) ?? [], (piece) => {
    if (/^[a-z]/i.test(piece)) return ldmlField(piece, loose, needsZeros);
    return form(escapeRegExp(piece.startsWith("'") ? piece.slice(1, -1) || "'" : piece));
  });
}
