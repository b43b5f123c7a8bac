import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { DRAFT_4_META_SCHEMA } from '../../src/languages/json-schema/draft-04.js';
import { draftOfFormat, editionShownBy } from '../../src/languages/json-schema/drafts.js';
import { language } from '../../src/languages/json-schema/index.js';
import { looksLikeSchema } from '../../src/languages/json-schema/keywords.js';
import { outcomes } from '../support/outcomes.js';
import { openTarget } from '../support/targets.js';

const D4 = '$schema: http://json-schema.org/draft-04/schema#\n';
const D7 = '$schema: http://json-schema.org/draft-07/schema#\n';
const D2019 = '$schema: https://json-schema.org/draft/2019-09/schema\n';
const D2020 = '$schema: https://json-schema.org/draft/2020-12/schema\n';

/** Why the target stops, or else what is said about it and which of some payloads it takes. */
async function verdictOn(text, fragment = '', others = {}) {
  const { failure, schema, selection } = await openTarget(
    'jsonSchema',
    { 'a.yaml': text, ...others },
    `a.yaml#${fragment}`,
  );
  if (failure) return `stops: ${failure.message.replace(/\S*altschema-test-\w+\//g, '')}`;
  const remarks = schema.remarks.map(({ code, line, message }) => `${code} at ${line}: ${message} `);
  return `${remarks.join('')}takes ${JSON.stringify([1, 'a'].filter((payload) => selection.validate(payload).length === 0))}`;
}

test('the meta-schema of draft 4 is the published one', () => {
  expect(DRAFT_4_META_SCHEMA).toEqual(
    createRequire(import.meta.url)('ajv-draft-04/dist/refs/json-schema-draft-04.json'),
  );
});

