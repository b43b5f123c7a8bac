import path from 'node:path';
import { expect, test } from 'vitest';
import { choicesAt } from '../../src/lsp/completion.js';
import { cursorAt } from '../../src/lsp/cursor.js';
import { Diagnostics } from '../../src/lsp/diagnostics.js';
import { Session } from '../../src/lsp/session.js';
import { correctionFix } from '../../src/lsp/correction-fix.js';
import { corrections } from '../../src/findings/finding.js';
import { folderWith } from '../support/files.js';
import { expand, project, withSchemas } from '../support/lint.js';
import { outcomes } from '../support/outcomes.js';

/** `|` is the cursor. */
const cursorIn = (text) => cursorAt(text.replace('|', ''), text.indexOf('|'));
const lines = (from, to = from) => ({ start: { line: from, character: 0 }, end: { line: to, character: 1 } });

test('the cursor is found in half-typed text', async () => {
  const texts = [
    'a:\n  b|c',
    'a:\n  -  b|',
    'a|b : 1',
    'a: b|c',
    'a: "b|',
    "a: 'b|",
    'a: { b: c|',
    'a: { b: "c|',
    '{"a": 1, "b|c"}',
    '{"a|\n"b": 1}',
    '{"a": "b|\n"c": 1}',
    'a: { b| c: 1 }',
    '# a |',
  ];
  const place = (text) => {
    const cursor = cursorIn(text);
    return cursor && [cursor.path.join('/'), cursor.key, cursor.before, cursor.after];
  };
  expect(await outcomes(texts, place)).toMatchInlineSnapshot(`
    "
    "a:⧵n  b|c" → ["a",null,"b","c"]
    "a:⧵n  -  b|" → ["a/0",null,"b",""]
    "a|b : 1" → ["",null,"a","b"]
    "a: b|c" → ["","a","b","c"]
    "a: "b|" → ["","a","b",""]
    "a: 'b|" → ["","a","b",""]
    "a: { b: c|" → ["a","b","c",""]
    "a: { b: "c|" → ["a","b","c",""]
    "{"a": 1, "b|c"}" → ["",null,"b","c"]
    "{"a|⧵n"b": 1}" → ["",null,"a",""]
    "{"a": "b|⧵n"c": 1}" → ["","a","b",""]
    "a: { b| c: 1 }" → ["a",null,"b",""]
    "# a |" → undefined
    "
  `);
});

