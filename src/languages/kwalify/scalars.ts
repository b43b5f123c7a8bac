import { isIPv4, isIPv6 } from 'node:net';
import { isNumeric } from '../../util/json-values.js';
import { isList, isObject } from '../../util/json.js';
import { asUri, isEmail, isUri } from '../../engines/json-schema/addresses.js';
import type { Dialect } from './model.js';

/** Undefined when it cannot be told. */
type Test = (value: unknown, dialect: Dialect) => boolean | undefined;

const isString = (value: unknown): value is string => typeof value === 'string';
const text =
  (test: (value: string) => boolean): Test =>
  (value) =>
    isString(value) && test(value);

/** pykwalify takes a number in quotes too. */
const numeric: Test = (value, dialect) =>
  isNumeric(value) ||
  (dialect === 'pykwalify' && isString(value) && /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(value));

const ISO_MOMENT =
  /^(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:(?:t| +)([01]?\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:\.\d+)?)? *(?:z|utc|[-+]\d\d?(?::?\d\d)?)?)?)?)?$/i;
const LOOSE_MOMENT = /^[\d\s/.:,T-]*\d$|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b/i;

function isMoment(value: unknown, dialect: Dialect, needsTime: boolean): boolean | undefined {
  if (!isString(value)) return false;
  const [, year, month, day, hour] = ISO_MOMENT.exec(value) ?? [];
  // pykwalify guesses at other forms.
  if (year === undefined)
    return dialect === 'pykwalify' && !/^\d{4}-\d/.test(value) && LOOSE_MOMENT.test(value) ? undefined : false;
  if (dialect === 'kwalify' && (day === undefined || needsTime !== (hour !== undefined))) return false;
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month ?? 1) - 1, Number(day ?? 1));
  return date.getUTCMonth() === Number(month ?? 1) - 1;
}

function bitsOf(address: string): string {
  const padded = (parts: number[], width: number): string =>
    parts.map((part) => part.toString(2).padStart(width, '0')).join('');
  if (isIPv4(address)) return padded(address.split('.').map(Number), 8);
  const [head = '', tail = ''] = address.split('::').map((half) =>
    half
      .split(':')
      .filter(Boolean)
      .map((group) => (isIPv4(group) ? bitsOf(group) : padded([parseInt(group, 16)], 16)))
      .join(''),
  );
  return head.padEnd(128 - tail.length, '0') + tail;
}

/** An address whose bits past the prefix are zero. */
function network(isAddress: (address: string) => boolean): Test {
  return text((value) => {
    const [, address = '', prefix = 0] = /^(.*)\/(\d{1,3})$/.exec(value) ?? [];
    return (
      isAddress(address) && Number(prefix) <= bitsOf(address).length && !bitsOf(address).includes('1', Number(prefix))
    );
  });
}

const isIp = (address: string): boolean => isIPv4(address) || isIPv6(address);
const timestamp: Test = (value, dialect) =>
  isNumeric(value) ? dialect === 'pykwalify' && value >= 1 && value < 2 ** 31 : isMoment(value, dialect, true);

export const TYPES = new Map<string, readonly [noun: string, test: Test]>([
  ['str', ['a string', isString]],
  ['int', ['an integer', (value) => Number.isInteger(value) || typeof value === 'bigint']],
  ['float', ['a number', numeric]],
  ['number', ['a number', numeric]],
  ['text', ['a string or a number', (value) => isString(value) || isNumeric(value)]],
  ['bool', ['a boolean', (value) => typeof value === 'boolean']],
  ['date', ['a date such as 2024-01-31', (value, dialect) => isMoment(value, dialect, false)]],
  ['time', ['a timestamp such as 2024-01-31T09:30:00Z', timestamp]],
  ['timestamp', ['a timestamp such as 2024-01-31T09:30:00Z', timestamp]],
  ['symbol', ['a string', isString]],
  ['enum', ['a string', isString]],
  ['email', ['an email address', text(isEmail)]],
  ['url', ['an http or https URL', text((value) => /^https?:\/\/./i.test(value) && isUri(asUri(value), true))]],
  ['ip', ['an IP address', text(isIp)]],
  ['ipv4', ['an IPv4 address', text(isIPv4)]],
  ['ipv6', ['an IPv6 address', text(isIPv6)]],
  ['ip_cidr', ['a network such as 192.0.2.0/24', network(isIp)]],
  ['ipv4_cidr', ['a network such as 192.0.2.0/24', network(isIPv4)]],
  ['ipv6_cidr', ['a network such as 2001:db8::/32', network(isIPv6)]],
  ['scalar', ['a string, a number or a boolean', (value) => typeof value !== 'object']],
  ['none', ['null', () => false]],
  ['any', ['any value', () => true]],
  ['map', ['an object', isObject]],
  ['seq', ['a list', isList]],
]);
