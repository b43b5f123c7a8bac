// Whole processes on the built loader and parser: a refusal must come before memory runs out.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { folderWith } from '../support/files.js';

const MIB = 1024 * 1024;
const built = (module) => new URL(`../../dist/src/${module}.js`, import.meta.url).href;

async function refusalOf(file, referenced = false) {
  const script = `import { Loader } from '${built('load/loader')}';
    import { decodeText } from '${built('load/encoding')}';
    import { MAX_DESCRIPTION_BYTES } from '${built('load/limits')}';
    import { parseDocument } from '${built('parse/parse')}';
    await new Loader().load('${pathToFileURL(file).href}', { maxBytes: MAX_DESCRIPTION_BYTES })
      .then((resource) => parseDocument(decodeText(resource), resource.url, { referenced: ${referenced} }))
      .catch((error) => console.log(error.kind + ': ' + error.message));`;
  const args = ['--max-old-space-size=512', '--input-type=module', '-e', script];
  return (await promisify(execFile)(process.execPath, args)).stdout.trim();
}

test('a description past 256 MiB is refused', async () => {
  const file = `${folderWith({ 'api.yaml': '' })}/api.yaml`;
  fs.truncateSync(file, 256 * MIB + 1);
  expect(await refusalOf(file)).toMatch(/^limit: .*256 MiB/);
});

const doubling = (line) => Array.from({ length: 200 }, (_, n) => `a${n + 1}: &a${n + 1} ${line(`*a${n}`)}\n`).join('');

test.each([
  ['brackets', () => '['.repeat(32 * MIB), false, /500 levels/],
  ['referenced brackets', () => '['.repeat(32 * MIB), true, /500 levels/],
  ['objects', () => '{"a":'.repeat(4 * MIB), false, /500 levels/],
  ['block lists', () => '- '.repeat(16 * MIB), false, /500 levels/],
  [
    'deep JSON after much else',
    () => `[${'[1],'.repeat(4 * MIB)}${'['.repeat(500)}${']'.repeat(501)}`,
    false,
    /500 levels/,
  ],
  [
    'deep referenced JSON after much else',
    () => `[${'[1],'.repeat(4 * MIB)}${'['.repeat(500)}${']'.repeat(501)}`,
    true,
    /500 levels/,
  ],
  ['aliases', () => `a0: &a0 [x]\n${doubling((alias) => `[${alias}, ${alias}]`)}`, false, /aliases/],
  ['merge keys', () => `a0: &a0 {k: x}\n${doubling((alias) => `{<<: ${alias}, l: ${alias}}`)}`, false, /aliases/],
])('a bomb of %s is refused under a 512 MB heap', async (_name, text, referenced, limit) => {
  expect(await refusalOf(`${folderWith({ 'api.json': text() })}/api.json`, referenced)).toMatch(limit);
});
