import zlib from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { folderWith } from '../support/files.js';
import { failureOf, isolate, loaderWith, pretendNetwork, site, textOf } from './support.js';

isolate();

const redirect = (location, status = 302) => [status, { location }];

describe('answers', () => {
  test('equivalent spellings are fetched once, with progress', async () => {
    const { origin, requests } = await site({ '/a~%C3%A9': [200, { 'content-type': 'text/xml' }, 'a'] });
    const progress = [];
    const loader = loaderWith({ onProgress: (step) => progress.push(step) });
    const names = ['a~é', 'x/../%61%7e%c3%a9#f'];
    const [first, second] = await Promise.all(names.map((name) => loader.load(`${origin}/${name}`)));
    expect(first).toMatchObject({ url: `${origin}/a~%C3%A9`, contentType: 'text/xml' });
    expect(second).toBe(first);
    expect(await loader.load(first.url, { maxBytes: 9 })).toBe(first);
    expect(requests).toHaveLength(1);
    expect(progress.map(({ done, total }) => `${done}/${total}`)).toEqual(['0/1', '1/1']);
  });

  test.each([
    [404, 'missing: HTTP 404 Not Found'],
    [403, 'failed: HTTP 403 Forbidden'],
    [206, 'failed: HTTP 206 Partial Content'],
    [304, 'failed: HTTP 304 Not Modified'],
    [302, 'failed: HTTP 302 redirects to no valid URL'],
  ])('status %i is named and not retried', async (status, failure) => {
    const { origin, requests } = await site({ '*': [status] });
    const loader = loaderWith();
    expect(await failureOf(loader.load(origin))).toBe(failure);
    expect(await failureOf(loader.load(origin))).toBe(failure);
    expect(requests).toHaveLength(1);
  });

  test('an unknown host, and a server that speaks no HTTP or no TLS, are named', async () => {
    const { origin, port } = await site({ '*': (request) => void request.socket.end('hello\r\n\r\n') });
    const loader = loaderWith({}, pretendNetwork(port));
    expect(await failureOf(loader.load('http://none.test/'))).toBe('failed: no such host');
    expect(await failureOf(loader.load(origin))).toBe('failed: the response is not valid HTTP');
    expect(await failureOf(loader.load(origin.replace('http', 'https')))).toMatch(/does not speak TLS/);
  });

  test('a connection is reused, and loading works after close', async () => {
    const { origin, requests } = await site({ '*': 'a' });
    const loader = loaderWith();
    for (const name of 'ab') await loader.load(`${origin}/${name}`);
    await loader.close();
    await loader.load(`${origin}/c`);
    expect(requests.map(({ socket }) => socket === requests[0].socket)).toEqual([true, true, false]);
  });

  test('a server that closes every connection causes no warning', async () => {
    const { origin } = await site({ '*': [200, { connection: 'close' }] });
    const warn = vi.spyOn(process, 'emitWarning');
    const loader = loaderWith();
    for (let at = 0; at < 15; at++) await loader.load(`${origin}/${at}`);
    expect(warn).not.toHaveBeenCalled();
  });

  test('a remote answer is fresh for a few seconds', async () => {
    const loader = loaderWith();
    await loader.load((await site({ '*': 'a' })).origin);
    expect(loader.refresh(5000).size).toBe(0);
    vi.setSystemTime(Date.now() + 6000);
    expect(loader.refresh(5000).size).toBe(1);
  });
});

describe('redirects', () => {
  test('five are followed, and the final URL is the base', async () => {
    const hops = [301, 302, 303, 307, 308, 302].map((status, at) => [`/${at}`, redirect(`${at + 1}#f`, status)]);
    const { origin } = await site({ ...Object.fromEntries(hops), '/6': 'end' });
    expect((await loaderWith().load(`${origin}/1`)).url).toBe(`${origin}/6`);
    expect(await failureOf(loaderWith().load(`${origin}/0`))).toBe('limit: it exceeds the limit of 5 redirects');
  });

  test('a loop ends', async () => {
    const { origin, requests } = await site({ '/a': redirect('b'), '/b': redirect('a') });
    expect(await failureOf(loaderWith().load(`${origin}/a`))).toMatch(/5 redirects/);
    expect(requests).toHaveLength(2);
  });

  test('may lead to a mapped URL or a raw UTF-8 path, but not to a file', async () => {
    const dir = folderWith({ a: 'mapped' });
    const { origin } = await site({
      '/mapped': redirect('/vendor/a'),
      '/raw': redirect(Buffer.from('/é').toString('latin1')),
      '/%C3%A9': 'raw',
      '/file': redirect(`file://${dir}/a`),
      '/lost': redirect('/none?token=secret'),
    });
    const loader = loaderWith({ mappings: { [`${origin}/vendor/`]: dir } });
    for (const name of ['mapped', 'raw']) expect(await textOf(loader.load(`${origin}/${name}`))).toBe(name);
    expect(await failureOf(loader.load(`${origin}/file`))).toBe('refused: it redirects to a `file:` URL');
    expect(await failureOf(loader.load(`${origin}/lost`))).toContain(`(after a redirect to ${origin}/none?token=***)`);
  });
});

