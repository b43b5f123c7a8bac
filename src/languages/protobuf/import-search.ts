import { decodeText } from '../../load/encoding.js';
import { LoadError, type Resource } from '../../load/resource.js';
import { isRemote } from '../../load/urls.js';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import type { CompileContext } from '../../engines/contract/language.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { sampleOf } from '../../engines/contract/sample.js';
import { isPublished } from './absent-imports.js';
import { bufRoots } from './buf.js';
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
  return cause.kind === 'missing' || cause.kind === 'refused' || cause.status === 403;
}

/** Throws unless the file is simply in none of the places. */
function absenceOf(file: ProtoFile, entry: Import, failures: InvalidTarget[]): InvalidTarget {
  const { path, line } = entry;
  const offline = failures.find((failure) => causeOf(failure)?.kind === 'offline');
  if (offline && !isPublished(entry)) throw offline;
  const missing = failures.filter((failure) => causeOf(failure)?.kind === 'missing');
  const best = missing.find((failure) => causeOf(failure)?.isMisspelt) ?? missing[0] ?? failures.at(-1);
  const problem = best
    ? `Cannot read the import ${quote(path)}: ${causeOf(best)!.message}`
    : `The import ${quote(path)} leads only to this file itself or to an HTML page`;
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

/** What is known about the importing file. */
export interface Start extends Partial<Found> {
  /** The Buf modules that each folder sees, as far as they were looked for. */
  readonly modules: Map<string, Promise<string[]>>;
}

async function searchRoots(
  file: ProtoFile,
  segments: string[],
  { root, modules }: Start,
  context: CompileContext,
): Promise<string[]> {
  const folders = foldersAbove(file.url);
  // Only a mapped server can be listed, and no other is asked for a config.
  const local = folders.filter((folder) => !isRemote(folder) || context.list(folder, file).length > 0);
  const workspace = await memo(modules, folders[0]!, () => bufRoots(local, file.url, context));
  const likely = likelyRoots(file, segments, root);
  const isInModule = workspace.some((module) => file.url.startsWith(module));
  return [...context.importPaths, ...(isInModule ? [...workspace, ...likely] : [...likely, ...workspace])];
}

/** Tries one place after another, so that nothing past the first hit is asked for. Returns the fault if none has it. */
export async function findImport(
  file: ProtoFile,
  entry: Import,
  start: Start,
  context: CompileContext,
): Promise<Found | InvalidTarget> {
  const { path, line } = entry;
  const registered = start.resource?.imports?.get(path);
  if (registered !== undefined) return { resource: await context.load(registered, file, line) };
  if (/^$|^\/|^[a-z][a-z\d+.-]*:|\\/i.test(path)) {
    fail({ file, line }, 'An import must be a relative path with forward slashes.');
  }
  const segments = Buffer.from(path).toString().split('/').map(encodeURIComponent);
  const isFileRelative = segments[0] === '.' || segments[0] === '..';
  const roots = isFileRelative ? [file.url] : await searchRoots(file, segments, start, context);
  const failures: InvalidTarget[] = [];
  for (const root of new Set(roots)) {
    const url = new URL(segments.join('/'), root).href;
    if (url === file.url) continue;
    try {
      const resource = await context.load(url, file, line);
      // Some servers answer every path with a page.
      if (resource.contentType?.includes('html') && sampleOf(decodeText(resource)).syntax === 'html') continue;
      return { resource, root: isFileRelative ? start.root : root };
    } catch (error) {
      if (!(error instanceof InvalidTarget)) throw error;
      const cause = causeOf(error);
      // Offline, a later place may still be in the cache.
      if (!cause || !(isMiss(cause) || cause.kind === 'offline')) throw error;
      failures.push(error);
    }
  }
  return absenceOf(file, entry, failures);
}
