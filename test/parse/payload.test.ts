import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findSyntaxFault } from '../../src/parse/json-syntax.js';
import { parseJsonPayload } from '../../src/parse/parse.js';
import { damaged, jsonTexts } from './texts.js';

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
