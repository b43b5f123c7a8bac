import { ANY_ZONE, DATE, dateType, form, joined, type DateForm } from '../../engines/table/dates.js';
import { Unchecked, type Datatype } from '../../engines/table/values.js';

const CLOCK = form('(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d+))?)?', 'hour', 'minute', 'second', 'fraction');
const ZONED_CLOCK = joined(CLOCK, '(?: ?', ANY_ZONE, ')?');
const YEAR_FIRST = form('(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)', 'year', 'month', 'day');
const MOMENT = joined(YEAR_FIRST, '(?:[T ]', ZONED_CLOCK, ')?');
const DB2_MOMENT = joined(
  DATE,
  form('-(\\d\\d)\\.(\\d\\d)\\.(\\d\\d)(?:\\.(\\d+))?', 'hour', 'minute', 'second', 'fraction'),
);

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

function temporal(expected: string, ...forms: DateForm[]): Datatype {
  const known = dateType(expected, ...forms.map((each) => ({ ...each, hasLeapSeconds: true })));
  const mayBeRight = (text: string): boolean =>
    !PLAINLY_ISO.test(text) && OTHER_FORMS.some((other) => other.test(text));
  return { expected, read: (text) => known.read(text.trim()) ?? (mayBeRight(text.trim()) ? BY_SETTINGS : undefined) };
}

export const SQL_DATE = temporal('a date such as 2024-01-31', MOMENT);
export const SQL_TIME = temporal('a time such as 09:30:00', ZONED_CLOCK);
export const SQL_TIMESTAMP = temporal('a date and time such as 2024-01-31 09:30:00', MOMENT, DB2_MOMENT);
