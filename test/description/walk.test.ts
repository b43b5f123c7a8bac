import { expect, test } from 'vitest';
import { problemsIn, withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

const BAD = '{ ALT: 1 }';
const BODY = `{ content: { a/b: { schema: ${BAD} } } }`;
const OPERATION = `{ requestBody: ${BODY} }`;

test.for([
  ['swagger: "2.0"', `definitions: { A: ${BAD} }`],
  ['swagger: "2.0"', `parameters: { A: { in: body, schema: ${BAD} } }`],
  ['swagger: "2.0"', `paths: { /a: { get: { responses: { default: { schema: ${BAD} } } } } }`],
  ['openapi: 3.0.3', `paths: { /a: { parameters: [{ schema: ${BAD} }] } }`],
  ['openapi: 3.0.3', `paths: { /a: { get: { parameters: [${BODY}] } } }`],
  ['openapi: 3.0.3', `components: { responses: { A: { headers: { x-id: { schema: ${BAD} } } } } }`],
  [
    'openapi: 3.0.3',
    `components: { requestBodies: { A: { content: { a/b: { encoding: { a: { headers: { A: ${BODY} } } } } } } } }`,
  ],
  ['openapi: 3.0.3', `components: { callbacks: { A: { "{$url}": { post: ${OPERATION} } } } }`],
  ['openapi: 3.0.3', `components: { schemas: { x-named: { properties: { $ref: ${BAD} } } } }`],
  ['openapi: 3.0.3', `components: { schemas: { A: { properties: { example: ${BAD} } } } }`],
  ['openapi: 3.0.3', `paths: { /a: { post: { callbacks: { done: { "{$url}": { post: ${OPERATION} } } } } } }`],
  ['openapi: 3.1.0', `webhooks: { a: { post: ${OPERATION} } }`],
  ['openapi: 3.1.0', `components: { pathItems: { A: { put: ${OPERATION} } } }`],
  ['openapi: 3.2.0', `paths: { /a: { query: ${OPERATION} } }`],
  ['openapi: 3.2.0', `paths: { /a: { additionalOperations: { COPY: ${OPERATION} } } }`],
  ['openapi: 3.2.0', `components: { mediaTypes: { A: { itemSchema: ${BAD} } } }`],
  [
    'openapi: 3.2.0',
    `components: { mediaTypes: { A: { prefixEncoding: [{ itemEncoding: { headers: { A: ${BODY} } } }] } } }`,
  ],
])('%s, %s', async ([version, line]) => {
  expect(await problemsIn({ 'api.yaml': `${version}\n${line}` })).toEqual(['api.yaml:2 object']);
});

test('every applicator is walked', async () => {
  const single =
    'items additionalItems additionalProperties contains propertyNames then else unevaluatedItems unevaluatedProperties contentSchema';
  const lines = [
    ...single.split(' ').map((key) => `${key}: ${BAD}`),
    ...['allOf', 'anyOf', 'oneOf', 'prefixItems'].map((key) => `${key}: [${BAD}]`),
    ...['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions'].map(
      (key) => `${key}: { a: ${BAD} }`,
    ),
  ];
  const found = await problemsIn({ 'api.yaml': withSchemas(`A:\n  ${lines.join('\n  ')}`, '3.1.0') });
  expect(found).toEqual(lines.map((_, index) => `api.yaml:${index + 5} object`));
});

test('examples, defaults, extensions and property names are data', async () => {
  const data = ['example', 'default', 'const', 'x-other'].map((key) => `${key}: ${BAD}`).join(', ');
  const api = withSchemas(
    `A: { ${data}, enum: [${BAD}], examples: [{ $ref: gone.yaml }], properties: { ALT: {} } }`,
    '3.1.0',
  );
  expect(await problemsIn({ 'api.yaml': api })).toEqual([]);
});

test('a use behind a cycle in another file is reported once, where it is written', async () => {
  const files = {
    'api.yaml': withSchemas('A: { $ref: "parts/a.yaml#/A" }\nB: { $ref: "parts/b.yaml" }'),
    'parts/a.yaml': 'A: { items: { $ref: b.yaml } }',
    'parts/b.yaml': 'items: { $ref: "a.yaml#/A" }\nALT(xmlSchema, pet.xsd)',
  };
  expect(await problemsIn(files)).toEqual(['parts/b.yaml:2 location-resolvable']);
});

test('a reference that leads nowhere, and a duplicate key in a part', async () => {
  const files = { 'api.yaml': withSchemas('A: { $ref: "#/nowhere" }\nB: { $ref: b.yaml }'), 'b.yaml': 'a: 1\na: 2' };
  expect(await problemsIn(files)).toEqual(['api.yaml:4 invalid-ref', 'b.yaml:2 parser']);
});

test('below a remote `$id`, the file beside the local one is tried first', async () => {
  const api = withSchemas('A: { $id: "https://x.invalid/a", ALT(xmlSchema, pet.xsd#Pett) }', '3.1.0');
  expect(await problemsIn({ 'api.yaml': api }, { offline: true })).toEqual(['api.yaml:4 fragment-resolvable']);
});

ruleCases('object', {
  'an alias and a merge key repeat no finding': 'A: &a\n  ALT: 1 #! object\nB: *a\nC: { <<: *a, title: c }',
});

test("a discriminator's default mapping leads to a schema", async () => {
  const files = {
    'api.yaml': withSchemas('A: { discriminator: { defaultMapping: ./other.yaml } }', '3.2.0'),
    'other.yaml': BAD,
  };
  expect(await problemsIn(files)).toEqual(['other.yaml:1 object']);
});
