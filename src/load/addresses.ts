import { BlockList, isIP } from 'node:net';
import { once } from '../util/memo.js';
import { LoadError } from './resource.js';

export type Zone = 'public' | 'private' | 'loopback' | 'link-local';

/** The first zone that holds an address is its zone. Multicast and reserved ranges count as private. */
const RANGES: readonly (readonly [Zone, string])[] = [
  ['link-local', '169.254.0.0/16 fe80::/10'],
  ['loopback', '127.0.0.0/8 0.0.0.0/8 ::/127'],
  ['private', '10.0.0.0/8 100.64.0.0/10 172.16.0.0/12 192.0.0.0/24 192.168.0.0/16 198.18.0.0/15 224.0.0.0/3'],
  ['private', 'fc00::/7 fec0::/10 ff00::/8 64:ff9b:1::/48 2001::/32'],
];

/** The ways IPv6 carries an IPv4 address (mapped, compatible, translated, NAT64, 6to4), and the bits before it. */
const IPV4_IN_IPV6 = [
  ['::ffff:*', 96],
  ['::*', 96],
  ['::ffff:0:*', 96],
  ['64:ff9b::*', 96],
  ['2002:*::', 16],
] as const;

function blockListOf(ranges: string): BlockList {
  const list = new BlockList();
  for (const range of ranges.split(' ')) {
    const [start = '', bits] = range.split('/');
    list.addSubnet(start, Number(bits), familyOf(start));
    if (familyOf(start) === 'ipv6') continue;
    const hex = Buffer.from(start.split('.').map(Number)).toString('hex');
    for (const [form, bitsBefore] of IPV4_IN_IPV6) {
      list.addSubnet(form.replace('*', `${hex.slice(0, 4)}:${hex.slice(4)}`), bitsBefore + Number(bits), 'ipv6');
    }
  }
  return list;
}

const zones = once(() => RANGES.map(([zone, ranges]) => [zone, blockListOf(ranges)] as const));

export function familyOf(address: string): 'ipv4' | 'ipv6' {
  return address.includes(':') ? 'ipv6' : 'ipv4';
}

function withoutScope(address: string): string {
  return address.replace(/%.*/, '');
}

/** What is no IP address at all counts as private. */
export function zoneOf(address: string): Zone {
  const plain = withoutScope(address);
  if (!isIP(plain)) return 'private';
  return zones().find(([, list]) => list.check(plain, familyOf(plain)))?.[0] ?? 'public';
}

/** The host without an IPv6 address's brackets or a name's final dot. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|[\].]$/g, '');
}

/** The address that a URL gives away with no look-up. */
export function evidentAddress(url: URL): string | undefined {
  const host = hostOf(url);
  if (isIP(host)) return host;
  return /(^|\.)localhost$/.test(host) ? '127.0.0.1' : undefined;
}

export function portOf(url: URL): number {
  return Number(url.port || (url.protocol === 'https:' ? 443 : 80));
}

/** Reads `host`, `host:port` or a bare IPv6 address, giving the host as `hostOf` would. */
export function parseHost(entry: string): { host: string; port?: number } | undefined {
  const authority = isIP(entry) === 6 ? `[${entry}]` : entry;
  const url = URL.parse(`http://${authority}`);
  const port = /:(\d+)$/.exec(authority)?.[1];
  return url ? { host: hostOf(url), port: port === undefined ? undefined : Number(port) } : undefined;
}

/** Which hosts and addresses may be reached. It does no I/O. */
export class AddressPolicy {
  readonly #allowed?: readonly ReturnType<typeof parseHost>[];

  constructor(allowHosts?: readonly string[]) {
    this.#allowed = allowHosts?.map(parseHost);
  }

  /** What can be told from the URL alone. */
  urlRefusal(url: URL, viaPublic: boolean): LoadError | undefined {
    const listed = this.#allowed?.some(
      (entry) => entry?.host === hostOf(url) && (entry.port === undefined || entry.port === portOf(url)),
    );
    if (listed === false) return new LoadError('refused', `the host ${url.host} is not in \`allowHosts\``);
    return this.addressRefusal(evidentAddress(url), viaPublic);
  }

  /** The address is undefined when only a proxy knows it. */
  addressRefusal(address: string | undefined, viaPublic: boolean): LoadError | undefined {
    if (address === undefined) return undefined;
    const zone = zoneOf(address);
    if (zone === 'public') return undefined;
    if (viaPublic) return new LoadError('refused', `a public host may not lead to a ${zone} address`);
    const host = parseHost(withoutScope(address))?.host;
    if (zone !== 'link-local' || this.#allowed?.some((entry) => entry?.host === host)) return undefined;
    return new LoadError('refused', `the link-local address ${address} is refused unless it is in \`allowHosts\``);
  }
}
