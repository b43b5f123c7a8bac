import path from 'node:path';
import { isRemote } from '../load/urls.js';
import { attempt } from '../util/errors.js';
import { percentEncoded } from '../util/plain-text.js';
import { relativeSource } from '../util/repository.js';
import { credentialsLength } from '../util/secrets.js';
import { quote } from '../util/words.js';
import type { Scope } from './node.js';

export interface Reference {
  /** Everything before the `#`. */
  readonly address: string;
  /** Percent-decoded; undefined when its escapes spell no UTF-8. */
  readonly fragment: string | undefined;
}

const SCHEME = /^([a-z][a-z0-9+.-]*):/i;

export function splitReference(text: string): Reference {
  const hash = text.indexOf('#');
  if (hash < 0) return { address: text, fragment: '' };
  return { address: text.slice(0, hash), fragment: attempt(() => decodeURIComponent(text.slice(hash + 1))) };
}

/** Only where that is certain. A host with a port and an `@` in the path looks much the same. */
function hasUnescapedCredentials(location: string): boolean {
  const rest = /^\s*https?:\/\/(?<rest>[^/?#.@:]+:.*)/is.exec(location)?.groups?.rest ?? '';
  const credentials = rest.slice(0, credentialsLength(rest));
  return /^[^/]*[?#]/.test(credentials) || (credentials.includes('/') && !URL.canParse(location));
}

/** Why a location is not a URL reference that a tool could follow. It never repeats the location, which may hold a secret. */
export function locationProblem(location: string): string | undefined {
  const { address } = splitReference(location.trim());
  const scheme = SCHEME.exec(address)?.[1]?.toLowerCase();
  if (scheme?.length === 1) return 'The location starts with a drive letter. Use a path relative to this file.';
  if (/\p{Cc}/u.test(location)) return 'The location holds a line break or another control character.';
  if (address.includes('\\')) return 'The location has backslashes. A URL separates folders with `/`.';
  if (/%(?![0-9a-f]{2})/i.test(location)) return 'The location has a bad `%` escape. Write a literal `%` as `%25`.';
  if (scheme !== undefined && !['http', 'https', 'file'].includes(scheme)) {
    return `The scheme ${quote(`${scheme}:`)} cannot be fetched. Use a relative path, http or https.`;
  }
  if (hasUnescapedCredentials(location)) {
    return 'The location holds credentials with a `/`, `?` or `#`. Send them through `headers` in `.altschema.yaml`.';
  }
  if (address === '') return 'The location is only a fragment. An alternative schema lives in a file of its own.';
  const lacksHost = isRemote(address) && !/^https?:\/\/[^/]/i.test(address);
  return lacksHost || !URL.canParse(address, 'file:///') ? 'The location is not a valid URL.' : undefined;
}

/** The relative URL that leads from one local file to another. */
export function referenceTo(file: string, from: string): string {
  const relative = relativeSource(path.dirname(from), file).replace(/[%#?]/g, percentEncoded);
  // A colon in the first step would make it a scheme.
  return /^[^/]*:/.test(relative) ? `./${relative}` : relative;
}

/** The URLs that an address may stand for, in the order to try them. */
export function candidateUrls(address: string, { document, base }: Scope): string[] {
  const besideFile = URL.parse(address, document.url)?.href;
  const underBase = base === document.url ? besideFile : (URL.parse(address, base)?.href ?? besideFile);
  if (underBase === undefined) return [];
  const localFirst = isRemote(underBase) && besideFile !== undefined && !isRemote(besideFile);
  return localFirst ? [besideFile, underBase] : [underBase];
}
