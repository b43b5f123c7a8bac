import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { execute, MAIN } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { project, withSchemas } from '../support/lint.js';

test('Neovim opens a description, and after an edit sees the diagnostic, completes and fixes', async () => {
  const api = withSchemas('A: { ALT(xmlSchema, pet.xsd#Pet) }');
  const cwd = project({ 'api.yaml': api });
  const script = path.join(import.meta.dirname, 'neovim.lua');
  const env = { NODE: process.execPath, MAIN, XDG_CACHE_HOME: folderWith(), XDG_STATE_HOME: folderWith() };
  const { status, stderr } = await execute(
    'nvim',
    ['--headless', '--clean', '-n', 'api.yaml', '-c', `luafile ${script}`],
    { cwd, env },
  );
  expect(status, stderr).toBe(0);
  expect(JSON.parse(fs.readFileSync(path.join(cwd, 'seen.json'), 'utf8'))).toEqual({
    message: 'No element or type `Toi` in pet.xsd. Did you mean `Toy`?',
    labels: expect.arrayContaining(['Pet', 'Toy']),
  });
  expect(fs.readFileSync(path.join(cwd, 'api.yaml'), 'utf8')).toContain('location: pet.xsd#Toy }');
});
