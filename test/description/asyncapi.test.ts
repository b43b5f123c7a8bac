import fs from 'node:fs';
import path from 'node:path';
import avsc from 'avsc';
import { describe, expect, test } from 'vitest';
import { compileValidator, lint } from '../../src/index.js';
import { altschema, commitAll, execute, ROOT } from '../support/command.js';
import { brief, project, underSpectral } from '../support/lint.js';

const AVRO = 'application/vnd.apache.avro;version=1.9.0';
const PROTO = 'application/vnd.google.protobuf;version=3';
const JSON_SCHEMA = 'application/schema+json;version=draft-07';
const KEY = { type: 'record', name: 'Key', namespace: 'n', fields: [{ name: 'id', type: 'long' }] };
const FILES = {
  'key.avsc': JSON.stringify(KEY),
  'bad.avsc': '{"type": "record", "name": "B"}',
  'gate.proto': 'syntax = "proto3"; message Gate { int32 lanes = 1; }',
};

const messages = (version, lines) =>
  `asyncapi: ${version}\ncomponents:\n  messages:${lines.replaceAll('\n', '\n    ')}`;

/** Each line that ends in `#! rule` must have that finding, and no other line an error or a warning, under both hosts. */
async function expectMarks(files) {
  const dir = project({ ...FILES, ...files });
  const marked = Object.entries(files).flatMap(([name, text]) =>
    text.split('\n').flatMap(
      (line, index) =>
        /#! (\S+)/
          .exec(line)
          ?.slice(1)
          .map((rule) => `${name}:${index + 1} ${rule}`) ?? [],
    ),
  );
  for (const host of [lint, underSpectral]) {
    const findings = (await host(path.join(dir, 'api.yaml'))).filter(
      ({ severity, code }) => severity <= 1 && (host === lint || code.startsWith('altschema-')),
    );
    const expected = marked.filter((each) => host === lint || !each.endsWith('invalid-ref'));
    expect(brief(findings, dir).sort(), host.name).toEqual(expected.sort());
  }
}

describe('where a schema stands', () => {
  test('2.x: a trait beats the message, for its format and its examples', () =>
    expectMarks({
      'api.yaml': messages(
        '2.6.0',
        `
A:
  schemaFormat: ${PROTO}
  payload: { $ref: key.avsc }
  examples: [{ payload: { id: replaced } }]
  traits:
    - schemaFormat: ${AVRO}
      examples: [{ payload: { id: x } }] #! example-valid
B: { oneOf: [{ schemaFormat: "${AVRO}", payload: { $ref: bad.avsc } }] } #! target-valid
NoPayload: { schemaFormat: "${AVRO}", payload: null }
NoFormat: { payload: { $ref: key.avsc } } #! type-required
Native: { payload: { properties: { a: { $ref: "#/gone" } } } } #! invalid-ref`,
      ),
    }));

  test('3.x: the message beats a trait, and headers have a format too', () =>
    expectMarks({
      'api.yaml': messages(
        '3.0.0',
        `
A:
  payload: { schemaFormat: "${AVRO}", schema: { $ref: key.avsc } }
  examples:
    - payload: { id: 1 }
      headers: { lanes: many } #! example-valid
  traits:
    - headers: { schemaFormat: "${PROTO}", schema: { $ref: gate.proto } }
      examples: [{ payload: { id: replaced } }]
NoSchema: { payload: { schemaFormat: "${AVRO}" } } #! location-required
NoText: { payload: { schemaFormat: 5, schema: {} } } #! type-required
Yaml: { payload: { schemaFormat: application/yaml, schema: {} } } #! not-processed
Slip: { payload: { schemaFormat: application/vnd.google.protobuff, schema: { $ref: gone } } } #! type-registered
Lost: { payload: { schemaFormat: "${AVRO}", schema: { $ref: "#/nowhere" } } } #! fragment-resolvable
FromRoot: { payload: { schemaFormat: "${AVRO}", schema: { $ref: /key.avsc } } }`,
      ),
    }));

  test('Kafka keys', () =>
    expectMarks({
      'api.yaml': messages(
        '2.6.0',
        `
File: { bindings: { kafka: { key: { $ref: bad.avsc } } } } #! target-valid
Inline: { bindings: { kafka: { key: { type: record, name: K } } } } #! target-valid
Native: { bindings: { kafka: { key: { type: string, enum: [a] } } } }`,
      ),
    }));

  test('across files, and once however many messages share it', () =>
    expectMarks({
      'api.yaml': messages(
        '3.0.0',
        `
A: { $ref: "more/messages.yaml#/A" }
B: { payload: { $ref: "more/messages.yaml#/Shared" } }
C: { payload: { schemaFormat: "${AVRO}", schema: { $ref: "more/messages.yaml#/Part" } } }`,
      ),
      'more/messages.yaml': `A: { payload: { $ref: "#/Shared" } }
Shared:
  schemaFormat: ${AVRO}
  schema: { $ref: ../gone.avsc } #! location-resolvable
Part:
  type: array
  items: integer #! target-valid`,
    }));
});

