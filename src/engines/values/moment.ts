import { dateOfDay, dayNumber, daysInMonth } from './calendar.js';
import { fail } from './errors.js';
import { Decimal, ZERO } from './decimal.js';

const LAST_YEAR = 1e13;
const DAY = new Decimal(86_400n);

/** How each type is written. A letter stands for a field, and `h` for the whole time of day. */
const LAYOUTS: Readonly<Record<string, string>> = {
  dateTime: 'Y-M-DTh',
  dateTimeStamp: 'Y-M-DTh',
  date: 'Y-M-D',
  time: 'h',
  gYearMonth: 'Y-M',
  gYear: 'Y',
  gMonthDay: '--M-D',
  gDay: '---D',
  gMonth: '--M',
};
/** XSD 1.1 Part 2, 3.3.7.2. There is no leap second, and the hour 24 stands only in 24:00:00. */
const FIELD_PATTERNS: Readonly<Record<string, string>> = {
  Y: '(?<year>-?(?:[1-9]\\d{4,}|\\d{4}))',
  M: '(?<month>0[1-9]|1[0-2])',
  D: '(?<day>0[1-9]|[12]\\d|3[01])',
  h: '(?<hour>[01]\\d|2[0-3]|24(?=:00:00(?!\\.\\d*[1-9]))):(?<minute>[0-5]\\d):(?<second>[0-5]\\d(?:\\.\\d+)?)',
};
const ZONE = '(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';
const PATTERNS: ReadonlyMap<string, RegExp> = new Map(
  Object.entries(LAYOUTS).map(([type, layout]) => [
    type,
    new RegExp(`^${layout.replace(/[YMDh]/g, (letter) => FIELD_PATTERNS[letter]!)}${ZONE}$`),
  ]),
);

export interface MomentFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: Decimal;
  /** Minutes east of UTC. */
  readonly zone: number | undefined;
}

export const isMomentType = (type: string): boolean => PATTERNS.has(type);

const pad = (value: number, width = 2): string => String(Math.abs(value)).padStart(width, '0');

function zoneOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const minutes = text === 'Z' ? 0 : Number(text.slice(1, 3)) * 60 + Number(text.slice(4));
  return text.startsWith('-') ? 0 - minutes : minutes;
}

function zoneText(zone: number | undefined): string {
  if (zone === undefined) return '';
  return zone === 0 ? 'Z' : `${zone < 0 ? '-' : '+'}${pad(Math.trunc(zone / 60))}:${pad(zone % 60)}`;
}

/** A value of any date or time type. The fields that its type lacks are those of 1972-01-01T00:00:00. */
export class Moment implements MomentFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: Decimal;
  readonly zone: number | undefined;

  constructor(
    readonly type: string,
    fields: MomentFields,
  ) {
    const hasTime = this.has('h');
    this.year = this.has('Y') ? fields.year : 1972;
    this.month = this.has('M') ? fields.month : 1;
    this.day = this.has('D') ? fields.day : 1;
    this.hour = hasTime ? fields.hour : 0;
    this.minute = hasTime ? fields.minute : 0;
    this.second = hasTime ? fields.second : ZERO;
    this.zone = fields.zone;
    if (Math.abs(this.year) > LAST_YEAR) fail('FODT0001', 'a year is too large');
  }

  /** `type` is a date or time type of XML Schema. Throws ValueError for a year that is too large to hold. */
  static parse(text: string, type: string): Moment | undefined {
    const found = PATTERNS.get(type)!.exec(text)?.groups;
    if (!found || (type === 'dateTimeStamp' && found.zone === undefined)) return undefined;
    // Adding zero turns the year -0000 into 0.
    const year = Number(found.year ?? 1972) + 0;
    const month = Number(found.month ?? 1);
    const day = Number(found.day ?? 1);
    if (day > daysInMonth(year, month)) return undefined;
    const hour = Number(found.hour ?? 0);
    const minute = Number(found.minute ?? 0);
    const second = found.second === undefined ? ZERO : Decimal.parse(found.second)!;
    const moment = new Moment(type, { year, month, day, hour, minute, second, zone: zoneOf(found.zone) });
    return hour === 24 ? moment.plusSeconds(ZERO) : moment;
  }

  /** `local` counts seconds from 1970 on the clock of `zone`. */
  static at(type: string, local: Decimal, zone: number | undefined): Moment {
    const days = local.quotient(DAY, 'floor');
    const rest = local.minus(new Decimal(days * DAY.units));
    const minutes = Math.floor(Number(rest.toBigInt()) / 60);
    const time = { hour: Math.floor(minutes / 60), minute: minutes % 60, second: rest.minus(Decimal.of(minutes * 60)) };
    if (!Number.isSafeInteger(Number(days)) && type !== 'time') fail('FODT0001', 'a year is too large');
    return new Moment(type, { ...dateOfDay(type === 'time' ? 0 : Number(days)), ...time, zone });
  }

  has(field: 'Y' | 'M' | 'D' | 'h'): boolean {
    return LAYOUTS[this.type]!.includes(field);
  }

  /** Seconds from 1970 in UTC. `implicitZone` holds when it has none of its own. */
  instant(implicitZone = 0): Decimal {
    const seconds = (this.hour * 60 + this.minute - (this.zone ?? implicitZone)) * 60;
    const days = BigInt(dayNumber(this.year, this.month, this.day));
    return this.second.plus(new Decimal(days * DAY.units + BigInt(seconds)));
  }

  plusSeconds(seconds: Decimal): Moment {
    return Moment.at(this.type, this.instant().plus(Decimal.of((this.zone ?? 0) * 60).plus(seconds)), this.zone);
  }

  plusMonths(months: number): Moment {
    const total = this.year * 12 + this.month - 1 + months;
    const year = Math.floor(total / 12);
    const month = total - year * 12 + 1;
    return new Moment(this.type, { ...this, year, month, day: Math.min(this.day, daysInMonth(year, month)) });
  }

  /** The same instant on another clock. Where either zone is missing, the same reading of the clock. */
  inZone(zone: number | undefined): Moment {
    const type = this.type === 'dateTimeStamp' ? 'dateTime' : this.type;
    if (zone === undefined || this.zone === undefined) return new Moment(type, { ...this, zone });
    return Moment.at(type, this.instant().plus(Decimal.of(zone * 60)), zone);
  }

  toString(): string {
    const written = LAYOUTS[this.type]!.replace(/[YMDh]/g, (letter) => {
      if (letter === 'Y') return (this.year < 0 ? '-' : '') + pad(this.year, 4);
      if (letter !== 'h') return pad(letter === 'M' ? this.month : this.day);
      return `${pad(this.hour)}:${pad(this.minute)}:${this.second.toString().replace(/^\d(?!\d)/, '0$&')}`;
    });
    return written + zoneText(this.zone);
  }
}
