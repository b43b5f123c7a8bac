// version-1/baseline.json was written by the first release, with the settings beside it. Never write it again.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { altschema } from '../support/command.js';
import { folderWith } from '../support/files.js';

test('settings and a baseline of version 1 open whole', async () => {
  const dir = folderWith();
  fs.cpSync('test/stored/version-1', dir, { recursive: true });
  const lint = async (flags) => (await altschema(dir, `lint api.yaml -f json ${flags}`)).stdout;
  expect(JSON.parse(await lint('--baseline baseline.json'))).toEqual([]);
  // The settings shape what is found, and so what an update writes.
  await lint('--baseline again.json --update-baseline');
  expect(fs.readFileSync(`${dir}/again.json`, 'utf8')).toBe(fs.readFileSync(`${dir}/baseline.json`, 'utf8'));
});

// vendor-lock-1/altschema-vendor was written by the first `vendor` command. Never write it again.
test('a vendor lock of version 1 serves its copies', async () => {
  const dir = folderWith();
  fs.cpSync('test/stored/vendor-lock-1', dir, { recursive: true });
  const { stdout } = await altschema(dir, 'lint api.yaml --offline -f json');
  expect(JSON.parse(stdout).map(({ code }) => code)).toEqual(['altschema-example-valid']);
});
