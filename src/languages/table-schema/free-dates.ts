// The format `any`, which leaves it to the reader to tell what a date is.
import { ANY_ZONE, dateReader, form, joined, MONTHS, type DateForm } from '../../engines/table/dates.js';
import { compare, Unchecked, type Datatype, type Value } from '../../engines/table/values.js';

const MONTH = form(`(${MONTHS.replace(/(\w{3})(\w*)/g, '$1(?:$2)?').replaceAll(' ', '|')}|Sept)\\.?`, 'monthName');
const DAY = form('(\\d\\d?)(?:st|nd|rd|th)?', 'day');
const NUMBER = form('(\\d\\d?)', 'month');
const YEAR = form('(?:(\\d{4})|(\\d\\d))', 'year', 'shortYear');
const GAP = '[-/., ]{1,2}';
const DATES = [
  joined(form('(\\d{4})', 'year'), GAP, NUMBER, GAP, DAY),
  form('(\\d{4})(\\d\\d)(\\d\\d)', 'year', 'month', 'day'),
  joined(DAY, GAP, MONTH, GAP, YEAR),
  joined(MONTH, GAP, DAY, GAP, YEAR),
  joined(DAY, GAP, NUMBER, GAP, YEAR),
  joined(NUMBER, GAP, DAY, GAP, YEAR),
].map((date) => joined('(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?', date));

const SECONDS = form('(?::(\\d\\d)(?:[.,](\\d+))?)?', 'second', 'fraction');
const TIMES = [
  joined(form('(\\d\\d?):(\\d\\d)', 'hour', 'minute'), SECONDS),
  joined(form('(\\d\\d?)(?::(\\d\\d))?', 'halfDayHour', 'minute'), SECONDS, form(' ?([ap])\\.?m\\.?', 'halfDay')),
].map((time) => joined(time, '(?: ?', ANY_ZONE, ')?'));

const MOMENTS: DateForm[] = DATES.flatMap((date) => TIMES.map((time) => joined(date, '(?:(?:T|,? )', time, ')?')));

/** Text in one of these shapes that no form reads is surely wrong. */
const COMMON_SHAPES = /^\d{4}-\d\d-\d\d$|^\d\d?[-/.]\d\d?[-/.]\d{4}$|^\d\d?:\d\d(:\d\d)?$/;

/** `compared` says that the value matters, and not only that there is one. */
export function freeDateType(noun: string, isTime: boolean, compared: boolean): Datatype {
  const readers = (isTime ? TIMES : MOMENTS).map((each) => dateReader({ ...each, ignoreCase: true }));
  const unknown = new Unchecked(`The format \`any\` does not say how to read this as ${noun}.`);
  const ambiguous = new Unchecked('The format `any` does not say whether the day or the month comes first.');
  return {
    expected: noun,
    read(text) {
      let value: Value | undefined;
      for (const read of readers) {
        const reading = read(text.trim());
        if (reading === undefined) continue;
        if (!compared) return reading;
        value ??= reading;
        if (compare(value, reading) !== 0) return ambiguous;
      }
      if (value !== undefined) return value;
      return /\d/.test(text) && !COMMON_SHAPES.test(text) ? unknown : undefined;
    },
  };
}
