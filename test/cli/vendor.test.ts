import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { lint } from '../../src/index.js';
import { altschema, commitAll } from '../support/command.js';
import { folderWith, writeFiles } from '../support/files.js';
import { brief, expand, project, underSpectral, withSchemas } from '../support/lint.js';
import { serve } from '../support/server.js';
import { xsd } from '../support/xml.js';

const slot = (type) => xsd(`<xs:element name="slot" type="xs:${type}"/>`);
const linking = (url, example = '<slot>x</slot>') =>
  expand(withSchemas(`A: { ALT(xmlSchema, "${url}"), example: '${example}' }`));

/** A project that links a served schema, which is behind a redirect and includes another. */
async function setUp() {
  const pages = { '/v1/crate.xsd': xsd('<xs:include schemaLocation="slot.xsd"/>'), '/v1/slot.xsd': slot('int') };
  const asked = [];
  const origin = await serve(({ url }, response) => {
    asked.push(url);
    const page = pages[url] ?? pages[url.replace(/\?.*/, '')];
    if (url.startsWith('/latest')) response.writeHead(302, { location: '/v1/crate.xsd?signature=HUSH' }).end();
    else response.writeHead(typeof page === 'string' ? 200 : (page ?? 404)).end(String(page));
  });
  const dir = project({
    'api.yaml': linking(`${origin.replace('//', '//user:HUSH@')}/latest?key=HUSH`),
    '.altschema.yaml': 'offline: true',
  });
  const run = (args) => altschema(dir, args, { env: { ALTSCHEMA_CACHE_DIR: folderWith() } });
  const folder = path.join(dir, 'altschema-vendor');
  const saved = () =>
    Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(`${folder}/${name}`, 'utf8')]));
  const errors = async () => (await lint(`${dir}/api.yaml`)).filter(({ severity }) => severity === 0);
  return { dir, folder, origin, pages, asked, run, saved, errors };
}

test('the copies serve later runs under both hosts, and hold no secret', async () => {
  const { dir, asked, run, saved, errors } = await setUp();
  expect(await run('vendor')).toMatchObject({ status: 0, stdout: '2 remote files saved in altschema-vendor.\n' });
  expect(Object.keys(saved())).toEqual([
    '.gitattributes',
    expect.stringMatching(/^latest-\w{12}$/),
    'lock.json',
    expect.stringMatching(/^slot-\w{12}\.xsd$/),
  ]);
  expect(JSON.stringify(saved())).not.toContain('HUSH');
  asked.length = 0;
  expect(brief(await errors(), dir)).toEqual(['api.yaml:4 example-valid']);
  expect(brief(await underSpectral(`${dir}/api.yaml`), dir)).toContain('api.yaml:4 example-valid');
  expect(asked).toEqual([]);
});

test('--check names what has changed and writes nothing; vendor then replaces the copy', async () => {
  const { folder, pages, run, saved, errors } = await setUp();
  expect(await run('vendor --check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('slot.xsd has no copy.'),
  });
  expect(fs.existsSync(folder)).toBe(false);
  await run('vendor');
  const before = saved();
  expect(await run('vendor --check')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 remote files unchanged'),
  });
  pages['/v1/slot.xsd'] = slot('string');
  expect(await run('vendor --check')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^http\S+slot.xsd has changed\.\n$/),
  });
  expect(saved()).toEqual(before);
  await run('vendor');
  expect([Object.keys(saved()).length, await errors()]).toEqual([4, []]);
});

test.for([
  ['/v1/slot.xsd', 403, 'HTTP 403'],
  ['/v1/slot.xsd', 404, 'no longer on its server'],
  ['/v1/crate.xsd', 404, 'HTTP 404'],
])('when %s gives %i, the earlier copies stay whole', async ([page, status, message]) => {
  const { pages, run, saved } = await setUp();
  await run('vendor');
  const before = saved();
  pages[page] = status;
  expect(await run('vendor')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(saved()).toEqual(before);
});

test('a copy that was edited, lost or replaced by a link is refused, and vendor repairs it in place', async () => {
  const { dir, folder, run, saved, errors } = await setUp();
  await run('vendor');
  const copy = path.join(folder, Object.keys(saved()).at(-1));
  fs.writeFileSync(copy, slot('string'));
  expect(await errors()).toMatchObject([{ message: expect.stringContaining('differs from the sum') }]);
  expect((await run('vendor --check')).stdout).toContain('missing or was edited');
  fs.rmSync(copy);
  expect(await errors()).toMatchObject([{ message: expect.stringMatching(/its copy .* is missing/) }]);
  const own = fs.readFileSync(`${dir}/pet.xsd`, 'utf8');
  fs.symlinkSync('../pet.xsd', copy);
  await run('vendor');
  expect([fs.readFileSync(`${dir}/pet.xsd`, 'utf8'), fs.readFileSync(copy, 'utf8')]).toEqual([own, slot('int')]);
});

test('no URL and no lock file leads outside the folder', async () => {
  const { dir, folder, origin, pages, run, saved, errors } = await setUp();
  const odd = [
    '/..%2F..%2Fpet.xsd',
    '/a/%2e%2e%5Cb.xsd',
    '/.git',
    '/lock.json',
    '/s?xsd=1',
    '/s?xsd=2',
    `/${'n'.repeat(400)}`,
  ];
  for (const [index, url] of odd.entries()) pages[url.replace('%2e%2e', '..')] = xsd(`<!-- ${index} -->`);
  const schemas = odd.map((url, index) => `S${index}: { ALT(xmlSchema, "${origin}${url}") }`);
  writeFiles(dir, { 'api.yaml': expand(withSchemas(schemas.join('\n'))) });
  const outside = fs.readdirSync(dir);
  expect((await run('vendor')).stdout).toContain(`${odd.length} remote files`);
  expect([fs.readdirSync(dir).sort(), Object.keys(saved()).length]).toEqual([
    [...outside, 'altschema-vendor'].sort(),
    odd.length + 2,
  ]);
  expect(await errors()).toEqual([]);
  writeFiles(folder, { 'lock.json': saved()['lock.json'].replace(/"file": "[^"]*"/, '"file": "../pet.xsd"') });
  expect(await run('vendor')).toMatchObject({ status: 2, stderr: expect.stringContaining('is damaged') });
  expect(fs.existsSync(`${dir}/pet.xsd`)).toBe(true);
  writeFiles(folder, { 'lock.json': '{ "version": 2 }' });
  expect((await errors())[0].message).toContain('needs a later altschema');
});

test('with names it keeps the other copies, and without it removes those that are not needed', async () => {
  const { dir, run, saved } = await setUp();
  await run('vendor');
  writeFiles(dir, { 'api.yaml': withSchemas('A: {}') });
  expect((await run('vendor api.yaml')).stdout).toContain('no remote file');
  expect(Object.keys(saved())).toHaveLength(4);
  await run('vendor');
  expect(Object.keys(saved())).toEqual(['.gitattributes', 'lock.json']);
});

test('--base compares a new copy with the earlier one', async () => {
  const { dir, origin, pages, run } = await setUp();
  pages['/code.abnf'] = 'code = 2*8ALPHA\n';
  writeFiles(dir, { 'api.yaml': expand(withSchemas(`A: { ALT(abnf, "${origin}/code.abnf") }`)) });
  await run('vendor');
  await commitAll(dir);
  expect((await run('lint --base HEAD')).stdout).not.toContain('-change');
  pages['/code.abnf'] = 'code = 2*4ALPHA\n';
  await run('vendor');
  expect((await run('lint --base HEAD')).stdout).toMatch(/code.abnf has changed.*risky-change/);
});
