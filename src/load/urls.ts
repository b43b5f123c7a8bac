import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { attempt } from '../util/errors.js';
import { credentialsLength, isSecretQueryPart } from '../util/secrets.js';
import { displayPath } from './paths.js';
import { registryName } from './registry-addresses.js';

function maskQuery(query: string): string {
  const masked = (part: string): string => (isSecretQueryPart(part) ? '***' : part);
  return query.replace(/=[^&]*/g, '=***').replace(/(?<=[?&])[^&=]+(?=&|$)/g, masked);
}

export function isRemote(url: string): boolean {
  return /^https?:/i.test(url);
}

/** Credentials that no URL parser would find leave a mark, since what was cut may have been a host and a path after all. */
function withoutCredentials(url: string): string {
  const start = url.indexOf('//') + 2;
  const rest = url.slice(start);
  const length = start < 2 ? 0 : credentialsLength(rest);
  if (length === 0) return url;
  const mark = /[/?#\\]/.test(rest.slice(0, length)) && URL.canParse(url) ? '***@' : '';
  return url.slice(0, start) + mark + rest.slice(length + 1);
}

/** A file's absolute path, or a remote URL without its credentials and query values, which may be secrets. */
export function sourceOf(url: string): string {
  const file = url.startsWith('file:') ? attempt(() => fileURLToPath(url)) : undefined;
  if (file !== undefined) return file;
  const bare = withoutCredentials(url);
  const shown = URL.parse(bare);
  if (!shown) return bare.replace(/\?[^#]*/, maskQuery);
  shown.password = '';
  if (shown.username !== '***') shown.username = '';
  shown.pathname = shown.pathname.replace(/(?<=;[\w.-]+=)[^;/]+/g, '***');
  shown.search = maskQuery(shown.search);
  return shown.href;
}

/** A URL as a message names it: files relative to the working directory. */
export function displayUrl(url: string): string {
  const source = sourceOf(url);
  return path.isAbsolute(source) ? displayPath(source) : source;
}

/** The last path segment: "invoice.xsd". */
export function fileName(url: string): string {
  const address = sourceOf(url).replace(/\?.*/, '');
  // The last part of a registry's path is a version, or just "content".
  return (isRemote(url) ? registryName(address) : undefined) ?? path.basename(address);
}

/** The address of the file itself, for the page on which GitHub or GitLab shows it. */
export function rawUrlOf(url: string): string | undefined {
  const page = sourceOf(url).replace(/[?#].*/s, '');
  const raw = page
    .replace(/^https?:\/\/github\.com\/([^/]+\/[^/]+)\/blob\//, 'https://raw.githubusercontent.com/$1/')
    .replace('/-/blob/', '/-/raw/');
  return raw === page ? undefined : raw;
}
