import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { compileValidator, lint } from '../../src/index.js';
import { brief, project, underSpectral, withSchemas } from '../support/lint.js';

const DRAFT_7 = '"$schema": "http://json-schema.org/draft-07/schema#"';

/** What a schema, given as JSON members, says as a native one and as a linked one. They must agree. */
async function issuesBothWays(members: string, payload: string, dialect = DRAFT_7) {
  const schema = `{${dialect}, ${members}}`;
  const dir = project({
    's.json': schema,
    'api.yaml': withSchemas(`Native: { $ref: s.json }\nLinked: { ALT(jsonSchema, s.json) }`, '3.1.0'),
  });
  const results = [];
  for (const name of ['Native', 'Linked']) {
    const validator = await compileValidator(path.join(dir, 'api.yaml'), { schema: name });
    results.push(
      validator.validate(payload).issues.map(({ kind, path, message }) => `${kind} /${path.join('/')} ${message}`),
    );
    await validator.close();
  }
  expect(results[0]).toEqual(results[1]);
  return results[0];
}

describe('a keyword means the same in a native and a linked schema', () => {
  test.for([
    ['"maximum": 9007199254740992', '9007199254740993', 'error / Expected a number of at most 9007199254740992.'],
    ['"maximum": 9007199254740993', '9007199254740993'],
    ['"exclusiveMinimum": 9007199254740992', '9007199254740993'],
    ['"const": 9007199254740993', '9007199254740992', 'error / Expected `9007199254740993`.'],
    ['"enum": [[1e16]]', '[10000000000000000.0]'],
    ['"multipleOf": 2', '9007199254740993', 'error / Expected a multiple of 2.'],
    ['"type": "string"', '9007199254740993', 'error / Expected a string, but found a number.'],
    ['"uniqueItems": true', '[1500000000000000001, 1500000000000000002]'],
    [
      '"uniqueItems": true',
      '[1500000000000000001, 1500000000000000002, 1500000000000000002]',
      'error /2 Items must be unique, but this repeats item 1.',
    ],
    [
      '"maximum": 9007199254740992',
      '9007199254740992.5',
      'not-checked / A number has more digits than can be compared exactly.',
    ],
    ['"required": ["id"], "properties": {"id": {"readOnly": true}}', '{}'],
    ['"$ref": "#/definitions/any", "type": "null", "definitions": {"any": {}}', '1'],
    ['"minimum": 1', '1'],
    ['"minItems": 1, "maxItems": 1', '[1]'],
    ['"maxItems": 1', '[1, 2]', 'error / Expected at most 1 item, but found 2.'],
    [
      '"patternProperties": {"^a": {}}, "additionalProperties": false',
      '{"ab": 1, "c": 1}',
      'error /c The property `c` is not allowed.',
    ],
    ['"format": "uuid"', '"a"', 'warning / Expected a string in the format `uuid`.'],
    ['"contains": {}, "unevaluatedItems": false', '[1]', 'error /0 No item is allowed here.'],
    [
      '"anyOf": [{"additionalProperties": {"type": "null"}}, {"properties": {"a": {"minimum": 5}}}]',
      '{"a": 1, "b": 1}',
      'error /a Expected a number of at least 5.',
    ],
    ['"minLength": 2', '"😀"', 'error / Expected at least 2 characters, but found 1.'],
    ['"dependencies": {"a": ["b"]}', '{"a": 1}', 'error / The property `b` is required when `a` is present.'],
    [
      `"anyOf": [{"additionalProperties": false, "properties": {"x": {}, "size": {"enum": ["small", "big"]}}},
        {"additionalProperties": false, "properties": {"y": {}, "size": {"enum": ["small", "huge"]}}},
        {"additionalProperties": false, "required": ["z"]}]`,
      '{"x": 1, "size": "smal"}',
      'error /size Expected `small` or `big`. Did you mean `small`?',
    ],
  ])('%s on %s', async ([members, payload, ...expected]) =>
    expect(await issuesBothWays(members, payload)).toEqual(expected),
  );

  test('a resource that was left is no longer in the dynamic scope', async () => {
    const members = `"$id": "urn:outer", "allOf": [{"$id": "urn:left", "$defs": {"item": {"$dynamicAnchor": "item", "type": "string"}}},
      {"$id": "urn:list", "items": {"$dynamicRef": "#item"}, "$defs": {"item": {"$dynamicAnchor": "item"}}}]`;
    expect(await issuesBothWays(members, '[1]', '"$schema": "https://json-schema.org/draft/2020-12/schema"')).toEqual(
      [],
    );
  });

  test('a dynamic reference', async () => {
    const members = `"$id": "urn:outer", "$ref": "urn:list", "$defs": {"item": {"$dynamicAnchor": "item", "type": "string"},
      "list": {"$id": "urn:list", "items": {"$dynamicRef": "#item"}, "$defs": {"item": {"$dynamicAnchor": "item"}}}}`;
    expect(await issuesBothWays(members, '[1]', '"$schema": "https://json-schema.org/draft/2020-12/schema"')).toEqual([
      'error /0 Expected a string, but found a number.',
    ]);
  });

  test.for([
    [
      'date-time',
      '2021-03-04T05:06:07+01:00',
      '2021-03-04T05:06:07+0100',
      '2021-03-04T05:06:07+01',
      '2021-03-04 05:06:07Z',
    ],
    ['date', '2000-02-29', '1900-02-29', '2021-13-01', '2021-04-31'],
    ['time', '15:59:60-08:00', '23:59:60+01:00', '24:00:00Z', '10:00:00'],
    ['email', '"a b"@[127.0.0.1]', 'a..b@c', '@c', 'a@b=c'],
    ['hostname', 'a-1.example', '-a.example', `${'a'.repeat(64)}.example`],
    ['ipv6', '::1', 'fe80::1%eth0'],
    ['uri', 'http://[::1]:80/a?b#c', '/a', 'http://a b', 'http://a/%zz', 'http://a:b/', 'http://ü/'],
    ['uri-reference', '../a:b', '1:b', '#a#b'],
    ['iri', 'http://ü.example/é', 'é', 'http://ü/\\'],
    ['uri-template', '/a{?b,c*}', '/a{b', '{a:0}'],
    ['regex', '^\\p{L}$', '\\Aa\\z', '('],
  ])('the format %s', async ([format, ...texts]) => {
    const issues = await issuesBothWays(`"items": {"format": "${format}"}`, JSON.stringify(texts));
    expect(issues).toEqual(
      texts.slice(1).map((_, index) => `error /${index + 1} Expected a string in the format \`${format}\`.`),
    );
  });
});

test('big integers in an example are read from the text, under both hosts', async () => {
  const api = withSchemas(
    `A: { ALT(jsonSchema, s.json), example: 9007199254740993 }\nB: { ALT(jsonSchema, s.json), example: 9007199254740992 }`,
  );
  const dir = project({ 's.json': `{${DRAFT_7}, "maximum": 9007199254740992}`, 'api.yaml': api });
  for (const host of [lint, underSpectral])
    expect(brief(await host(path.join(dir, 'api.yaml')), dir)).toEqual(['api.yaml:4 example-valid']);
});