test('each fault of a keyword is worded, and stops the check only if the meaning is lost', async () => {
  const later = [
    'title: 1',
    'uniqueItems: 1',
    'minimum: a',
    'enum: 1',
    'minItems: -1',
    'properties: 1',
    'allOf: []',
    'multipleOf: 0',
    '$anchor: "a:b"',
    '$dynamicAnchor: "1a"',
    '$id: "a#b"',
    '$id: "ab#"',
    '$vocabulary: 1',
    'dependentRequired: { a: [1] }',
    'required:\n- a\n- a',
    'type: []',
    'type: [string, string]',
    'type: 1',
    'pattern: 1',
    'not: 1',
    'format: 1',
    'contentEncoding: 1',
    'writeOnly: 1',
    'maxLength: a',
  ];
  expect(await outcomes(later, (text) => verdictOn(D2020 + text))).toMatchInlineSnapshot(`
    "
    "title: 1" → wrong-value at 2: 'title' must be a string. takes [1,"a"]
    "uniqueItems: 1" → stops: 'uniqueItems' must be true or false.
    "minimum: a" → stops: 'minimum' must be a number.
    "enum: 1" → stops: 'enum' must be a list.
    "minItems: -1" → stops: 'minItems' must be an integer, 0 or more.
    "properties: 1" → stops: 'properties' must be an object.
    "allOf: []" → stops: 'allOf' must be a list of one or more schemas.
    "multipleOf: 0" → stops: 'multipleOf' must be a number greater than 0.
    "$anchor: "a:b"" → stops: '$anchor' must be a letter or '_' followed by letters, digits, '-', '_' or '.'.
    "$dynamicAnchor: "1a"" → stops: '$dynamicAnchor' must be a letter or '_' followed by letters, digits, '-', '_' or '.'.
    "$id: "a#b"" → stops: '$id' must be a URI without a fragment: '$anchor' gives a plain name.
    "$id: "ab#"" → takes [1,"a"]
    "$vocabulary: 1" → wrong-kind at 2: '$vocabulary' must be an object. takes [1,"a"]
    "dependentRequired: { a: [1] }" → stops: 'dependentRequired' has a member that must list only strings.
    "required:⧵n- a⧵n- a" → duplicate at 4: 'required' must not name a property twice. takes [1,"a"]
    "type: []" → stops: 'type' must not be an empty list.
    "type: [string, string]" → duplicate at 2: 'type' must not name a type twice. takes ["a"]
    "type: 1" → stops: 'type' must be one of object, array, string, number, integer, boolean, null, or a list of them.
    "pattern: 1" → stops: 'pattern' must be a string.
    "not: 1" → stops: A schema in 'not' must be an object or a boolean, but this is a number.
    "format: 1" → wrong-value at 2: 'format' must be a string. takes [1,"a"]
    "contentEncoding: 1" → wrong-value at 2: 'contentEncoding' must be a string. takes [1,"a"]
    "writeOnly: 1" → wrong-value at 2: 'writeOnly' must be true or false. takes [1,"a"]
    "maxLength: a" → stops: 'maxLength' must be an integer, 0 or more.
    "
  `);
  expect(
    await outcomes(['$anchor: _a', '$anchor: "a b"', '$anchor: "Ab:c"', 'items: []'], (text) =>
      verdictOn(D2019 + text),
    ),
  ).toMatchInlineSnapshot(`
    "
    "$anchor: _a" → stops: '$anchor' must be a letter followed by letters, digits, '-', '_', ':' or '.'.
    "$anchor: "a b"" → stops: '$anchor' must be a letter followed by letters, digits, '-', '_', ':' or '.'.
    "$anchor: "Ab:c"" → takes [1,"a"]
    "items: []" → stops: 'items' must be a schema, or a list of one or more.
    "
  `);
  const early = [
    'required: []',
    'enum: []',
    'enum: [1, 1]',
    'exclusiveMinimum: 1',
    'exclusiveMaximum: 1',
    'exclusiveMaximum: true',
    'not: true',
    'additionalItems: false',
    'if: true\nthen: false',
    'if: false\nelse: false',
    'minContains: a',
  ];
  expect(await outcomes(early, (text) => verdictOn(D4 + text))).toMatchInlineSnapshot(`
    "
    "required: []" → wrong-value at 2: 'required' must not be empty in this draft. takes [1,"a"]
    "enum: []" → stops: 'enum' must be a list of one or more different values.
    "enum: [1, 1]" → duplicate at 2: 'enum' must be a list of one or more different values. takes [1]
    "exclusiveMinimum: 1" → stops: 'exclusiveMinimum' must be true or false in draft 4.
    "exclusiveMaximum: 1" → stops: 'exclusiveMaximum' must be true or false in draft 4.
    "exclusiveMaximum: true" → missing at 2: 'exclusiveMaximum' needs 'maximum' beside it in draft 4. takes [1,"a"]
    "not: true" → stops: A schema in 'not' must be an object in draft 4, but this is a boolean.
    "additionalItems: false" → takes [1,"a"]
    "if: true⧵nthen: false" → unexpected at 2: 'if' is not a keyword of draft 4. It is applied here, but strict validators ignore it. takes []
    "if: false⧵nelse: false" → unexpected at 2: 'if' is not a keyword of draft 4. It is applied here, but strict validators ignore it. takes []
    "minContains: a" → takes [1,"a"]
    "
  `);
  const undeclared = [
    '$anchor: "_a:b"',
    '$anchor: "1a"',
    '$anchor: "a b"',
    'exclusiveMinimum: a',
    'exclusiveMinimum: true\nnot: false',
    'exclusiveMinimum: 1',
    'examples: 1',
  ];
  expect(await outcomes(undeclared, verdictOn)).toMatchInlineSnapshot(`
    "
    "$anchor: "_a:b"" → takes [1,"a"]
    "$anchor: "1a"" → stops: '$anchor' must be a plain name.
    "$anchor: "a b"" → stops: '$anchor' must be a plain name.
    "exclusiveMinimum: a" → stops: 'exclusiveMinimum' must be a number.
    "exclusiveMinimum: true⧵nnot: false" → takes [1,"a"]
    "exclusiveMinimum: 1" → takes ["a"]
    "examples: 1" → takes [1,"a"]
    "
  `);
});

test("later drafts' keywords are applied in draft 4", async () => {
  const keywords = [
    'propertyNames: {}',
    'contains: {}',
    'minContains: 1',
    'maxContains: 1',
    'dependentRequired: {}',
    'dependentSchemas: {}',
    'unevaluatedItems: {}',
    'unevaluatedProperties: {}',
    'prefixItems: [{}]',
  ];
  for (const text of keywords)
    expect(await verdictOn(D4 + text)).toContain(`\`${text.split(':')[0]}\` is not a keyword of draft 4.`);
});

test('what a file is when it is no schema', async () => {
  expect(await outcomes(['words', '[1]', 'swagger: 2', 'asyncapi: 3.0.0', 'a: 1', '{}', 'false'], verdictOn))
    .toMatchInlineSnapshot(`
    "
    "words" → stops: plain text
    "[1]" → stops: a document that holds a list
    "swagger: 2" → stops: an OpenAPI description
    "asyncapi: 3.0.0" → stops: an AsyncAPI document
    "a: 1" → stops: a document without any JSON Schema keyword
    "{}" → takes [1,"a"]
    "false" → takes []
    "
  `);
});

