import { expect, test } from 'vitest';
import { commitAll, execute, git, GIT_ENV, mustRun } from '../support/command.js';
import { folderWith, writeFiles } from '../support/files.js';
import { project, SCHEMAS, withSchemas } from '../support/lint.js';
import { localRegistry } from '../support/registry.js';
import { freshClone } from './clone.js';

test('pre-commit installs the hook, which blocks only the commits that break a link', async () => {
  const clone = await freshClone();
  const rev = (await git(clone, 'rev-parse', 'HEAD')).trim();
  const hooks = [{ id: 'altschema', language_version: 'system' }];
  const cwd = project({
    'api.yaml': withSchemas('A: { ALT(xmlSchema, pet.xsd#Pet) }'),
    '.pre-commit-config.yaml': JSON.stringify({ repos: [{ repo: clone, rev, hooks }] }),
  });
  await commitAll(cwd);
  const env = { ...(await localRegistry()), ...GIT_ENV, PRE_COMMIT_HOME: folderWith() };
  await mustRun('pre-commit', ['install', '--install-hooks'], { cwd, env });
  const commit = async (files) => {
    writeFiles(cwd, files);
    await git(cwd, 'add', '-A');
    const { status, stdout, stderr } = await execute('git', ['commit', '-m', 'Change'], { cwd, env });
    await git(cwd, 'reset', '--hard');
    return { status, output: stdout + stderr };
  };
  const passed = { status: 0, output: expect.stringMatching(/altschema\.+Passed/) };

  expect(await commit({ 'compose.yaml': 'services: {}', 'broken.json': '{' })).toEqual(passed);
  expect(await commit({ 'pet.xsd': `${SCHEMAS['pet.xsd']}\n` })).toEqual(passed);
  expect(await commit({ 'pet.xsd': SCHEMAS['pet.xsd'].replace('"Pet"', '"Pets"') })).toEqual({
    status: 1,
    output: expect.stringContaining('altschema-fragment-resolvable'),
  });
  await git(cwd, 'rm', 'pet.xsd');
  expect(await commit({})).toEqual({ status: 1, output: expect.stringContaining('altschema-location-resolvable') });
});
