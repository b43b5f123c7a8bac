import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { pathOf } from '../../src/load/canonical.js';
import { Loader } from '../../src/load/loader.js';
import { rawUrlOf } from '../../src/load/urls.js';
import { folderWith } from '../support/files.js';
import { serve } from '../support/server.js';

beforeEach(() => {
  vi.stubEnv('ALTSCHEMA_CACHE_DIR', folderWith());
  onTestFinished(() => void vi.unstubAllEnvs());
});

async function textAt(url, options = {}) {
  const loader = new Loader(options);
  return Buffer.from((await loader.load(url).finally(() => loader.close())).bytes).toString();
}

test('a server that negotiates is asked for anything before a page', async () => {
  const origin = await serve(({ headers }, response) => response.end(headers.accept));
  expect(await textAt(origin)).toMatch(/^\*\/\*, text\/html;q=0\.1/);
});

test.for([
  ['X-Tenant', 'b'],
  ['*', 'b'],
  ['Accept', 'a'],
])('with Vary: %s, a second tenant gets the answer for %s', async ([vary, expected]) => {
  const origin = await serve(({ headers }, response) =>
    response.writeHead(headers['if-none-match'] ? 304 : 200, { etag: '"1"', vary }).end(headers['x-tenant']),
  );
  const options = { headers: [{ prefix: origin, name: 'X-Tenant', env: 'TENANT' }] };
  vi.stubEnv('TENANT', 'a');
  await textAt(origin, options);
  vi.stubEnv('TENANT', 'b');
  expect(await textAt(origin, options)).toBe(expected);
});

test('an asctime Retry-After is in GMT', async () => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  const headers = { date: 'Sun, 06 Nov 1994 08:00:00 GMT', 'retry-after': 'Sun Nov  6 08:10:00 1994' };
  const origin = await serve((_, response) => response.writeHead(503, headers).end());
  await expect(textAt(origin)).rejects.toThrow('a wait of 600 s');
});

test('a Windows share may be named by the user, and by files on its own host', () => {
  const share = new URL('file://server/share/a.xsd');
  expect(pathOf(share, undefined, true)).toBe('\\\\server\\share\\a.xsd');
  expect(pathOf(share, new URL('file://server/share/api.yaml'), true)).toBe('\\\\server\\share\\a.xsd');
  for (const from of ['file://other/share/api.yaml', 'file:///C:/api.yaml'])
    expect(() => pathOf(share, new URL(from), true)).toThrow('may not name a host');
});

test.for([
  ['https://github.com/o/r/blob/main/a.xsd?plain=1', 'https://raw.githubusercontent.com/o/r/main/a.xsd'],
  ['https://git.example.org/o/r/-/blob/main/a.xsd', 'https://git.example.org/o/r/-/raw/main/a.xsd'],
  ['https://example.org/o/r/blob/main/a.xsd', undefined],
])('the file behind %s', ([page, raw]) => expect(rawUrlOf(page)).toBe(raw));
