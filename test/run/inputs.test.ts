import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { writeFiles } from '../support/files.js';
import { brief, expand, problemsIn, project, SCHEMAS, underSpectral, withSchemas } from '../support/lint.js';
import { serve } from '../support/server.js';

const FAULTY = withSchemas('A: { ALT: 1 }');

async function lintedAmong(files, ...args: string[]) {
  const dir = project(files);
  return brief(await lint(args.map((arg) => arg.replace(/^!?/, `$&${dir}/`))), dir);
}

test('a folder gives its descriptions, except those that git ignores', async () => {
  const files = {
    '.gitignore': 'build/\n*.gen.yaml',
    'a/.gitignore': '!kept.gen.yaml',
    'compose.yaml': 'image: { openapi: x }',
    ...Object.fromEntries(
      ['a/api.yml', 'a/kept.gen.yaml', 'b.gen.yaml', 'build/api.yaml', 'node_modules/x/api.yaml'].map((name) => [
        name,
        FAULTY,
      ]),
    ),
  };
  expect(await lintedAmong(files, '.')).toEqual(['a/api.yml:4 object', 'a/kept.gen.yaml:4 object']);
});

test('other files that mention OpenAPI, or are too large to read, are passed over', async () => {
  const manifests =
    'kind: ConfigMap\ndata:\n  api.json: |\n    { "openapi": "3.0.3" }\n---\nkind: {{ .Values.kind }}: [';
  const dir = project({ 'api.yaml': FAULTY, 'k8s.yaml': manifests, 'dump.json': '[' });
  fs.truncateSync(path.join(dir, 'dump.json'), 2 ** 28 + 1);
  expect(brief(await lint(dir), dir)).toEqual(['api.yaml:4 object']);
});

test('a literal path wins over a glob, and `!` leaves files out', async () => {
  const files = { '[ab].yaml': FAULTY, 'a.yaml': FAULTY, 'b.yaml': FAULTY };
  expect(await lintedAmong(files, '[ab].yaml')).toEqual(['[ab].yaml:4 object']);
  expect(await lintedAmong(files, '?.yaml', '!b.*')).toEqual(['a.yaml:4 object']);
});

test('a named file that is no description gets a warning', async () => {
  expect(await lintedAmong({ 'a.yaml': FAULTY }, 'a.yaml', 'pet.json')).toEqual([
    'a.yaml:4 object',
    'pet.json:1 unrecognized-format',
  ]);
});

test('a description with a syntax error is not passed over', async () => {
  expect(await lintedAmong({ 'a.yaml': 'openapi: 3.0.3\npaths: {"a": [\n' }, '.')).toContainEqual(
    expect.stringMatching(/^a.yaml:\d parser/),
  );
});

test('a part that two descriptions share is reported once', async () => {
  const api = withSchemas('A: { $ref: part.yaml }\nB: { $ref: ./part.yaml }');
  expect(await lintedAmong({ 'a.yaml': api, 'b.yaml': api, 'part.yaml': 'ALT: 1' }, '.')).toEqual([
    'part.yaml:1 object',
  ]);
});

test('a description at a URL resolves against where it was redirected to', async () => {
  const pages = {
    '/v2/api.yaml': expand(withSchemas('A: { ALT(xmlSchema, pet.xsd#Pett) }')),
    '/v2/pet.xsd': SCHEMAS['pet.xsd'],
  };
  const origin = await serve(({ url }, response) =>
    url in pages ? response.end(pages[url]) : response.writeHead(302, { location: '/v2/api.yaml' }).end(),
  );
  expect(await lint(`${origin}/latest`)).toMatchObject([
    { code: 'altschema-fragment-resolvable', source: `${origin}/v2/api.yaml` },
  ]);
});

const CLEAN = expand(withSchemas('Größe: { ALT(xmlSchema, "схемы/例 1.xsd#Pett") }'));

test.for([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16 big-endian without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['the version as a number', CLEAN.replace('3.0.3', '3.1')],
])("%s gives the clean file's result", async ([, content]) => {
  expect(await problemsIn({ 'api.yaml': content, 'схемы/例 1.xsd': SCHEMAS['pet.xsd'] })).toEqual([
    'api.yaml:4 fragment-resolvable',
  ]);
});

test('a legacy code page is named as the cause', async () => {
  await expect(problemsIn({ 'api.yaml': Buffer.from(withSchemas('Größe: {}'), 'latin1') })).rejects.toThrow(
    'line 4 is not valid UTF-8',
  );
});

test('an editor that keeps Spectral alive sees a target change', async () => {
  const dir = project({ 'api.yaml': withSchemas('A: { ALT(xmlSchema, pet.xsd#pet-id) }') });
  expect(await underSpectral(path.join(dir, 'api.yaml'))).toEqual([]);
  writeFiles(dir, { 'pet.xsd': SCHEMAS['pet.xsd'].replace('pet-id', 'other') });
  expect(brief(await underSpectral(path.join(dir, 'api.yaml')), dir)).toEqual(['api.yaml:4 fragment-resolvable']);
});

test("a document's text is no template to Spectral", async () => {
  const dir = project({ 'api.yaml': withSchemas('A: { ALT("{{path}} #{{1+1}}", pet.json) }') });
  const [{ message }] = await underSpectral(path.join(dir, 'api.yaml'));
  expect(message.replaceAll(' ', '')).toContain('{{path}}#{{1+1}}');
});
