import { describe, expect, test } from 'vitest';
import { AddressPolicy, zoneOf } from '../../src/load/addresses.js';
import { folderWith } from '../support/files.js';
import { failureOf, isolate, loaderWith, pretendNetwork, site, textOf, urlIn } from './support.js';

isolate();

describe('as a pure function', () => {
  test.each([
    ['public', '203.0.113.1 172.32.0.1 100.128.0.1 2001:db8::1 ::ffff:203.0.113.1 64:ff9b::cb00:7101 2002:cb00:7101::'],
    ['loopback', '127.0.0.1 127.9.9.9 0.0.0.0 :: ::1 ::ffff:127.0.0.1 ::ffff:7f00:1 ::7f00:1 2002:7f00:1::'],
    ['private', '10.0.0.1 172.31.0.1 192.168.0.1 100.64.0.1 255.255.255.255 fd00::1 ::ffff:0:a00:1 64:ff9b::a00:1 x'],
    ['link-local', '169.254.0.9 fe80::1 fe80::1%eth0 ::ffff:169.254.0.9 64:ff9b::a9fe:9 2002:a9fe:9::1'],
  ])('%s addresses', (zone, addresses) => {
    for (const address of addresses.split(' ')) expect(zoneOf(address), address).toBe(zone);
  });

  test.each(['2130706433', '0x7f.1', '0177.0.0.1', '[::ffff:127.0.0.1]', 'localhost.', 'a.LOCALHOST'])(
    '%s is loopback on sight',
    (host) => {
      expect(new AddressPolicy().urlRefusal(new URL(`http://${host}/`), true).message).toMatch(/loopback/);
      expect(new AddressPolicy().urlRefusal(new URL(`http://${host}/`), false)).toBeUndefined();
    },
  );

  test('allowHosts takes whole hosts, with or without a port', () => {
    const policy = new AddressPolicy(['A.test', 'b.test:443', 'bücher.test', 'fe80::1', '169.254.0.9']);
    const allows = (url, viaPublic = false) => !policy.urlRefusal(new URL(url), viaPublic);
    const allowed = ['http://a.test.:81', 'https://b.test', 'http://bücher.test', 'http://[fe80::1]'];
    expect(allowed.filter((url) => !allows(url))).toEqual([]);
    expect(['http://x.a.test', 'http://a.test@x.test', 'http://b.test'].filter((url) => allows(url))).toEqual([]);
    expect([allows('http://169.254.0.9'), allows('http://169.254.0.9', true)]).toEqual([true, false]);
    expect(policy.addressRefusal('169.254.0.8', false).message).toMatch(/link-local/);
  });
});

