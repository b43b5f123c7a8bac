import { unescape } from 'node:querystring';
import { evidentAddress, zoneOf } from './addresses.js';

/** What a request inherits from the references and redirects that led to it. */
export interface Trail {
  /** A public host took part, so no private address may be reached. */
  readonly viaPublic: boolean;
  /** Authorization values by origin, from the credentials in URLs on the way. */
  readonly credentials: ReadonlyMap<string, string>;
}

const FROM_THE_USER: Trail = { viaPublic: false, credentials: new Map() };

export function basicAuthorization({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  return `Basic ${Buffer.from(`${unescape(username)}:${unescape(password)}`).toString('base64')}`;
}

/** Moves the credentials out of `url` and into the trail, so that nothing later can show them. */
export function takeCredentials(url: URL, trail: Trail): Trail {
  const authorization = basicAuthorization(url);
  if (authorization === undefined) return trail;
  url.username = '';
  url.password = '';
  return { ...trail, credentials: new Map(trail.credentials).set(url.origin, authorization) };
}

/** The trail after an answer from `address`. An address that only a proxy knows counts as public. */
export function past(address: string | undefined, trail: Trail): Trail {
  return address === undefined || zoneOf(address) === 'public' ? { ...trail, viaPublic: true } : trail;
}

/** Remembers how each remote or mapped resource was reached. */
export class Provenance {
  readonly #trails = new Map<string, Trail>();

  /** A resource reached in several ways keeps the freest, so one referrer never takes rights from another. */
  record(url: URL, trail: Trail): void {
    const earlier = this.#trails.get(url.href) ?? trail;
    this.#trails.set(url.href, {
      viaPublic: earlier.viaPublic && trail.viaPublic,
      credentials: new Map([...trail.credentials, ...earlier.credentials]),
    });
  }

  trailFrom(referrer: URL | undefined, target: URL): Trail {
    if (!referrer || referrer.protocol === 'file:') return FROM_THE_USER;
    const own = takeCredentials(referrer, FROM_THE_USER);
    const recorded = this.#trails.get(referrer.href);
    if (recorded) return recorded;
    // Someone else fetched the referrer, as Spectral does with the description, and we never saw its address.
    return referrer.origin === target.origin && evidentAddress(referrer) === undefined
      ? own
      : past(evidentAddress(referrer), own);
  }
}
