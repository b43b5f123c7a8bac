import { expect, test } from 'vitest';
import { ldmlType, strptimeType } from '../../src/engines/table/date-patterns.js';
import { patternedNumber } from '../../src/engines/table/number-patterns.js';
import { JSON_TEXT } from '../../src/engines/table/text.js';
import { compare, identityOf, numberValue, Unchecked } from '../../src/engines/table/values.js';
import { xsdType } from '../../src/engines/table/xsd-types.js';

const shown = (value) => (value instanceof Unchecked ? 'not-checked' : value?.toString());

test.each([
  ['%Y-%m-%d', '2024-2-29', '2024-02-29T00:00:00'],
  ['%Y-%m-%d', '2024-00-01', undefined],
  ['%Y-%m-%d', '2024-12-00', undefined],
  ['%F %T', '2024-12-31  23:59:59', '2024-12-31T23:59:59'],
  ['%D', '01/02/68', '2068-01-02T00:00:00'],
  ['%D', '01/02/69', '1969-01-02T00:00:00'],
  ['%Y %j', '2024 366', '2024-12-31T00:00:00'],
  ['%Y %j', '2023 366', undefined],
  ['%Y %j', '2023 0', undefined],
  ['%A, %e %B', 'monday,  1 MARCH', '1972-03-01T00:00:00'],
  ['%a %-d.%h %w%u%%', 'Mon 1.Dec 07%', '1972-12-01T00:00:00'],
  ['%R', '24:00', undefined],
  ['%R', '23:60', undefined],
  ['%T', '23:59:60', undefined],
  ['%T.%f', '24:00:00.1', undefined],
  ['%T.%f', '01:02:03.000000004', '1972-01-01T01:02:03.000000004'],
  ['%I %p', '12 am', '1972-01-01T00:00:00'],
  ['%I %p', '1 PM', '1972-01-01T13:00:00'],
  ['%I %p', '0 AM', undefined],
  ['%H%z', '01-2359', '1972-01-01T01:00:00-23:59'],
  ['%H%z', '01UTC', '1972-01-01T01:00:00Z'],
  ['%H%z', '01+24', undefined],
  ['%H%z', '01+01:60', undefined],
  ['%U', '1', 'not-checked'],
])('strptime %s reads %s', (pattern, text, moment) => {
  expect(shown(strptimeType('', pattern).read(text))).toBe(moment);
});

test.each([
  ['M/d/yy', '1/2/03', '2003-01-02T00:00:00', '2003-01-02T00:00:00'],
  ['dd.MM.yyyy', '1.2.2024', undefined, '2024-02-01T00:00:00'],
  ['yyyyMMdd', '202421', undefined, undefined],
  ['MMM', 'March', undefined, '1972-03-01T00:00:00'],
  ['MMMM', 'Mar', undefined, '1972-03-01T00:00:00'],
  ['EEE MMM', 'Mon Mar', '1972-03-01T00:00:00', '1972-03-01T00:00:00'],
  ['EEEE', 'Mon', undefined, '1972-01-01T00:00:00'],
  ["uuuu'd'DDD''", "2024d060'", '2024-02-29T00:00:00', '2024-02-29T00:00:00'],
  ['h a ss.SS', '1 PM 01.123', undefined, '1972-01-01T13:00:01.123'],
  ['HHX', '01+14', '1972-01-01T01:00:00+14:00', '1972-01-01T01:00:00+14:00'],
  ['HHXX', '01+1401', undefined, '1972-01-01T01:00:00+14:01'],
  ['HHXXX', '01Z', '1972-01-01T01:00:00Z', '1972-01-01T01:00:00Z'],
  ['HHxxx', '01Z', undefined, '1972-01-01T01:00:00Z'],
  ['HHZ', '01-0130', '1972-01-01T01:00:00-01:30', '1972-01-01T01:00:00-01:30'],
  ['MMMMM', 'M', 'not-checked', 'not-checked'],
  ['DDDD', '1', 'not-checked', 'not-checked'],
  ['G', 'AD', 'not-checked', 'not-checked'],
])('LDML %s reads %s strictly and loosely', (pattern, text, ...moments) => {
  expect([false, true].map((loose) => shown(ldmlType('', pattern, loose).read(text)))).toEqual(moments);
});

