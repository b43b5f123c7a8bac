import { expect, test } from 'vitest';
import { expand, KEYWORD, withSchemas } from '../support/lint.js';
import { xsd } from '../support/xml.js';
import { editorFor } from './support.js';

const FILES = {
  'more/doc.xsd': xsd(
    '\n<xs:element name="Note"><xs:annotation><xs:documentation>A short text.</xs:documentation></xs:annotation></xs:element>',
  ),
  'more/all.avsc': '{"type": "record", "name": "Tin", "namespace": "paint", "fields": []}',
  '.altschema.yaml': 'types: [cobol]\nmappings: { "https://x.invalid/": more }',
};
const EVENTS = 'asyncapi: 3.0.0\ncomponents:\n  messages:\n    A:\n      payload:\n        ';
const JSON_API = '{\n  "openapi": "3.1.0",\n  "components": { "schemas": { "A": {\n    ';

test('completion', async () => {
  const { ask, applied } = await editorFor(FILES);
  const cases = [
    ['a.yaml', withSchemas('A:\n  x-oa§\n  type: string'), KEYWORD, `  ${KEYWORD}\n`],
    ['a.yaml', withSchemas('A:\n  ALT:\n    type: xmlSchema\n    §'), 'location', '    location', 'type'],
    ['a.yaml', withSchemas('A:\n  ALT:\n    type: §'), 'cobol', 'type: cobol'],
    ['a.yaml', withSchemas('A: { ALT: { type: xm§lS } }'), 'xmlSchema', '{ type: xmlSchema }'],
    ['a.yaml', withSchemas('A:\n  ALT:\n    location: §'), 'more/', 'location: more/', '.altschema.yaml'],
    ['a.yaml', withSchemas('A: { ALT(xmlSchema, more/§#Note) }'), 'doc.xsd', 'more/doc.xsd#Note', 'all.avsc'],
    ['a.yaml', withSchemas('A: { ALT(xmlSchema, "pet.xsd#T§") }'), 'Toy', '"pet.xsd#Toy"'],
    ['a.yaml', withSchemas('A:\n  ALT:\n    location: "https://x.invalid/doc.xsd#§'), 'Note', 'doc.xsd#Note'],
    [
      'a.yaml',
      withSchemas('A: { ALT(jsonSchema, "pet.json#/de§") }'),
      '/definitions/age',
      'pet.json#/definitions/age"',
    ],
    ['b.yaml', `${EVENTS}sch§`, 'schemaFormat', '  schemaFormat'],
    [
      'b.yaml',
      `${EVENTS}schemaFormat: application/§`,
      'application/vnd.apache.avro;version=1.9.0',
      ': application/vnd.apache.avro;',
    ],
    [
      'b.yaml',
      `${EVENTS}schemaFormat: application/vnd.apache.avro\n        schema:\n          $ref: more/all.avsc#§`,
      'paint.Tin',
      'all.avsc#paint.Tin',
    ],
    ['c.json', `${JSON_API}"x-§"\n    "type": "string"\n  } } }\n}`, KEYWORD, `"${KEYWORD}"\n`],
    [
      'c.json',
      `${JSON_API}"ALT": { "type": "xmlSchema", "location": "pet.xsd#§" }\n  } } }\n}`,
      'Pet',
      '"pet.xsd#Pet" }',
    ],
  ];
  for (const [name, text, label, result, absent] of cases) {
    const items = await ask('completion', name, text);
    expect(
      items.map((item) => item.label),
      text,
    ).toContain(label);
    expect(
      items.map((item) => item.label),
      text,
    ).not.toContain(absent);
    expect(applied(name, [items.find((item) => item.label === label).textEdit])).toContain(result);
  }
  for (const text of ['A:\n  properties:\n    x-§', 'A: { type: § }', 'A: { $ref: "§" }'])
    expect(await ask('completion', 'a.yaml', withSchemas(text)), text).toEqual([]);
});

test("a location leads to its declaration, and shows the language and the author's words", async () => {
  const { client, ask } = await editorFor(FILES);
  for (const location of ['more/doc.x§sd#Note', '"https://x.invalid/doc.xsd#No§te"']) {
    const api = withSchemas(`A: { ALT(xmlSchema, ${location}) }`);
    expect(await ask('definition', 'api.yaml', api)).toMatchObject({
      uri: client.uriOf('more/doc.xsd'),
      range: { start: { line: 2 } },
    });
    expect((await ask('hover', 'api.yaml', api)).contents.value).toBe(
      'XML Schema 1.0, more/doc.xsd:3\n\nA short text.',
    );
  }
  expect(await ask('hover', 'api.yaml', withSchemas('A: { ALT(xml§Schema, more/doc.xsd#Note) }'))).toBeNull();
  expect(await ask('definition', 'api.yaml', withSchemas('A: { ALT(xmlSchema, go§ne.xsd) }'))).toBeNull();
});

test('quick fixes, from our fixes and from suggestions', async () => {
  const { type, actions, applied } = await editorFor({
    'state.json': '{"properties": {"state": {"enum": ["open", "paid"]}}}',
  });
  const cases = [
    ['{ ALT(XSD, pet.xsd) }', '{ ALT(xmlSchema, pet.xsd) }'],
    ['{ $ref: pet.xsd }', '{ ALT(xmlSchema, pet.xsd) }'],
    ['{ ALT("xmlShema", pet.xsd) }', '{ ALT("xmlSchema", pet.xsd) }'],
    ['{ ALT(xmlSchema, "pet.xsd#Pett") }', '{ ALT(xmlSchema, "pet.xsd#Pet") }'],
    ['{ ALT(jsonSchema, pet.json#/definition/age) }', '{ ALT(jsonSchema, pet.json#/definitions/age) }'],
    ['{ ALT: { type: xmlSchema, loction: pet.xsd } }', '{ ALT(xmlSchema, pet.xsd) }'],
    [
      '{ ALT(jsonSchema, state.json), example: { state: payd } }',
      '{ ALT(jsonSchema, state.json), example: { state: paid } }',
    ],
  ];
  for (const [wrong, right] of cases) {
    const { position, textDocument } = type('api.yaml', withSchemas(`A: §${wrong}`));
    const [action, ...others] = await actions('api.yaml', { start: position, end: position });
    expect([applied('api.yaml', action.edit.changes[textDocument.uri]), others]).toEqual([
      expand(withSchemas(`A: ${right}`)),
      [],
    ]);
  }
});
