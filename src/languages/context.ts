import { pathToFileURL } from 'node:url';
import { DEFAULT_MAX_BYTES, DEFAULT_TIMEOUT_MS, MAX_IMPORTS, timeLimit } from '../load/limits.js';
import type { Loader } from '../load/loader.js';
import { LoadError, type Resource } from '../load/resource.js';
import { openRegistryReply } from '../load/schema-registry.js';
import { displayUrl, fileName } from '../load/urls.js';
import { memo } from '../util/memo.js';
import { maskSecrets } from '../util/secrets.js';
import { withTimeBound } from '../util/time-bound.js';
import { messageOf, quote } from '../util/words.js';
import type { CompileContext } from '../engines/contract/language.js';
import { InvalidTarget } from '../engines/issues/failures.js';
import type { SchemaType } from './schema-type.js';
import { withReadableComments } from './stray-bytes.js';

const LARGE_BYTES = 1024 * 1024;

export type ImportLoader = Pick<Loader, 'load' | 'list' | 'options'>;
export type TargetHints = Partial<Pick<CompileContext, 'linked' | 'embedded' | 'format'>>;
export type SearchPlaces = Partial<Pick<CompileContext, 'importPaths' | 'catalogs' | 'assertions'>>;

/** What one target's compile may reach, within its limits. */
export class ImportContext implements CompileContext {
  readonly importPaths: readonly string[];
  readonly catalogs: readonly string[];
  readonly assertions: CompileContext['assertions'];
  readonly linked: readonly string[];
  readonly embedded: readonly Resource[];
  readonly format: string | undefined;
  /** Of the target and what it has imported so far, in bytes. */
  size: number;
  /** The target and what it has imported so far. */
  readonly files: Resource[];
  readonly #imported = new Set<string>();

  constructor(
    private readonly loader: ImportLoader,
    search: SearchPlaces,
    private readonly store: Map<unknown, unknown>,
    { linked = [], embedded = [], format }: TargetHints,
    private readonly target: Resource,
    private readonly type: SchemaType,
  ) {
    this.linked = linked;
    this.embedded = embedded;
    this.format = format;
    this.importPaths = search.importPaths ?? [];
    this.catalogs = search.catalogs ?? [];
    this.assertions = search.assertions ?? {};
    this.files = [target];
    this.size = target.bytes.length;
  }

  get maxBytes(): number {
    return this.loader.options.maxBytes ?? DEFAULT_MAX_BYTES;
  }

  get mappedFolders(): string[] {
    return Object.values(this.loader.options.mappings ?? {}).map((folder) => pathToFileURL(`${folder}/`).href);
  }

  shared<T>(make: () => T): T {
    return memo(this.store, make, make) as T;
  }

  bounded<T>(work: () => T): T {
    if (this.size > LARGE_BYTES)
      this.loader.options.onProgress?.({ done: 0, total: 1, what: `Compiling ${fileName(this.target.url)}` });
    // A short time-out meant for the network must not cut off an honest compile.
    return withTimeBound(Math.max(timeLimit(this.loader.options.timeoutMs, this.size), DEFAULT_TIMEOUT_MS), work);
  }

  list(folder: string, from: Pick<Resource, 'url'>, { deep = false } = {}): string[] {
    return this.loader.list(folder, from.url, deep);
  }

  async load(reference: string, from: Pick<Resource, 'url'>, line?: number): Promise<Resource> {
    const url = URL.parse(reference, from.url)?.href.replace(/#.*/s, '');
    try {
      if (url === undefined) throw new LoadError('failed', 'it is not a URL reference');
      const isNew = !this.#imported.has(url);
      this.#imported.add(url);
      if (this.#imported.size > MAX_IMPORTS) {
        throw new LoadError('limit', `the target exceeds the limit of ${MAX_IMPORTS} imports`);
      }
      const resource = await openRegistryReply(await this.loader.load(url, { from: from.url }), this.loader);
      if (isNew) {
        this.size += resource.bytes.length;
        this.files.push(resource);
      }
      return withReadableComments(resource, this.type);
    } catch (cause) {
      // Adapters probe several places for one import, and only what exists counts towards the limit.
      if (url !== undefined && cause instanceof LoadError && cause.kind === 'missing') this.#imported.delete(url);
      const shown = displayUrl(url ?? reference);
      const isPlain = URL.canParse(reference) || shown.endsWith(reference.replace(/^\.\//, ''));
      const name = isPlain ? shown : `${quote(maskSecrets(reference))} (${shown})`;
      const message = `Cannot read the import ${name}: ${messageOf(cause)}`;
      throw new InvalidTarget(message, from.url, line, { cause });
    }
  }
}
