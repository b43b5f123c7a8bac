import { isNumeric } from '../../util/json-values.js';
import { asciiStandIn, isEmail, isHostname, isIpv4, isIpv6, isUri } from '../../engines/json-schema/addresses.js';
import { isDateTime } from '../../engines/values/formats.js';
import type { Primitive } from './model.js';

export type Test = Pick<Primitive, 'expected' | 'test'>;
type Numeric = number | bigint;

const isInteger = (value: unknown): value is Numeric => typeof value === 'bigint' || Number.isInteger(value);

export function text(expected: string, fits: (text: string) => boolean): Test {
  return { expected, test: (value) => typeof value === 'string' && fits(value) };
}

/** RFC 4648, where `block` characters hold a whole number of bytes. */
function encoded(name: string, alphabet: RegExp, block: number): Test {
  return text(`${name} text`, (value) => value.length % block === 0 && alphabet.test(value));
}

const LARGEST_FLOAT = 3.4028235e38;

const KEYWORDS = new Map<string, Test>(
  Object.entries({
    any: { expected: 'any value', test: () => true },
    null: { expected: 'null', test: (value: unknown) => value === null },
    true: { expected: 'true', test: (value: unknown) => value === true },
    false: { expected: 'false', test: (value: unknown) => value === false },
    boolean: { expected: 'a boolean', test: (value: unknown) => typeof value === 'boolean' },
    integer: { expected: 'an integer', test: isInteger },
    double: { expected: 'a number', test: isNumeric },
    float: {
      expected: 'a single-precision number',
      test: (value: unknown) => isNumeric(value) && Math.abs(Number(value)) <= LARGEST_FLOAT,
    },
    string: text('a string', () => true),
    uri: text('a URI', (value) => isUri(value, true)),
    ipv4: text('an IPv4 address', isIpv4),
    ipv6: text('an IPv6 address', isIpv6),
    ipaddr: text('an IP address', (value) => isIpv4(value) || isIpv6(value)),
    fqdn: text('a domain name', (value) => isHostname(value.replace(/\.$/, ''))),
    idn: text('a domain name', (value) => isHostname(asciiStandIn(value.replace(/\.$/, '')))),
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
    hex: encoded('hexadecimal', /^[\da-f]*$/i, 2),
    base32: encoded('base32', /^[a-z2-7]*(={1}|={3,4}|={6})?$/i, 8),
    base32hex: encoded('base32hex', /^[\da-v]*(={1}|={3,4}|={6})?$/i, 8),
    base64: encoded('base64', /^[a-z\d+/]*={0,2}$/i, 4),
    base64url: text(
      'base64url text',
      (value) =>
        /^[\w-]*={0,2}$/.test(value) && (value.endsWith('=') ? value.length % 4 === 0 : value.length % 4 !== 1),
    ),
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
  const ends = [
    min === undefined ? '' : ` ${minExclusive ? 'above' : 'from'} ${min}`,
    max === undefined ? '' : ` ${maxExclusive ? 'below' : 'up to'} ${max}`,
  ];
  const [low = -Infinity, high = Infinity] = [min, max];
  return {
    expected: min === max ? String(min) : `${wantsInteger ? 'an integer' : 'a number'}${ends.join('')}`,
    test: (value) =>
      isNumeric(value) &&
      (!wantsInteger || isInteger(value)) &&
      (minExclusive ? value > low : value >= low) &&
      (maxExclusive ? value < high : value <= high),
  };
}

export function keyword(name: string): Test | undefined {
  const [, scheme] = /^uri\.\.(.+)/.exec(name) ?? [];
  if (scheme)
    return text(
      `a URI with the scheme \`${scheme}\``,
      (value) => value.toLowerCase().startsWith(`${scheme.toLowerCase()}:`) && isUri(value, true),
    );
  const [, unsigned, bits] = /^(u?)int([1-9]\d{0,3})$/.exec(name) ?? [];
  if (bits === undefined) return KEYWORDS.get(name);
  const size = 2n ** BigInt(bits);
  return range(unsigned ? { min: 0n, max: size - 1n } : { min: -size / 2n, max: size / 2n - 1n });
}
