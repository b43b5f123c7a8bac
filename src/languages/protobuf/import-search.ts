import { decodeText } from '../../load/encoding.js';
import { LoadError, type Resource } from '../../load/resource.js';
import { isRemote } from '../../load/urls.js';
import { quote } from '../../util/words.js';
import { InvalidTarget, type CompileContext } from '../language.js';
import { sampleOf } from '../sample.js';
import { fail, type Import, type ProtoFile } from './model.js';

export interface Found {
  readonly resource: Resource;
  /** The folder that the import's path starts from. */
  readonly root?: string;
}

/** The folder of `url` and those above it, nearest first. */
function foldersAbove(url: string): string[] {
  const folders = [new URL('.', url).href];
  for (;;) {
    const parent = new URL('..', folders.at(-1)).href;
    if (parent === folders.at(-1)) return folders;
    folders.push(parent);
  }
}

/** The likeliest first, and only a few on a remote host. */
function likelyRoots(file: ProtoFile, segments: string[], ownRoot: string | undefined): string[] {
  const folders = foldersAbove(file.url);
  const beside = folders[0]!;
  const byPackage = folders.filter((folder) => `${folder}${file.package.replaceAll('.', '/')}/` === beside);
  const suggested = [...(ownRoot === undefined ? [] : [ownRoot]), ...byPackage];
  if (segments.length === 1) return [beside, ...suggested, ...folders.slice(1, 2)];
  const byPath = folders.filter((folder) => beside.startsWith(`${folder}${segments[0]}/`));
  return [...suggested, ...byPath, ...(isRemote(file.url) ? folders.slice(0, 2) : folders)];
}

function causeOf(failure: InvalidTarget): LoadError | undefined {
  return failure.cause instanceof LoadError ? failure.cause : undefined;
}

/** Whether a place just lacks the file. Storage buckets answer 403 for a file they don't have. */
function isMiss(cause: LoadError): boolean {
  return cause.kind === 'missing' || cause.kind === 'refused' || cause.message.startsWith('HTTP 403');
}

function notFound(file: ProtoFile, { path, line }: Import, failures: InvalidTarget[]): InvalidTarget {
  const offline = failures.find((failure) => causeOf(failure)?.kind === 'offline');
  if (offline) return offline;
  const missing = failures.filter((failure) => causeOf(failure)?.kind === 'missing');
  const best = missing.find(({ message }) => message.includes('differs only in')) ?? missing[0] ?? failures.at(-1);
  if (best && causeOf(best)?.kind !== 'missing') return best;
  const problem = best?.message ?? `The import ${quote(path)} leads only to this file itself or to an HTML page`;
  const setting = isRemote(file.url)
    ? 'its URL to `mappings`'
    : 'the folder that its path starts from to `importPaths`';
  return new InvalidTarget(`${problem}. If it is elsewhere, add ${setting}.`, file.url, line, { cause: best?.cause });
}

/** For a file that we also have a copy of, so that any failure just means using that. */
export async function findOnImportPaths(
  file: ProtoFile,
  { path, line }: Import,
  context: CompileContext,
): Promise<Found | undefined> {
  for (const root of context.importPaths) {
    const resource = await context.load(new URL(path, root).href, file, line).catch(() => undefined);
    if (resource) return { resource, root };
  }
  return undefined;
}

/** Tries one place after another, so that nothing past the first hit is asked for. */
export async function findImport(
  file: ProtoFile,
  entry: Import,
  ownRoot: string | undefined,
  context: CompileContext,
): Promise<Found> {
  const { path, line } = entry;
  if (/^$|^\/|^[a-z][a-z\d+.-]*:|\\/i.test(path)) {
    fail({ file, line }, 'An import must be a relative path with forward slashes.');
  }
  const segments = Buffer.from(path).toString().split('/').map(encodeURIComponent);
  const isFileRelative = segments[0] === '.' || segments[0] === '..';
  const roots = isFileRelative ? [file.url] : [...context.importPaths, ...likelyRoots(file, segments, ownRoot)];
  const failures: InvalidTarget[] = [];
  for (const root of new Set(roots)) {
    const url = new URL(segments.join('/'), root).href;
    if (url === file.url) continue;
    try {
      const resource = await context.load(url, file, line);
      // Some servers answer every path with a page.
      if (resource.contentType?.includes('html') && sampleOf(decodeText(resource)).syntax === 'html') continue;
      return { resource, root: isFileRelative ? ownRoot : root };
    } catch (error) {
      if (!(error instanceof InvalidTarget)) throw error;
      const cause = causeOf(error);
      // Offline, a later place may still be in the cache.
      if (!cause || !(isMiss(cause) || cause.kind === 'offline')) throw error;
      failures.push(error);
    }
  }
  throw notFound(file, entry, failures);
}
