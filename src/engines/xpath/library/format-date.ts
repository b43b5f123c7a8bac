// Formatting dates and times (F&O 3.1, 9.8).
import { dateOfDay, dayNumber, weekday } from '../../values/calendar.js';
import { fail, notSupported } from '../errors.js';
import { Decimal } from '../../values/decimal.js';
import type { Moment } from '../../values/moment.js';
import { inFamily, isDigit, zeroOf } from './digits.js';
import {
  digitPattern,
  inCase,
  needsEnglish,
  ordinalSuffix,
  spell,
  writeDigits,
  type DigitPattern,
} from './format-integer.js';
import type { Library } from './signatures.js';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const DAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const USUAL_TOKENS: Readonly<Record<string, string>> = {
  F: 'n',
  P: 'n',
  C: 'n',
  E: 'n',
  m: '01',
  s: '01',
  Z: '01:01',
  z: '01:01',
};
const MARKER = /^([YMDdFWwHhPmsfZzCE])(.*?)(?:,(\d+|\*)(?:-(\d+|\*))?)?$/su;
const BAD_PICTURE = 'FOFD1340';

const malformed = (): never => fail(BAD_PICTURE, 'a picture is malformed');

interface Marker {
  readonly component: string;
  readonly token: string;
  readonly modifier: string;
  readonly least: number | undefined;
  readonly most: number | undefined;
}

function markerOf(written: string): Marker {
  const [, component = '', style = '', ...width] = MARKER.exec(written.replace(/\s/g, '')) ?? malformed();
  const [least, most] = width.map((each) => (each === undefined || each === '*' ? undefined : Number(each)));
  if (least === 0 || (most ?? Infinity) < (least ?? 1)) malformed();
  const modifier = style.length > 1 && /[atco]$/.test(style) ? style.slice(-1) : '';
  const token = style.slice(0, style.length - modifier.length) || (USUAL_TOKENS[component] ?? '1');
  return { component, token, modifier, least, most };
}

function numberOf({ year, month, day, hour, minute, second }: Moment, component: string): number {
  const days = dayNumber(year, month, day);
  // A week belongs to the year and month of its Thursday.
  const thursday = days - weekday(days) + 4;
  const week = dateOfDay(thursday);
  const numbers: Record<string, number> = {
    Y: Math.abs(year),
    M: month,
    D: day,
    d: days - dayNumber(year, 1, 1) + 1,
    F: weekday(days),
    W: Math.floor((thursday - dayNumber(week.year, 1, 1)) / 7) + 1,
    w: Math.ceil(week.day / 7),
    H: hour,
    h: hour % 12 || 12,
    m: minute,
    s: Number(second.toBigInt()),
  };
  return numbers[component]!;
}

function nameOf(moment: Moment, { component, token }: Marker): string | undefined {
  if (component === 'P') return moment.hour < 12 ? 'am' : 'pm';
  if (component === 'E') return moment.year > 0 ? 'ad' : 'bc';
  if (component === 'C') return 'ad';
  if (!/^(n|Nn?)$/.test(token)) return undefined;
  if (component === 'M') return MONTHS[moment.month - 1];
  return component === 'F' ? DAYS[numberOf(moment, 'F') - 1] : undefined;
}

/** A year is cut to the width that is asked for, so `[Y01]` gives its last two digits. */
function yearDigits(pattern: DigitPattern | undefined, { least = 0, most }: Marker): number | undefined {
  if (most !== undefined) return most;
  return pattern && pattern.width > 1 ? Math.max(pattern.width, least) : undefined;
}

function writeNumber(whole: number, marker: Marker): string {
  const { component, token, modifier, least } = marker;
  const pattern = digitPattern(token, BAD_PICTURE);
  const kept = component === 'Y' ? yearDigits(pattern, marker) : undefined;
  const value = BigInt(kept === undefined ? whole : whole % 10 ** kept);
  const spelt = pattern ? undefined : spell(value, token, modifier === 'o');
  if (spelt !== undefined) return spelt.padEnd(least ?? 0);
  const digits = String(value).padStart(least ?? 0, '0');
  const usual = digitPattern(/[ms]/.test(component) && !/^[aAiI]$/.test(token) ? '01' : '1', BAD_PICTURE)!;
  return writeDigits(digits, pattern ?? usual) + (modifier === 'o' ? ordinalSuffix(value) : '');
}

