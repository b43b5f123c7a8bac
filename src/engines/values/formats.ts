import { daysInMonth } from './calendar.js';
import { isNumeric } from '../../util/json-values.js';
import { quote } from '../../util/words.js';
import { asciiStandIn, asUri, isEmail, isHostname, isIpv4, isIpv6, isUri } from '../json-schema/addresses.js';
import type { Edition } from '../json-schema/dialect.js';
import { ROUNDED, tooCloseToTell } from '../json-schema/numbers.js';
import { error } from '../json-schema/outcome.js';
import { readPattern } from '../json-schema/patterns.js';
import type { Schema, Step } from '../json-schema/schema.js';

interface Format {
  /** The first draft that has it. OpenAPI's own have none. */
  readonly since?: Edition;
  readonly test: (value: never) => boolean;
}

const LAST_MINUTE = 23 * 60 + 59;

function isDate(text: string): boolean {
  const [year = 0, month = 0, day = 0] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.slice(1).map(Number) ?? [];
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** RFC 3339, where a leap second falls in the last minute of a UTC day. */
function isTime(text: string): boolean {
  const match = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i.exec(text);
  if (match?.[3] !== '60') return match !== null;
  const minutes = (at: number): number => Number(match[at] ?? 0) * 60 + Number(match[at + 1] ?? 0);
  return (minutes(1) + (match[4] === '-' ? 1 : -1) * minutes(5) + 1440) % 1440 === LAST_MINUTE;
}

export function isDateTime(text: string): boolean {
  return isDate(text.slice(0, 10)) && /t/i.test(text[10] ?? '') && isTime(text.slice(11));
}

const TIME_SPAN = String.raw`T(\d+H(\d+M(\d+S)?)?|\d+M(\d+S)?|\d+S)`;
const DURATION = new RegExp(String.raw`^P((\d+D|\d+M(\d+D)?|\d+Y(\d+M(\d+D)?)?)(${TIME_SPAN})?|${TIME_SPAN}|\d+W)$`);
const POINTER = '(/([^~/]|~[01])*)*';
const VARIABLE = String.raw`(\w|%[\da-f]{2})(\.?(\w|%[\da-f]{2}))*(:[1-9]\d{0,3}|\*)?`;
const TEMPLATE = new RegExp(
  String.raw`^([^\0- "%<>\\^\x60{|}\x7f]|%[\da-f]{2}|\{[+#./;?&=,!@|]?${VARIABLE}(,${VARIABLE})*\})*$`,
  'i',
);

const matching = (pattern: RegExp) => (text: string) => pattern.test(text);

const TEXT_FORMATS = new Map<unknown, Format>([
  ['date-time', { since: 4, test: isDateTime }],
  ['date', { since: 7, test: isDate }],
  ['time', { since: 7, test: isTime }],
  ['duration', { since: 2019, test: matching(DURATION) }],
  ['email', { since: 4, test: isEmail }],
  ['idn-email', { since: 7, test: (text: string) => isEmail(asciiStandIn(text)) }],
  ['hostname', { since: 4, test: isHostname }],
  ['idn-hostname', { since: 7, test: (text: string) => isHostname(asciiStandIn(text.replace(/[。．｡]/g, '.'))) }],
  ['ipv4', { since: 4, test: isIpv4 }],
  ['ipv6', { since: 4, test: isIpv6 }],
  ['uri', { since: 4, test: (text: string) => isUri(text, true) }],
  ['uri-reference', { since: 6, test: (text: string) => isUri(text, false) }],
  ['iri', { since: 7, test: (text: string) => isUri(asUri(text), true) }],
  ['iri-reference', { since: 7, test: (text: string) => isUri(asUri(text), false) }],
  ['uri-template', { since: 6, test: matching(TEMPLATE) }],
  ['uuid', { since: 2019, test: matching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i) }],
  ['json-pointer', { since: 6, test: matching(new RegExp(`^${POINTER}$`)) }],
  ['relative-json-pointer', { since: 7, test: matching(new RegExp(`^(0|[1-9]\\d*)(#|${POINTER})$`)) }],
  ['regex', { since: 7, test: (text: string) => typeof readPattern(text) !== 'string' }],
]);

const INTEGER_LIMITS = new Map<unknown, bigint>([
  ['int32', 2n ** 31n],
  ['int64', 2n ** 63n],
]);

/** A format fails a value up to draft 7, in a dialect that has it. Otherwise it is an annotation, and only warns. */
export function formatStep(schema: Schema): Step | undefined {
  const name = schema.keyword('format');
  const [format, limit] = [TEXT_FORMATS.get(name), INTEGER_LIMITS.get(name)];
  if (!format && limit === undefined) return undefined;
  const { edition, isOpenApi } = schema.dialect;
  const kind = edition <= 7 && (isOpenApi === true || edition >= (format?.since ?? Infinity)) ? 'error' : 'warning';
  return (value, outcome) => {
    if (format && typeof value === 'string' && !format.test(value as never)) {
      outcome.add(error(() => `Expected a string in the format ${quote(String(name))}.`, { kind }));
    } else if (limit !== undefined && isNumeric(value) && (value < -limit || value >= limit)) {
      outcome.add(
        tooCloseToTell(value, limit) ? ROUNDED : error(`Expected a number that fits ${String(name)}.`, { kind }),
      );
    }
  };
}
