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
  const unknown = pieces.find((piece) => !formOf(piece));
  if (unknown !== undefined) return unknownType(`${quote(unknown)} in the format ${quote(pattern)} is not supported.`);
  const whole = joined(...pieces.map((piece) => formOf(piece)!));
  return dateType(`${noun} in the form ${quote(pattern)}`, { ...whole, ignoreCase: true });
}

export function strptimeType(noun: string, pattern: string): Datatype {
  const pieces = pattern.replace(/%./g, (piece) => SHORTHANDS[piece] ?? piece).match(/%[-:]?.|\s+|[^]/g) ?? [];
  return typeFrom(noun, pattern, pieces, (piece) => {
    if (piece.startsWith('%')) return DIRECTIVES[piece.at(-1)!];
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
const OFFSETS = ['\\d\\d(?:\\d\\d)?', '\\d{4}', '\\d\\d:\\d\\d'];

function ldmlField(piece: string, loose: boolean, needsZeros: boolean): DateForm | undefined {
  const [letter, { length }] = [piece.charAt(0), piece];
  const part = TWO_DIGITS[letter];
  if (part && length <= 2) return digits(part, needsZeros ? length : 1, 2);
  if (letter === 'M' && length <= 4) return monthName(length === 3 ? 3 : undefined);
  if (letter === 'y' || letter === 'u')
    return length === 2 ? digits('shortYear', 2) : digits('year', length, Math.max(length, 4));
  if (letter === 'D' && length <= 3) return digits('dayOfYear', length, 3);
  if (letter === 'S') return digits('fraction', 1, loose ? 9 : length);
  if (letter === 'E') return weekday(length <= 3 ? 3 : undefined);
  if (letter === 'a') return HALF_DAY;
  // The standard's own patterns leave this letter unquoted.
  if (piece === 'T') return form('T');
  if (letter === 'Z' || (loose && /x/i.test(letter))) return ANY_ZONE;
  const offset = OFFSETS[length - 1];
  return /x/i.test(letter) && offset ? form(`(${letter === 'X' ? 'Z|' : ''}[-+]${offset})`, 'zone') : undefined;
}

/** `loose` takes fields without their leading zeros and any form of offset, as ICU does. */
export function ldmlType(noun: string, pattern: string, loose = false): Datatype {
  // Only their widths keep apart fields that have nothing between them.
  const needsZeros = !loose || /([yMdHhms])(?!\1)[yMdHhms]/.test(pattern);
  return typeFrom(noun, pattern, pattern.match(/'[^']*'|([a-zA-Z])\1*|[^]/g) ?? [], (piece) => {
    if (/^[a-z]/i.test(piece)) return ldmlField(piece, loose, needsZeros);
    return form(escapeRegExp(piece.startsWith("'") ? piece.slice(1, -1) || "'" : piece));
  });
}
