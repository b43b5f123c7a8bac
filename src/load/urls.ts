import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { displayPath } from './paths.js';
import { registryName } from './registry-addresses.js';

/** A query part with no `=` is a flag such as `?wsdl` when short, and may be a token when long. */
function maskQuery(query: string): string {
  return query.replace(/=[^&]*/g, '=***').replace(/(?<=[?&])[^&=]{13,}(?=&|$)/g, '***');
}

export function isRemote(url: string): boolean {
  return /^https?:/i.test(url);
}

/** For text that is no valid URL, perhaps because its password holds a slash. */
function withoutCredentials(text: string): string {
  const [start, end] = [text.indexOf('//'), text.lastIndexOf('@')];
  return start >= 0 && end > start && !text.startsWith('file:///')
    ? text.slice(0, start + 2) + text.slice(end + 1)
    : text;
}

/** A file's absolute path, or a remote URL without its credentials and query values, which may be secrets. */
export function sourceOf(url: string): string {
  try {
    if (url.startsWith('file:')) return fileURLToPath(url);
    const shown = new URL(url);
    shown.username = shown.password = '';
    shown.search = maskQuery(shown.search);
    return shown.href;
  } catch {
    return withoutCredentials(url).replace(/\?[^#]*/, maskQuery);
  }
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
