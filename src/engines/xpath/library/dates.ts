// Functions on durations, dates and times (F&O 3.1, sections 8 and 9).
import { fail } from '../errors.js';
import type { Call } from '../runtime/statics.js';
import type { Atomic } from '../../values/atomic.js';
import { Duration } from '../../values/duration.js';
import { Moment } from '../../values/moment.js';
import type { Library } from './signatures.js';

const WIDEST_ZONE = 14 * 60;

type Field = (moment: Moment) => Atomic | undefined;
const DATE_FIELDS: Readonly<Record<string, Field>> = {
  year: ({ year }) => BigInt(year),
  month: ({ month }) => BigInt(month),
  day: ({ day }) => BigInt(day),
};
const TIME_FIELDS: Readonly<Record<string, Field>> = {
  hours: ({ hour }) => BigInt(hour),
  minutes: ({ minute }) => BigInt(minute),
  seconds: ({ second }) => second,
};
const timezone: Field = ({ zone }) => (zone === undefined ? undefined : Duration.ofSeconds(zone * 60));

const FIELD_TYPES: Readonly<Record<string, string>> = { timezone: 'dayTimeDuration', seconds: 'decimal' };
const typeOfField = (name: string): string => FIELD_TYPES[name] ?? 'integer';

function minutesOf(zone: Duration): number {
  const minutes = zone.seconds.toNumber() / 60;
  return Number.isInteger(minutes) && Math.abs(minutes) <= WIDEST_ZONE
    ? minutes
    : fail('FODT0003', 'a time zone is invalid');
}

function functionsOf(type: string, fields: Readonly<Record<string, Field>>): Library {
  const getters = Object.entries({ ...fields, timezone }).map(([name, get]): [string, Library[string]] => [
    `${name}-from-${type}(${type}?) ${typeOfField(name)}?`,
    (moment?: Moment) => moment && get(moment),
  ]);
  return {
    ...Object.fromEntries(getters),
    [`~adjust-${type}-to-timezone(${type}?) ${type}?`]: ({ env }: Call, moment?: Moment) =>
      moment?.inZone(env.run.zone),
    [`adjust-${type}-to-timezone(${type}?, dayTimeDuration?) ${type}?`]: (moment?: Moment, zone?: Duration) =>
      moment?.inZone(zone && minutesOf(zone)),
    [`~current-${type}() ${type}`]: ({ env: { run } }: Call) =>
      type === 'dateTime' ? run.now : new Moment(type, run.now),
  };
}

function dateTime(date?: Moment, time?: Moment): Moment | undefined {
  if (!date || !time) return undefined;
  const zone = date.zone ?? time.zone;
  if (zone !== (time.zone ?? zone)) fail('FORG0008', 'a date and a time have different zones');
  return new Moment('dateTime', { ...time, year: date.year, month: date.month, day: date.day, zone });
}

export const DATES: Library = {
  ...functionsOf('dateTime', { ...DATE_FIELDS, ...TIME_FIELDS }),
  ...functionsOf('date', DATE_FIELDS),
  ...functionsOf('time', TIME_FIELDS),
  ...Object.fromEntries(
    (['years', 'months', 'days', 'hours', 'minutes', 'seconds'] as const).map((name) => [
      `${name}-from-duration(duration?) ${typeOfField(name)}?`,
      (duration?: Duration) => duration?.parts()[name],
    ]),
  ),
  'dateTime(date?, time?) dateTime?': dateTime,
  '~implicit-timezone() dayTimeDuration': ({ env }: Call) => Duration.ofSeconds(env.run.zone * 60),
};
