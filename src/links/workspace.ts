import path from 'node:path';
import type { ImportLoader } from '../languages/context.js';
import { Registry } from '../languages/lookup.js';
import { Targets } from '../languages/targets.js';
import { decodeText } from '../load/encoding.js';
import { MAX_DESCRIPTION_BYTES, timeLimit } from '../load/limits.js';
import { Loader } from '../load/loader.js';
import { isInside } from '../load/paths.js';
import type { Referrers } from '../load/referrers.js';
import { RepositoryFiles, searchFolderOf } from '../load/repository.js';
import type { LoaderOptions, Resource } from '../load/resource.js';
import { VENDOR_FOLDER } from '../load/vendor/lock.js';
import type { SourceDocument } from '../parse/document.js';
import { parseDocument } from '../parse/parse.js';
import type { Settings } from '../settings/settings.js';
import { memo } from '../util/memo.js';
import { findRepositoryRoot, foldersUpFrom } from '../util/repository.js';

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

/** The first is where copies are written. With no settings, a run in a subfolder finds the repository's copies too. */
export function vendorFoldersOf({ file }: Settings): string[] {
  const cwd = process.cwd();
  const top = findRepositoryRoot(cwd) ?? cwd;
  const homes = file === undefined ? foldersUpFrom(cwd).filter((each) => isInside(top, each)) : [path.dirname(file)];
  return homes.map((home) => path.join(home, VENDOR_FOLDER));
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
    this.loader = new Loader(
      { vendorFolders: vendorFoldersOf(settings), ...settings.loader, ...overrides },
      undefined,
      reads,
    );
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