describe('on a pretend network', () => {
  const PUBLIC = '203.0.113.1';
  const PRIVATE = '10.0.0.1';
  const REFUSED = /^refused: a public host may not lead to a private address/;
  const from = 'http://public.test/a';

  async function world(options = {}, claim = undefined) {
    const { port, requests } = await site({
      '*': 'body',
      '/inward': [302, { location: 'http://private.test/b' }],
      '/gone': [404],
      '/closing': [200, { connection: 'close' }],
    });
    const hosts = {
      'public.test': PUBLIC,
      'private.test': PRIVATE,
      'both.test': [PRIVATE, PUBLIC],
      'link.test': '169.254.0.9',
    };
    const network = pretendNetwork(port, hosts, claim);
    return { loader: loaderWith(options, network), network, hosts, requests };
  }

  test('a public host leads to no private address, by reference or by redirect', async () => {
    const { loader, network } = await world();
    await loader.load(from);
    expect(await failureOf(loader.load('http://private.test/b', { from }))).toMatch(REFUSED);
    expect(await failureOf(loader.load(`http://${PRIVATE}/b`, { from }))).toMatch(REFUSED);
    expect(await failureOf(loader.load('http://public.test/inward'))).toMatch(REFUSED);
    expect(await textOf(loader.load('http://both.test/', { from }))).toBe('body');
    expect(network.dialled).not.toContain(PRIVATE);
  });

  test('a private host may lead anywhere but to a file', async () => {
    const { loader } = await world();
    const inner = await loader.load('http://private.test/inward');
    for (const url of [from, 'http://both.test/'])
      expect(await textOf(loader.load(url, { from: inner.url }))).toBe('body');
    const file = urlIn(folderWith({ a: '' }), 'a');
    await loader.load(file);
    expect(await failureOf(loader.load(file, { from: inner.url }))).toMatch(/^refused: .* local file/);
  });

  test('each request is judged alone, in any order', async () => {
    const { loader, requests } = await world();
    await loader.load(from);
    const url = 'http://private.test/b';
    const outcomes = await Promise.allSettled([{ from }, {}, { from }].map((request) => loader.load(url, request)));
    expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled', 'rejected']);
    await loader.load('http://private.test/c');
    await failureOf(loader.load('http://private.test/gone'));
    for (const name of ['c', 'gone', 'new']) {
      expect(await failureOf(loader.load(`http://private.test/${name}`, { from }))).toMatch(REFUSED);
    }
    expect(requests.map((request) => request.url)).toEqual(['/a', '/b', '/c', '/gone']);
  });

  test('the restriction passes through a mapped file', async () => {
    const { loader } = await world({ mappings: { 'http://mapped.test/': folderWith({ a: '', b: '' }) } });
    await loader.load(from);
    const onward = async (request) => {
      const first = await loader.load('http://mapped.test/a', request);
      const second = await loader.load('http://mapped.test/b', { from: first.url });
      return loader.load('http://private.test/', { from: second.url });
    };
    expect(await failureOf(onward({ from }))).toMatch(REFUSED);
    expect(await textOf(onward({}))).toBe('body');
  });

  test('a name that changes its address gains nothing', async () => {
    const { loader, hosts, network } = await world();
    const { url } = await loader.load('http://public.test/closing');
    hosts['public.test'] = PRIVATE;
    expect(await failureOf(loader.load('http://public.test/b', { from: url }))).toMatch(REFUSED);
    expect(network.dialled).toEqual([PUBLIC]);
  });

  test('the address connected to decides, before anything is sent', async () => {
    const { loader, requests } = await world({}, () => '::ffff:169.254.0.9');
    expect(await failureOf(loader.load(from))).toMatch(/^refused: the link-local address/);
    expect(requests).toEqual([]);
  });

  test('a link-local address must itself be in allowHosts', async () => {
    for (const allowHosts of [undefined, ['link.test']]) {
      const { loader, network } = await world({ allowHosts });
      expect(await failureOf(loader.load('http://link.test/'))).toMatch(/^refused: the link-local address/);
      expect(network.dialled).toEqual([]);
    }
    const { loader } = await world({ allowHosts: ['link.test', '169.254.0.9'] });
    expect(await textOf(loader.load('http://link.test/'))).toBe('body');
  });

  test('allowHosts holds on every hop', async () => {
    const { loader } = await world({ allowHosts: ['public.test'] });
    expect(await failureOf(loader.load('http://public.test/inward'))).toMatch(/private.test is not in `allowHosts`/);
  });

  test('a referrer fetched by someone else may reach its own origin, and otherwise counts as public', async () => {
    const { loader } = await world();
    const url = 'http://private.test/b';
    expect(await failureOf(loader.load(url, { from }))).toMatch(REFUSED);
    for (const from of ['http://private.test/api.yaml', 'http://localhost/api.yaml']) {
      expect(await textOf(loader.load(url, { from }))).toBe('body');
    }
  });

  test('cached entries obey the policy', async () => {
    const { loader, network } = await world();
    for (const url of [from, 'http://private.test/b']) await loader.load(url);
    const offline = loaderWith({ offline: true }, network);
    await offline.load(from);
    expect(await failureOf(offline.load('http://private.test/b', { from }))).toMatch(REFUSED);
    expect(await textOf(offline.load('http://private.test/b'))).toBe('body');
    expect(await failureOf(loaderWith({ offline: true, allowHosts: [] }, network).load(from))).toMatch(/allowHosts/);
  });
});