test('references that are hard to follow', async () => {
  const others = {
    'data.json': '{"a": {"b": 1}}',
    'page.json': '<html></html>',
    'latin.json': Buffer.from([0xff]),
    'old.yaml': `${D4}const: 1\nprefixItems: [{}]`,
    'api.yaml': 'openapi: 3.0.3\nA: { minimum: 1, exclusiveMinimum: true }',
    'async.yaml':
      'asyncapi: 3.0.0\nA: { schemaFormat: application/schema+json, schema: { type: string } }\nB: { schemaFormat: a/b, schema: {} }',
    'v1/b.json': '{"type": "string"}',
  };
  const texts = [
    '$ref: data.json',
    '$ref: page.json',
    '$ref: latin.json',
    '$ref: old.yaml',
    '$ref: api.yaml#/A',
    '$ref: async.yaml#/A',
    '$ref: async.yaml#/B',
    '$ref: "#/own"\nown: false',
    '$ref: "#/uniqueItems"\nuniqueItems: false',
    '$ref: "#/default"\ndefault: { type: string }',
    '$ref: "#/allOf/1"\nallOf: [{}]',
    '$ref: "#/5%"\n5%: false',
    '$ref: "urn:a"\n$defs: { a: { $id: "urn:a" }, b: { $id: "urn:a" } }',
    '$id: "urn:a"\n$ref: v1/b.json',
    '$ref: "urn:a#/b"\n$defs: { a: { $id: "urn:a" } }',
    '$ref: "#in"\n$defs: { a: { $id: "urn:a", $anchor: in } }',
    '$ref: "#a"\nallOf: [{ $anchor: a }, { $anchor: a }, { $anchor: a }, { $anchor: a }]',
    '$ref: "urn:a"\n$defs: { a: { $id: "urn:a", $schema: "http://json-schema.org/draft-04/schema#", id: "urn:a", minimum: 1, exclusiveMinimum: true } }',
  ];
  expect(await outcomes(texts, (text) => verdictOn(D2020 + text, '', others))).toMatchInlineSnapshot(`
    "
    "$ref: data.json" → stops: The import data.json is a document without any JSON Schema keyword, not a JSON Schema.
    "$ref: page.json" → stops: The import page.json is an HTML page, not a JSON Schema.
    "$ref: latin.json" → stops: Cannot read the import latin.json: line 1 is not valid UTF-8; save it as UTF-8
    "$ref: old.yaml" → unexpected at 2: 'const' is not a keyword of draft 4. It is applied here, but strict validators ignore it. takes [1]
    "$ref: api.yaml#/A" → takes ["a"]
    "$ref: async.yaml#/A" → takes ["a"]
    "$ref: async.yaml#/B" → stops: The '$ref' is broken. '#/B' in async.yaml is an object, not a schema.
    "$ref: "#/own"⧵nown: false" → takes []
    "$ref: "#/uniqueItems"⧵nuniqueItems: false" → stops: The '$ref' is broken. '#/uniqueItems' in a.yaml is a boolean, not a schema.
    "$ref: "#/default"⧵ndefault: { type: string }" → takes ["a"]
    "$ref: "#/allOf/1"⧵nallOf: [{}]" → stops: The '$ref' is broken. Nothing at '#/allOf/1' in a.yaml.
    "$ref: "#/5%"⧵n5%: false" → takes []
    "$ref: "urn:a"⧵n$defs: { a: { $id: "urn:a" }, b: { $id: "urn:a" } }" → stops: Several schemas in the file have the id 'urn:a'.
    "$id: "urn:a"⧵n$ref: v1/b.json" → takes ["a"]
    "$ref: "urn:a#/b"⧵n$defs: { a: { $id: "urn:a" } }" → stops: The '$ref' is broken. Nothing at '#/b' in the subschema of a.yaml whose id is 'urn:a'.
    "$ref: "#in"⧵n$defs: { a: { $id: "urn:a", $anchor: in } }" → stops: The '$ref' is broken. No anchor 'in' in a.yaml. Did you mean '#/$defs/a'?
    "$ref: "#a"⧵nallOf: [{ $anchor: a }, { $anchor: a }, { $anchor: a }, { $anchor: a }]" → stops: The '$ref' is broken. 'a' names several schemas in a.yaml: '#/allOf/0', '#/allOf/1', '#/allOf/2'.
    "$ref: "urn:a"⧵n$defs: { a: { $id: "urn:a", $schema: "http://json-schema.org/draft-04/schema#", id: "urn:a", minimum: 1, exclusiveMinimum: true } }" → takes ["a"]
    "
  `);
  expect(await verdictOn(`${D7}$ref: "#/definitions/a"\nnot: 1\ndefinitions: { a: {} }`)).toMatch(/takes \[1,"a"\]$/);
});

