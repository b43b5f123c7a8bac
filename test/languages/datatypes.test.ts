import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtInTypes } from '../../src/engines/values/xsd/built-in.js';
import { restrict } from '../../src/engines/values/xsd/facets.js';
import { compilePattern } from '../../src/engines/values/xsd/pattern.js';
import { listType, readValue, unionType } from '../../src/engines/values/xsd/simple-type.js';

const namespaces = new Map([
  ['p', 'urn:p'],
  ['q', 'urn:p'],
]);
const types = builtInTypes('1.0');
/** "int minInclusive=1; maxInclusive=2" has two steps of restriction. */
function typeOf(written, base = types.get(written.split(' ')[0])) {
  const facetsIn = (step) => [...step.matchAll(/(\w+)=(\S+)/g)].map(([, name, value]) => ({ name, value, namespaces }));
  return written.split(';').reduce((type, step) => restrict(type, facetsIn(step)), base);
}
const accepts = (type, text) => typeof readValue(type, text, namespaces) !== 'string';

test.each([
  ['base64Binary', ['QUJD', 'QU\nJD', 'QQ==', ''], ['ab-_ab-_', 'QUJ', 'QR==', 'QUJD!']],
  ['anyURI', ['https://example.org:/x', 'a b', 'http://a/?q[1]=é', '', 'a/b:c'], ['%zz', 'a#b#c', '1a:b']],
  ['double', [' INF ', '1e3'], ['1e', '+INF']],
  ['date', ['\n2024-02-29\n'], ['2023-02-29', '0000-01-01']],
  ['NMTOKENS', ['a 1'], ['', 'a ,']],
  ['string length=2', ['😀😀', ' a'], ['a', 'abc']],
  ['string whiteSpace=collapse maxLength=3', ['  a   b '], ['a  bc']],
  ['hexBinary minLength=2', ['00ff'], ['00']],
  ['decimal totalDigits=3 fractionDigits=2', ['001.230', '-0.01', '100.0'], ['1000', '0.001', '12.34']],
  ['decimal enumeration=1.50', ['1.5', '+01.500'], ['1.51']],
  ['QName enumeration=p:a', ['q:a'], ['a', 'r:a']],
  ['long minExclusive=9007199254740992', ['9007199254740993'], ['9007199254740992']],
  ['float maxInclusive=1', ['1', '-INF'], ['NaN', '1.1']],
  [
    'dateTime maxExclusive=2024-01-02T00:00:00Z',
    ['2024-01-01T09:00:00'],
    ['2024-01-01T11:00:00', '2024-01-02T00:00:00Z'],
  ],
  ['duration maxInclusive=P1M', ['P27D', 'P1M'], ['P30D', 'P32D']],
  ['time explicitTimezone=required', ['10:00:00Z'], ['10:00:00']],
  ['token pattern=a+ pattern=b+; pattern=..', ['aa', ' bb'], ['a', 'ab']],
  ['string pattern=\\d\\/\\u0041{x}', ['1/A{x}'], ['1/B{x}']],
])('%s', (written, good, bad) => {
  const type = typeOf(written);
  expect([...good, ...bad].filter((text) => accepts(type, text))).toEqual(good);
});

test('a list counts its items, and a union takes the first member that fits', () => {
  const type = typeOf('maxLength=2', listType(unionType([types.get('int'), types.get('boolean')])));
  expect(readValue(type, ' 1  true', namespaces).atoms).toEqual([{ type: 'int', value: 1n }, true]);
  expect(readValue(type, '1 2 3', namespaces)).toBe('must have at most 2 items, but has 3');
  expect(readValue(type, '1 x', namespaces)).toMatch(/^has an item, number 2, that matches no member/);
});

test.each([
  ['boolean length=1', /does not apply/],
  ['byte maxInclusive=128', /is not a valid `xs:byte`/],
  ['int fractionDigits=1', /no fraction digits/],
  ['string minLength=3 maxLength=2', /contradicts/],
  ['int minInclusive=1 minExclusive=0', /cannot stand beside/],
  ['int maxExclusive=5; maxInclusive=5', /goes beyond/],
  ['string minLength=2; minLength=1', /goes beyond/],
  ['token whiteSpace=replace', /less strict/],
  ['string maxLength=1; enumeration=ab', /must have at most 1 character/],
  ['string pattern=(a', /not a regular expression/],
])('%s is no type', (written, message) => {
  expect(() => typeOf(written)).toThrow(message);
});

test('a pattern with nested repeats needs no backtracking', () => {
  const matches = compilePattern('([A-Z]+\\s?)*');
  expect([matches('AB CD'.repeat(200)), matches(`${'A'.repeat(200)}!`)]).toEqual([true, false]);
});

test('such patterns agree with JavaScript’s', () => {
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', '[ab]', '.', '[^a]'),
      fc.tuple(tie('part'), fc.constantFrom('', '|'), tie('part')).map((parts) => `(${parts.join('')})`),
      fc
        .tuple(tie('part'), fc.constantFrom('?', '*', '+', '{2}', '{0,2}', '{2,}'))
        .map((parts) => `(${parts.join('')})`),
    ),
  }));
  const property = fc.property(part, fc.stringMatching(/^[abc]{0,7}$/), (inner, text) => {
    const pattern = `(${inner}|cc){1,4}`;
    expect(compilePattern(pattern)(text)).toBe(new RegExp(`^${pattern}$`).test(text));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
