import path from 'node:path';
import { expect, test } from 'vitest';
import { runFixes } from '../../src/run/fix.js';
import { expand, project, withSchemas } from '../support/lint.js';

const withBody = (lines: string, version = '3.0.3') =>
  `${withSchemas('S: {}', version)}\n  requestBodies:\n    B:\n      content:\n        text/xml:${lines.replace(/^\n?/, '\n').replaceAll('\n', '\n          ')}`;
const withParameter = (lines: string) =>
  `openapi: 3.0.3\npaths:\n  /a:\n    parameters:${lines.replaceAll('\n', '\n      ')}`;
const REF = "$ref: '#/components/schemas/S'";

async function fixed(text: string, unsafe: boolean) {
  const { files } = await runFixes(
    [path.join(project({ 'api.yaml': text, 'a.proto': 'message A {}', 'a b.avsc': '"int"' }), 'api.yaml')],
    { offline: true },
    unsafe,
  );
  return files[0]?.after ?? expand(text);
}

test.for([
  [
    'keyword, fields and type',
    withSchemas,
    `
A:
  'x-alternate-schema': # why
    schemaType: "XSD"   # kind
    externalValue: pet.xsd
    usage: validation`,
    `
A:
  'ALT': # why
    type: "xmlSchema"   # kind
    location: pet.xsd
    x-usage: validation`,
  ],
  [
    'backslashes, then the fragment',
    withSchemas,
    'A: { ALT(xmlSchema, ".\\\\pet.xsd#/Pet") }',
    'A: { ALT(xmlSchema, "./pet.xsd#Pet") }',
  ],
  [
    'a folded location',
    withSchemas,
    'A:\n  ALT:\n    location: >-\n      .\\pet.xsd\n    type: xmlSchema',
    'A:\n  ALT:\n    location: >-\n      ./pet.xsd\n    type: xmlSchema',
  ],
  [
    'at the anchor',
    withSchemas,
    'A: &a { alternateSchema: { type: xsd, location: pet.xsd } }\nB: *a\nC: { <<: *a }',
    'A: &a { ALT(xmlSchema, pet.xsd) }\nB: *a\nC: { <<: *a }',
  ],
  [
    'a keyword without a schema',
    withBody,
    'ALT: # why\n  type: xmlSchema\n  location: pet.xsd # where',
    'schema:\n  ALT: # why\n    type: xmlSchema\n    location: pet.xsd # where',
  ],
  [
    'a keyword after its schema',
    withBody,
    'schema:\n  type: object # native\nALT(xmlSchema, pet.xsd) # moved\nx-a: 1',
    'schema:\n  type: object # native\n  ALT(xmlSchema, pet.xsd) # moved\nx-a: 1',
  ],
  [
    'a keyword before its schema',
    withBody,
    'ALT:\n  type: xmlSchema\n  externalValue: pet.xsd\nschema:\n  type: object',
    'schema:\n  type: object\n  ALT:\n    type: xmlSchema\n    location: pet.xsd',
  ],
  [
    'a block keyword and a flow schema',
    withBody,
    "schema: { type: object }\nALT:\n  type: xmlSchema\n  location: 'pet.xsd'",
    "schema: { type: object, ALT(xmlSchema, 'pet.xsd') }",
  ],
  [
    'a keyword beside a reference in 3.0',
    withBody,
    `schema:\n  ${REF}\nALT(xmlSchema, pet.xsd)`,
    `schema:\n  allOf:\n    - ${REF}\n  ALT(xmlSchema, pet.xsd)`,
  ],
  [
    'a keyword beside a reference in 3.1',
    (lines) => withBody(lines, '3.1.0'),
    `{ ALT(xmlSchema, pet.xsd), schema: { ${REF} } }`,
    `{ schema: { ${REF}, ALT(xmlSchema, pet.xsd) } }`,
  ],
  [
    'the first member of a list item',
    withParameter,
    '\n- ALT(jsonSchema, pet.json)\n  in: query\n  schema:\n    type: object',
    '\n- in: query\n  schema:\n    type: object\n    ALT(jsonSchema, pet.json)',
  ],
])('safe: %s', async ([, inDescription, before, after]) => {
  expect(await fixed(inDescription(before), false)).toBe(expand(inDescription(after)));
});

