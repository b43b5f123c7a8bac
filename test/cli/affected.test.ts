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

test('with no names it checks what is staged, and not later edits', async () => {
  const dir = project({ 'api.yaml': withSchemas('A: { ALT(xmlSchema, pet.xsd#pet-id) }') });
  await commitAll(dir);
  const statusWith = async (name, staged, edited) => {
    writeFiles(dir, { [name]: expand(staged) });
    await git(dir, 'add', name);
    writeFiles(dir, { [name]: expand(edited) });
    const { status } = await altschema(dir, 'lint --affected');
    await git(dir, 'reset', '--hard');
    return status;
  };
  const good = `${SCHEMAS['pet.xsd']}\n`;
  expect(await statusWith('pet.xsd', '<broken', good)).toBe(1);
  expect(await statusWith('pet.xsd', good, '<broken')).toBe(0);
  expect(await statusWith('api.yaml', withSchemas(FAULT), 'a: 1')).toBe(1);
});

test.for([
  '.spectral.yaml',
  'style/house.yaml',
  'style/base.js',
  'style/functions/own.js',
  'known.json',
  'sub/.altschema.yml',
])('a change to %s, which steers the run, checks the description', async (changed) => {
  const dir = project({
    'sub/api.yaml': withSchemas(FAULT),
    '.altschema.yaml': 'baseline: known.json',
    'known.json': '{ "version": 1, "descriptions": {} }',
    '.spectral.yaml': 'extends: [./style/house.yaml]',
    'style/house.yaml':
      'extends: [spectral-altschema, ./base.js]\nfunctions: [own]\nrules: { own: { given: $, then: { function: own } } }',
    'style/base.js': 'export default { rules: {} };',
    'style/functions/own.js': 'export default () => [];',
    'style/unused.yaml': 'rules: {}',
  });
  await commitAll(dir);
  expect(await checked(dir, [changed])).toEqual(['api.yaml']);
  if (changed === '.spectral.yaml') expect(await checked(dir, ['style/unused.yaml'])).toEqual([]);
});

test('a file that was never added to git is a warning, unless git ignores it', async () => {
  const dir = project({
    'api.yaml': withSchemas(
      'A: { ALT(xmlSchema, outer.xsd) }\nB: { ALT(jsonSchema, pet.json) }\nC: { $ref: part.yaml }',
    ),
    'outer.xsd': xsd('<xs:include schemaLocation="pet.xsd"/>'),
    'part.yaml': '{}',
    '.gitignore': 'pet.json',
  });
  await git(dir, 'init', '-q');
  await git(dir, 'add', 'api.yaml', 'outer.xsd');
  const findings = JSON.parse((await altschema(dir, 'lint --affected -f json')).stdout);
  const portable = findings.filter(({ code }) => code === 'altschema-location-portable');
  expect(portable.map(({ range, severity, message }) => [range.start.line, severity, message.split(' ')[0]])).toEqual([
    [0, 1, 'part.yaml'],
    [3, 1, 'pet.xsd'],
  ]);
});
