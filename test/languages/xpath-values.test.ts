import fc from 'fast-check';
import { expect, test } from 'vitest';
import { xpathRegExp, xsdPattern } from '../../src/engines/values/patterns/translate.js';
import { calculate } from '../../src/engines/xpath/values/arithmetic.js';
import { textOf } from '../../src/engines/values/atomic.js';
import { dateOfDay, dayNumber } from '../../src/engines/values/calendar.js';
import { tryCompare } from '../../src/engines/values/compare.js';
import { Decimal } from '../../src/engines/values/decimal.js';
import { parseAtomic } from '../../src/engines/values/lexical.js';

test.each([
  ['decimal', ' +00.00000010 ', '0.0000001'],
  ['decimal', '-.5', '-0.5'],
  ['decimal', '1e3', undefined],
  ['integer', '12345678901234567891', '12345678901234567891'],
  ['byte', '-128', '-128'],
  ['byte', '128', undefined],
  ['double', '1000000', '1.0E6'],
  ['double', 'Infinity', undefined],
  ['float', '0.1', '0.1'],
  ['boolean', '1', 'true'],
  ['date', '2024-02-29-05:30', '2024-02-29-05:30'],
  ['date', '1900-02-29', undefined],
  ['dateTime', '1999-12-31T24:00:00+00:00', '2000-01-01T00:00:00Z'],
  ['dateTimeStamp', '1999-12-31T00:00:00', undefined],
  ['time', '24:00:01', undefined],
  ['gMonthDay', '--02-29', '--02-29'],
  ['duration', '-P14MT90M1.50S', '-P1Y2MT1H30M1.5S'],
  ['duration', 'P1DT', undefined],
  ['dayTimeDuration', 'P1M', undefined],
  ['base64Binary', 'QU JD', 'QUJD'],
  ['base64Binary', 'ab-_', undefined],
  ['hexBinary', '0a', '0A'],
  ['NCName', 'a:b', undefined],
  ['token', ' a \n b ', 'a b'],
])('the %s %j is %s', (type, text, canonical) => {
  const value = parseAtomic(text, type);
  expect(value === undefined ? value : textOf(value)).toBe(canonical);
});

test('orders values within a type, and no others', () => {
  const order = (a, b, type, other = type) => tryCompare(parseAtomic(a, type), parseAtomic(b, other), true);
  expect(order('9', '10.0', 'int', 'decimal')).toBeLessThan(0);
  expect(order('12:00:00+02:00', '10:00:00Z', 'time')).toBe(0);
  expect(order('\u{10000}', '\uFFFD', 'string')).toBeGreaterThan(0);
  expect(order('1', '1', 'string', 'int')).toBeUndefined();
});

test('calculates with amounts as with whole cents', () => {
  const cents = fc.integer({ min: -1e9, max: 1e9 });
  const property = fc.property(cents, cents, fc.integer({ min: 1, max: 9999 }), (a, b, rate) => {
    const amount = (units, scale) => new Decimal(BigInt(units), scale);
    const result = (operator, x, y) => calculate(operator, x, y, 0);
    const same = (found, units, scale) => expect(`${found}`).toBe(`${amount(units, scale)}`);
    same(result('-', amount(a, 2), amount(b, 2)), a - b, 2);
    same(result('*', amount(a, 2), amount(rate, 4)).round(2, 'half-up'), Math.floor((a * rate + 5000) / 1e4), 2);
    same(result('div', amount(a * rate, 6), amount(rate, 4)), a, 2);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('counts days in any year', () => {
  const property = fc.property(fc.integer(), (days) => {
    const { year, month, day } = dateOfDay(days);
    expect(dayNumber(year, month, day)).toBe(days);
  });
  fc.assert(property, { seed: 1 });
  expect(dayNumber(1, 1, 1)).toBe(-719_162);
});

test.each([
  ['^a$', '^a$', 'a'],
  ['[a-z-[aeiou]]+', 'xyz', 'xaz'],
  ['\\i\\c*', 'é-1', '1a'],
  ['[^\\S\\n]', ' ', '\n'],
  ['\\p{IsBasicLatin}\\P{IsGreek}', 'ab', 'aβ'],
  ['\\w\\d', 'é٣', '_1'],
  ['a|b.', 'b😀', 'ab'],
])('the pattern %s takes %j and not %j', (pattern, good, bad) => {
  expect([good, bad].map((text) => xsdPattern(pattern).test(text))).toEqual([true, false]);
});

test.each(['(', 'a**', '[]', '[b-a]', '\\b', 'a{2,1}', '(?=a)', '(a\\1)', '\\p{IsNowhere}'])(
  '%s is malformed',
  (bad) => {
    expect(() => xpathRegExp(bad, '')).toThrow('malformed');
  },
);

test.each([
  ['^b$', 'm', 'a\nb\nc', 'abc'],
  ['^$', 'm', 'a\n\nb', 'a\n'],
  ['a.b', 's', 'a\nb', 'ab'],
  ['a.b', '', 'a b', 'a\rb'],
  ['a [ ] \\[ b', 'x', 'a [b', 'a[b'],
  ['^(a|b)\\1$', '', 'bb', 'ab'],
  ['^(?:a)(b)\\12$', '', 'abb2', 'abb'],
  ['^a{2,3}b{2,}c{1}$', '', 'aaabbbc', 'abbc'],
  ['^[a-]\\$[^\\d\\W]\\t$', '', '-$a\t', '-$1\t'],
  ['^[b-d--[c]]$', '', 'd', 'c'],
  ['^\\P{Lu}\\S\\I$', '', 'a.1', 'A.1'],
])('in XPath, %s with the flags %j takes %j and not %j', (pattern, flags, good, bad) => {
  expect([good, bad].map((text) => text.search(xpathRegExp(pattern, flags).regExp) >= 0)).toEqual([true, false]);
});

test.each(['a*?', '(?:a)', '(a)\\1', '\\$', 'a)', 'a{', '[a-\\d]', '[[]', '\\/'])(
  '%s is malformed in XML Schema',
  (bad) => {
    expect(() => xsdPattern(bad)).toThrow('malformed');
  },
);

test.each([
  ['(', ')'],
  ['[a-', ']'],
])('refuses %s nested too deeply', (open, close) => {
  const nested = (depth) => `${open.repeat(depth)}[b]${close.repeat(depth)}`;
  expect(() => xsdPattern(nested(500))).not.toThrow();
  expect(() => xsdPattern(nested(20_000))).toThrow('limit of 500');
});