test('a fault in an inline schema has its own line', () =>
  expectMarks({
    'api.yaml': messages(
      '3.0.0',
      `
Avro:
  payload:
    schemaFormat: ${AVRO}
    schema:
      type: record
      name: A
      fields:
        - { name: first, type: { $ref: key.avsc } }
        - { name: again, type: { $ref: key.avsc } }
        - name: third
          type: { type: enum, name: E, symbols: [A, A] } #! target-valid
Folded:
  payload:
    schemaFormat: ${PROTO}
    schema: >
      syntax = "proto3";

      message A { int32 a = 1; }

      message B { Gone b = 1; } // #! target-valid
Xsd:
  payload:
    schemaFormat: application/xml
    schema: |
      <schema xmlns="http://www.w3.org/2001/XMLSchema">
        <element name="a" type="strng"/> <!-- #! target-valid -->
      </schema>
Json:
  payload:
    schemaFormat: ${JSON_SCHEMA}
    schema:
      properties:
        a: { minimum: low } #! target-valid`,
    ),
  }));

test('examples, as data or as JSON text', () =>
  expectMarks({
    'api.yaml': messages(
      '3.1.0',
      `
Avro:
  payload: { schemaFormat: "${AVRO}", schema: { type: array, items: [{ $ref: key.avsc }, { type: map, values: { $ref: key.avsc } }] } }
  examples:
    - payload: '[{"id": 9223372036854775807}, {"a": {"id": 1}}]'
    - payload: [{ id: 9223372036854775808 }] #! example-valid
    - named: { payload: '[1]' } #! example-valid
    - payload: '[{"id": {{randomInt()}}}]' #! not-processed
Word:
  payload: { schemaFormat: "${AVRO}", schema: string }
  examples: [{ payload: '{"a": 1}' }]
OpenApi:
  payload: { schemaFormat: application/vnd.oai.openapi;version=3.0.0, schema: { items: { $ref: "#/components/messages/Part/payload" } } }
  examples:
    - payload: [null, 1]
    - payload: [2] #! example-valid
Part:
  payload: { schemaFormat: application/vnd.oai.openapi;version=3.0.0, schema: { type: integer, nullable: true, maximum: 2, exclusiveMaximum: true } }`,
    ),
  }));

test('a circle of references ends', () =>
  expectMarks({
    'api.yaml': messages(
      '3.0.0',
      `
A: { payload: { schemaFormat: "${AVRO}", schema: { $ref: "#/components/messages/A/payload/schema" } } } #! fragment-resolvable
B: { payload: { schemaFormat: "${AVRO}", schema: { type: array, items: { $ref: "#/components/messages/B/payload/schema" } } } } #! fragment-resolvable`,
    ),
  }));

