import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeOf, LoadError } from './resource.js';

const UNRESERVED = /[\w.~-]/;

function canonicalEscape(escape: string): string {
  const character = String.fromCharCode(parseInt(escape.slice(1), 16));
  return UNRESERVED.test(character) ? character : escape.toUpperCase();
}

/** One spelling for equivalent URLs (RFC 3986 section 6.2.2), without the fragment. */
export function canonicalUrl(text: string, base?: string): URL | undefined {
  const url = URL.parse(text, base);
  if (!url) return undefined;
  if (text.includes('#')) url.hash = '';
  if (url.protocol !== 'file:' && url.pathname.includes('%')) {
    // Beside a stray `%`, decoding could spell a new escape, which would then be decoded a second time.
    if (!/%(?![\da-f]{2})/i.test(url.pathname)) url.pathname = url.pathname.replace(/%../g, canonicalEscape);
  }
  return url;
}

export function badEscape(): LoadError {
  return new LoadError('failed', 'it has a bad `%` escape; write a percent sign as `%25`');
}

/**
 * The path that a `file:` URL names. A query says nothing about a file, and is ignored. Windows signs in to any host that
 * a path names, so only the user may name one, and a file on a share may refer to no other.
 */
export function pathOf(url: URL, referrer?: URL, windows = process.platform === 'win32'): string {
  if (url.host && (!windows || (referrer && referrer.host !== url.host)))
    throw new LoadError('refused', 'a `file:` URL may not name a host');
  if (url.pathname.includes('%00')) throw new LoadError('missing', 'no such file');
  try {
    return (windows ? path.win32 : path.posix).resolve(fileURLToPath(url, { windows }));
  } catch (error) {
    if (codeOf(error) !== 'ERR_INVALID_FILE_URL_PATH') throw badEscape();
    throw new LoadError(
      'failed',
      /%2f|%5c/i.test(url.pathname) ? 'a file name cannot hold a slash' : 'it is not a path',
    );
  }
}

/** What follows `prefix` in `url`, when the prefix ends at a boundary: `/a` covers `/a/b` but not `/ab`. */
export function below(prefix: URL, url: URL): string | undefined {
  if (url.protocol !== prefix.protocol || url.host !== prefix.host) return undefined;
  if (!url.pathname.startsWith(prefix.pathname)) return undefined;
  const rest = url.pathname.slice(prefix.pathname.length);
  return rest === '' || rest.startsWith('/') || /[/:]$/.test(prefix.pathname) ? rest : undefined;
}

/** Entries whose prefix is a URL, the longest prefix first. */
export function byPrefix<T extends { prefix: string }>(entries: readonly T[]): (T & { url: URL })[] {
  return entries
    .flatMap((entry) => {
      const url = canonicalUrl(entry.prefix);
      return url ? [{ ...entry, url }] : [];
    })
    .sort((a, b) => b.url.pathname.length - a.url.pathname.length);
}
