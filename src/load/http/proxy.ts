import { BlockList, isIP } from 'node:net';
import { familyOf, hostOf, parseHost, portOf } from '../addresses.js';
import { LoadError } from '../resource.js';

function inRange(host: string, start: string, bits: number): boolean {
  if (!isIP(host) || isIP(host) !== isIP(start) || bits > (isIP(start) === 4 ? 32 : 128)) return false;
  const range = new BlockList();
  range.addSubnet(start, bits, familyOf(start));
  return range.check(host, familyOf(host));
}

function exempts(entry: string, url: URL): boolean {
  if (entry === '*') return true;
  const host = hostOf(url);
  const [, start, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (start) return inRange(host, start, Number(bits));
  const exempt = parseHost(entry.replace(/^\*?\./, ''));
  if (!exempt || (exempt.port !== undefined && exempt.port !== portOf(url))) return false;
  return host === exempt.host || host.endsWith(`.${exempt.host}`);
}

/** The proxy for `url`. undici's own choice is hidden from us, and the address policy has to know it. */
export function proxyFor(url: URL, env = process.env): URL | undefined {
  const names = [...(url.protocol === 'https:' ? ['https_proxy', 'HTTPS_PROXY'] : []), 'http_proxy', 'HTTP_PROXY'];
  const name = names.find((candidate) => env[candidate]?.trim());
  const value = name && env[name]?.trim();
  if (!value || (env.no_proxy || env.NO_PROXY || '').split(/[\s,]+/).some((entry) => exempts(entry, url))) {
    return undefined;
  }
  const proxy = URL.parse(value.includes('://') ? value : `http://${value}`);
  if (proxy?.protocol === 'http:' || proxy?.protocol === 'https:') return proxy;
  throw new LoadError('failed', `the variable ${name} is not an http or https URL`);
}