describe('compression and size', () => {
  test.each([
    ['gzip', zlib.gzipSync],
    ['deflate', zlib.deflateSync],
    ['deflate', zlib.deflateRawSync],
    ['br', zlib.brotliCompressSync],
    ['gzip, br', (text) => zlib.brotliCompressSync(zlib.gzipSync(text))],
  ])('%s is limited after decompression', async (coding, compress) => {
    const route = (size) => [200, { 'content-encoding': coding }, compress('a'.repeat(size))];
    const { origin } = await site({ '/fits': route(1000), '/over': route(1001), '/bomb': route(200_000) });
    const loader = loaderWith({ maxBytes: 1000 });
    expect(await textOf(loader.load(`${origin}/fits`))).toHaveLength(1000);
    for (const name of ['over', 'bomb']) {
      expect(await failureOf(loader.load(`${origin}/${name}`))).toMatch(
        /^limit: .* 1000 bytes .* after decompression$/,
      );
    }
    expect(await textOf(loader.load(`${origin}/over`, { maxBytes: 2000 }))).toHaveLength(1001);
    expect(await failureOf(loader.load(`${origin}/over`))).toMatch(/^limit/);
  });

  test('cut gzip, a stated length and an endless body are all stopped', async () => {
    const { origin } = await site({
      '/cut': [200, { 'content-encoding': 'gzip' }, zlib.gzipSync('abcdef').subarray(0, 14)],
      '/stated': (_, response) => response.writeHead(200, { 'content-length': 1e9 }).flushHeaders(),
      '/endless': (_, response) => void response.write('a'.repeat(5000)),
    });
    const load = (name) => failureOf(loaderWith({ maxBytes: 1000 }).load(`${origin}/${name}`));
    expect(await load('cut')).toBe('failed: its gzip data is damaged');
    for (const name of ['stated', 'endless']) expect(await load(name)).toMatch(/^limit/);
  });
});

describe('time', () => {
  const drip = (_, response) => {
    const timer = setInterval(() => response.write('a'), 20);
    response.on('close', () => clearInterval(timer));
  };

  test.each([
    ['a stall', () => {}],
    ['a slow drip', drip],
  ])('%s times out, and the server is still used', async (_name, route) => {
    const { origin } = await site({ '/slow': route, '/good': 'good' });
    const loader = loaderWith({ timeoutMs: 1000 });
    expect(await failureOf(loader.load(`${origin}/slow`))).toBe('failed: timed out after 1000 ms');
    expect(await textOf(loader.load(`${origin}/good`))).toBe('good');
  });

  test('time in which the process was busy is not counted', async () => {
    const busy = (_, response) => {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1200);
      setTimeout(() => response.end('a'), 60);
    };
    expect(await textOf(loaderWith({ timeoutMs: 1000 }).load((await site({ '*': busy })).origin))).toBe('a');
  });

  test('a look-up that never ends times out', async () => {
    const loader = loaderWith({ timeoutMs: 50 }, { lookup: () => new Promise(() => {}) });
    expect(await failureOf(loader.load('http://slow.test/'))).toMatch(/timed out/);
  });

  test('concurrency is bounded, and time in the queue is not counted', async () => {
    let [open, most] = [0, 0];
    const slow = (_, response) => {
      most = Math.max(most, ++open);
      setTimeout(() => response.end(String(open--)), 200);
    };
    const { origin } = await site({ '*': slow });
    const loader = loaderWith({ timeoutMs: 2000 });
    await Promise.all(Array.from({ length: 72 }, (_, at) => loader.load(`${origin}/${at}`)));
    expect(most).toBe(6);
  });
});

