import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findSyntaxFault } from '../../src/parse/json-syntax.js';
import { parseDocument, parseJsonPayload } from '../../src/parse/parse.js';
import { damaged, jsonTexts } from './texts.js';
import { plainKey, plainValue } from '../../src/parse/scalars.js';
import { withoutStyleFaults } from '../../src/parse/style-faults.js';
import { outcomes } from '../support/outcomes.js';

const parse = (text: string) => parseJsonPayload(text, 'file:///payload.json');

it.each([
  ['', 0, 0, 'expected a value, but the text ends'],
  ['password: hunter2', 0, 0, 'expected a value'],
  ['{\r\n  "a": 1,\r\n}', 2, 0, 'JSON allows no trailing comma, unlike JSON5'],
  ['{"a": 1, 2}', 0, 9, 'expected a key in double quotes'],
  ['{a: 1}', 0, 1, 'a key needs double quotes in JSON, unlike JSON5'],
  ["['a']", 0, 1, 'JSON has no single quotes, unlike JSON5'],
  ['{"a" 1}', 0, 5, 'expected a colon'],
  ['[1 2]', 0, 3, 'expected a comma or a closing bracket'],
  ['[1', 0, 2, 'expected a comma or `]`, but the text ends'],
  ['["\\x"]', 0, 1, 'expected a valid escape sequence in the string'],
  ['"a\nb"', 0, 0, 'expected a closing quote'],
  ['{} {}', 0, 3, 'expected nothing after the value'],
  ['{} // note', 0, 3, 'JSON has no comments; JSON with comments (JSONC) and JSON5 are not read'],
])('places the syntax error in %j and quotes nothing', (text, line, character, message) => {
  expect(parse(text)).toMatchObject({
    data: undefined,
    diagnostics: [{ message, severity: 0, range: { start: { line, character } } }],
  });
});

it('allows duplicate keys, and points at the value that counts', () => {
  const document = parse('{"a": 1,\n "a": [2]}');
  expect(document).toMatchObject({ data: { a: [2] }, diagnostics: [] });
  expect(document.rangeOf(['a'])).toEqual({ start: { line: 1, character: 6 }, end: { line: 1, character: 9 } });
});

it('finds a fault exactly when JSON.parse does', () => {
  const property = fc.property(fc.oneof(damaged(jsonTexts), fc.json(), fc.string()), (text) => {
    if (findSyntaxFault(text) === undefined) expect(parse(text).data).toEqual(JSON.parse(text));
    else expect(() => JSON.parse(text)).toThrow(SyntaxError);
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});

it('words each syntax error, and names the relative of JSON that allows it', async () => {
  const texts = [
    '1.',
    '{"a" 1}',
    '[1 2]',
    '{"a": 1',
    '"a',
    '"\\u12"',
    '"\\x"',
    '"\x01"',
    '/* a */',
    '[1, ]',
    '[1,,]',
    '{"a": ]',
    "['a']",
    "1 'a'",
    '{ab : 1}',
    '[a b: 1]',
    '[a, //',
  ];
  expect(await outcomes(texts, (text) => parseJsonPayload(text, '').diagnostics[0].message)).toMatchInlineSnapshot(`
    "
    "1." → expected a digit
    "{"a" 1}" → expected a colon
    "[1 2]" → expected a comma or a closing bracket
    "{"a": 1" → expected a comma or '}', but the text ends
    ""a" → expected a closing quote
    ""⧵⧵u12"" → expected a valid escape sequence in the string
    ""⧵⧵x"" → expected a valid escape sequence in the string
    ""⧵u0001"" → expected the control character in the string to be escaped
    "/* a */" → JSON has no comments; JSON with comments (JSONC) and JSON5 are not read
    "[1, ]" → JSON allows no trailing comma, unlike JSON5
    "[1,,]" → expected a value
    "{"a": ]" → expected a value
    "['a']" → JSON has no single quotes, unlike JSON5
    "1 'a'" → expected a value
    "{ab : 1}" → a key needs double quotes in JSON, unlike JSON5
    "[a b: 1]" → expected a value
    "[a, //" → expected a value
    "
  `);
});

it("reads a YAML payload's plain scalars by the core schema", () => {
  const spellings = [
    [null, '~ null Null NULL'],
    [true, 'true True TRUE'],
    [false, 'false False FALSE'],
    [NaN, '.nan .NaN .NAN'],
    [Infinity, '.inf .Inf .INF +.inf +.Inf +.INF'],
    [-Infinity, '-.inf -.Inf -.INF'],
    [0.25, '.25 +0.25 25e-2 0.025E+01'],
    [90, '90 90. 9e1 0o132 0x5A'],
  ];
  for (const [value, texts] of spellings)
    for (const text of texts.split(' ')) expect(plainValue(text), text).toBe(value);
  for (const text of ['tRUE', '1a', '-a1', '0o8', '0xg', '1e', '.']) expect(plainValue(text)).toBe(text);
  expect(['9007199254740991', '+9007199254740993', '0x20000000000001', '1e20'].map(plainKey)).toEqual([
    2 ** 53 - 1,
    2n ** 53n + 1n,
    2n ** 53n + 1n,
    1e20,
  ]);
});

it('complains only of what YAML forbids, or JSON cannot hold', () => {
  const allowed = ['200: a', '-1: a', 'a:\t1', 'a: 1\n\t# b\nc: 1', 'a: [b]\n1: [c]'];
  const texts = [...allowed, '[a]: b', 'a:\n \tb: 1', 'a: 1\na:\t2'];
  expect(texts.filter((text) => withoutStyleFaults(parseDocument(text, '')).length === 0)).toEqual(allowed);
});
