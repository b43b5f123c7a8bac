// Every input ends with a verdict, and the summary counts it.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { summaryOf } from '../../src/report/report.js';
import { runLint } from '../../src/run/lint.js';
import { runValidate } from '../../src/run/validate/validate.js';
import { altschema } from '../support/command.js';
import { brief, problemsIn, project, withSchemas } from '../support/lint.js';
import { xsd } from '../support/xml.js';

const draft7 = (schema) => JSON.stringify({ $schema: 'http://json-schema.org/draft-07/schema#', ...schema });
const BIN = { required: ['code'], properties: { code: { type: 'integer' } } };

async function validate(dir, schema, payloads, options = {}) {
  const paths = [payloads].flat().map((name) => path.join(dir, name));
  const result = await runValidate({ against: path.join(dir, schema), ...options }, paths, options);
  const findings = result.findings.map(
    ({ source, range, severity, message }) =>
      `${severity} ${path.relative(dir, source)}:${range.start.line + 1} ${message}`,
  );
  return { findings, counts: Object.values(result.tally), summary: summaryOf(result) };
}

function denyListing(folder: string) {
  const list = fs.readdirSync;
  const spy = vi.spyOn(fs, 'readdirSync').mockImplementation((name, options) => {
    if (name === folder) throw Object.assign(new Error(), { code: 'EACCES' });
    return list(name, options);
  });
  onTestFinished(() => spy.mockRestore());
}

const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('a folder of payloads', () => {
  test('gives what git ignores and what links lead to, and counts what it passes over', async () => {
    const dir = project({
      '.git/HEAD': '',
      '.gitignore': '*.xml',
      'in/good.xml': '<Pet/>',
      'in/notes.txt': '',
      'in/.hidden.xml': '<Cat/>',
      'in/.altschema.yaml': '',
      'in/node_modules/a.xml': '<Cat/>',
      'far/bad.xml': '<Cat/>',
    });
    fs.symlinkSync('../far', `${dir}/in/linked`);
    fs.symlinkSync('.', `${dir}/in/loop`);
    const { findings, summary } = await validate(dir, 'pet.xsd', 'in');
    expect(findings).toEqual(like(/^0 in\/linked\/bad.xml:1/));
    expect(summary).toBe(
      '1 error in 2 payloads: 1 valid, 1 invalid, 0 not checked. Passed over 2 files with another ending or a hidden name.',
    );
  });

  test('has a finding for each file and folder that cannot be read, and the rest are checked', async () => {
    const dir = project({ 'in/bad.xml': '<Cat/>', 'in/shut/a.xml': '<Pet/>' });
    fs.symlinkSync('nowhere.xml', `${dir}/in/lost.xml`);
    denyListing(`${dir}/in/shut`);
    expect(await validate(dir, 'pet.xsd', ['in', 'gone.xml'])).toMatchObject({
      findings: like(
        /^0 gone.xml.*no such file/,
        /^0 in\/bad.xml/,
        /^0 in\/lost.xml.*no such file/,
        /^0 in\/shut:1.*permission denied/,
      ),
      counts: [0, 1, 3],
    });
  });

  test('with nothing to check stops the run, and says which endings count', async () => {
    await expect(validate(project({ 'in/a.txt': '' }), 'pet.xsd', 'in')).rejects.toThrow(
      /Found no payload.*\.xml, \.gml/,
    );
  });
});

