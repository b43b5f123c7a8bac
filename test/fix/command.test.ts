import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { saveFixed } from '../../src/fix/save.js';
import { altschema, mustRun } from '../support/command.js';
import { expand, project, withSchemas } from '../support/lint.js';

const withType = (type: string) => expand(withSchemas(`Größe: { ALT(${type}, pet.xsd) }\n`)).trimEnd();
const [BEFORE, AFTER] = [withType('XSD'), withType('xmlSchema')];
const read = (dir: string, name = 'api.yaml') => fs.readFileSync(path.join(dir, name));

test.for([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`), ''],
  ['UTF-16 with CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le').swap16(), ''],
  ['Latin-1', (text) => Buffer.from(text, 'latin1'), ' -e latin1'],
])('--fix keeps %s and the mode', async ([, encode, flags]) => {
  const dir = project({ 'api.yaml': encode(BEFORE) });
  fs.chmodSync(path.join(dir, 'api.yaml'), 0o750);
  const names = fs.readdirSync(dir);
  expect(await altschema(dir, `lint api.yaml --fix${flags}`)).toMatchObject({
    status: 0,
    stderr: 'altschema: Fixed 1 finding in 1 file.\n',
  });
  expect(read(dir)).toEqual(encode(AFTER));
  expect(fs.statSync(path.join(dir, 'api.yaml')).mode & 0o777).toBe(0o750);
  expect(fs.readdirSync(dir)).toEqual(names);
});

test('a fault is fixed once, in the part that holds it, through a symbolic link', async () => {
  const api = withSchemas('A: { $ref: link.json }');
  const dir = project({ 'a.yaml': api, 'b.yaml': api, 'part.json': '{"ALT":{"type":"XSD","location":"pet.xsd"}}' });
  fs.symlinkSync('part.json', path.join(dir, 'link.json'));
  expect((await altschema(dir, 'lint --fix')).status).toBe(0);
  expect(String(read(dir, 'part.json'))).toBe(expand('{"ALT":{"type":"xmlSchema","location":"pet.xsd"}}'));
  expect(fs.lstatSync(path.join(dir, 'link.json')).isSymbolicLink()).toBe(true);
});

test('a read-only file is left alone, and its finding still fails the run', async () => {
  const dir = project({ 'api.yaml': BEFORE });
  fs.chmodSync(path.join(dir, 'api.yaml'), 0o444);
  expect(await altschema(dir, 'lint --fix')).toMatchObject({
    status: 1,
    stderr: 'altschema: Left api.yaml alone: it is read-only.\n',
  });
  expect(String(read(dir))).toBe(BEFORE);
});

test('a file that changed meanwhile is left alone', () => {
  const dir = project({ 'api.yaml': `${BEFORE}\n# new` });
  const url = pathToFileURL(path.join(dir, 'api.yaml')).href;
  expect(() => saveFixed({ url, before: BEFORE, after: AFTER, fixes: 1 })).toThrow('it changed');
  expect(String(read(dir))).toBe(`${BEFORE}\n# new`);
});

test.for([
  ['LF', (text) => text],
  ['CRLF', (text) => `${text}\n`.replaceAll('\n', '\r\n')],
  ['a mark', (text) => `\ufeff${text}`],
])('--diff writes nothing, and prints a patch that git applies to a file with %s', async ([, saved]) => {
  const cwd = project({ 'my api.yaml': saved(BEFORE) });
  const { status, stdout } = await altschema(cwd, 'lint --diff');
  expect([status, String(read(cwd, 'my api.yaml'))]).toEqual([1, saved(BEFORE)]);
  await mustRun('git', ['apply'], { cwd, input: stdout });
  expect(String(read(cwd, 'my api.yaml'))).toBe(saved(AFTER));
  expect(await altschema(cwd, 'lint --diff')).toMatchObject({ status: 0, stdout: '' });
});

test('standard input can be diffed but not fixed', async () => {
  const dir = project({});
  expect((await altschema(dir, 'lint - --fix', { input: BEFORE })).status).toBe(2);
  expect((await altschema(dir, 'lint - --diff', { input: BEFORE })).stdout).toContain('+    Größe');
});

test('the JSON and SARIF reports carry the edits', async () => {
  const dir = project({ 'api.yaml': BEFORE });
  const range = { start: { line: 3, character: 52 }, end: { line: 3, character: 55 } };
  const [{ fix }] = JSON.parse((await altschema(dir, 'lint -f json')).stdout);
  expect(fix).toEqual({ description: 'Write `xmlSchema`', safe: true, edits: [{ range, text: 'xmlSchema' }] });
  const [{ fixes }] = JSON.parse((await altschema(dir, 'lint -f sarif')).stdout).runs[0].results;
  const deletedRegion = { startLine: 4, startColumn: 53, endLine: 4, endColumn: 56 };
  expect(fixes[0].artifactChanges).toEqual([
    {
      artifactLocation: { uri: 'api.yaml' },
      replacements: [{ deletedRegion, insertedContent: { text: 'xmlSchema' } }],
    },
  ]);
});

test('a report leaves out a fix that would repeat a secret', async () => {
  const dir = project({ 'api.yaml': withSchemas('A: { $ref: "https://me:hunter2@x.invalid/a.xsd" }') });
  expect((await altschema(dir, 'lint --offline -f json')).stdout).toMatch(/^(?![^]*hunter2)[^]*foreign-ref/);
});
