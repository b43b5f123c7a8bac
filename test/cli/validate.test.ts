import path from 'node:path';
import { expect, test } from 'vitest';
import { compileValidator } from '../../src/index.js';
import { altschema, ROOT } from '../support/command.js';
import { project } from '../support/lint.js';

const API = `openapi: 3.0.3
paths:
  /pets:
    post:
      operationId: addPet
      requestBody:
        content:
          application/xml: { schema: { type: object, allOf: [{ ALT(xmlSchema, pet.xsd#Pet) }, { ALT(schematron, pet.sch) }] } }
          application/json: { schema: { $ref: '#/components/schemas/Pet' } }
      responses:
        2XX: { content: { application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Pet' } } } } }
components:
  schemas:
    Pet: { properties: { age: { maximum: 30 } }, ALT(jsonSchema, pet.json) }
    Query: { ALT(schemaType, pet.json) }
    Broken: { ALT(jsonSchema, gone.json) }
`;
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const ADD = '--operation addPet';

test.for([
  ['valid XML', ADD, '<Pet age="3"/>', []],
  ['valid JSON', ADD, '{ "name": "Rex" }', []],
  ['UTF-16', ADD, utf16('<Pet age="3"/>'), []],
  ['a declared code page', ADD, latin1('<?xml version="1.0" encoding="ISO-8859-1"?><!-- é --><Pet/>'), []],
  ['an undeclared code page', ADD, latin1('{ "name": "é" }'), [/^0 1 .*not valid UTF-8/]],
  ['another root', ADD, '\n<Toy/>', [/^0 2 .*Pet/]],
  ['a broken rule', ADD, '\n\n<Pet age="-1"/>', [/^0 3 \[P-1\]/]],
  ['a warning', ADD, '<Pet age="99"/>', [/^1 1 \[P-2\]/]],
  ['malformed XML', ADD, '<Pet>\n</Pat>', [/^0 2 .*well-formed/]],
  ['malformed JSON', ADD, '{\n"name": }', [/^0 2 .*not well-formed JSON/]],
  ['nothing', ADD, '', [/^0 1 The payload is empty/]],
  ['XML for JSON', '--schema Pet', '<Pet/>', [/^0 1 The payload is XML/]],
  ['JSON for XML', `${ADD} --media-type application/xml`, '{}', [/^0 1 /]],
  [
    'native and alternative faults',
    '--schema #/components/schemas/Pet',
    '{\n"age": 31 }',
    [/^0 1 .*name/, /^0 2 At `\/age`/],
  ],
  ['a response by its range', `${ADD} --response 201`, '[{ "name": "a" },\n{}]', [/^0 2 At `\/1`/]],
  ['an unprocessed type', '--schema Query', '{}', [/^1 1 Not checked/]],
  ['a broken link', '--schema Broken', '{}', [/^0 1 Not checked.*gone\.json/]],
])('%s', async ([, choice, payload, expected]) => {
  const dir = project({ 'api.yaml': API, payload });
  const { status, stdout } = await altschema(dir, `validate api.yaml payload ${choice} -f json`);
  const findings = JSON.parse(stdout);
  expect(findings.map(({ severity, range, message }) => `${severity} ${range.start.line + 1} ${message}`)).toEqual(
    expected.map((pattern) => expect.stringMatching(pattern)),
  );
  for (const finding of findings)
    expect(finding).toMatchObject({ code: 'altschema-payload-valid', source: path.join(dir, 'payload') });
  expect(status).toBe(findings.some(({ severity }) => severity === 0) ? 1 : 0);
});

test.for(['stylish', 'json', 'sarif', 'github-actions', 'junit', 'markdown'])(
  'the example invoices in %s',
  async (format) => {
    const { status, stdout } = await altschema(
      ROOT,
      `validate examples/clean.yaml examples/payloads --operation submitInvoice -f ${format}`,
    );
    expect(stdout).toContain('wrong-total.xml');
    expect(status).toBe(1);
  },
);

test('the library compiles once and takes text, bytes and data', async () => {
  const validator = await compileValidator(path.join(project({ 'api.yaml': API }), 'api.yaml'), {
    operation: 'addPet',
  });
  expect(validator.validate('<Pet/>')).toEqual({ verdict: 'valid', issues: [] });
  expect(validator.validate(utf16('\n<Pet age="-1"/>'))).toMatchObject({
    verdict: 'invalid',
    issues: [{ kind: 'error', line: 2 }],
  });
  expect(validator.validate({ name: 'a', age: 31 })).toMatchObject({ verdict: 'invalid', issues: [{ path: ['age'] }] });
  await validator.close();
  expect(() => validator.validate('<Pet/>')).toThrow('closed');
});

test('the library names what the description has instead', async () => {
  const api = path.join(project({ 'api.yaml': API }), 'api.yaml');
  await expect(compileValidator(api, { operation: 'addPets' })).rejects.toThrow('Did you mean `addPet`?');
  await expect(compileValidator(api, { operation: 'addPet', response: 404 })).rejects.toThrow('It has: 2XX');
});
