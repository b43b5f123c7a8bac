import fs from 'node:fs';
import { expect, test } from 'vitest';
import { altschema } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { project, withSchemas } from '../support/lint.js';

test('the code cache is made on first use, and a damaged or unwritable one does no harm', async () => {
  const [dir, cache] = [project({ 'api.yaml': withSchemas('A: { ALT: 1 }') }), folderWith()];
  const lint = (ALTSCHEMA_CACHE_DIR) => altschema(dir, 'lint', { env: { ALTSCHEMA_CACHE_DIR } });
  const first = await lint(cache);
  const file = `${cache}/code/${fs.readdirSync(`${cache}/code`)[0]}`;
  expect(first).toMatchObject({ status: 1, stderr: '' });
  expect(await lint(cache)).toEqual(first);
  fs.truncateSync(file, 10);
  expect(await lint(cache)).toEqual(first);
  expect(fs.statSync(file).size).toBeGreaterThan(10);
  expect(await lint(`${dir}/api.yaml`)).toEqual(first);
});

test('the command and the engine each have a code cache, and `validate` one of its own', async () => {
  const [dir, cache] = [project({ 'api.yaml': withSchemas('A: { ALT: 1 }') }), folderWith()];
  const usesAfter = async (line) => {
    await altschema(dir, line, { env: { ALTSCHEMA_CACHE_DIR: cache } });
    const names = fs.readdirSync(`${cache}/code`);
    return names.map((name) => name.split('-')[1]).sort();
  };
  expect(await usesAfter('validate')).toEqual(['validate']);
  expect(await usesAfter('lint')).toEqual(['engine', 'lint', 'validate']);
});