test.for([
  [
    'each line of an object',
    BIN,
    'a.jsonl',
    '{"code": 1}\n\n{"code": "x"}\n{\n',
    [/^0 a.jsonl:3 At `\/code`/, /^0 a.jsonl:4 .*well-formed/],
    [1, 2, 0],
  ],
  ['lines by their content', BIN, 'a', '{"code": 1}\n{}\n', [/^0 a:2 .*code/], [1, 1, 0]],
  ['a list', { type: 'array', minItems: 3 }, 'a.jsonl', '1\n2\n', [/^0 a.jsonl:1 /], [0, 1, 0]],
  [
    'a list with a bad item',
    { type: 'array', items: BIN },
    'a.ndjson',
    '{"code": 1}\n{}\n',
    [/^0 a.ndjson:2 At `\/1`/],
    [0, 1, 0],
  ],
  [
    'a list that only `items` shows',
    { items: BIN },
    'a.jsonl',
    '{"code": 1}\n{"code": "x"}',
    [/^0 a.jsonl:2 At `\/code`/],
    [1, 1, 0],
  ],
  ['an object or a list', { type: ['object', 'array'], items: false }, 'a.jsonl', '{}\n{}', [], [2, 0, 0]],
  ['no lines', BIN, 'a.jsonl', '\n', [/^0 .*empty/], [0, 1, 0]],
  [
    'a line past a limit',
    BIN,
    'a.jsonl',
    `${'['.repeat(600)}${']'.repeat(600)}\n{}`,
    [/^0 a.jsonl:1 .*limit/, /^0 a.jsonl:2/],
    [0, 1, 1],
  ],
  ['YAML by its content', BIN, 'a.cfg', '# note\ncode: 4\n', [], [1, 0, 0]],
  ['a YAML list by its content', { type: 'array' }, 'a', '- 1\n', [], [1, 0, 0]],
  ['YAML in a .json file', BIN, 'a.json', 'code: 4\n', [/well-formed JSON/], [0, 1, 0]],
  ['plain words', BIN, 'a', 'hello there\n', [/well-formed JSON/], [0, 1, 0]],
  [
    'a YAML stream',
    BIN,
    'a.yaml',
    '%YAML 1.2\n---\ncode: 4\n...\ncode: 5\n--- {code: x}\n---\n# end\n',
    [/^0 a.yaml:6 At `\/code`/],
    [2, 1, 0],
  ],
  ['one marked document', BIN, 'a.yaml', '# a\n---\ncode: x\n---\n', [/^0 a.yaml:3 At/], [0, 1, 0]],
  ['only comments', BIN, 'a.yaml', '# a\n', [/empty/], [0, 1, 0]],
  ['JSON with comments', BIN, 'a', '// note: a\n{"code": 4}', [/JSON has no comments/], [0, 1, 0]],
  ['JSON5', BIN, 'a.json5', '{code: 4}', [/JSON5/], [0, 1, 0]],
  ['TOML', BIN, 'a', 'code = 4\n', [/is TOML/], [0, 1, 0]],
  ['TOML with a table', BIN, 'a', '[bin]\ncode = 4\n', [/is TOML/], [0, 1, 0]],
])('%s', async ([, schema, name, text, patterns, counts]) => {
  const dir = project({ 's.json': draft7(schema), [name]: text });
  expect(await validate(dir, 's.json', name)).toMatchObject({ findings: like(...patterns), counts });
});

test('JSON lines are one table, whose keys span them', async () => {
  const dir = project({ 't.sql': 'CREATE TABLE t (id int PRIMARY KEY);', 'a.jsonl': '{"id": 1}\n{"id": 1}\n' });
  expect(await validate(dir, 't.sql', 'a.jsonl')).toMatchObject({ findings: like(/^0 a.jsonl:2/), counts: [0, 1, 0] });
});

test('a long stream is counted whole, and its report says where it stops', async () => {
  const dir = project({ 's.json': draft7(BIN), 'a.jsonl': '{}\n{"code": 1}\n'.repeat(1200) });
  const { findings, counts } = await validate(dir, 's.json', 'a.jsonl');
  expect(counts).toEqual([1200, 1200, 0]);
  expect(findings).toHaveLength(1001);
  expect(findings).toContainEqual(expect.stringMatching(/^1 .*stops after 1000 issues, and leaves out 200 more/));
});

