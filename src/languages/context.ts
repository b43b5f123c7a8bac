import { DEFAULT_TIMEOUT_MS, MAX_IMPORTS } from '../load/limits.js';
import type { Loader } from '../load/loader.js';
import { LoadError, type Resource } from '../load/resource.js';
import { displayUrl } from '../load/urls.js';
import { memo } from '../util/memo.js';
import { withTimeBound } from '../util/time-bound.js';
import { messageOf } from '../util/words.js';
import { InvalidTarget, type CompileContext } from './language.js';

export type ImportLoader = Pick<Loader, 'load' | 'options'>;
export type SearchPlaces = Partial<Pick<CompileContext, 'importPaths'>>;

/** What one target's compile may reach, within its limits. */
export class ImportContext implements CompileContext {
  readonly importPaths: readonly string[];
  readonly #imported = new Set<string>();

  constructor(
    private readonly loader: ImportLoader,
    search: SearchPlaces,
    private readonly store: Map<unknown, unknown>,
  ) {
    this.importPaths = search.importPaths ?? [];
  }

  shared<T>(make: () => T): T {
    return memo(this.store, make, make) as T;
  }

  bounded<T>(work: () => T): T {
    // A short time-out meant for the network must not cut off an honest compile.
    return withTimeBound(Math.max(this.loader.options.timeoutMs ?? 0, DEFAULT_TIMEOUT_MS), work);
  }

  async load(reference: string, from: Pick<Resource, 'url'>, line?: number): Promise<Resource> {
    const url = URL.parse(reference, from.url)?.href.replace(/#.*/s, '');
    try {
      if (url === undefined) throw new LoadError('failed', 'it is not a URL reference');
      if (this.#imported.add(url).size > MAX_IMPORTS) {
        throw new LoadError('limit', `the target passes the limit of ${MAX_IMPORTS} imports`);
      }
      return await this.loader.load(url, { from: from.url });
    } catch (cause) {
      // Adapters probe several places for one import, and only what exists counts towards the limit.
      if (url !== undefined && cause instanceof LoadError && cause.kind === 'missing') this.#imported.delete(url);
      const message = `Cannot read the import ${displayUrl(url ?? reference)}: ${messageOf(cause)}`;
      throw new InvalidTarget(message, from.url, line, { cause });
    }
  }
}