describe('retries', () => {
  const cut = (headers, end) => (request, response) =>
    void response.writeHead(200, headers).write('part', () => setTimeout(() => request.socket[end](), 20));

  test.each([
    ['503', () => [503], /HTTP 503 Service Unavailable$/],
    ['429', () => [429, { 'retry-after': 'soon' }], /HTTP 429 Too Many Requests$/],
    ['a reset before the answer', (request) => void request.socket.destroy(), /connection was reset/],
    ['a reset in mid-body', cut({}, 'resetAndDestroy'), /connection was reset/],
    ['a cut chunked body', cut({ connection: 'close' }, 'end'), /connection was reset/],
    ['a short body', cut({ 'content-length': 99, connection: 'close' }, 'end'), /connection was reset/],
  ])('%s is tried three times', async (_name, fault, failure) => {
    const passing = await site({ '*': (request, response, count) => (count < 3 ? fault(request, response) : 'whole') });
    const lasting = await site({ '*': fault });
    const loader = loaderWith();
    const outcomes = await Promise.all([textOf(loader.load(passing.origin)), failureOf(loader.load(lasting.origin))]);
    expect(outcomes).toEqual(['whole', expect.stringMatching(failure)]);
    expect(lasting.requests).toHaveLength(3);
  });

  test.each([
    { 'retry-after': '1' },
    { 'retry-after': 'Sat, 01 Jan 2000 00:00:01 GMT', date: 'Sat, 01 Jan 2000 00:00:00 GMT' },
  ])('waits as %j asks', async (headers) => {
    let readyAt;
    const { origin } = await site({ '*': () => (Date.now() >= (readyAt ??= Date.now() + 950) ? 'a' : [429, headers]) });
    expect(await textOf(loaderWith().load(origin))).toBe('a');
  });

  test('gives up at once when the wait is too long', async () => {
    const { origin, requests } = await site({ '*': [429, { 'retry-after': '3600' }] });
    expect(await failureOf(loaderWith().load(origin))).toMatch(/HTTP 429 .* wait of 3600 s/);
    expect(requests).toHaveLength(1);
  });
});

describe('secrets', () => {
  const echo = ({ headers }) => headers.authorization ?? 'none';

  test('a header goes only to its prefix, on every hop', async () => {
    vi.stubEnv('TOKEN', 'secret\n');
    vi.stubEnv('INNER', 'inner');
    const other = await site({ '*': echo, '/back': () => redirect(`${origin}/api/b`) });
    const { origin } = await site({
      '*': echo,
      '/api/away': redirect(`${other.origin}/api/a`),
      '/api/out': redirect('/open'),
      '/api/round': redirect(`${other.origin}/back`),
    });
    const headers = [
      { prefix: `${origin}/api`, name: 'Authorization', env: 'TOKEN' },
      { prefix: `${origin}/api/inner/`, name: 'authorization', env: 'INNER' },
      { prefix: other.origin.slice(0, -1), name: 'Authorization', env: 'TOKEN' },
    ];
    const sent = (name) => textOf(loaderWith({ headers }).load(`${origin}/${name}`));
    for (const name of ['api', 'api/a%2Fb', 'api/round']) expect(await sent(name), name).toBe('secret');
    for (const name of ['api2', 'api/..%2Fx', 'api/away', 'api/out']) expect(await sent(name), name).toBe('none');
    expect(await sent('api/inner/a')).toBe('inner');
    expect(other.requests.map(echo)).toEqual(['none', 'none']);
  });

  test('an unset variable matters only when the server refuses, and a bad value is not shown', async () => {
    const { origin } = await site({ '/open': 'open', '*': [401] });
    const options = { headers: [{ prefix: origin, name: 'X-Key', env: 'TOKEN' }] };
    vi.stubEnv('TOKEN', undefined);
    expect(await textOf(loaderWith(options).load(`${origin}/open`))).toBe('open');
    expect(await failureOf(loaderWith(options).load(origin))).toBe(
      'failed: HTTP 401 Unauthorized; the X-Key header was not sent, because the variable TOKEN is not set',
    );
    vi.stubEnv('TOKEN', 'sec\nret');
    expect(await failureOf(loaderWith(options).load(origin))).toBe(
      'failed: the variable TOKEN holds a character that no header may hold',
    );
  });

  test("a URL's credentials go to its origin, for it and its imports", async () => {
    const other = await site({ '*': echo });
    const { origin } = await site({ '*': echo, '/away': redirect(other.origin), '/here': redirect('/a') });
    const withUser = origin.replace('//', '//me:p%40ss@');
    const basic = `Basic ${btoa('me:p@ss')}`;
    const loader = loaderWith();
    const resource = await loader.load(`${withUser}/here`);
    expect([resource.url, await textOf(resource)]).toEqual([`${origin}/a`, basic]);
    expect(await textOf(loader.load(`${origin}/import`, { from: resource.url }))).toBe(basic);
    expect(await textOf(loader.load(`${other.origin}/import`, { from: resource.url }))).toBe('none');
    expect(await textOf(loader.load(`${withUser}/away`))).toBe('none');
    expect(await textOf(loader.load(`${origin}/unrelated`))).toBe('none');
  });
});