test("an example's JSON lines are each checked", async () => {
  const api = String.raw`openapi: 3.0.3
components:
  responses:
    Good: { content: { application/x-ndjson: { schema: { ALT(jsonSchema, pet.json) }, example: "{\"name\": 1}\n{\"name\": 2}" } } }
    Bad: { content: { application/x-ndjson: { schema: { ALT(jsonSchema, pet.json) }, example: "{\"name\": 1}\n{}" } } }`;
  expect(await problemsIn({ 'api.yaml': api })).toEqual(['api.yaml:5 example-valid']);
});

test("a schema's own fault is a warning at its line, and an import that is offline is an error", async () => {
  const model = '<xs:sequence><xs:element name="a" minOccurs="0"/><xs:element name="a"/></xs:sequence>';
  const dir = project({
    'two.xsd': xsd(`<xs:element name="r"><xs:complexType>${model}</xs:complexType></xs:element>`),
    'far.xsd': xsd('<xs:include schemaLocation="https://x.invalid/s.xsd"/><xs:element name="r" type="T"/>'),
    'p.xml': '<r><a/></r>',
  });
  expect(await validate(dir, 'two.xsd', 'p.xml')).toMatchObject({
    findings: like(/^1 two.xsd:2 The schema is not valid/),
    counts: [1, 0, 0],
  });
  expect(await validate(dir, 'far.xsd', 'p.xml', { offline: true })).toMatchObject({
    findings: like(/^0 p.xml:1 Not checked.*offline/),
    counts: [0, 0, 1],
  });
});

test.for([
  ['a.proto', 'syntax = "proto3"; // Größe\n/* ß */ message A { int32 code = 1; }', true],
  ['a.proto', 'syntax = "proto2"; message A { optional string s = 1 [default = "//ß"]; }', false],
  ['a.sql', '-- Größe\nCREATE TABLE a (code int);', true],
  ['a.sql', "CREATE TABLE a (code text DEFAULT '--ß');", false],
])('%s in a code page is read if only its comments need one: %j', async ([name, text, isRead]) => {
  const dir = project({ [name]: Buffer.from(text, 'latin1'), 'p.json': '{"code": 1}' });
  const result = validate(dir, name, 'p.json');
  if (isRead) expect((await result).counts).toEqual([1, 0, 0]);
  else await expect(result).rejects.toThrow('not valid UTF-8');
});

test('--encoding takes any code page, and refuses a name that is none', async () => {
  const dir = project({ 's.json': draft7({ const: '€' }), 'p.json': Buffer.from('228022', 'hex') });
  expect((await altschema(dir, 'validate --against s.json p.json -e windows-1252')).status).toBe(0);
  expect(await altschema(dir, 'validate --against s.json p.json -e klingon')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--encoding takes'),
  });
});

test('lint says what it could not read or does not know, in a folder too', async () => {
  const dir = project({
    'api.yaml': withSchemas('A: {}'),
    'next.yaml': 'openapi: 4.0.0\ninfo: {}',
    'tool.yaml': 'openapi: 4.0.0\nswagger: true',
    'shut/a.yaml': '',
  });
  fs.symlinkSync('nowhere.yaml', `${dir}/lost.yaml`);
  expect((await altschema(dir, 'lint')).stdout).toContain(
    '2 warnings in 1 description. Could not check 2 other files.',
  );
  denyListing(`${dir}/shut`);
  const { findings } = await runLint([dir], {});
  expect(brief(findings, dir)).toEqual(['lost.yaml:1 parser', 'next.yaml:1 unrecognized-format', 'shut:1 parser']);
  expect(findings.map(({ severity }) => severity)).toEqual([1, 1, 1]);
  expect(brief((await runLint([dir], { ignoreUnknownFormat: true })).findings, dir)).toHaveLength(2);
});

test('a finding in a file with CR line ends is at its line', async () => {
  const api = withSchemas('A: {}\nB: { ALT: 1 }').replaceAll('\n', '\r');
  expect(await problemsIn({ 'api.yaml': api })).toEqual(['api.yaml:5 object']);
});
