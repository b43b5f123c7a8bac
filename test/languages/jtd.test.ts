import { describe, expect, test } from 'vitest';
import { language } from '../../src/languages/jtd/index.js';
import { asText, checkerFor, failureOf, nested } from './data-support.js';

const checker = (schema, fragment = '') => checkerFor('jtd', { 'a.json': asText(schema) }, `a.json#${fragment}`);
const failure = (schema, fragment = '') => failureOf('jtd', { 'a.json': asText(schema) }, `a.json#${fragment}`);

const ORDER = {
  definitions: { sku: { type: 'string' }, line: { properties: { sku: { ref: 'sku' } } } },
  properties: { total: { type: 'uint8' } },
  optionalProperties: {
    lines: { elements: { ref: 'line' } },
    state: { enum: ['OPEN', 'PAID'] },
    at: { type: 'timestamp' },
  },
};

describe('schemas', () => {
  test.each([
    ['{\n"type": "strng"}', /InvalidTarget a.json:2 .*Did you mean `string`/],
    ['{"definitions": {\n"unused": {\n"ref": "gone"}}}', /a.json:3 No definition `gone`/],
    ['{"definitions": {"a": {"ref": "b"}, "b": {"ref": "a"}}}', /cycle of references/],
    ['{\n"propertes": {}}', /a.json:2 .*Did you mean `properties`/],
    ['{"type": "string",\n}', /InvalidTarget a.json:2 The file is not valid JSON/],
    ['{"type": "object", "properties": {}}', /^WrongLanguage a JSON Schema$/],
    ['{"password": "hunter2"}', /^WrongLanguage a document without any JTD keyword$/],
    ['TOKEN=hunter2', /^WrongLanguage plain text$/],
  ])('%s', async (text, expected) => expect(await failure(text)).toMatch(expected));

  test('YAML, and metadata that looks like keywords', async () => {
    const check = await checkerFor('jtd', { 'a.yaml': 'type: string\nmetadata: { union: [], description: x }' });
    expect([check('a'), check(1)]).toEqual([[], [': Expected a string.']]);
  });
});

describe('fragments', () => {
  test('a definition', async () => {
    expect((await checker(ORDER, '/definitions/line'))({ sku: 1 })).toEqual(['/sku: Expected a string.']);
  });
  test('faults', async () => {
    expect(await failure(ORDER, '/definitions/lin')).toMatch(/Unresolved.*Did you mean `#\/definitions\/line`/);
    expect(await failure(ORDER, '/properties/total')).toMatch(/neither the root/);
    expect(language.checkFragment('sku')).toMatch(/JSON Pointer/);
  });
});

describe('payloads', () => {
  test.each([
    [{ total: 1, lines: [{ sku: 'a' }], at: '1990-12-31T23:59:60Z' }, []],
    [{ total: 256 }, ['/total: Expected an integer from 0 to 255 (uint8).']],
    [{ total: 1, lines: [{}] }, ['/lines/0: The required property `sku` is missing.']],
    [{ total: 1, line: [] }, ['/line: The property `line` is not allowed. Did you mean `lines`?']],
    [{ total: 1, 'a/b~': 1 }, ['/a~1b~0: The property `a/b~` is not allowed.']],
    [{ total: 1, state: 'paid' }, ['/state: Expected `OPEN` or `PAID`. Did you mean `PAID`?']],
    [{ total: 1, at: '2024-01-31 09:30:00Z' }, [expect.stringMatching(/^\/at: Expected a timestamp/)]],
    [[], [': Expected an object, but found a list.']],
  ])('%j', async (payload, expected) => expect((await checker(ORDER))(payload)).toEqual(expected));

  test("names that JavaScript's objects have", async () => {
    const check = await checker({ properties: { constructor: { type: 'string' } } });
    expect(check({ constructor: 'a' })).toEqual([]);
    expect(check(JSON.parse('{"__proto__": 1}'))).toHaveLength(2);
    expect(await failure('{"properties": {"__proto__": {}}}')).toBeUndefined();
  });

  test('a discriminator', async () => {
    const check = await checker({
      discriminator: 'kind',
      mapping: { cat: { properties: {} }, dog: { properties: {} } },
    });
    expect(check({ kind: 'cat' })).toEqual([]);
    expect(check({})).toEqual([': The discriminator `kind` is missing.']);
    expect(check({ kind: 'cats' })).toEqual(['/kind: Expected `cat` or `dog`. Did you mean `cat`?']);
  });

  test('recursion, up to the nesting limit', async () => {
    const check = await checker({ definitions: { list: { elements: { ref: 'list' } } }, ref: 'list' });
    expect(check(nested(490, (value) => [value], []))).toEqual([]);
    expect(check(nested(600, (value) => [value], []))).toEqual([expect.stringMatching(/^not-checked .*limit of 500/)]);
  });

  test('a record of hundreds of properties', async () => {
    const names = Array.from({ length: 600 }, (_, index) => `p${index}`);
    const check = await checker({
      optionalProperties: Object.fromEntries(names.map((name) => [name, { type: 'string' }])),
    });
    expect(check({ p599: 1 })).toEqual(['/p599: Expected a string.']);
  });
});
