import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { cacheFolder } from '../../src/util/cache-folder.js';
import { folderWith } from '../support/files.js';
import { failureOf, isolate, loaderWith, site, textOf } from './support.js';

isolate();

const online = (url, options = {}) => loaderWith(options).load(url);
const offline = (url, options = {}) => loaderWith({ ...options, offline: true }).load(url);
const entries = () => fs.readdirSync(`${cacheFolder()}/http-v1`).map((name) => `${cacheFolder()}/http-v1/${name}`);

test.each([
  ['etag', 'if-none-match'],
  ['last-modified', 'if-modified-since'],
])('is revalidated by %s', async (validator, condition) => {
  let version = '"1"';
  const { origin, requests } = await site({
    '*': ({ headers }) =>
      headers[condition] === version ? [304] : [200, { [validator]: version, 'content-type': 'a/b' }, version],
  });
  await online(origin);
  expect(await online(origin)).toMatchObject({ contentType: 'a/b', bytes: Buffer.from('"1"') });
  version = '"2"';
  expect(await textOf(online(origin))).toBe('"2"');
  expect(await textOf(offline(origin))).toBe('"2"');
  expect(requests.map(({ headers }) => headers[condition])).toEqual([undefined, '"1"', '"1"']);
  expect(await failureOf(offline(origin, { maxBytes: 2 }))).toMatch(/^limit/);
});

test('offline follows cached redirects, and the cache holds no secret', async () => {
  vi.stubEnv('TOKEN', 'secret-header');
  const { origin, requests } = await site({
    '/a?key=secret-query': () => [302, { location: `${origin.replace('//', '//u:secret-hop@')}/v2/a?sig=secret-sig` }],
    '/v2/a?sig=secret-sig': [200, { 'set-cookie': 'secret-cookie' }, 'body'],
  });
  const url = `${origin.replace('//', '//u:secret-password@')}/a?key=secret-query`;
  expect(await failureOf(offline(url))).toMatch(/^offline/);
  await online(url, { headers: [{ prefix: origin, name: 'X-Key', env: 'TOKEN' }] });
  const resource = await offline(url);
  expect([await textOf(resource), new URL('b', resource.url).href]).toEqual(['body', `${origin}/v2/b`]);
  expect(await failureOf(offline(`${origin}/a?key=other`))).toMatch(/^offline/);
  expect(requests).toHaveLength(2);
  expect(entries()).toHaveLength(2);
  for (const file of entries()) {
    expect(file + fs.readFileSync(file)).not.toMatch(/secret|Basic/);
    expect([file, path.dirname(file)].map((each) => fs.statSync(each).mode & 0o777)).toEqual([0o600, 0o700]);
  }
});

test.each([
  ['gone', [404], /^offline/],
  ['no-store', [200, { 'cache-control': 'private, no-store' }, 'new'], /^offline/],
  ['refused', [403], /^old$/],
])('when a cached URL is later %s', async (_name, later, outcome) => {
  const { origin } = await site({ '*': (_request, _response, count) => (count === 1 ? 'old' : later) });
  await online(origin);
  expect(await textOf(online(origin)).catch(() => 'failed')).not.toBe('old');
  expect(await textOf(offline(origin)).catch((error) => error.kind)).toMatch(outcome);
});

test.each([
  ['empty', (file) => fs.writeFileSync(file, '')],
  ['cut short', (file) => fs.truncateSync(file, fs.statSync(file).size - 1)],
  ['altered', (file) => fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/body$/, 'evil'))],
  ['a directory', (file) => [fs.rmSync(file), fs.mkdirSync(file)]],
])('an entry that is %s is no entry', async (_name, damage) => {
  const { origin } = await site({
    '*': ({ headers }) => (headers['if-none-match'] ? [304] : [200, { etag: '"1"' }, 'body']),
  });
  await online(origin);
  damage(entries()[0]);
  expect(await failureOf(offline(origin))).toMatch(/^offline/);
  expect(await textOf(online(origin))).toBe('body');
  expect(entries()).toHaveLength(1);
});

test('a folder that cannot be made does no harm', async () => {
  vi.stubEnv('ALTSCHEMA_CACHE_DIR', `${folderWith({ file: '' })}/file/cache`);
  const { origin } = await site({ '*': 'body' });
  expect(await textOf(online(origin))).toBe('body');
  expect(await failureOf(offline(origin))).toMatch(/^offline/);
});

test("the folder is the platform's unless one is named", () => {
  expect(cacheFolder({ ALTSCHEMA_CACHE_DIR: '/c', XDG_CACHE_HOME: '/x' }, 'linux')).toBe('/c');
  expect(cacheFolder({ XDG_CACHE_HOME: '/x' }, 'linux')).toBe('/x/altschema');
  expect(cacheFolder({ XDG_CACHE_HOME: 'x' }, 'linux')).toBe(`${os.homedir()}/.cache/altschema`);
  expect(cacheFolder({}, 'darwin')).toBe(`${os.homedir()}/Library/Caches/altschema`);
  expect(cacheFolder({ LOCALAPPDATA: '/l' }, 'win32')).toBe('/l/altschema/Cache');
});