test.each([
  ['#,##0', '1,234', 1234, 1234],
  ['#,##0', '12,34', undefined, 1234],
  ['#,##0', '1234,567', undefined, 1234567],
  ['0', '1,234', undefined, undefined],
  ['00.0#', '1.5', undefined, 1.5],
  ['0.00', '1.5', undefined, 1.5],
  ['0.0##,###', '1.234,5', 1.2345, 1.2345],
  ['0.0E0', '1.5e-2', 0.015, 0.015],
  ['0.0E0', '1.5', undefined, 1.5],
  ['0', '1E2', undefined, 100],
  ['0‰', '5‰', 0.005, 0.005],
  ['00V00', '1234', undefined, 12.34],
  ["'#'0-", '#1-', -1, -1],
  ['+0', '-1', -1, -1],
  ['0;(0)', '(1)', -1, -1],
  ['$#', '$', undefined, undefined],
])('the number pattern %s reads %s strictly and loosely', (pattern, text, ...numbers) => {
  const read = (loose) => patternedNumber(pattern, { kind: 'decimal', loose }).read(text);
  expect([read(false), read(true)]).toEqual(numbers);
});

test.each([
  ['dateTime', '2024-01-31T09:30:00+14:00', ['2024-01-31T09:30:60Z', '2024-01-31T09:30:00+14:01']],
  ['dateTimeStamp', '2024-01-31T09:30:00Z', ['2024-01-31T09:30:00']],
  ['base64Binary', 'QQ==', ['QR==', 'QQ']],
  ['QName', 'a:b', ['a:b:c']],
  ['negativeInteger', '-1', ['0']],
  ['unsignedLong', '18446744073709551615', ['18446744073709551616', '-1']],
  ['boolean', 'true', ['True']],
  ['float', '-Infinity', ['1e']],
  ['anyURI', 'a b', []],
])('the XSD type %s', (name, right, wrong) => {
  const { read } = xsdType(name);
  expect([right, ...wrong].map((text) => shown(read(text)))).toEqual([right, ...wrong.map(() => undefined)]);
});

test('what is too large to hold is not checked', () => {
  const nested = (depth) => JSON_TEXT.read('['.repeat(depth) + ']'.repeat(depth));
  const values = [xsdType('gYear').read('9'.repeat(20)), nested(501), nested(500)];
  expect(values.map((value) => value.code)).toEqual(['limit', 'limit', undefined]);
});

test.each([
  ['double', '1.000000000000000000', '1e0', 0],
  ['double', '9007199254740993', '9007199254740992.5', 1],
  ['double', '-INF', '-9007199254740993', -1],
  ['double', '9007199254740993', 'INF', -1],
  ['double', '0.1000000000000000010', '1.00000000000000001e-1', 0],
  ['dateTime', '2024-01-31T10:00:00+01:00', '2024-01-31T09:00:00', 0],
  ['dateTime', '2024-01-31T09:00:00.000000002', '2024-01-31T09:00:00.000000001', 1],
  ['duration', 'PT24H', 'P1D', 0],
  ['duration', 'P1M', 'P30D', NaN],
])('as %s, %s and %s are in the order %d', (name, first, second, order) => {
  const [a, b] = [first, second].map(xsdType(name).read);
  expect(Math.sign(compare(a, b))).toBe(order);
  expect(identityOf([a]) === identityOf([b])).toBe(order === 0);
});

test('a number is a double unless it has more than 15 significant digits', () => {
  const kinds = ['0.00123456789012345', '1234567890123456', '1000000000000000000'].map(
    (text) => typeof numberValue(text),
  );
  expect(kinds).toEqual(['number', 'object', 'number']);
});
