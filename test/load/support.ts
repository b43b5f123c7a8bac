import { once } from 'node:events';
import net from 'node:net';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, onTestFinished, vi } from 'vitest';
import { Loader } from '../../src/load/loader.js';
import { LoadError } from '../../src/load/resource.js';
import { folderWith } from '../support/files.js';
import { serve } from '../support/server.js';

/** Gives each test its own cache folder and no proxy. */
export function isolate() {
  beforeEach(() => {
    vi.stubEnv('ALTSCHEMA_CACHE_DIR', `${folderWith()}/cache`);
    for (const name of ['http_proxy', 'https_proxy', 'no_proxy']) {
      vi.stubEnv(name, undefined);
      vi.stubEnv(name.toUpperCase(), undefined);
    }
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
    vi.useRealTimers();
  });
}

export function loaderWith(options = {}, network = undefined) {
  const loader = new Loader(options, network);
  onTestFinished(() => loader.close());
  return loader;
}

export const urlIn = (dir, name) => `${pathToFileURL(dir).href}/${name}`;

export const textOf = async (loading) => Buffer.from((await loading).bytes).toString();

/** "kind: message" of a load that must fail. */
export async function failureOf(loading) {
  const error = await loading.then(
    () => undefined,
    (cause) => cause,
  );
  expect(error).toBeInstanceOf(LoadError);
  return `${error.kind}: ${error.message}`;
}

/** A loopback server that notes its requests. A route is a body, `[status, headers, body]` or a handler. */
export async function site(routes) {
  const requests = [];
  const origin = await serve((request, response) => {
    requests.push(request);
    const route = routes[request.url] ?? routes['*'] ?? [404];
    const reply = typeof route === 'function' ? route(request, response, requests.length) : route;
    if (typeof reply === 'string') response.end(reply);
    else if (Array.isArray(reply)) response.writeHead(reply[0], reply[1]).end(reply[2]);
  });
  return { origin, requests, port: Number(new URL(origin).port) };
}

/** Names resolve from `hosts`. Every connection goes to the loopback `port`, and only claims the address asked for. */
export function pretendNetwork(port, hosts = {}, claim = (address) => address) {
  const dialled = [];
  return {
    dialled,
    async lookup(host) {
      if (!hosts[host]) throw Object.assign(new Error(host), { code: 'ENOTFOUND' });
      return [hosts[host]].flat();
    },
    async dial(addresses, _port, signal) {
      dialled.push(...addresses);
      const socket = net.connect({ host: '127.0.0.1', port, signal });
      await once(socket, 'connect');
      return Object.defineProperty(socket, 'remoteAddress', { value: claim(addresses[0]) });
    },
  };
}
