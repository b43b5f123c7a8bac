import { describe, expect, test } from 'vitest';
import { language } from '../../src/languages/avro/index.js';
import { openTarget } from '../support/targets.js';
import { asText, checkerFor, failureOf, nested } from './data-support.js';
import { remarksOf } from './remark-support.js';

const checker = (schema, fragment = '') => checkerFor('avro', { 'a.avsc': asText(schema) }, `a.avsc#${fragment}`);
const failure = (schema, fragment = '') => failureOf('avro', { 'a.avsc': asText(schema) }, `a.avsc#${fragment}`);
const record = (name, ...fields) => ({ type: 'record', name, fields });
const withField = (text) => `{"type": "record", "name": "A", "fields": [\n{"name": "z", "type": "int"},\n${text}]}`;

const ORDER = record(
  'shop.Order',
  { name: 'id', type: 'long' },
  { name: 'note', type: ['null', 'string'], default: null },
  { name: 'line', type: ['null', record('Line', { name: 'sku', type: 'string' })], default: null },
  { name: 'state', type: { type: 'enum', name: 'State', symbols: ['OPEN', 'PAID'] }, default: 'OPEN' },
  { name: 'hash', type: { type: 'fixed', name: 'other.State', size: 2 }, default: 'ab' },
  { name: 'raw', type: 'bytes', default: '' },
  { name: 'rates', type: { type: 'map', values: { type: 'array', items: 'double' } }, default: {} },
);

describe('schemas', () => {
  test.each([
    ['{"name": "a", "type": "strng"}', /No type `strng`.* Did you mean `string`/],
    ['{"name": "a", "type": ["null", "Missing"]}', /No type `Missing` is defined in a.avsc or .*importPaths/],
    ['{"name": "a", "type": "array", "items": "int"}', /`array` needs an object of its own/],
    ['{"name": "a", "type": [null, "int"]}', /written in quotes/],
    ['{"name": "a", "type": ["int", "int"]}', /has `int` twice/],
    ['{"name": "a", "type": "constructor"}', /No type `constructor`/],
    ['{"name": "a", "type": {"type": "fixed", "name": "int", "size": 1}}', /name of a primitive/],
    ['{"name": "a"}', /The field `a` needs `type`/],
    ['{"name": "z", "type": "int"}', /`z` is declared twice/],
    ['{"name": "a", "type": ["null", ["int"]]}', /another union/],
    ['{"name": "a", "type": {"type": "fixed", "name": "F", "size": -1}}', /must be an integer/],
    ['{"name": "a", "type": {"type": "enum", "name": "E", "symbols": ["X", "X"]}}', /`X` is listed twice/],
    ['{"name": "a", "type": {"type": "fixed", "name": "A", "size": 1}}', /`A` is defined twice/],
  ])('refuses %s at its line', async (field, expected) => {
    const found = await failure(withField(field));
    expect(found).toMatch(/^InvalidTarget a.avsc:3 /);
    expect(found).toMatch(expected);
  });

  test.each([
    ['{"name": "a", "type": "int", "aliases": "b"}', /`aliases` must be a list of names/],
    ['{"name": "a", "type": "int", "aliases": [1]}', /`aliases` must be a list of names/],
    ['{"name": "a-b", "type": "int"}', /not a valid field name/],
    ['{"name": "a", "type": "int", "order": "up"}', /`order` must be/],
    ['{"name": "a", "type": "int", "default": "1"}', /default of `a` does not fit/],
    ['{"name": "a", "type": "long", "default": 9223372036854775808}', /default of `a` does not fit/],
    ['{"name": "a", "type": ["null", "int"], "default": {"int": 1}}', /default of `a` does not fit/],
    [
      '{"name": "a", "type": {"type": "enum", "name": "E", "symbols": ["X"], "default": "Y"}}',
      /not one of its symbols/,
    ],
    ['{"name": "a", "type": {"type": "fixed", "name": "F", "namespace": "a-b", "size": 1}}', /not a valid namespace/],
    ['{"name": "a", "type": "F"}, {"name": "b", "type": {"type": "fixed", "name": "F", "size": 1}}', /before its def/],
  ])('reports %s, and still checks payloads', async (field, expected) => {
    const [remark, ...others] = await remarksOf('avro', { 'a.avsc': withField(field) });
    expect([remark, others]).toEqual([expect.stringMatching(/^target-valid a.avsc:3 /), []]);
    expect(remark).toMatch(expected);
    expect((await checker(withField(field)))({ z: 'one' })).toContainEqual(
      expect.stringMatching(/^\/z: Expected a number/),
    );
  });

  test.each([
    '{"name": "a", "type": "long", "default": 9223372036854775807}',
    '{"name": "a", "type": ["string", "null"], "default": null}',
    '{"name": "a", "type": {"type": "array", "items": {"type": "A"}}, "default": [{"z": 1}]}',
    '{"name": "a", "type": {"type": "int", "logicalType": "date"}}',
    '{"name": "a", "type": {"type": "fixed", "name": "ns.int", "size": 1}}',
    '{"name": "a", "type": {"type": "record", "name": "class", "fields": [{"name": "default", "type": "A"}]}}',
    '/* "a" */ {"name": "a", "type": "int", "doc": "http://example.org/*"} // the last\n',
  ])('accepts %s', async (field) => expect(await remarksOf('avro', { 'a.avsc': withField(field) })).toEqual([]));

  test.each([
    ['a.json', '{"type": "object"}', /^WrongLanguage a JSON Schema$/],
    ['a.json', '{"type": "hunter2"}', /^WrongLanguage a document without an Avro type$/],
    ['a.avpr', '{"protocol": "P", "types": []}', /^NotProcessed .*protocol/],
    ['a.avdl', 'protocol P {}', /^NotProcessed .*IDL/],
    ['a.avsc', '', /The file is empty/],
    ['a.avsc', '/* one\ntwo */\n{"type": }', /a.avsc:3 The file is not valid JSON/],
  ])('%s holding %j', async (name, text, expected) =>
    expect(await failureOf('avro', { [name]: text })).toMatch(expected),
  );
});

