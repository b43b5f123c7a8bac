import { expect, test } from 'vitest';
import { isBase64, parseBase64, parseHex } from '../../src/engines/values/binary-text.js';
import { daysInMonth, isCalendarDate, weekday } from '../../src/engines/values/calendar.js';
import { Decimal } from '../../src/engines/values/decimal.js';
import { isInRange, rangeNamed } from '../../src/engines/values/integers.js';
import { parseAtomic } from '../../src/engines/values/lexical.js';

test.each([
  ['int8', 'byte', -128n, 127n],
  ['int16', 'short', -32768n, 32767n],
  ['int32', 'int', -2147483648n, 2147483647n],
  ['int64', 'long', -9223372036854775808n, 9223372036854775807n],
  ['uint8', 'unsignedByte', 0n, 255n],
  ['uint16', 'unsignedShort', 0n, 65535n],
  ['uint32', 'unsignedInt', 0n, 4294967295n],
  ['uint64', 'unsignedLong', 0n, 18446744073709551615n],
])('%s and xs:%s have the same ends', (name, type, min, max) => {
  expect(rangeNamed(name)).toEqual({ min, max });
  const fits = [min - 1n, min, max, max + 1n].map((value) => parseAtomic(`${value}`, type) !== undefined);
  expect(fits).toEqual([false, true, true, false]);
});

test.each([
  ['nonPositiveInteger', '0', '1'],
  ['negativeInteger', '-1', '0'],
  ['nonNegativeInteger', '0', '-1'],
  ['positiveInteger', '1', '0'],
])('xs:%s takes %s and not %s', (type, good, bad) => {
  expect([good, bad].map((text) => parseAtomic(text, type) !== undefined)).toEqual([true, false]);
});

test('compares a double with a range exactly, and knows no other names', () => {
  expect(isInRange(2 ** 63, rangeNamed('int64'))).toBe(false);
  expect(['int', 'int0', 'sint8', 'int8x'].map(rangeNamed)).toEqual([undefined, undefined, undefined, undefined]);
});

test.each([
  [{}, ['', 'QUJD', 'QQ==', 'QR==', '+/8='], ['QQ', 'Q===', '-_8=', 'Q=Q=', 'QU D']],
  [{ canonical: true }, ['QQ==', 'QUI=', 'QUJD'], ['QR==', 'QE==', 'QUJ=']],
  [{ alphabet: 'url', optionalPadding: true }, ['-_8', 'QQ', 'QQ=='], ['+/8=', 'Q', 'QQ=']],
  [{ alphabet: 'either' }, ['-_8=', '+/8='], ['-_8', '*AAA']],
])('base64 with %j', (style, good, bad) => {
  expect([...good, ...bad].filter((text) => isBase64(text, style))).toEqual(good);
});

test('reads bytes', () => {
  expect([parseBase64('QUI='), parseHex('4a4B')].map(String)).toEqual(['AB', 'JK']);
  expect([parseBase64('Q'), parseHex('4'), parseHex('4g')]).toEqual([undefined, undefined, undefined]);
});

test.each([
  ['floor', '-3 -2 -1 0 1 2 2'],
  ['ceiling', '-2 -1 0 1 2 3 3'],
  ['truncate', '-2 -1 0 0 1 2 2'],
  ['half-up', '-2 -1 0 1 2 2 3'],
  ['half-away', '-3 -2 -1 1 2 2 3'],
  ['half-even', '-2 -2 0 0 2 2 3'],
])('rounds by %s', (mode, rounded) => {
  const values = ['-2.5', '-1.5', '-0.5', '0.5', '1.5', '2.4', '2.6'];
  expect(values.map((text) => Decimal.parse(text).round(0, mode)).join(' ')).toBe(rounded);
});

test.each([
  ['1.50E+2', '150', 3, 0],
  ['-25e-3', '-0.025', 0, 3],
  ['012.340', '12.34', 2, 2],
  ['0.0', '0', 0, 0],
])('%s is %s', (text, ...expected) => {
  const value = Decimal.parseScientific(text);
  expect([`${value}`, value.integerDigits(), value.fractionDigits()]).toEqual(expected);
});

test.each(['1e', 'e1', '1e1.5', '1e10001', '1e-10001', ''])('%j is not read as a decimal', (text) => {
  expect(Decimal.parseScientific(text)).toBeUndefined();
});

test('knows the calendar', () => {
  const lengths = Array.from({ length: 12 }, (_, index) => daysInMonth(2023, index + 1));
  expect(lengths).toEqual([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
  expect([1900, 2000, 2024].map((year) => isCalendarDate(year, 2, 29))).toEqual([false, true, true]);
  expect([0, 1, 12, 13].map((month) => isCalendarDate(2024, month, 1))).toEqual([false, true, true, false]);
  expect(isCalendarDate(2024, 1, 0)).toBe(false);
  expect([-4, -3, 0].map(weekday)).toEqual([7, 1, 4]);
});
