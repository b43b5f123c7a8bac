import { ANY_ZONE, DATE, dateType, form, joined, type DateForm } from '../../engines/table/dates.js';
import { Unchecked, type Datatype } from '../../engines/table/values.js';
import { Moment } from '../../engines/values/moment.js';

const CLOCK = form('(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d+))?)?', 'hour', 'minute', 'second', 'fraction');
const ZONED_CLOCK = joined(CLOCK, '(?: ?', ANY_ZONE, ')?');
const YEAR_FIRST = form('(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)', 'year', 'month', 'day');
const MOMENT = joined(YEAR_FIRST, '(?:[T ]', ZONED_CLOCK, ')?');
const DB2_CLOCK = form('(\\d\\d)\\.(\\d\\d)\\.(\\d\\d)(?:\\.(\\d+))?', 'hour', 'minute', 'second', 'fraction');
const DB2_MOMENT = joined(DATE, '-', DB2_CLOCK);

/** MySQL may allow a date of zeros. */
const PLAINLY_ISO = /^(?!0000-00)\d{4}-\d\d-\d\d(?:[T ][\d:.]*)?Z?$/;
/** Forms that some database reads under some settings. */
const OTHER_FORMS = [
  /^\d{1,4}[-/. ]\w+[-/., ]+\d/,
  /^[a-z]{3,9}\.? \d/i,
  /^\d{8}\b/,
  /^\d\d?:[\d:.]+ ?[ap]m$/i,
  /^-?infinity$/,
  /^-?\d{3}:\d\d:/,
];
const BY_SETTINGS = new Unchecked(
  'How the database reads this depends on its settings. Dates are read with the year first, and times in 24 hours.',
);

function mayBeRight(text: string): boolean {
  return !PLAINLY_ISO.test(text) && OTHER_FORMS.some((other) => other.test(text));
}

/** ISO/IEC 9075-2 allows leap seconds. */
function temporal(expected: string, ...forms: DateForm[]): Datatype {
  const known = dateType(expected, ...forms.map((each) => ({ ...each, hasLeapSeconds: true })));
  return {
    expected,
    read(written) {
      const text = written.trim();
      return known.read(text) ?? (mayBeRight(text) ? BY_SETTINGS : undefined);
    },
  };
}

/** Oracle's `DATE`, which has a time of day. SQLite keeps whatever it is given. */
export const DATE_WITH_TIME = temporal('a date such as 2024-01-31', MOMENT);
export const SQL_TIME = temporal('a time such as 09:30:00', ZONED_CLOCK);
export const SQL_TIMESTAMP = temporal('a date and time such as 2024-01-31 09:30:00', MOMENT, DB2_MOMENT);

/** A time of day is accepted and dropped. */
export const SQL_DATE: Datatype = {
  expected: DATE_WITH_TIME.expected,
  read(text) {
    const value = DATE_WITH_TIME.read(text);
    const hasTime = value instanceof Moment && text.includes(':');
    return hasTime ? new Moment('date', { ...value, zone: undefined }) : value;
  },
};
