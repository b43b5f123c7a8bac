import path from 'node:path';
import { expect, test } from 'vitest';
import { pairUsages } from '../../src/analysis/changes/pairs.js';
import { bestAmong } from '../../src/analysis/unlinked/choose.js';
import { outlineOf } from '../../src/analysis/unlinked/outline.js';
import { lint } from '../../src/index.js';
import { folderWith } from '../support/files.js';
import { expand, project, SCHEMAS, withSchemas } from '../support/lint.js';
import { outcomes } from '../support/outcomes.js';

/** A link is written "type location", or with its message's name after that. */
test.for([
  ['a 1,a 2', 'a 2,a 1', ['a 2 > a 2', 'a 1 > a 1']],
  ['a 1#x,a 1#y', 'a 2#y,a 2#x', ['a 1#y > a 2#y', 'a 1#x > a 2#x']],
  ['a 1,b 2', 'b 3,a 4', ['b 2 > b 3', 'a 1 > a 4']],
  ['a 1,a 2', 'b 3,b 4', ['a 1 > b 3', 'a 2 > b 4']],
  ['a 1', 'a 2,a 3', []],
  ['a 1 m,a 2 n', 'a 2 m,a 3 o', ['a 1 m > a 2 m']],
  ['a 1 m', 'a 2 n', ['a 1 m > a 2 n']],
  ['a 1 m', 'a 2 n,b 3 o', []],
  ['a 1 m,b 2 n', 'a 3 o', []],
])('in one place, the links %s become %s', async ([before, after, expected]) => {
  const describing = (links) => {
    const usages = links.split(',').map((label) => {
      const [type, location, name] = label.split(' ');
      return { slot: 'slot', label, name, use: { type: { value: type }, location: { value: location } } };
    });
    return { uses: [], kind: { usages: async () => usages } };
  };
  const pairs = await pairUsages(describing(before), describing(after));
  expect(pairs.map((pair) => `${pair.before.label} > ${pair.after.label}`)).toEqual(expected);
});

test.for([
  ['', '/api/in/a.xsd'],
  ['far%20off/a.xsd.', '/far off/a.xsd'],
  ['deep/a.xsd', '/api/in/deep/a.xsd'],
  ['not-deep/a.xsd deep/a.xsdx', '/api/in/a.xsd'],
])('the prose %j picks %s', ([prose, file]) => {
  expect(
    bestAmong(['/far off/a.xsd', '/a.xsd', '/api/in/deep/a.xsd', '/api/in/a.xsd'], prose, '/api/api.yaml'),
  ).toEqual([file]);
});

test('a bare root element is no example', () => {
  const examples = ['<a b="c"/>', '<a><b/></a>', '<a>b.</a>', '<a>.b</a>', '<a><b></a>'];
  expect([...examples, '<a/>', ' <?xml version="1.0"?><a xml:lang="en"> ... … </a>'].filter(outlineOf)).toEqual(
    examples,
  );
  expect(outlineOf('<a><b/><c xmlns="urn:c"><d/></c></a>').guests).toEqual([{ namespace: 'urn:c', name: 'c' }]);
});

test('why a change was not compared', async () => {
  const api = expand(withSchemas('A: { ALT(xmlSchema, a.xsd) }'));
  const earlier = [
    { 'api.yaml': 'a: 1' },
    { 'api.yaml': '\xff' },
    { 'api.yaml': api },
    { 'api.yaml': expand(withSchemas('A: { allOf: [{ ALT(jsonSchema, a.json) }] }')), 'a.json': '{}' },
  ];
  const changes = async (files) => {
    const base = folderWith(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text, 'latin1')])),
    );
    const findings = await lint(path.join(project({ 'api.yaml': api, 'a.xsd': SCHEMAS['pet.xsd'] }), 'api.yaml'), {
      base,
    });
    return findings
      .map(({ code, message }) => `${code}: ${message.replace(/\S*altschema-test-\w+\//g, '')}`)
      .join('\n');
  };
  expect(await outcomes([0, 1, 2, 3], (index) => changes(earlier[index]))).toMatchInlineSnapshot(`
    "
    0 → altschema-risky-change: The description was not compared with its earlier version. It was not a description that could be read.
    1 → altschema-risky-change: The description was not compared with its earlier version. It cannot be read: line 1 is not valid UTF-8; save it as UTF-8.
    2 → altschema-risky-change: a.xsd has changed, and was not compared. Its earlier version cannot be used: Cannot read a.xsd: no such file.
    3 → altschema-risky-change: a.xsd has changed, and was not compared. It was JSON Schema and is now XML Schema, and no example shows a break.
    "
  `);
});

