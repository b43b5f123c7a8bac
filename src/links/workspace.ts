import type { ImportLoader } from '../languages/context.js';
import { Registry } from '../languages/lookup.js';
import { Targets } from '../languages/targets.js';
import { decodeText } from '../load/encoding.js';
import { MAX_DESCRIPTION_BYTES, timeLimit } from '../load/limits.js';
import { Loader } from '../load/loader.js';
import type { Referrers } from '../load/referrers.js';
import { RepositoryFiles, searchFolderOf } from '../load/repository.js';
import type { LoaderOptions, Resource } from '../load/resource.js';
import type { SourceDocument } from '../parse/document.js';
import { parseDocument } from '../parse/parse.js';
import type { Settings } from '../settings/settings.js';
import { memo } from '../util/memo.js';

export interface ReadingOptions {
  /** Of descriptions or payloads that don't mark their own. */
  encoding?: string;
  /** The run applies or prints fixes. */
  fixing?: boolean;
  /** The report shows each rule that fires on a payload. */
  tracing?: boolean;
  /** In a commit hook: the files that git neither tracks nor ignores. */
  untracked?: readonly string[];
}

/** What the descriptions under one settings file share: reads, parses and compiled targets. */
export class Workspace {
  readonly loader: Loader;
  readonly targets: Targets;
  /** For schemas that nobody linked, whose imports must not be fetched. */
  readonly localTargets: Targets;
  readonly registry: Registry;
  readonly #repositories = new Map<string, RepositoryFiles>();
  readonly #documents = new WeakMap<Resource, SourceDocument>();

  constructor(
    readonly settings: Settings,
    overrides: LoaderOptions = {},
    readonly reading: ReadingOptions = {},
    reads?: Referrers,
  ) {
    this.loader = new Loader({ ...settings.loader, ...overrides }, undefined, reads);
    this.targets = new Targets(this.loader, settings);
    const localLoader: ImportLoader = {
      options: this.loader.options,
      load: (url, request) => this.loader.load(url, { ...request, isLocalOnly: true }),
      list: (...args) => this.loader.list(...args),
    };
    this.localTargets = new Targets(localLoader, settings);
    this.registry = new Registry(settings.types);
  }

  /** The time for one validation, given the bytes of its schemas and payload. */
  timeLimit(bytes = 0): number {
    return timeLimit(this.loader.options.timeoutMs, bytes);
  }

  /** A description, or with `from`, a part of one. Rejects with a LoadError. */
  async readDocument(url: string, from?: string): Promise<SourceDocument> {
    const resource = await this.loader.load(url, { from, maxBytes: MAX_DESCRIPTION_BYTES });
    return memo(this.#documents, resource, () => this.parse(resource, from !== undefined));
  }

  parse(resource: Resource, referenced = false): SourceDocument {
    return parseDocument(decodeText(resource, this.reading.encoding), resource.url, { referenced });
  }

  /** The files of the repository that holds this one. */
  repositoryAround(file: string): RepositoryFiles {
    const { options } = this.loader;
    const folder = searchFolderOf(file, options);
    return memo(this.#repositories, folder, () => new RepositoryFiles(folder, options));
  }

  /** For a long-lived host, between analyses: frees all that rests on a change, and returns its sources. */
  async refresh(remoteAgeMs: number): Promise<ReadonlySet<string>> {
    const stale = this.loader.refresh(remoteAgeMs);
    if (stale.size > 0) await Promise.all([this.targets.dispose(stale), this.localTargets.dispose(stale)]);
    // An edit to an unsaved text adds and moves no file.
    if (remoteAgeMs < Infinity) this.#repositories.clear();
    return stale;
  }

  async close(): Promise<void> {
    await Promise.all([this.targets.dispose(), this.localTargets.dispose(), this.loader.close()]);
  }
}
