import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { execute, git, mustRun } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { project, withSchemas } from '../support/lint.js';
import { localRegistry } from '../support/registry.js';
import { freshClone } from './clone.js';

async function expectToLint(command: string) {
  const cwd = project({ 'api.yaml': withSchemas('A: { ALT(xmlSchema, pet.xsd#Pett) }') });
  const { status, stdout } = await execute(command, ['lint', 'api.yaml'], { cwd });
  expect(stdout).toContain('Did you mean `Pet`?');
  expect(status).toBe(1);
}

async function installLocally(source: string, env) {
  const cwd = folderWith({ 'package.json': '{}' });
  await mustRun('npm', ['install', '--save-dev', source], { cwd, env });
  return path.join(cwd, 'node_modules/.bin/altschema');
}

async function installGlobally(source: string, env, flags: string[] = []) {
  const prefix = folderWith();
  await mustRun('npm', ['install', ...flags, '-g', source], {
    cwd: prefix,
    env: { ...env, npm_config_prefix: prefix },
  });
  return path.join(prefix, 'bin/altschema');
}

test('a tarball packed in a fresh clone installs locally and globally', async () => {
  const [clone, env] = await Promise.all([freshClone(), localRegistry()]);
  const printed = await mustRun('npm', ['pack'], { cwd: clone, env });
  expect(printed).toMatch(/^spectral-altschema-[\d.]+\.tgz\n$/);
  expect(await git(clone, 'status', '--porcelain')).toBe('');
  const tarball = path.join(clone, printed.trim());
  await expectToLint(await installLocally(tarball, env));
  await expectToLint(await installGlobally(tarball, env));
});

test.for([
  ['locally', installLocally],
  [
    'globally, as pre-commit 4.6.2 does it',
    (url, env) => installGlobally(url, env, ['--allow-git=root', '--install-links']),
  ],
])('a git URL installs %s', async ([, install]) => {
  const [clone, env] = await Promise.all([freshClone(), localRegistry()]);
  await expectToLint(await install(`git+${pathToFileURL(clone)}`, env));
});

// npm races against itself here (see scripts/prepare.mjs), and can fail before our script starts.
test('a git URL installs globally without --install-links', { retry: 2 }, async () => {
  const [clone, env] = await Promise.all([freshClone(), localRegistry()]);
  await expectToLint(await installGlobally(`git+${pathToFileURL(clone)}`, env));
});

test("the README's first command works in a fresh clone", async () => {
  const [cwd, env] = await Promise.all([freshClone(), localRegistry()]);
  const [, command] = /```sh\n(.*)/.exec(fs.readFileSync(path.join(cwd, 'README.md'), 'utf8'));
  expect(await mustRun('sh', ['-c', command], { cwd, env })).toMatch(/in 1 description\.\n$/);
});
