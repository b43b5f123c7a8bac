// Whole processes on the built loader: what they import, how they end, and TLS, whose trust is fixed at start-up.
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../support/files.js';
import { failureOf, isolate, loaderWith, site, urlIn } from './support.js';

isolate();

const LOADER = new URL('../../dist/src/load/loader.js', import.meta.url).href;

/** Runs `code`, which never calls `close()`. A process kept alive is killed, and fails the test. */
async function run(code, prelude = '') {
  const script = `import { Loader } from '${LOADER}';
    const show = (url, options) => new Loader(options).load(url).then((r) => String(r.bytes), (e) => e.message).then(console.log);
    ${code}`;
  const args = ['-c', `${prelude} exec "$0" --input-type=module -e "$1"`, process.execPath, script];
  return (await promisify(execFile)('sh', args, { timeout: 60_000 })).stdout.trim();
}

async function listen(server) {
  const sockets = [];
  server.keepAliveTimeout = 600_000;
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return server.address().port;
}

test('thousands of files need few descriptors and no network code', async () => {
  const dir = folderWith(Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [at, 'a'])));
  const code = `const loader = new Loader();
    const all = await Promise.all(Array.from({ length: 2000 }, (_, at) => loader.load('${urlIn(dir, '')}' + at)));
    console.log(all.length, process.moduleLoadList.filter((name) => /^NativeModule (zlib|dns|crypto|http|tls)$/.test(name)));`;
  expect(await run(code, 'ulimit -n 64;')).toBe('2000 []');
});

test('neither an idle nor a stalled connection keeps the process alive', async () => {
  const port = await listen(http.createServer((request, response) => request.url === '/' && response.end('a')));
  const code = `await show('http://127.0.0.1:${port}/'); await show('http://127.0.0.1:${port}/stall', { timeoutMs: 200 });`;
  expect(await run(code)).toBe('a\ntimed out after 200 ms');
});

test('runs that share a cache never see a torn entry', async () => {
  const { origin } = await site({ '*': (_request, _response, count) => String(count % 10).repeat(200_000) });
  const code = `for (let round = 0; round < 40; round++) {
      const { bytes } = await new Loader({ offline: round % 2 === 1 }).load('${origin}');
      if (bytes.length !== 200000 || bytes[0] !== bytes.at(-1)) console.log('torn');
    }`;
  expect(await Promise.all([run(code), run(code)])).toEqual(['', '']);
  expect(fs.readdirSync(`${process.env.ALTSCHEMA_CACHE_DIR}/http-v1`)).toHaveLength(1);
});

describe('TLS', () => {
  async function secureSite(names) {
    const dir = folderWith();
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -keyout key -out cert';
    execFileSync('openssl', [...request.split(' '), '-addext', `subjectAltName=${names}`], {
      cwd: dir,
      stdio: 'ignore',
    });
    vi.stubEnv('NODE_EXTRA_CA_CERTS', `${dir}/cert`);
    const [key, cert] = ['key', 'cert'].map((name) => fs.readFileSync(`${dir}/${name}`));
    return listen(
      https.createServer({ key, cert }, ({ headers }, response) =>
        response.end(headers['proxy-authorization'] ?? 'secure'),
      ),
    );
  }

  async function tunnel(onConnect) {
    const port = await listen(http.createServer().on('connect', onConnect));
    vi.stubEnv('HTTPS_PROXY', `http://me:secret@127.0.0.1:${port}`);
  }

  test('the certificate must be trusted, and be for the host', async () => {
    const url = `https://127.0.0.1:${await secureSite('IP:127.0.0.1')}/`;
    expect(await run(`await show('${url}')`)).toBe('secure');
    expect(await failureOf(loaderWith().load(url))).toMatch(/not trusted; .* NODE_EXTRA_CA_CERTS/);
    const other = await secureSite('DNS:localhost');
    expect(await run(`await show('https://127.0.0.1:${other}/'); await show('https://localhost:${other}/')`)).toBe(
      'the TLS certificate is for another host\nsecure',
    );
  });

  test('a stalled handshake ends the request and the process', async () => {
    const port = await listen(net.createServer());
    expect(await run(`await show('https://127.0.0.1:${port}/', { timeoutMs: 200 })`)).toMatch(/^timed out/);
  });

  test('is tunnelled through a proxy', async () => {
    const port = await secureSite('IP:127.0.0.1');
    const seen = [];
    await tunnel(({ url, headers }, socket) => {
      seen.push(url, headers['proxy-authorization']);
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(net.connect(port, '127.0.0.1').on('error', () => {})).pipe(socket);
    });
    expect(await run(`await show('https://127.0.0.1:${port}/')`)).toBe('secure');
    expect(seen).toEqual([`127.0.0.1:${port}`, `Basic ${btoa('me:secret')}`]);
  });

  test.each([
    ['refuses', (socket) => socket.end('HTTP/1.1 403 No\r\n\r\n'), /^HTTP 403 Forbidden \(through the proxy/],
    ['hangs up', (socket) => socket.destroy(), /^the connection was reset/],
    ['stalls', () => {}, /^timed out/],
    ['stalls in the handshake', (socket) => socket.write('HTTP/1.1 200 OK\r\n\r\n'), /^timed out/],
  ])('a proxy that %s ends the request and the process', async (_name, act, failure) => {
    const { port } = await site({});
    await tunnel((_request, socket) => act(socket));
    expect(await run(`await show('https://127.0.0.1:${port}/', { timeoutMs: 1500 })`)).toMatch(failure);
  });
});