/** A fraction's pattern reads from the point, so it is that of an integer backwards. */
function writeFraction({ second }: Moment, { token, least, most }: Marker): string {
  const reversed = (text: string): string => [...text].reverse().join('');
  const pattern = digitPattern(reversed(token), BAD_PICTURE) ?? digitPattern('1', BAD_PICTURE)!;
  const isOpen = pattern.width === 1 || least !== undefined;
  const longest = Math.max(most ?? (isOpen ? Infinity : pattern.width), pattern.least);
  const digits = second
    .remainder(new Decimal(1n))
    .toString()
    .slice(2, 2 + longest)
    .replace(/0+$/, '');
  return reversed(writeDigits(reversed(digits.padEnd(least ?? 0, '0')), { ...pattern, width: 0 }));
}

function writeZone({ zone }: Moment, { component, token, modifier }: Marker): string {
  if (token === 'Z' && (zone === undefined || (zone % 60 === 0 && Math.abs(zone) <= 720))) {
    return zone === undefined ? 'J' : 'YXWVUTSRQPONZABCDEFGHIKLM'[zone / 60 + 12]!;
  }
  if (zone === undefined) return '';
  if (zone === 0 && modifier === 't') return 'Z';
  if (/^N/i.test(token)) notSupported('the name of a time zone');
  const [, first = '', separator, second] = /^(\p{Nd}+)(?:(\P{Nd})(\p{Nd}+))?$/u.exec(token) ?? ['', '01', ':', '01'];
  const signs = [...first].filter(isDigit);
  const write = (value: number, width: number): string =>
    inFamily(String(value).padStart(width, '0'), zeroOf(signs[0]!)).join('');
  const hours = Math.floor(Math.abs(zone) / 60);
  const minutes = Math.abs(zone) % 60;
  const start = (component === 'z' ? 'GMT' : '') + (zone < 0 ? '-' : '+');
  if (second === undefined && signs.length > 2) return start + write(hours * 100 + minutes, signs.length);
  return (
    start +
    write(hours, signs.length) +
    (second === undefined && minutes === 0 ? '' : (separator ?? ':') + write(minutes, 2))
  );
}

function writeMarker(moment: Moment, marker: Marker, language: string | undefined): string {
  const { component, token, least = 0, most } = marker;
  const isAlwaysThere = /[ZzC]/.test(component);
  const needed = /[HhPmsf]/.test(component) ? 'h' : 'Y';
  if (!isAlwaysThere && !moment.has(needed)) fail('FOFD1350', 'a picture asks for a part that the value lacks');
  if (component === 'f') return writeFraction(moment, marker);
  if (/z/i.test(component)) return writeZone(moment, marker);
  const name = nameOf(moment, marker);
  if (name !== undefined || marker.modifier === 'o' || /^w/i.test(token)) needsEnglish(language);
  if (name === undefined) return writeNumber(numberOf(moment, component), marker);
  const short = most !== undefined && name.length > most ? name.slice(0, Math.min(most, Math.max(least, 3))) : name;
  return inCase(short, /^Nn?$/.test(token) ? token : 'n').padEnd(least);
}

function format(
  moment: Moment | undefined,
  picture: string,
  language?: string,
  calendar?: string,
  place?: string,
): string | undefined {
  if (!moment) return undefined;
  if (calendar && !/^(Q\{\})?(AD|ISO)$/.test(calendar)) notSupported('this calendar');
  if (place?.includes('/')) notSupported('a named time zone');
  return picture.replace(/\[\[|\]\]|\[([^[\]]*)\]|[[\]]/g, (found, marker?: string) => {
    if (marker !== undefined) return writeMarker(moment, markerOf(marker), language);
    return found.length === 2 ? found[0]! : malformed();
  });
}

export const FORMAT_DATE: Library = Object.fromEntries(
  ['dateTime', 'date', 'time'].flatMap((type) =>
    ['', ', string?, string?, string?'].map((more) => [`format-${type}(${type}?, string${more}) string?`, format]),
  ),
);