test('the parts of the later meta-schemas are at hand offline', async () => {
  const shared = ['core', 'applicator', 'validation', 'meta-data', 'content'];
  const names = [
    ...[...shared, 'format'].map((name) => `draft/2019-09/meta/${name}`),
    ...[...shared, 'unevaluated', 'format-annotation'].map((name) => `draft/2020-12/meta/${name}`),
    'schema',
  ];
  const anyOf = names.map((name) => ({ $ref: `https://json-schema.org/${name}` }));
  expect(await verdictOn(JSON.stringify({ anyOf }))).toBe('takes []');
  for (const name of [...names, 'draft-07/schema'].flatMap((each) => [`x/${each}`, `${each}x`])) {
    expect(await verdictOn(`$ref: https://json-schema.org/${name}`), name).toContain('`offline` is on');
  }
});

test('what an editor is given', async () => {
  const text =
    '$defs:\n  a: { $anchor: name, title: T, description: D }\ndefinitions: { b: {} }\ncomponents: { schemas: { c: {} } }';
  const { schema, selection } = await openTarget('jsonSchema', { 'a.yaml': text }, 'a.yaml#name');
  expect(schema.fragments()).toEqual(['/$defs/a', '/definitions/b', '/components/schemas/c', 'name']);
  expect(selection.declaration()).toMatchObject({ line: 2, documentation: 'T\n\nD' });
  expect(['1a', 'a b', 'a/b~', ' a/b'].map((fragment) => language.checkFragment(fragment))).toEqual(
    Array(4).fill(expect.stringMatching(/anchor\.$/)),
  );
});

test('keywords and formats give a draft away', () => {
  for (const keyword of ['prefixItems', '$dynamicRef', '$dynamicAnchor'])
    expect(editionShownBy({ [keyword]: 1, items: [] })).toBe(2020);
  for (const keyword of ['$recursiveRef', '$recursiveAnchor']) expect(editionShownBy({ [keyword]: 1 })).toBe(2019);
  for (const keyword of [
    '$anchor',
    'dependentRequired',
    'dependentSchemas',
    'unevaluatedItems',
    'unevaluatedProperties',
  ]) {
    expect([{ [keyword]: 1 }, { [keyword]: 1, additionalItems: 1 }].map(editionShownBy)).toEqual([2020, 2019]);
  }
  expect(
    [{ exclusiveMaximum: true }, { own: { id: '#a' } }, { allOf: [{ dependencies: {} }] }].map(editionShownBy),
  ).toEqual([4, 4, 7]);
  const silent = [{ not: { id: 'a' } }, { id: 'a', $id: 'a#' }, { example: { items: [] } }, { 'x-a': { items: [] } }];
  expect(silent.filter(editionShownBy)).toEqual([]);

  const versions = ['draft-04', '"06"', 'draft6', 'draft/2019-09', '2020-12', '14', '40', ''];
  expect(versions.map((version) => draftOfFormat(`a/schema+json;Version=${version}`).edition)).toEqual([
    4, 6, 6, 2019, 2020, 7, 7, 7,
  ]);
  expect(['3.0.3.1', '3.1.0'].map((version) => draftOfFormat(`a/openapi;version=${version}`))).toMatchObject([
    { edition: 4, isOpenApi: true, nullable: true },
    { edition: 2020, isOpenApi: true },
  ]);
});

test('an object of annotations alone may be a schema', () => {
  const keys = ['x-ab', 'example', 'nullable', 'xml', 'externalDocs', 'type'];
  expect([...keys, 'myxml', 'xmlns'].filter((key) => looksLikeSchema({ [key]: 1 }))).toEqual(keys);
  expect(
    [
      { title: 1, version: 1 },
      { type: 1, own: 1 },
    ].map(looksLikeSchema),
  ).toEqual([false, true]);
});
