import { expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { runFixes } from '../../src/run/fix.js';
import { project, withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

const remote = (url) => ({ '.git/config': `[remote "origin"]\n\turl = ${url}\n` });
const GITHUB = remote('git@github.com:Example/dock.git');
const BLOB = 'https://github.com/example/dock/blob';
const withProse = (lines: string) => `openapi: 3.0.3\ninfo:\n  description: |${lines.replaceAll('\n', '\n    ')}\n`;

ruleCases('doc-link-resolvable', {
  'relative links, in every way to write one': {
    'api.yaml': withProse(`
[a](old/pet.xsd "Pets") #! may have moved to
[b](<older/pet.xsd#top>) #! older/pet.xsd, which does not exist
[c]: oldest/pet.sch #! pet.sch
<a href="html/pet.xsd">d</a> #! html/pet.xsd
[here](pet.xsd) [a portal's](/files/pet.xsd) [no namesake](cat.xsd) [no schema](old/pet.json) [template]({{base}}/pet.xsd)
\`[code](code/pet.xsd)\`
~~~
[fenced](fenced/pet.xsd)
~~~`),
  },
  'URLs of this repository': {
    ...GITHUB,
    '.gitmodules': '[submodule "s"]\n\tpath = sub',
    'api.yaml': withProse(`
[a](${BLOB}/main/cat.xsd?raw=true) #! cat.xsd, which does not exist.
See https://raw.githubusercontent.com/example/dock/refs/heads/master/old/pet.xsd. #! may have moved
[here](${BLOB}/main/pet.xsd) [tag](${BLOB}/v1/cat.xsd) [submodule](${BLOB}/main/sub/cat.xsd) [up](${BLOB}/main/%2e%2e/cat.xsd)
[another project](https://github.com/example/yard/blob/main/cat.xsd)`),
  },
  'the default branch that the clone records, on GitLab': {
    ...remote('https://token@git.invalid:8443/group/sub/dock.git'),
    '.git/refs/remotes/origin/HEAD': 'ref: refs/remotes/origin/release/next\n',
    'api.yaml': withProse(`
[a](https://git.invalid/group/sub/dock/-/blob/release/next/cat.xsd) #! cat.xsd
[b](https://git.invalid/group/sub/dock/-/blob/main/cat.xsd)`),
  },
  '`master` beside `main` is another branch': {
    ...GITHUB,
    '.git/packed-refs': 'abc refs/remotes/origin/main\n',
    'api.yaml': withProse(`\n[a](${BLOB}/main/cat.xsd) #! cat.xsd\n[b](${BLOB}/master/cat.xsd)`),
  },
  'a sparse checkout': {
    '.git/config': `${GITHUB['.git/config']}[core]\n\tsparseCheckout = true\n`,
    'api.yaml': withProse(`\n[a](${BLOB}/main/cat.xsd)`),
  },
  externalDocs: {
    'a/pet.xsd': '',
    'api.yaml':
      'openapi: 3.0.3\nexternalDocs: { url: old/pet.xsd } #! Files of that name are\ntags: [{ externalDocs: { url: pet.xsd } }]',
  },
  'a part, whose links may be written for the whole': {
    'api.yaml': withSchemas('A: { $ref: parts/a.yaml }'),
    'parts/a.yaml':
      "description: '[a](pet.xsd) [b](../pet.sch)'\nitems: { description: '[c](old/pet.xsd)' } #! may have moved",
  },
  AsyncAPI: { 'api.yaml': "asyncapi: 3.0.0\ninfo: { description: '[a](old/pet.xsd)' } #! may have moved" },
});

async function fixed(name, text, files = {}) {
  const dir = project({ ...GITHUB, [name]: text, ...files });
  expect((await runFixes([`${dir}/${name}`], {}, false)).files).toEqual([]);
  return (await runFixes([`${dir}/${name}`], {}, true)).files[0]?.after;
}

test('the fix changes each link to the moved file, and no longer one', async () => {
  const prose = (a, b) => `\n[a](${a}#x), [again](${a}) and ${BLOB}/main/${b}.\n[tag](${BLOB}/v1/old/cat.xsd)`;
  const moved = { 'new one/cat.xsd': '' };
  const [before, after] = [prose('old/cat.xsd', 'old/cat.xsd'), prose('new%20one/cat.xsd', 'new%20one/cat.xsd')];
  expect(await fixed('api.yaml', withProse(before), moved)).toBe(withProse(after));
  const json = (description) => JSON.stringify({ openapi: '3.0.3', info: { description } });
  expect(await fixed('api.json', json(before), moved)).toBe(json(after));
  expect(await fixed('api.yaml', withProse(before), { ...moved, 'cat.xsd': '' })).toBeUndefined();
});

test('a `location` whose file has moved gets the same fix', async () => {
  const api = (location) =>
    withSchemas(`A: { x-oas-draft-alternativeSchema: { type: xmlSchema, location: ${location} } }`);
  expect(await fixed('v1/api.yaml', api('old/pet.xsd#pet-id'))).toBe(api('../pet.xsd#pet-id'));
  const asyncApi = (ref) =>
    `asyncapi: 3.0.0\ncomponents: { messages: { M: { payload: { schemaFormat: application/xml, schema: { $ref: ${ref} } } } } }`;
  expect(await fixed('api.yaml', asyncApi('old/pet.xsd'))).toBe(asyncApi('pet.xsd'));
  const dir = project({ 'api.yaml': api('old/pet.xsd'), 'a/pet.xsd': '' });
  const [finding] = await lint(`${dir}/api.yaml`);
  expect([finding.fix, finding.message]).toEqual([
    undefined,
    expect.stringMatching(/no such file\. Files of that name are .* and /),
  ]);
});
