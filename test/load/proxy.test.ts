import { expect, test, vi } from 'vitest';
import { proxyFor } from '../../src/load/http/proxy.js';
import { failureOf, isolate, loaderWith, pretendNetwork, site, textOf } from './support.js';

isolate();

test.each([
  ['http://a.test', { HTTP_PROXY: 'upper:1', http_proxy: 'lower:1' }, 'lower:1'],
  ['http://a.test', { HTTP_PROXY: 'upper:1', http_proxy: '' }, 'upper:1'],
  ['http://a.test', { HTTPS_PROXY: 'secure:1' }, undefined],
  ['https://a.test', { HTTPS_PROXY: 'secure:1', http_proxy: 'plain:1' }, 'secure:1'],
  ['https://a.test', { http_proxy: 'plain:1' }, 'plain:1'],
])('%s with %j', (url, env, host) => expect(proxyFor(new URL(url), env)?.host).toBe(host));

test.each([
  ['*', 'a.test', true],
  ['x.test, .A.test', 'b.a.test', true],
  ['*.a.test', 'a.test', true],
  ['a.test', 'ba.test', false],
  ['a.test:80', 'a.test', true],
  ['a.test:81', 'a.test', false],
  ['10.0.0.0/8', '10.1.2.3', true],
  ['10.0.0.0/99,,', '10.1.2.3', false],
  ['::1', '[::1]', true],
])('NO_PROXY=%s and %s', (list, host, exempt) => {
  for (const name of ['NO_PROXY', 'no_proxy']) {
    expect(!proxyFor(new URL(`http://${host}`), { HTTP_PROXY: 'p:1', [name]: list })).toBe(exempt);
  }
});

/** The proxy answers by itself and forwards nothing. */
async function behindProxy(route, options = {}) {
  const proxy = await site({ '*': route });
  vi.stubEnv('HTTP_PROXY', proxy.origin.replace('//', '//me:secret@'));
  return { proxy, loader: loaderWith(options, pretendNetwork(proxy.port)) };
}

test('plain HTTP is forwarded, with credentials for the proxy alone', async () => {
  const { proxy, loader } = await behindProxy('proxied');
  const direct = await site({ '*': ({ headers }) => headers['proxy-authorization'] ?? 'direct' });
  vi.stubEnv('NO_PROXY', '127.0.0.1');
  expect(await textOf(loader.load('http://a.test/a?b'))).toBe('proxied');
  expect(await textOf(loaderWith().load(direct.origin))).toBe('direct');
  expect(proxy.requests).toMatchObject([
    { url: 'http://a.test/a?b', headers: { host: 'a.test', 'proxy-authorization': `Basic ${btoa('me:secret')}` } },
  ]);
});

test('what the URL gives away is still checked behind a proxy', async () => {
  const { proxy, loader } = await behindProxy('proxied');
  const { url: from } = await loader.load('http://a.test/');
  for (const host of ['10.0.0.1', 'localhost']) {
    expect(await failureOf(loader.load(`http://${host}/`, { from }))).toMatch(/^refused: a public host/);
  }
  expect(await failureOf(loader.load('http://169.254.0.9/'))).toMatch(/^refused: the link-local/);
  expect(proxy.requests).toHaveLength(1);
});

test.each([
  [[407], /^failed: HTTP 407 Proxy Authentication Required \(through the proxy 127\.0\.0\.1:\d+\)$/],
  [() => {}, /^failed: timed out after 1000 ms \(through the proxy 127\.0\.0\.1:\d+\)$/],
])('a failing proxy is named without its credentials (%#)', async (route, failure) => {
  const { loader } = await behindProxy(route, { timeoutMs: 1000 });
  expect(await failureOf(loader.load('http://a.test/'))).toMatch(failure);
});

test('a bad proxy variable is named, not shown', async () => {
  vi.stubEnv('http_proxy', 'ftp://me:secret@p.test');
  const failure = await failureOf(loaderWith({}, pretendNetwork(0)).load('http://a.test/'));
  expect(failure).toBe('failed: the variable http_proxy is not an http or https URL');
});
