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
  [
    'anyURI',
    ['http://[::1]:80/', 'http://u@[::ffff:1.2.3.4]', 'urn:a[b]', '#[b]', 'a:?b', '//'],
    [
      'http://[::1/x',
      'http://::1]/',
      'http://[x]/',
      'http://[1:2]/',
      'http://[::1]x/',
      'http://a/[b]',
      'a[b]',
      'urn:',
      'a:#b',
    ],
  ],
  ['float', ['INF'], ['+INF']],
  ['int minInclusive=1 maxInclusive=2', ['1', '2'], ['0', '3']],
  ['int minExclusive=1 maxExclusive=3', ['2'], ['1', '3']],
  ['int minInclusive=1 maxInclusive=1; minInclusive=1', ['1'], ['2']],
  ['int maxInclusive=5; maxExclusive=5; maxExclusive=5', ['4'], ['5']],
  ['int fractionDigits=0 totalDigits=1', ['-9'], ['-10']],
  ['decimal totalDigits=2', ['0.01'], ['0.001']],
  ['string minLength=1 maxLength=1; minLength=1', ['a'], ['', 'ab']],
  ['string minLength=0', [''], []],
  ['QName length=1', ['p:abc'], []],
  ['normalizedString pattern=a\\sb whiteSpace=replace', ['a\tb'], ['a\t b']],
  ['date explicitTimezone=optional; explicitTimezone=prohibited', ['2024-01-01'], ['2024-01-01Z']],
  ['date explicitTimezone=optional', ['2024-01-01', '2024-01-01Z'], []],
  ['dateTime enumeration=2024-01-01T01:00:00+01:00', ['2024-01-01T00:00:00Z'], ['2024-01-01T00:00:00']],
  ['duration enumeration=P1DT1H', ['PT25H'], ['P1D', 'P1M1DT1H']],
  ['double enumeration=0', ['-0', '0e1'], ['1']],
  ['boolean pattern=1', ['1'], ['true']],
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
  ['int length=1', /does not apply/],
  ['string minInclusive=a', /does not apply/],
  ['double totalDigits=1', /does not apply/],
  ['NMTOKENS totalDigits=1', /does not apply/],
  ['string length=-1', /at least 0/],
  ['string length=1.0', /at least 0/],
  ['decimal totalDigits=0', /at least 1/],
  ['string whiteSpace=trim', /`preserve`, `replace` or `collapse`/],
  ['decimal totalDigits=1 fractionDigits=2', /contradicts/],
  ['string length=2; length=3', /contradicts/],
  ['string minLength=3; length=2', /contradicts/],
  ['string length=3 maxLength=2', /contradicts/],
  ['int minInclusive=2 maxInclusive=1', /contradicts/],
  ['int minExclusive=2 maxExclusive=1', /contradicts/],
  ['int minInclusive=1 maxExclusive=1', /contradicts/],
  ['int minExclusive=1 maxInclusive=1', /contradicts/],
  ['string maxLength=1; maxLength=2', /goes beyond/],
  ['date explicitTimezone=required; explicitTimezone=optional', /goes beyond/],
  ['string pattern=a{,5}', /not a regular expression/],
  ['string pattern=a{1-3}', /not a regular expression/],
  ['string pattern=(a){1,', /not a regular expression/],
  ['string pattern=a{2,1}', /not a regular expression/],
  ['string pattern=(a', /not a regular expression/],
])('%s is no type', (written, message) => {
  expect(() => typeOf(written)).toThrow(message);
});

test.each([
  ['a{2}b{1,}\\{\\/[{}]\\p{Lu}', 'aab{/}A', undefined],
  ['[-a][a-][^-b][a-c-[b]][a-z0-9][a--[-]]', '--cc0a', undefined],
  ['\\u002E', '.', '`&#x002E;`'],
  ['{1}', '{1}', 'brace'],
  ['a|{1', '{1', 'brace'],
  ['a{x}', 'a{x}', 'brace'],
  ['[\\/]', '/', 'without the backslash'],
  ['[a-z-_]', '-', '`-` inside'],
  ['[\\d-a]', '-', '`-` inside'],
])('the pattern %s takes %s, and strays from the standard by: %s', (pattern, text, problem) => {
  const problems = [];
  const matches = compilePattern(pattern, (liberty) => problems.push(liberty.problem));
  expect([matches.test(text), matches.test('?')]).toEqual([true, false]);
  expect(problems).toEqual(problem ? [expect.stringContaining(problem)] : []);
});

test('a pattern with nested repeats needs no backtracking', () => {
  const matches = compilePattern('([A-Z]+\\s?)*');
  expect([matches.test('AB CD'.repeat(200)), matches.test(`${'A'.repeat(200)}!`)]).toEqual([true, false]);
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
    expect(compilePattern(pattern).test(text)).toBe(new RegExp(`^${pattern}$`).test(text));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