test.for([
  [
    'oneOf',
    withSchemas,
    'A: { oneOf: [{ ALT(xmlSchema, pet.xsd) }, {}] }',
    'A: { anyOf: [{ ALT(xmlSchema, pet.xsd) }, {}] }',
  ],
  [
    'a list of layers',
    withBody,
    `
schemas:
- type: xml-schema # grammar
  externalValue: pet.xsd
- { type: schematron, location: pet.sch }`,
    `
schema:
  allOf:
  - ALT:
      type: xmlSchema # grammar
      location: pet.xsd
  - ALT(schematron, pet.sch)`,
  ],
  [
    'a list of equivalents',
    withSchemas,
    'A: { alternateSchemas: [{ type: XSD, location: pet.xsd }, { alternateSchema: { type: jsonSchema, location: pet.json } }] }',
    'A: { anyOf: [{ ALT(xmlSchema, pet.xsd) }, { ALT(jsonSchema, pet.json) }] }',
  ],
  [
    'a reference',
    withSchemas,
    "A:\n  $ref: 'pet.xsd#/Pet' # why\nB: { $ref: a.proto }",
    "A:\n  ALT:\n    type: xmlSchema\n    location: 'pet.xsd#Pet' # why\nB: { ALT(protobuf, a.proto) }",
  ],
  [
    'externalDocs',
    withSchemas,
    'A:\n  externalDocs:\n    url: a b.avsc # why\nB: {}',
    'A:\n  externalDocs:\n    url: a b.avsc # why\n  ALT:\n    type: avro\n    location: "a b.avsc"\nB: {}',
  ],
])('unsafe: %s', async ([, inDescription, before, after]) => {
  expect(await fixed(inDescription(before), false)).toBe(expand(inDescription(before)));
  expect(await fixed(inDescription(before), true)).toBe(expand(inDescription(after)));
});

test.for([
  ['a guess at the type', withSchemas('A: { ALT(xmlShema, pet.xsd) }')],
  [
    'a drive letter or a share',
    withSchemas('A: { ALT(xmlSchema, C:\\a.xsd) }\nB: { ALT(xmlSchema, \\\\host\\a.xsd) }'),
  ],
  [
    'a field that is there in both spellings',
    withSchemas('A: { ALT: { type: xmlSchema, location: pet.xsd, externalValue: b.xsd } }'),
  ],
  ['a schema that already has the keyword', withBody('schema: { ALT(xmlSchema, pet.xsd) }\nALT(schematron, pet.sch)')],
  ['a schema that others share', withBody('schema: &s { type: object }\nALT(xmlSchema, pet.xsd)\nx-a: *s')],
  ['a comment that would be lost', withBody('schema: {}\nALT:\n  type: xmlSchema # why\n  location: pet.xsd')],
  [
    'a location that would break between brackets',
    withBody('schema: {}\nALT:\n  type: xmlSchema\n  location: a,b.xsd'),
  ],
  ['a file with a duplicate key', withSchemas('A: { ALT(XSD, pet.xsd) }\nB: 1\nB: 2')],
  ['a silenced finding', withSchemas('A: { x-altschema-ignore: [altschema-type-registered], ALT(XSD, pet.xsd) }')],
])('left alone: %s', async ([, text]) => {
  expect(await fixed(text, true)).toBe(expand(text));
});

test.for(['\t', '    '])('JSON indented with %j stays as a formatter would write it', async (indent) => {
  const json = (body) =>
    expand(JSON.stringify({ openapi: '3.0.3', components: { requestBodies: { B: { content: body } } } }, null, indent));
  const [pair, ref] = [{ type: 'xmlSchema', location: 'pet.xsd' }, { $ref: '#/components' }];
  const before = {
    a: { ALT: pair },
    b: { schema: ref, ALT: pair },
    c: { schemas: [pair] },
    d: { schema: { $ref: 'pet.xsd' } },
  };
  const after = {
    a: { schema: { ALT: pair } },
    b: { schema: { allOf: [ref], ALT: pair } },
    c: { schema: { anyOf: [{ ALT: pair }] } },
    d: { schema: { ALT: pair } },
  };
  expect(await fixed(json(before), true)).toBe(json(after));
});