describe('the commands', () => {
  const API = messages(
    '3.0.0',
    `
key: { name: KeyChanged, payload: { schemaFormat: "${AVRO}", schema: { $ref: key.avsc } } }
plain: { payload: { type: object, required: [a] } }
paired: { payload: { schemaFormat: application/vnd.aai.asyncapi;version=3.0.0, schema: { required: [a] } } }
custom: { payload: { schemaFormat: text/x-own, schema: a } }
gone: { payload: { schemaFormat: "${AVRO}", schema: { $ref: gone.avsc } } }`,
  );
  const bytes = avsc.Type.forSchema(KEY).toBuffer({ id: 300 });

  test('validate takes a message by any of its names, and its payload as JSON or binary', async () => {
    const framed = Buffer.concat([Buffer.from([0, 0, 0, 0, 7]), bytes]);
    const dir = project({
      ...FILES,
      'api.yaml': API,
      'in/a.json': '{"id": 1}',
      'in/b.bin': bytes,
      'in/c.bin': framed,
      'in/cut.bin': bytes.subarray(0, 1),
      'in/text.bin': 'B',
    });
    for (const name of ['key', 'KeyChanged', '#/components/messages/key']) {
      const findings = JSON.parse((await altschema(dir, `validate api.yaml in --message ${name} -f json`)).stdout);
      expect([brief(findings, dir), findings[0].message]).toEqual([
        ['in/cut.bin:1 payload-valid'],
        expect.stringMatching(/\bid\b/),
      ]);
    }
    expect((await altschema(dir, 'validate api.yaml in --message kye')).stderr).toContain('Did you mean `key`?');
    expect((await altschema(dir, 'validate --against key.avsc in/b.bin in/c.bin')).status).toBe(0);
  });

  test.for([
    ['plain', 'invalid'],
    ['paired', 'invalid'],
    ['custom', 'not-checked'],
    ['gone', 'not-checked'],
  ])('the library says of %s: %s', async ([message, verdict]) => {
    const validator = await compileValidator(path.join(project({ 'api.yaml': API }), 'api.yaml'), { message });
    expect(validator.validate({}).verdict).toBe(verdict);
    await validator.close();
  });

  test('a binary OpenAPI body', async () => {
    const api =
      'openapi: 3.0.3\npaths: { /a: { post: { operationId: a, requestBody: { content: { application/x-protobuf: { schema: { ALT(protobuf, gate.proto) } } } } } } }';
    const validator = await compileValidator(path.join(project({ ...FILES, 'api.yaml': api }), 'api.yaml'), {
      operation: 'a',
    });
    expect([[8, 2], [], [8]].map((each) => validator.validate(Uint8Array.from(each)).verdict)).toEqual([
      'valid',
      'valid',
      'invalid',
    ]);
    await validator.close();
  });

  test('lint finds the document, and list, baselines and the hook take it', async () => {
    const dir = project({ ...FILES, 'api.yaml': API });
    await commitAll(dir);
    const listed = JSON.parse((await altschema(dir, 'list -f json')).stdout);
    expect(listed.map(({ type, status }) => `${type} ${status}`)).toEqual([
      'avro ok',
      'text/x-own not-processed',
      'avro location-resolvable',
    ]);
    expect([
      (await altschema(dir, 'lint --affected key.avsc')).status,
      (await altschema(dir, 'lint --affected gate.proto')).status,
    ]).toEqual([1, 0]);
    await altschema(dir, 'lint --baseline known.json --update-baseline');
    expect((await altschema(dir, 'lint --baseline known.json -F hint')).status).toBe(0);
  });

  test("it works beside spectral:asyncapi, in Spectral's command and in ours", async () => {
    const dir = project({
      ...FILES,
      'api.yaml': messages('3.0.0', `\nA: { payload: { schemaFormat: "${AVRO}", schema: { $ref: bad.avsc } } }`),
      '.spectral.yaml': 'extends: ["spectral:asyncapi", spectral-altschema]',
      'node_modules/.keep': '',
    });
    fs.symlinkSync(ROOT, path.join(dir, 'node_modules/spectral-altschema'));
    const theirs = await execute(path.join(ROOT, 'node_modules/.bin/spectral'), ['lint', 'api.yaml', '-f', 'json'], {
      cwd: dir,
    });
    for (const { stdout } of [theirs, await altschema(dir, 'lint api.yaml -f json')]) {
      expect(brief(JSON.parse(stdout), dir)).toEqual(
        expect.arrayContaining(['api.yaml:4 target-valid', expect.stringContaining(' asyncapi-')]),
      );
    }
  });
});