test('how an example is read, and when it is not', async () => {
  const body = (mediaType, fields) => `requestBodies: { A: { content: { ${mediaType}: { ${fields} } } } }`;
  const parameter = (fields) => `parameters: { A: { in: query, name: p, ${fields} } }`;
  const [PET, AGE, XML] = [
    'ALT(jsonSchema, pet.json)',
    'ALT(jsonSchema, pet.json#/definitions/age)',
    'ALT(xmlSchema, pet.xsd)',
  ];
  const components = [
    ...['{ $ref: a }', '{ $ref: a, b: 1 }', '{ $ref: 1 }'].map(
      (example) => `schemas: { A: { ${PET}, example: ${example} } }`,
    ),
    ...['format: byte', 'format: binary', 'format: base64', 'contentEncoding: base64'].map(
      (field) => `schemas: { A: { ${XML}, ${field}, example: abc } }`,
    ),
    `schemas: { A: { properties: { a: { ${XML}, format: byte } }, example: { a: "<Pet age='x'/>" } } }`,
    `schemas: { A: { contentSchema: { ${PET} }, example: a } }`,
    `schemas: { A: { ${PET}, properties: { $ref: gone.yaml }, additionalProperties: false, example: { name: 1 } } }`,
    ...['dataValue: {}, serializedValue: "<Pet/>"', 'dataValue: {}', 'externalValue: 1'].map((fields) =>
      body('text/xml', `schema: { ${XML} }, examples: { a: { ${fields} } }`),
    ),
    ...['example: p=1', 'example: "1"', 'example: a', 'examples: { a: { externalValue: one.txt } }'].map((fields) =>
      parameter(`schema: { ${AGE} }, ${fields}`),
    ),
    parameter(`content: { application/json: { schema: { ${AGE} } } }, example: a`),
    `mediaTypes: { A: { schema: { ${AGE} }, example: a } }`,
  ];
  const findingsIn = async (line) => {
    const findings = await lint(
      path.join(project({ 'api.yaml': `openapi: 3.2.0\ncomponents: { ${line} }`, 'one.txt': 'p=1\n' }), 'api.yaml'),
    );
    return (
      findings
        .filter(({ path: steps }) => /example/.test(steps.join()))
        .map(({ code, message }) => `\n  ${code}: ${message}`)
        .join('') || 'valid'
    );
  };
  expect(await outcomes(components, findingsIn)).toMatchInlineSnapshot(`
    "
    "schemas: { A: { ALT(jsonSchema, pet.json), example: { $ref: a } } }" → 
      altschema-not-processed: The example was not fully checked. A '$ref' inside an example is data, not a link. Use 'externalValue'.
    "schemas: { A: { ALT(jsonSchema, pet.json), example: { $ref: a, b: 1 } } }" → 
      altschema-example-valid: The example is invalid. The required property 'name' is missing.
    "schemas: { A: { ALT(jsonSchema, pet.json), example: { $ref: 1 } } }" → 
      altschema-example-valid: The example is invalid. The required property 'name' is missing.
    "schemas: { A: { ALT(xmlSchema, pet.xsd), format: byte, example: abc } }" → 
      altschema-not-processed: The example was not fully checked. Encoded content in a string is not decoded.
    "schemas: { A: { ALT(xmlSchema, pet.xsd), format: binary, example: abc } }" → 
      altschema-not-processed: The example was not fully checked. Encoded content in a string is not decoded.
    "schemas: { A: { ALT(xmlSchema, pet.xsd), format: base64, example: abc } }" → 
      altschema-not-processed: The example was not fully checked. Encoded content in a string is not decoded.
    "schemas: { A: { ALT(xmlSchema, pet.xsd), contentEncoding: base64, example: abc } }" → 
      altschema-not-processed: The example was not fully checked. Encoded content in a string is not decoded.
    "schemas: { A: { properties: { a: { ALT(xmlSchema, pet.xsd), format: byte } }, example: { a: "<Pet age='x'/>" } } }" → 
      altschema-example-valid: The example is invalid. At '/a': Element 'Pet', attribute 'age': The value is not a valid 'xs:int'. (XML line 1, column 6)
    "schemas: { A: { contentSchema: { ALT(jsonSchema, pet.json) }, example: a } }" → 
      altschema-not-processed: The example was not fully checked. 'contentSchema' only annotates. Put the alternative schema beside it.
    "schemas: { A: { ALT(jsonSchema, pet.json), properties: { $ref: gone.yaml }, additionalProperties: false, example: { name: 1 } } }" → 
      altschema-not-processed: The example was not fully checked. The '$ref' 'gone.yaml' leads to no schemas that could be read.
    "requestBodies: { A: { content: { text/xml: { schema: { ALT(xmlSchema, pet.xsd) }, examples: { a: { dataValue: {}, serializedValue: "<Pet/>" } } } } } }" → valid
    "requestBodies: { A: { content: { text/xml: { schema: { ALT(xmlSchema, pet.xsd) }, examples: { a: { dataValue: {} } } } } } }" → 
      altschema-not-processed: The example was not fully checked. XML Schema can only check XML text, and this is an object.
    "requestBodies: { A: { content: { text/xml: { schema: { ALT(xmlSchema, pet.xsd) }, examples: { a: { externalValue: 1 } } } } } }" → 
      altschema-example-valid: Cannot read the example: it is not a URL reference.
    "parameters: { A: { in: query, name: p, schema: { ALT(jsonSchema, pet.json#/definitions/age) }, example: p=1 } }" → valid
    "parameters: { A: { in: query, name: p, schema: { ALT(jsonSchema, pet.json#/definitions/age) }, example: "1" } }" → valid
    "parameters: { A: { in: query, name: p, schema: { ALT(jsonSchema, pet.json#/definitions/age) }, example: a } }" → 
      altschema-example-valid: The example is invalid. Expected an integer, but found a string.
    "parameters: { A: { in: query, name: p, schema: { ALT(jsonSchema, pet.json#/definitions/age) }, examples: { a: { externalValue: one.txt } } } }" → valid
    "parameters: { A: { in: query, name: p, content: { application/json: { schema: { ALT(jsonSchema, pet.json#/definitions/age) } } }, example: a } }" → 
      altschema-example-valid: The example is invalid. Expected an integer, but found a string.
    "mediaTypes: { A: { schema: { ALT(jsonSchema, pet.json#/definitions/age) }, example: a } }" → 
      altschema-example-valid: The example is invalid. Expected an integer, but found a string.
    "
  `);
});
