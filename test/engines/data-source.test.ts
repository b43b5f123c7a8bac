import { expect, test } from 'vitest';
import { framedText } from '../../src/engines/binary/framings.js';
import { sampleOf } from '../../src/engines/contract/sample.js';
import { detectType } from '../../src/languages/lookup.js';
import { failureOf } from '../languages/data-support.js';

test.for([
  ['{\n"a": [1,],\n}', /^JSON with a syntax error on line 2 .*trailing comma/],
  ['[{"a": 1}\n', /^JSON with a syntax error/],
  ['# c\na:\n\tb: 1', 'YAML with a syntax error on line 3 (a tab is used for indentation)'],
  ['a:\n  b:\n  \t- c', /line 3 \(a tab/],
  ['a: *secret\nb:\n\tc: 1', 'YAML with a syntax error on line 1 (unidentified alias)'],
  ['a: !secret x', 'YAML with a syntax error on line 1 (unknown tag)'],
  ['a: 1\n\t# c\nb: |\n  x\n  \ty: 1\n', 'plain text'],
  ['{ a }', 'plain text'],
  [' ', 'an empty file'],
])('%j is named by its mistake', ([text, label]) => {
  expect(sampleOf(text).label).toEqual(typeof label === 'string' ? label : expect.stringMatching(label));
});

test.for([
  ['a.yaml', 'type: object\n\trequired: [a]', /^InvalidTarget a.yaml:2 .*not valid YAML: a tab/],
  ['a.txt', 'type: object\nproperties:\n\ta: {}', /^InvalidTarget a.txt:3 .*a tab/],
  ['a.json', '{"type": "object",\n}', /^InvalidTarget a.json:2 .*not valid JSON/],
  ['a.json', `${'{"not":'.repeat(20_000)}{}${'}'.repeat(20_000)}`, /limit of 500 levels/],
  ['a.yaml', '{\n\t"type": "object"\n}', undefined],
])('a syntax error in %s has its line (%#)', async ([name, text, said]) => {
  expect(await failureOf('jsonSchema', { [name]: text })).toEqual(said && expect.stringMatching(said));
});

test.for([
  ['a.jtd.json', { properties: { a: { type: 'string' } } }, 'jtd'],
  ['a.json', { properties: { a: { type: 'string' }, b: { type: 'boolean' } } }, 'jsonSchema'],
  ['a.json', { properties: { a: { type: 'uint8' } } }, 'jtd'],
  ['a.json', { properties: { a: { elements: { enum: ['a'] }, nullable: true, metadata: {} } } }, 'jtd'],
  ['a.json', { definitions: { a: {} }, ref: 'a' }, 'jtd'],
  ['a.json', { properties: { a: { discriminator: 'k', mapping: { b: { properties: {} } } } } }, 'jtd'],
  ['a.json', { properties: { a: { values: {} } }, additionalProperties: true }, 'jtd'],
  ['a.json', { properties: { a: { values: {} } }, required: ['a'] }, 'jsonSchema'],
  ['a.json', { properties: { a: { values: { minimum: 1 } } } }, 'jsonSchema'],
  ['a.json', { properties: { a: { mapping: {} } } }, 'jsonSchema'],
  ['a.json', { properties: { ref: { type: 'string' }, elements: {} } }, 'jsonSchema'],
  ['a.json', { type: 'timestamp' }, 'jsonSchema'],
])('%s with %j is %s', ([name, data, type]) => {
  expect(detectType(name, sampleOf(JSON.stringify(data))).name).toBe(type);
});

test('JTD that is linked as JSON Schema is in the wrong language', async () => {
  const files = { 'a.json': '{"definitions": {"a": {"optionalProperties": {}}}, "ref": "a"}' };
  expect(await failureOf('jsonSchema', files)).toBe('WrongLanguage a JSON Type Definition');
});

test.for([
  ['00 00000001 7b7d', '{}'],
  ['00 00000000 22616222', '"ab"'],
  ['00 0000000000000007 7b7d', '{}'],
  ['01 00000001 7b7d', undefined],
  ['00 000000', undefined],
  ['0031 0032 0033', undefined],
  ['0000007b 0000007d', undefined],
])('the text behind the header of %s', ([hex, text]) => {
  const found = framedText(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
  expect(found && Buffer.from(found).toString()).toBe(text);
});
