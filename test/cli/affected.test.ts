import path from 'node:path';
import { expect, test } from 'vitest';
import { altschema, commitAll, git } from '../support/command.js';
import { writeFiles } from '../support/files.js';
import { expand, project, SCHEMAS, withSchemas } from '../support/lint.js';
import { xsd } from '../support/xml.js';

const FAULT = '\nFaulty: { ALT: 1 }';

async function repository() {
  const dir = project({
    'a.yaml': withSchemas(`A: { $ref: parts/a.yaml }${FAULT}`),
    'b.yaml': withSchemas(`B: { ALT(jsonSchema, pet.json) }\nC: { ALT(xmlSchema, "https://x.invalid/c.xsd") }${FAULT}`),
    'parts/a.yaml': 'ALT(xmlSchema, ../outer.xsd)',
    'outer.xsd': xsd('<xs:include schemaLocation="pet.xsd"/>'),
    'vendor/c.xsd': SCHEMAS['pet.xsd'],
    '.altschema.yaml': 'mappings: { "https://x.invalid/": vendor }',
    '-notes.txt': '',
    'compose.yaml': 'services: {}',
  });
  await commitAll(dir);
  writeFiles(dir, { 'untracked.yaml': expand(withSchemas(FAULT)) });
  return dir;
}

async function checked(dir: string, changed: string[], env = {}) {
  const { stdout } = await altschema(dir, ['lint', '--affected', '-f', 'json', ...changed], { env });
  return JSON.parse(stdout)
    .filter(({ code }) => code === 'altschema-object')
    .map(({ source }) => path.basename(source));
}

test.for([
  [[], []],
  [['compose.yaml', '-notes.txt'], []],
  [['b.yaml'], ['b.yaml']],
  [['parts/a.yaml'], ['a.yaml']],
  [['pet.xsd'], ['a.yaml']],
  [
    ['pet.json', 'outer.xsd'],
    ['a.yaml', 'b.yaml'],
  ],
  [['vendor/c.xsd'], ['b.yaml']],
  [['.altschema.yaml', '!a.*'], ['b.yaml']],
])('a change to %j checks %j', async ([changed, expected]) => {
  expect(await checked(await repository(), changed)).toEqual(expected);
});

test('a deleted or renamed file counts, in the index and in a range of commits', async () => {
  const dir = await repository();
  await git(dir, 'mv', 'pet.xsd', 'moved.xsd');
  expect(await checked(dir, ['moved.xsd'])).toEqual(['a.yaml']);
  await git(dir, 'commit', '-m', 'Move');
  expect(await checked(dir, [])).toEqual([]);
  expect(await checked(dir, [], { PRE_COMMIT_FROM_REF: 'HEAD~', PRE_COMMIT_TO_REF: 'HEAD' })).toEqual(['a.yaml']);
});

test('a submodule that moves to a commit without the target is a change to it', async () => {
  const dir = project({
    'api.yaml': withSchemas(`A: { ALT(xmlSchema, sub/a.xsd) }${FAULT}`),
    'sub/a.xsd': SCHEMAS['pet.xsd'],
  });
  await commitAll(`${dir}/sub`);
  await commitAll(dir);
  expect(await checked(dir, [])).toEqual([]);
  await git(`${dir}/sub`, 'rm', '-q', 'a.xsd');
  await git(`${dir}/sub`, 'commit', '-qm', 'Remove');
  await git(dir, 'add', 'sub');
  expect(await checked(dir, [])).toEqual(['api.yaml']);
});

test('the hook passes after a checkout, as `git worktree add` makes one from no commit', async () => {
  const env = { PRE_COMMIT_FROM_REF: '0'.repeat(40), PRE_COMMIT_TO_REF: 'HEAD', PRE_COMMIT_CHECKOUT_TYPE: '1' };
  expect(await altschema(await repository(), 'lint --affected', { env })).toMatchObject({ status: 0, stderr: '' });
});
