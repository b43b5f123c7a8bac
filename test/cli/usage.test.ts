import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { altschema, ROOT } from '../support/command.js';
import { expand, project, SCHEMAS, withSchemas } from '../support/lint.js';

const FAULTY = withSchemas('A: { ALT(xmlSchema, gone.xsd) }');
const WARNED = withSchemas('A: { ALT(schemaType, pet.json) }');

test.for([
  ['lint gone.yaml', 'Cannot read gone.yaml: no such file.'],
  ['lint --ofline', 'Did you mean --offline?'],
  ['lint apis/*.yaml', 'No file matches apis/*.yaml.'],
  ['lint --config wrong.yaml', 'wrong.yaml:1: Unknown setting `ofline`. Did you mean `offline`?'],
  ['lint pet.json', 'pet.json is not an OpenAPI or AsyncAPI description'],
  ['lint empty', 'Found no OpenAPI or AsyncAPI description in empty.'],
  ['lint -f xml', '--format takes one of'],
  ['lint -f json -f sarif', 'Each format needs its own destination'],
  ['lint -F', '-F needs a value.'],
  ['lint -r gone.yaml', 'Cannot read the ruleset gone.yaml'],
  ['lint --skip-rule no-onof', 'Did you mean'],
  ['lint --root nowhere', 'is not a folder'],
  ['lint --update-baseline', 'needs --baseline'],
  ['lint api.yaml -o api.yaml', 'the run reads that file'],
  ['lnit', 'Did you mean `lint`?'],
  ['rules no-onof', 'Did you mean `altschema-no-oneof`?'],
  ['validate api.yaml', 'at least one payload'],
  ['validate api.yaml pet.json --schema B', 'has no schema `B`'],
])('%s gives one line and exit 2', async ([args, message]) => {
  const dir = project({ 'api.yaml': FAULTY, 'wrong.yaml': 'ofline: true', 'empty/a.txt': '' });
  const { status, stdout, stderr } = await altschema(dir, args);
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/^altschema: .*\n$/);
  expect([status, stdout]).toEqual([2, '']);
  expect(fs.readFileSync(path.join(dir, 'api.yaml'), 'utf8')).toBe(expand(FAULTY));
});

test.for([
  ['lint', 0, 2],
  ['lint -F warn', 1, 2],
  ['lint -F warn -D', 1, 1],
  ['lint --strict', 1, 2],
  ['lint -F hint --skip-rule not-processed --skip-rule altschema-type-official', 0, 0],
])('%s exits %i with %i findings', async ([args, status, count]) => {
  const result = await altschema(project({ 'api.yaml': WARNED }), `${args} -f json`);
  expect([result.status, JSON.parse(result.stdout).length]).toEqual([status, count]);
});

test('standard input stands at --stdin-filepath', async () => {
  const dir = project({ 'apis/own.xsd': SCHEMAS['pet.xsd'] });
  const input = expand(withSchemas('A: { ALT(xmlSchema, own.xsd#Pett) }'));
  const { stdout } = await altschema(dir, 'lint - --stdin-filepath apis/api.yaml', { input });
  expect(stdout).toMatch(/^apis\/api.yaml:4:\d+ .*Did you mean `Pet`\?/);
});

test('several formats go to their own files in one run', async () => {
  const dir = project({ 'api.yaml': FAULTY });
  const { stdout } = await altschema(dir, 'lint -f stylish -f json -f junit -o.json out/a.json -o.junit out/a.xml');
  expect(stdout).toContain('1 error in 1 description.');
  expect(JSON.parse(fs.readFileSync(path.join(dir, 'out/a.json'), 'utf8'))).toHaveLength(1);
  expect(fs.readFileSync(path.join(dir, 'out/a.xml'), 'utf8')).toContain('failures="1"');
});

test('NO_COLOR wins over FORCE_COLOR', async () => {
  const dir = project({ 'api.yaml': FAULTY });
  expect((await altschema(dir, 'lint', { env: { FORCE_COLOR: '1' } })).stdout).toContain('\x1b[31merror');
  expect((await altschema(dir, 'lint', { env: { FORCE_COLOR: '1', NO_COLOR: '1' } })).stdout).not.toContain('\x1b');
});

test.for(['--help', 'lint --help', 'help validate', 'list -h', 'rules --help'])('%s shows examples', async (args) => {
  expect(await altschema(ROOT, args)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Examples:\n  altschema '),
  });
});

test('list gives each alternative with its target, version and status', async () => {
  const dir = project({
    'api.yaml': withSchemas('A: { ALT(jsonSchema, pet.json) }\nB: { ALT(xmlSchema, pet.xsd#Pett) }'),
  });
  const rows = (await altschema(dir, 'list')).stdout.trim().split('\n');
  expect(rows.map((row) => row.split(/ {2,}/))).toEqual([
    ['PLACE', 'TYPE', 'TARGET', 'VERSION', 'STATUS'],
    ['api.yaml:4', 'jsonSchema', 'pet.json', expect.stringContaining('7'), 'ok'],
    ['api.yaml:5', 'xmlSchema', 'pet.xsd#Pett', '1.0', 'fragment-resolvable'],
  ]);
});

test('list says when a broken reference may hide alternatives', async () => {
  const dir = project({ 'api.yaml': withSchemas('A: { $ref: gone.yaml }') });
  expect((await altschema(dir, 'list')).stderr).toMatch(/api\.yaml:4.*Cannot read gone\.yaml/);
});

test('the clean example passes and the faulty one does not', async () => {
  expect((await altschema(ROOT, 'lint examples/clean.yaml -F warn')).status).toBe(0);
  const findings = JSON.parse((await altschema(ROOT, 'lint examples/faulty.yaml -f json -F warn -D')).stdout);
  expect(findings).toHaveLength(5);
});