test('what is offered where', async () => {
  const dir = folderWith({
    'a#1.avsc': '',
    'b.proto': '',
    'c.d': '',
    '.hidden': '',
    'node_modules/a': '',
    'in/e.avsc': '',
  });
  const checker = { ask: async (name, _file, address, type) => (name === 'types' ? ['own'] : [`${address} ${type}%`]) };
  const message = (version, text) => `{ asyncapi: ${version}, components: { messages: { M: ${text} } } }`;
  const texts = [
    'x|',
    'a|',
    'ALT: { type: a, | }',
    ...[
      'definitions: { A: { allOf: [{ | }] } }',
      'definitions: { | }',
      'paths: { /a: { parameters: [{ schema: { | } }] } }',
      'a: { b: { | } }',
      'payload: { $ref: | }',
    ].map((text) => `openapi: 3.0.3\n${text}`),
    ...[
      '{ | }',
      '{ tags: { | } }',
      '{ schemaFormat: application/vnd.apache.avro, payload: { $ref: | } }',
      '{ payload: { $ref: | } }',
      '{ key: { $ref: in/| } }',
      '{ tags: { $ref: | } }',
    ].map((text) => message(2, text)),
    ...['{ | }', '{ payload: { | } }', '{ headers: { schema: 1, | } }'].map((text) => message(3, text)),
    'asyncapi: 2\ncomponents: { messages: { | } }',
    'asyncapi: 3\ncomponents: { schemas: { A: { | } } }',
    'ALT(avro, in/e|x/y#z)',
    'ALT(avro, a.avsc#b|c)',
    'ALT(avro, "#|")',
    'ALT(avro, //host/|)',
    'a: { location: | }',
    'a: { type: | }',
    'payload: { $ref: | }',
  ];
  const choicesIn = (text) => choicesAt(cursorIn(expand(text)), path.join(dir, 'api.yaml'), checker);
  const offered = async (text) => {
    const choices = await choicesIn(text);
    return (
      choices &&
      `${choices.kind} ${choices.before}|${choices.after} ${choices.items.map(({ label }) => label).join(' ')}`
    );
  };
  expect(await outcomes(texts, offered)).toMatchInlineSnapshot(`
    "
    "x|" → key x| x-oas-draft-alternativeSchema
    "a|" → key a|
    "ALT: { type: a, | }" → key | location
    "openapi: 3.0.3⧵ndefinitions: { A: { allOf: [{ | }] } }" → key | x-oas-draft-alternativeSchema
    "openapi: 3.0.3⧵ndefinitions: { | }" → key |
    "openapi: 3.0.3⧵npaths: { /a: { parameters: [{ schema: { | } }] } }" → key | x-oas-draft-alternativeSchema
    "openapi: 3.0.3⧵na: { b: { | } }" → key |
    "openapi: 3.0.3⧵npayload: { $ref: | }" → undefined
    "{ asyncapi: 2, components: { messages: { M: { | } } } }" → key | schemaFormat
    "{ asyncapi: 2, components: { messages: { M: { tags: { | } } } } }" → key |
    "{ asyncapi: 2, components: { messages: { M: { schemaFormat: application/vnd.apache.avro, payload: { $ref: | } } } } }" → path | a%231.avsc c.d in/
    "{ asyncapi: 2, components: { messages: { M: { payload: { $ref: | } } } } }" → path | a%231.avsc b.proto c.d in/
    "{ asyncapi: 2, components: { messages: { M: { key: { $ref: in/| } } } } }" → path | e.avsc
    "{ asyncapi: 2, components: { messages: { M: { tags: { $ref: | } } } } }" → undefined
    "{ asyncapi: 3, components: { messages: { M: { | } } } }" → key |
    "{ asyncapi: 3, components: { messages: { M: { payload: { | } } } } }" → key | schemaFormat schema
    "{ asyncapi: 3, components: { messages: { M: { headers: { schema: 1, | } } } } }" → key | schemaFormat
    "asyncapi: 2⧵ncomponents: { messages: { | } }" → key |
    "asyncapi: 3⧵ncomponents: { schemas: { A: { | } } }" → key | schemaFormat schema
    "ALT(avro, in/e|x/y#z)" → path e|x e.avsc
    "ALT(avro, a.avsc#b|c)" → fragment b|c a.avsc%20avro%25
    "ALT(avro, "#|")" → undefined
    "ALT(avro, //host/|)" → path |
    "a: { location: | }" → undefined
    "a: { type: | }" → undefined
    "payload: { $ref: | }" → undefined
    "
  `);
  const formats = await choicesIn('schemaFormat: |');
  expect([formats.kind, ...formats.items.map(({ label, detail }) => `${label} ${detail}`)]).toMatchInlineSnapshot(`
    [
      "value",
      "application/schema+json;version=draft-07 JSON Schema",
      "application/schema+yaml;version=draft-07 JSON Schema",
      "application/vnd.oai.openapi;version=3.0.0 JSON Schema",
      "application/vnd.oai.openapi+json;version=3.0.0 JSON Schema",
      "application/vnd.oai.openapi+yaml;version=3.0.0 JSON Schema",
      "application/xml XML Schema",
      "text/xml XML Schema",
      "application/xsd+xml XML Schema",
      "application/vnd.google.protobuf;version=3 Protobuf",
      "application/vnd.google.protobuf;version=2 Protobuf",
      "application/x-protobuf Protobuf",
      "application/protobuf Protobuf",
      "application/vnd.apache.avro;version=1.9.0 Avro",
      "application/vnd.apache.avro+json;version=1.9.0 Avro",
      "application/vnd.apache.avro+yaml;version=1.9.0 Avro",
    ]
  `);
  const types = await choicesIn('ALT: { type: | }');
  expect(types).toMatchObject({
    kind: 'value',
    items: expect.arrayContaining([{ label: 'avro', detail: 'Avro' }, { label: 'own' }]),
  });
});

