import { isNumeric } from '../../util/json-values.js';
import { isList, isObject } from '../../util/json.js';
import { asUri, isEmail, isIpv4, isIpv6, isUri } from '../../engines/values/addresses.js';
import { dateReader, form, joined } from '../../engines/table/dates.js';
import type { Dialect } from './model.js';

/** Undefined when it cannot be told. */
type Test = (value: unknown, dialect: Dialect) => boolean | undefined;

const isString = (value: unknown): value is string => typeof value === 'string';

/** pykwalify takes a number in quotes too. */
const numeric: Test = (value, dialect) =>
  isNumeric(value) ||
  (dialect === 'pykwalify' && isString(value) && /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(value));

// YAML 1.1's timestamps. pykwalify also takes a year or a month on its own.
const DAY = form('(\\d{4})-(\\d\\d?)-(\\d\\d?)', 'year', 'month', 'day');
const CLOCK = form('(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)?', 'hour', 'minute', 'second');
const TIMESTAMP = joined(DAY, '(?:t| +)', CLOCK, ' *(?:z|utc|[-+]\\d\\d?(?::?\\d\\d)?)?');
const readDay = dateReader(DAY);
const readTimestamp = dateReader({ ...TIMESTAMP, ignoreCase: true, hasLeapSeconds: true });
const readYearOrMonth = dateReader(form('(\\d{4})(?:-(\\d\\d?))?', 'year', 'month'));
const LOOSE_MOMENT = /^[\d\s/.:,T-]*\d$|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b/i;

function isMoment(value: unknown, dialect: Dialect, needsTime: boolean): boolean | undefined {
  if (!isString(value)) return false;
  if (dialect === 'kwalify') return (needsTime ? readTimestamp : readDay)(value) !== undefined;
  if (readDay(value) ?? readTimestamp(value) ?? readYearOrMonth(value)) return true;
  // pykwalify guesses at other forms.
  const mayBeGuessed = !/^\d{4}-\d/.test(value) && LOOSE_MOMENT.test(value);
  return mayBeGuessed ? undefined : false;
}

function bitsOf(address: string): string {
  const padded = (parts: number[], width: number): string =>
    parts.map((part) => part.toString(2).padStart(width, '0')).join('');
  if (isIpv4(address)) return padded(address.split('.').map(Number), 8);
  const [head = '', tail = ''] = address.split('::').map((half) =>
    half
      .split(':')
      .filter(Boolean)
      .map((group) => (isIpv4(group) ? bitsOf(group) : padded([parseInt(group, 16)], 16)))
      .join(''),
  );
  return head.padEnd(128 - tail.length, '0') + tail;
}

/** RFC 4632, section 3.1: an address whose bits past the prefix are zero. */
function isNetwork(value: string, isAddress: (address: string) => boolean): boolean {
  const [, address = '', prefix = 0] = /^(.*)\/(\d{1,3})$/.exec(value) ?? [];
  if (!isAddress(address)) return false;
  const bits = bitsOf(address);
  return Number(prefix) <= bits.length && !bits.includes('1', Number(prefix));
}

const isIp = (address: string): boolean => isIpv4(address) || isIpv6(address);
const isWebUrl = (value: string): boolean => /^https?:\/\/./i.test(value) && isUri(asUri(value), true);
const isInteger = (value: unknown): boolean => Number.isInteger(value) || typeof value === 'bigint';

/** pykwalify also takes seconds since 1970, up to 2038. */
const timestamp: Test = (value, dialect) => {
  if (!isNumeric(value)) return isMoment(value, dialect, true);
  return dialect === 'pykwalify' && value >= 1 && value < 2 ** 31;
};

export interface Type {
  /** Follows "Expected". */
  readonly noun: string;
  readonly test: Test;
  /** Whether a value that fails the test is at least of the right kind. */
  readonly takes?: (value: unknown) => boolean;
}

function text(noun: string, fits: (value: string) => boolean): Type {
  return { noun, takes: isString, test: (value) => isString(value) && fits(value) };
}

const STRING: Type = { noun: 'a string', test: isString };
const NUMBER: Type = { noun: 'a number', test: numeric };
const MOMENT: Type = { noun: 'a timestamp such as 2024-01-31T09:30:00Z', takes: isString, test: timestamp };

export const TYPES: Readonly<Record<string, Type>> = {
  str: STRING,
  int: { noun: 'an integer', takes: isNumeric, test: isInteger },
  float: NUMBER,
  number: NUMBER,
  text: { noun: 'a string or a number', test: (value) => isString(value) || isNumeric(value) },
  bool: { noun: 'a boolean', test: (value) => typeof value === 'boolean' },
  date: {
    noun: 'a date such as 2024-01-31',
    takes: isString,
    test: (value, dialect) => isMoment(value, dialect, false),
  },
  time: MOMENT,
  timestamp: MOMENT,
  symbol: STRING,
  enum: STRING,
  email: text('an email address', isEmail),
  url: text('an http or https URL', isWebUrl),
  ip: text('an IP address', isIp),
  ipv4: text('an IPv4 address', isIpv4),
  ipv6: text('an IPv6 address', isIpv6),
  ip_cidr: text('a network such as 192.0.2.0/24', (value) => isNetwork(value, isIp)),
  ipv4_cidr: text('a network such as 192.0.2.0/24', (value) => isNetwork(value, isIpv4)),
  ipv6_cidr: text('a network such as 2001:db8::/32', (value) => isNetwork(value, isIpv6)),
  scalar: { noun: 'a string, a number or a boolean', test: (value) => typeof value !== 'object' },
  none: { noun: 'null', test: () => false },
  any: { noun: 'any value', test: () => true },
  map: { noun: 'an object', test: isObject },
  seq: { noun: 'a list', test: isList },
};
