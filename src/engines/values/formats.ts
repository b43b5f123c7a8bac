// Syntaxes of strings that several languages name.
import { isCalendarDate } from './calendar.js';

const MINUTES_PER_DAY = 24 * 60;
const DATE = /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)$/;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const TIME = new RegExp(
  String.raw`^(?<clock>${CLOCK}):(?<second>[0-5]\d|60)(?:\.\d+)?(?:z|(?<sign>[+-])(?<offset>${CLOCK}))$`,
  'i',
);
const TIME_SPAN = String.raw`T(\d+H(\d+M(\d+S)?)?|\d+M(\d+S)?|\d+S)`;
const DATE_SPAN = String.raw`(\d+D|\d+M(\d+D)?|\d+Y(\d+M(\d+D)?)?)`;
const DURATION = new RegExp(String.raw`^P(${DATE_SPAN}(${TIME_SPAN})?|${TIME_SPAN}|\d+W)$`);
const VARIABLE = String.raw`(\w|%[\da-f]{2})(\.?(\w|%[\da-f]{2}))*(:[1-9]\d{0,3}|\*)?`;
const EXPRESSION = String.raw`\{[+#./;?&=,!@|]?${VARIABLE}(,${VARIABLE})*\}`;
const TEMPLATE = new RegExp(String.raw`^([^\0- "%<>\\^\x60{|}\x7f]|%[\da-f]{2}|${EXPRESSION})*$`, 'i');
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const POINTER = /^(\/([^~/]|~[01])*)*$/;
const RELATIVE_POINTER = /^(0|[1-9]\d*)(#|(\/([^~/]|~[01])*)*)$/;

/** RFC 3339, section 5.6: `full-date`. */
export function isDate(text: string): boolean {
  const parts = DATE.exec(text)?.groups;
  return parts !== undefined && isCalendarDate(Number(parts.year), Number(parts.month), Number(parts.day));
}

function minutesOf(clock = '00:00'): number {
  return Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3));
}

/** RFC 3339, section 5.6: `full-time`. A leap second falls in the last minute of a UTC day (section 5.7). */
export function isTime(text: string): boolean {
  const parts = TIME.exec(text)?.groups;
  if (!parts) return false;
  if (parts.second !== '60') return true;
  const offset = parts.sign === '-' ? -minutesOf(parts.offset) : minutesOf(parts.offset);
  const nextMinute = minutesOf(parts.clock) - offset + 1;
  return nextMinute % MINUTES_PER_DAY === 0;
}

/** RFC 3339, section 5.6: `date-time`. */
export function isDateTime(text: string): boolean {
  return isDate(text.slice(0, 10)) && /t/i.test(text.charAt(10)) && isTime(text.slice(11));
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
