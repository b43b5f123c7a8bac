import { daysInMonth } from '../values/calendar.js';
import type { Datatype } from './values.js';

export type Part =
  | 'year'
  | 'shortYear'
  | 'month'
  | 'monthName'
  | 'day'
  | 'dayOfYear'
  | 'hour'
  | 'halfDayHour'
  | 'halfDay'
  | 'minute'
  | 'second'
  | 'fraction'
  | 'zone';

/** A regular expression with one group for each part, in order. */
export interface DateForm {
  readonly source: string;
  readonly parts: readonly Part[];
  readonly ignoreCase?: boolean;
}

export const MONTHS = 'January February March April May June July August September October November December';
const MONTH_STARTS = MONTHS.toLowerCase()
  .split(' ')
  .map((name) => name.slice(0, 3));
const DAY_MS = 86_400_000;
/** The calendar repeats after 400 years. */
const CYCLE_MS = 146_097 * DAY_MS;

function minutesAhead(zone: string | undefined): number {
  if (zone === undefined) return 0;
  const [, sign, hours = 0, minutes = 0] = /([-+])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  return Number(hours) > 23 || Number(minutes) > 59 ? NaN : (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes);
}

/** Reads text as milliseconds since 1970. With no zone it is UTC, and with no year it is in a leap year. */
export function dateReader({ source, parts, ignoreCase }: DateForm): (text: string) => number | undefined {
  const form = new RegExp(`^(?:${source})$`, ignoreCase ? 'i' : '');
  // A part that the form lacks gets a group past the last, which is always undefined.
  const groupOf = (part: Part): number => parts.indexOf(part) + 1 || parts.length + 1;
  const [y, yy, m, name, d, ordinal, h, h12, half, min, s, f, z] = (
    'year shortYear month monthName day dayOfYear hour halfDayHour halfDay minute second fraction zone'.split(
      ' ',
    ) as Part[]
  ).map(groupOf);
  return (text) => {
    const found = form.exec(text);
    if (!found) return undefined;
    const [short, monthName, clock, fraction] = [found[yy!], found[name!], found[h12!], found[f!]];
    const year = short === undefined ? Number(found[y!] ?? 1972) : Number(short) + (Number(short) < 69 ? 2000 : 1900);
    const month = monthName ? MONTH_STARTS.indexOf(monthName.slice(0, 3).toLowerCase()) + 1 : Number(found[m!] ?? 1);
    const day = Number(found[ordinal!] ?? found[d!] ?? 1);
    const lastDay = found[ordinal!] === undefined ? daysInMonth(year, month) : 337 + daysInMonth(year, 2);
    if (month < 1 || month > 12 || day < 1 || day > lastDay) return undefined;
    if (clock !== undefined && (Number(clock) < 1 || Number(clock) > 12)) return undefined;
    const hour = clock ? (Number(clock) % 12) + (/^p/i.test(found[half!] ?? '') ? 12 : 0) : Number(found[h!] ?? 0);
    const minute = Number(found[min!] ?? 0);
    const second = Number(found[s!] ?? 0) + (fraction === undefined ? 0 : Number(`0.${fraction}`));
    const isDayEnd = hour === 24 && minute + second === 0 && found[s!] !== undefined;
    if ((hour > 23 && !isDayEnd) || minute > 59 || second >= 61) return undefined;
    const cycles = Math.floor(year / 400) - 5;
    const start = Date.UTC(year - cycles * 400, month - 1, day, hour, minute - minutesAhead(found[z!]));
    return Number.isNaN(start) ? undefined : start + cycles * CYCLE_MS + second * 1000;
  };
}

export function dateType(expected: string, ...forms: DateForm[]): Datatype {
  const readers = forms.map(dateReader);
  return {
    expected,
    read(text) {
      for (const read of readers) {
        const value = read(text);
        if (value !== undefined) return value;
      }
      return undefined;
    },
  };
}

export function form(source: string, ...parts: Part[]): DateForm {
  return { source, parts };
}

/** One form after another. A string is a regular expression without groups. */
export function joined(...pieces: (DateForm | string)[]): DateForm {
  const forms = pieces.map((piece) => (typeof piece === 'string' ? form(piece) : piece));
  return { source: forms.map(({ source }) => source).join(''), parts: forms.flatMap(({ parts }) => parts) };
}

export const YEAR = form('(-?(?:[1-9]\\d{4,8}|\\d{4}))', 'year');
export const DATE = joined(YEAR, form('-(\\d\\d)-(\\d\\d)', 'month', 'day'));
export const TIME = form('(\\d\\d):(\\d\\d):(\\d\\d)(?:\\.(\\d+))?', 'hour', 'minute', 'second', 'fraction');
export const ZONE = form('(Z|[-+]\\d\\d:\\d\\d)', 'zone');
export const ANY_ZONE = form('(Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)', 'zone');

const DURATION = /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
/** A year and a month count at their mean lengths. */
const SECONDS = [31_556_952, 2_629_746, 86_400, 3600, 60, 1];

/** ISO 8601 durations, as seconds. Those that match `without` are left out. */
export function durationType(expected: string, without?: RegExp): Datatype {
  return {
    expected,
    read(text) {
      const found = DURATION.exec(text);
      if (!found || without?.test(text)) return undefined;
      return (found[1] ? -1 : 1) * SECONDS.reduce((sum, unit, index) => sum + unit * Number(found[index + 2] ?? 0), 0);
    },
  };
}