test('diagnostics go to each file once, and fixes to the lines that they touch', () => {
  const diagnostics = new Diagnostics((file) => `uri:${file}`);
  const remote = { source: 'https://h.invalid/a', range: lines(0), message: 'Far.' };
  const fix = { description: 'Mend', safe: true, edits: [{ range: lines(2), text: 'new' }] };
  const finding = {
    code: 'rule',
    message: 'Wrong.',
    severity: 1,
    path: [],
    source: '/part',
    range: lines(2, 3),
    fix,
    related: [remote, { source: '/cause', range: lines(5), message: 'Here.' }],
  };
  const shown = {
    code: 'rule',
    message: 'Wrong.',
    severity: 2,
    source: 'altschema',
    range: lines(2, 3),
    relatedInformation: [{ message: 'Here.', location: { uri: 'uri:/cause', range: lines(5) } }],
  };

  diagnostics.set('/api', [finding, { ...finding, ...remote, related: [] }]);
  expect(diagnostics.takeChanged()).toEqual([
    { file: '/api', diagnostics: [] },
    { file: '/part', diagnostics: [shown] },
  ]);
  expect(diagnostics.takeChanged()).toEqual([]);
  expect([1, 2, 3, 4].map((line) => diagnostics.actionsAt('/part', lines(line)).length)).toEqual([0, 1, 1, 0]);
  expect(diagnostics.actionsAt('/part', lines(2))).toEqual([
    {
      title: 'Mend',
      kind: 'quickfix',
      isPreferred: true,
      diagnostics: [shown],
      edit: { changes: { 'uri:/part': [{ range: lines(2), newText: 'new' }] } },
    },
  ]);
  diagnostics.set('/api', []);
  expect(diagnostics.takeChanged().at(-1)).toEqual({ file: '/part', diagnostics: [] });
});

test('a session checks only what a change reaches, and knows the bounds of a location', async () => {
  const dir = project({ '.altschema.yaml': 'types: [own]' });
  const [api, other, target] = ['api.yaml', 'other.yaml', 'pet.json'].map((name) => path.join(dir, name));
  const text = expand(withSchemas('A:\n  ALT:\n    location: pet.json\n    type: jsonSchema'));
  const session = new Session();
  const checked = async (buffers, folders = [dir]) => {
    const { findings } = await session.update({ buffers, saved: [], folders });
    return findings.map(([file, each]) => `${path.basename(file)} ${each.length}`);
  };
  expect(
    await checked([
      [api, text],
      [other, 'openapi: 3.0.3'],
    ]),
  ).toEqual(['api.yaml 0', 'other.yaml 0']);
  expect(await checked([])).toEqual([]);

  const titleAt = async ([line, character], file = api) =>
    (await session.targetAt(file, { line, character }))?.title ?? '-';
  const places = [
    [4, 20],
    [5, 17],
    [5, 18],
    [5, 26],
    [5, 27],
    [6, 20],
  ];
  expect(await Promise.all(places.map((place) => titleAt(place)))).toEqual([
    '-',
    '-',
    'JSON Schema',
    'JSON Schema',
    '-',
    '-',
  ]);
  expect(await titleAt([5, 20], other)).toBe('-');
  expect(await session.fragments(api, 'pet.json', undefined)).toContain('/definitions/age');
  expect(await session.types(api)).toEqual(['own']);

  expect(await checked([[target, '{']])).toEqual(['api.yaml 1']);
  expect(await checked([], [])).toEqual(['api.yaml 1', 'other.yaml 0']);
  expect(await checked([[api, undefined]], [])).toEqual(['api.yaml 0']);
});

test.for([
  ['"old"', { part: 'value', suggestion: 'new' }, 'key: "new"'],
  ['key', { part: 'key', suggestion: 'new' }, 'new: key'],
  ['"a#old"', { part: 'fragment', suggestion: '#/a b#' }, 'key: "a#/a%20b#"'],
  ['old', { part: 'fragment', suggestion: 'new' }, undefined],
  ['Pat/Pet/Dog', { part: 'word', suggestion: 'Pet' }, 'key: Pet/Pet/Dog'],
  ['Pat/Pot', { part: 'word', subject: 'Pot', suggestion: 'Pet' }, 'key: Pat/Pet'],
  ['Pat/Pot', { part: 'word', suggestion: 'Pet' }, undefined],
  ['Dog', { part: 'word', suggestion: 'Pet' }, undefined],
])('in the value %s, the suggestion %j gives %s', ([value, correction, expected]) => {
  const text = `key: ${value}`;
  const finding = {
    path: ['a', 'b', 'key'],
    range: { start: { line: 0, character: 5 }, end: { line: 0, character: text.length } },
  };
  corrections.set(finding, correction);
  const fix = correctionFix(finding, text);
  const applied = fix?.edits.map(
    ({ range, text: written }) => text.slice(0, range.start.character) + written + text.slice(range.end.character),
  );
  expect(applied?.join()).toBe(expected);
  if (fix) expect(fix).toMatchObject({ description: `Write \`${correction.suggestion}\``, safe: false });
});
