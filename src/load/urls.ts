import path from 'node:path';
import { fileURLToPath } from 'node:url';

export function isRemote(url: string): boolean {
  return /^https?:/i.test(url);
}

/** A file's absolute path, or a remote URL without its credentials and query values, which may be secrets. */
export function sourceOf(url: string): string {
  try {
    if (url.startsWith('file:')) return fileURLToPath(url);
    const shown = new URL(url);
    shown.username = shown.password = '';
    shown.search = shown.search.replace(/=[^&]*/g, '=***');
    return shown.href;
  } catch {
    return url.replace(/\/\/[^/]*@/, '//');
  }
}

/** A URL as a message names it: files relative to the working directory. */
export function displayUrl(url: string): string {
  const source = sourceOf(url);
  return path.isAbsolute(source) ? path.relative(process.cwd(), source).replaceAll(path.sep, '/') || '.' : source;
}

/** The last path segment: "invoice.xsd". */
export function fileName(url: string): string {
  return path.basename(sourceOf(url).replace(/\?.*/, ''));
}
