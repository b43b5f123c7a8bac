// Dates and times in other notations than XML Schema's.
import { dateOfDay, dayNumber, daysInMonth } from '../values/calendar.js';
import { Decimal, ZERO } from '../values/decimal.js';
import { Moment } from '../values/moment.js';
import type { Datatype } from './values.js';

const PARTS = [
  'year',
  'shortYear',
  'month',
  'monthName',
  'day',
  'dayOfYear',
  'hour',
  'halfDayHour',
  'halfDay',
  'minute',
  'second',
  'fraction',
  'zone',
] as const;

export type Part = (typeof PARTS)[number];

/** A regular expression with one group for each part, in order. */
export interface DateForm {
  readonly source: string;
  readonly parts: readonly Part[];
  readonly ignoreCase?: boolean;
  /** A minute may have a 60th second. */
  readonly hasLeapSeconds?: boolean;
}

/** The number of each part's group. */
type Groups = Readonly<Record<Part, number>>;

export const MONTHS = 'January February March April May June July August September October November December';
const MONTH_STARTS = MONTHS.split(' ').map((name) => name.slice(0, 3).toLowerCase());
const WHOLE_SECONDS = Array.from({ length: 61 }, (_, second) => Decimal.of(second));
/** A date without a year is in this leap year, as in XML Schema. */
const LEAP_YEAR = 1972;
/** POSIX's strptime puts 69 to 99 in the 1900s. */
const FIRST_SHORT_YEAR = 69;

function yearIn(found: RegExpExecArray, groups: Groups): number {
  const short = found[groups.shortYear];
  if (short === undefined) return Number(found[groups.year] ?? LEAP_YEAR);
  return Number(short) + (Number(short) < FIRST_SHORT_YEAR ? 2000 : 1900);
}

function dateIn(found: RegExpExecArray, groups: Groups): { year: number; month: number; day: number } | undefined {
  const year = yearIn(found, groups);
  const dayOfYear = found[groups.dayOfYear];
  if (dayOfYear !== undefined) {
    const date = dateOfDay(dayNumber(year, 1, 1) + Number(dayOfYear) - 1);
    return date.year === year ? date : undefined;
  }
  const name = found[groups.monthName]?.slice(0, 3).toLowerCase();
  const month = name ? MONTH_STARTS.indexOf(name) + 1 : Number(found[groups.month] ?? 1);
  const day = Number(found[groups.day] ?? 1);
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? { year, month, day } : undefined;
}

/** NaN for an hour that a 12-hour clock lacks. */
function hourIn(found: RegExpExecArray, groups: Groups): number {
  const written = found[groups.halfDayHour];
  if (written === undefined) return Number(found[groups.hour] ?? 0);
  const hour = Number(written);
  if (hour < 1 || hour > 12) return NaN;
  const isAfternoon = /^p/i.test(found[groups.halfDay] ?? '');
  return (hour % 12) + (isAfternoon ? 12 : 0);
}

/** Minutes east of UTC. NaN for an offset that no clock has. */
function zoneOf(written: string | undefined): number | undefined {
  if (written === undefined) return undefined;
  if (written === 'Z') return 0;
  const [, sign, hours = 0, minutes = 0] = /([-+])(\d\d?):?(\d\d)?$/.exec(written) ?? [];
  if (Number(hours) > 23 || Number(minutes) > 59) return NaN;
  const offset = Number(hours) * 60 + Number(minutes);
  return sign === '-' ? -offset : offset;
}

function momentIn(found: RegExpExecArray, groups: Groups, lastSecond: number): Moment | undefined {
  const date = dateIn(found, groups);
  const hour = hourIn(found, groups);
  const minute = Number(found[groups.minute] ?? 0);
  const wholeSecond = Number(found[groups.second] ?? 0);
  const zone = zoneOf(found[groups.zone]);
  if (!date || minute > 59 || wholeSecond > lastSecond || Number.isNaN(zone)) return undefined;
  const fraction = found[groups.fraction];
  const exact = fraction === undefined ? WHOLE_SECONDS[wholeSecond] : Decimal.parse(`${wholeSecond}.${fraction}`);
  const second = exact ?? ZERO;
  const isDayEnd = hour === 24 && minute === 0 && second.sign === 0 && found[groups.second] !== undefined;
  if (!(hour < 24 || isDayEnd)) return undefined;
  return new Moment('dateTime', { year: date.year, month: date.month, day: date.day, hour, minute, second, zone });
}

export function dateReader(dateForm: DateForm): (text: string) => Moment | undefined {
  const { source, parts, ignoreCase, hasLeapSeconds } = dateForm;
  const pattern = new RegExp(`^(?:${source})$`, ignoreCase ? 'i' : '');
  // A part that the form lacks gets a group past the last, which is always undefined.
  const groupOf = (part: Part): number => (parts.includes(part) ? parts.indexOf(part) : parts.length) + 1;
  const groups = Object.fromEntries(PARTS.map((part) => [part, groupOf(part)])) as Groups;
  return (text) => {
    const found = pattern.exec(text);
    return found ? momentIn(found, groups, hasLeapSeconds ? 60 : 59) : undefined;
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

export const DATE = form('(-?(?:[1-9]\\d{4,8}|\\d{4}))-(\\d\\d)-(\\d\\d)', 'year', 'month', 'day');
export const TIME = form('(\\d\\d):(\\d\\d):(\\d\\d)(?:\\.(\\d+))?', 'hour', 'minute', 'second', 'fraction');
export const ANY_ZONE = form('(Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)', 'zone');
