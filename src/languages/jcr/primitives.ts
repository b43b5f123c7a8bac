import { isNumeric } from '../../util/json-values.js';
import { isEmail, isIpv4, isIpv6, isUri } from '../../engines/values/addresses.js';
import { isHostname } from '../../engines/values/host-names.js';
import { isDateTime } from '../../engines/values/formats.js';
import { isBase64, isHex } from '../../engines/values/binary-text.js';
import { rangeNamed } from '../../engines/values/integers.js';
import type { Primitive } from './model.js';

export type Test = Pick<Primitive, 'expected' | 'takes' | 'test'>;
type Numeric = number | bigint;

const isInteger = (value: unknown): value is Numeric => typeof value === 'bigint' || Number.isInteger(value);

const isString = (value: unknown): value is string => typeof value === 'string';
const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean';

export function text(expected: string, fits: (text: string) => boolean): Test {
  return { expected, takes: isString, test: (value) => isString(value) && fits(value) };
}

function ofKind(expected: string, takes: Test['takes'], test = takes): Test {
  return { expected, takes, test };
}

/** RFC 4648, sections 6 and 7: eight characters hold five bytes. */
function base32(name: string, alphabet: RegExp): Test {
  return text(`${name} text`, (value) => value.length % 8 === 0 && alphabet.test(value));
}

function isDomainName(value: string): boolean {
  return isHostname(value.replace(/\.$/, ''));
}

const LARGEST_FLOAT = 3.4028235e38;

function isFloat(value: unknown): boolean {
  return isNumeric(value) && Math.abs(Number(value)) <= LARGEST_FLOAT;
}

/** The production `primitive-def`. Dates and times are those of RFC 3339. */
const KEYWORDS = new Map<string, Test>(
  Object.entries({
    any: ofKind('any value', () => true),
    null: ofKind('null', (value) => value === null),
    true: ofKind('true', isBoolean, (value) => value === true),
    false: ofKind('false', isBoolean, (value) => value === false),
    boolean: ofKind('a boolean', isBoolean),
    integer: ofKind('an integer', isNumeric, isInteger),
    double: ofKind('a number', isNumeric),
    float: ofKind('a single-precision number', isNumeric, isFloat),
    string: text('a string', () => true),
    uri: text('a URI', (value) => isUri(value, true)),
    ipv4: text('an IPv4 address', isIpv4),
    ipv6: text('an IPv6 address', isIpv6),
    ipaddr: text('an IP address', (value) => isIpv4(value) || isIpv6(value)),
    fqdn: text('a domain name', isDomainName),
    // Like the draft's reference validator, this takes any character beyond ASCII for a letter.
    idn: text('a domain name', (value) => isDomainName(value.replace(/\P{ASCII}/gu, 'a'))),
    email: text('an email address', isEmail),
    phone: text(
      'a phone number',
      (value) => /^\+?[\d ().-]+$/.test(value) && /^\d{7,15}$/.test(value.replace(/\D/g, '')),
    ),
    date: text('a date such as "2024-01-31"', (value) => isDateTime(`${value}T00:00:00Z`)),
    time: text(
      'a time such as "09:30:00Z"',
      (value) => isDateTime(`2000-01-01T${value}`) || isDateTime(`2000-01-01T${value}Z`),
    ),
    datetime: text('a date and time such as "2024-01-31T09:30:00Z"', isDateTime),
    hex: text('hexadecimal text', isHex),
    base32: base32('base32', /^[a-z2-7]*(={1}|={3,4}|={6})?$/i),
    base32hex: base32('base32hex', /^[\da-v]*(={1}|={3,4}|={6})?$/i),
    base64: text('base64 text', (value) => isBase64(value)),
    base64url: text('base64url text', (value) => isBase64(value, { alphabet: 'url', optionalPadding: true })),
  }),
);

export const KEYWORD_NAMES = [...KEYWORDS.keys()];

export interface Range {
  readonly min?: Numeric;
  readonly max?: Numeric;
  readonly minExclusive?: boolean;
  readonly maxExclusive?: boolean;
}

/** Its ends are bigints in a range of integers. */
export function range({ min, max, minExclusive, maxExclusive }: Range): Test {
  const wantsInteger = typeof (min ?? max) === 'bigint';
  const noun = wantsInteger ? 'an integer' : 'a number';
  const words = [noun];
  if (min !== undefined) words.push(`${minExclusive ? 'above' : 'from'} ${min}`);
  if (max !== undefined) words.push(`${maxExclusive ? 'below' : 'up to'} ${max}`);
  const low = min ?? -Infinity;
  const high = max ?? Infinity;
  const test = (value: unknown): boolean =>
    isNumeric(value) &&
    (!wantsInteger || isInteger(value)) &&
    (minExclusive ? value > low : value >= low) &&
    (maxExclusive ? value < high : value <= high);
  return ofKind(min === max ? String(min) : words.join(' '), isNumeric, test);
}

function uriWith(scheme: string): Test {
  const start = `${scheme.toLowerCase()}:`;
  const fits = (value: string): boolean => value.toLowerCase().startsWith(start) && isUri(value, true);
  return text(`a URI with the scheme \`${scheme}\``, fits);
}

export function keyword(name: string): Test | undefined {
  const [, scheme] = /^uri\.\.(.+)/.exec(name) ?? [];
  if (scheme) return uriWith(scheme);
  const sized = rangeNamed(name);
  return sized ? range(sized) : KEYWORDS.get(name);
}
