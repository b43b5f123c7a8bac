import path from 'node:path';
import { expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { brief, problemsIn, project, withSchemas } from '../support/lint.js';

const draft = (edition, schema) =>
  JSON.stringify({ $schema: `http://json-schema.org/draft-0${edition}/schema#`, ...schema }, null, 1);
const API = withSchemas('A: { ALT(jsonSchema, s.json), example: 1 }');
const rulesFor = async (files) => (await problemsIn({ 'api.yaml': API, ...files })).map((each) => each.split(' ')[1]);

test.for([
  [{ type: 'string', description: 5 }, ['target-valid', 'example-valid']],
  [{ type: 'string', required: ['a', 'a'] }, ['target-valid', 'example-valid']],
  [{ type: 'string', definitions: { spare: { $ref: 'gone.json' } } }, ['target-valid', 'example-valid']],
  [{ type: 'string', definitions: { spare: { minimum: 'x' } } }, ['target-valid', 'example-valid']],
  [{ type: 'string', $defs: { note: 'free', spare: { type: 5 } } }, ['example-valid']],
  [{ allOf: [{ $ref: '#/$defs/used' }], $defs: { used: { type: 5 } } }, ['target-valid']],
  [{ type: 'string', items: { $ref: 'gone.json' } }, ['target-valid']],
  [{ type: 'string', minimum: 'x' }, ['target-valid']],
])('%j gives %j', async ([schema, rules]) => expect(await rulesFor({ 's.json': draft(7, schema) })).toEqual(rules));

test('one mistake in a shared file is one finding, and each target still sees it', async () => {
  const files = {
    'base.json': draft(7, { definitions: { loop: { $ref: '#/definitions/loop' } } }),
    ...Object.fromEntries(
      ['a', 'b'].map((name) => [`${name}.json`, draft(7, { $ref: 'base.json#/definitions/loop' })]),
    ),
    'api.yaml': withSchemas('A: { ALT(jsonSchema, a.json), example: 1 }\nB: { ALT(jsonSchema, b.json), example: 1 }'),
  };
  expect(await problemsIn(files)).toEqual(['api.yaml:4 target-valid']);
});

test("a later draft's keyword is applied, and said to be", async () => {
  const dir = project({ 'api.yaml': API, 's.json': draft(4, { const: 2, contains: 'not a schema' }) });
  const findings = await lint(path.join(dir, 'api.yaml'));
  expect(brief(findings, dir)).toEqual(['api.yaml:4 target-version', 'api.yaml:4 example-valid']);
  expect(findings[0].message).toContain('s.json:3: `const` is not a keyword of draft 4');
});

test.for([
  ['the file beside it', { 'other.json': '' }, ''],
  ['another target', { 'far/other.json': '' }, '\nB: { ALT(jsonSchema, far/other.json) }'],
  ['a file in a mapped folder', { 'vendor/deep/other.json': '' }, ''],
])('a $ref may name the $id of %s', async ([, files, more]) => {
  const [name] = Object.keys(files);
  const all = {
    's.json': draft(7, { $ref: 'urn:x:word' }),
    [name]: draft(7, { $id: 'urn:x:word', type: 'string' }),
    'junk.json': '{"$id": "urn:x:word"',
    '.altschema.yaml': 'offline: true\nmappings: { "https://x.invalid/": vendor }',
  };
  expect(await rulesFor({ ...all, 'api.yaml': API + more.replace('\n', '\n    ') })).toEqual(['example-valid']);
});

test('a missing import is named as it was written', async () => {
  const dir = project({
    'api.yaml': withSchemas('A: { ALT(jsonSchema, a/s.json) }'),
    'a/s.json': draft(7, { $ref: '../common/word.json' }),
  });
  expect((await lint(path.join(dir, 'api.yaml')))[0].message).toContain('`../common/word.json`');
});

test('a YAML schema that quotes Protobuf is no Protobuf file', async () => {
  expect(await rulesFor({ 's.json': 'type: string\ndescription: |\n  syntax = "proto3";\n' })).toEqual([
    'example-valid',
  ]);
});