describe('fragments', () => {
  test.each(['shop.Line', 'Line', '/Line', '/shop.Line', '/fields/2/type/1'])('#%s', async (fragment) => {
    const { selection } = await openTarget('avro', { 'a.avsc': asText(ORDER) }, `a.avsc#${fragment}`);
    expect(language.checkFragment(fragment)).toBeUndefined();
    expect(selection.validate({ sku: 'a' })).toEqual([]);
    expect(selection.convention).toEqual(
      fragment.includes('Line') ? expect.stringContaining('`#/fields/2/type/1`') : undefined,
    );
  });
  test.each([
    ['Ordr', /No type `Ordr` in a.avsc. Did you mean `Order`\?/],
    ['shp.Order', /Did you mean `shop.Order`\?/],
    ['State', /Several types .*`shop.State`, `other.State`/],
    ['/fields/0', /is not a schema.* Did you mean `#\/fields\/0\/type`/],
    ['/fields/99', /does not exist/],
  ])('#%s selects no one schema', async (fragment, expected) =>
    expect(await failure(ORDER, fragment)).toMatch(expected),
  );
  test('what an editor is given', async () => {
    const text = '[\n"null",\n{"type": "fixed", "name": "a.Hash", "size": 1, "doc": "A digest."}]';
    const { schema, selection } = await openTarget('avro', { 'a.avsc': text }, 'a.avsc#/1');
    expect(schema.fragments()).toEqual(['a.Hash']);
    expect(selection.declaration()).toMatchObject({ line: 3, documentation: 'A digest.' });
  });
  test('syntax', () => expect(language.checkFragment('element(/1)')).toMatch(/JSON Pointer/));
});

describe('payloads', () => {
  test.each([
    [JSON.parse('{"id": 9223372036854775807}'), []],
    [{ id: 1, note: 'a', line: { 'shop.Line': { sku: 'a' } } }, []],
    [{ id: 1, note: { string: 'a' }, line: { sku: 'a' }, raw: 'ÿ', rates: { a: [1, 'NaN'] } }, []],
    [{ id: 1e19 }, ['/id: Expected an integer that fits 64 bits (long).']],
    [{ id: '1' }, ['/id: Expected a number for `long`, but found a string.']],
    [{}, [': The field `id` of `shop.Order` is missing, and has no default.']],
    [{ id: 1, notes: 'a' }, ['/notes: No field `notes` in `shop.Order`. Did you mean `note`?']],
    [{ id: 1, note: 1 }, ['/note: Expected `null` or `string`, but found a number.']],
    [{ id: 1, line: { Line: { sku: 1 } } }, ['/line/Line/sku: Expected a string for `string`, but found a number.']],
    [{ id: 1, state: 'paid' }, ['/state: Expected `OPEN` or `PAID`. Did you mean `PAID`?']],
    [{ id: 1, hash: 'abc' }, ['/hash: Expected 2 bytes, one for each character, but found 3.']],
    [{ id: 1, raw: '€' }, [expect.stringMatching(/^\/raw: Expected bytes/)]],
    [{ id: 1, rates: { a: [true] } }, [expect.stringMatching(/^\/rates\/a\/0: /)]],
  ])('%j', async (payload, expected) => expect((await checker(ORDER))(payload)).toEqual(expected));

  test("names that JavaScript's objects have", async () => {
    const type = { type: 'enum', name: 'valueOf', symbols: ['toString', 'b'] };
    const check = await checker(record('constructor', { name: 'constructor', type }));
    expect(check({ constructor: 'toString' })).toEqual([]);
    expect(check({ constructor: 'valueOf' })).toEqual(['/constructor: Expected `toString` or `b`.']);
    expect(check({})).toEqual([': The field `constructor` of `constructor` is missing, and has no default.']);
  });

  test('64-bit integers are compared exactly', async () => {
    const check = await checker('"long"');
    const ends = [2n ** 63n - 1n, -(2n ** 63n), 2n ** 63n, -(2n ** 63n) - 1n];
    expect(ends.map((value) => check(value).length)).toEqual([0, 0, 1, 1]);
  });

  test('a long list of issues says that it was cut', async () => {
    const issues = (await checker({ type: 'array', items: 'int' }))(Array(500).fill('a'));
    expect([issues.length, issues.at(-1)]).toEqual([101, expect.stringMatching(/stops after 100/)]);
  });

  test('a plain value that looks wrapped', async () => {
    expect((await checker(['int', { type: 'map', values: 'string' }]))({ int: 'a' })).toEqual([]);
  });

  test('records that overlap at every level', async () => {
    const inner = record('B', { name: 'next', type: ['null', 'A', 'B'] });
    const check = await checker(record('A', { name: 'next', type: ['null', 'A', inner] }));
    expect(check(nested(450, (next) => ({ next }), null))).toEqual([]);
    expect(check(nested(450, (next) => ({ next }), 1))).toHaveLength(1);
  });
});
