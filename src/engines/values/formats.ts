// Syntaxes of strings that several languages name.
import { isCalendarDate } from './calendar.js';
import { Pattern } from './patterns/pattern.js';

const MINUTES_PER_DAY = 24 * 60;
const ZERO = 0x30;
const DATE = String.raw`\d{4}-\d\d-\d\d`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const TIME = String.raw`${CLOCK}:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-]${CLOCK})`;
const FULL_DATE = new RegExp(`^${DATE}$`);
const FULL_TIME = new RegExp(`^${TIME}$`);
const DATE_TIME = new RegExp(`^${DATE}[Tt]${TIME}$`);
const TIME_SPAN = String.raw`T(\d+H(\d+M(\d+S)?)?|\d+M(\d+S)?|\d+S)`;
const DATE_SPAN = String.raw`(\d+D|\d+M(\d+D)?|\d+Y(\d+M(\d+D)?)?)`;
const DURATION = new RegExp(String.raw`^P(${DATE_SPAN}(${TIME_SPAN})?|${TIME_SPAN}|\d+W)$`);
const VARIABLE = String.raw`(\w|%[\da-f]{2})(\.?(\w|%[\da-f]{2}))*(:[1-9]\d{0,3}|\*)?`;
const EXPRESSION = String.raw`\{[+#./;?&=,!@|]?${VARIABLE}(,${VARIABLE})*\}`;
const LITERAL = String.raw`[^\0- "%<>\\^\x60{|}\x7f]|%[\da-f]{2}`;
const TEMPLATE = new Pattern(new RegExp(`^(${LITERAL}|${EXPRESSION})*$`, 'i'));
/** V8 matches this much faster written out than with counts. */
const UUID = new RegExp(`^${[8, 4, 4, 4, 12].map((digits) => '[\\dA-Fa-f]'.repeat(digits)).join('-')}$`);
const POINTER = new Pattern(/^(\/([^~/]|~[01])*)*$/);
const RELATIVE_POINTER = new Pattern(/^(0|[1-9]\d*)(#|(\/([^~/]|~[01])*)*)$/);

function twoDigitsAt(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}

function startsWithCalendarDate(text: string): boolean {
  const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2);
  return isCalendarDate(year, twoDigitsAt(text, 5), twoDigitsAt(text, 8));
}

function minutesAt(text: string, at: number): number {
  return twoDigitsAt(text, at) * 60 + twoDigitsAt(text, at + 3);
}

/** RFC 3339, section 5.7: a leap second falls in the last minute of a UTC day. The time starts at `at`. */
function isPossibleSecond(text: string, at: number): boolean {
  if (twoDigitsAt(text, at + 6) < 60) return true;
  const offset = /z$/i.test(text) ? 0 : minutesAt(text, text.length - 5);
  const nextMinute = minutesAt(text, at) + (text.at(-6) === '-' ? offset : -offset) + 1;
  return nextMinute % MINUTES_PER_DAY === 0;
}

/** RFC 3339, section 5.6: `full-date`. */
export function isDate(text: string): boolean {
  return FULL_DATE.test(text) && startsWithCalendarDate(text);
}

/** RFC 3339, section 5.6: `full-time`. */
export function isTime(text: string): boolean {
  return FULL_TIME.test(text) && isPossibleSecond(text, 0);
}

/** RFC 3339, section 5.6: `date-time`. */
export function isDateTime(text: string): boolean {
  return DATE_TIME.test(text) && startsWithCalendarDate(text) && isPossibleSecond(text, 11);
}

/** RFC 3339, appendix A. */
export const isDuration = (text: string): boolean => DURATION.test(text);

/** RFC 6570, section 2. */
export const isUriTemplate = (text: string): boolean => TEMPLATE.test(text);

/** RFC 4122, section 3. */
export const isUuid = (text: string): boolean => UUID.test(text);

/** RFC 6901, section 3. */
export const isJsonPointer = (text: string): boolean => POINTER.test(text);

export const isRelativeJsonPointer = (text: string): boolean => RELATIVE_POINTER.test(text);
