import { Registry } from '../languages/lookup.js';
import { Targets } from '../languages/targets.js';
import { decodeText } from '../load/encoding.js';
import { MAX_DESCRIPTION_BYTES, timeLimit } from '../load/limits.js';
import { Loader } from '../load/loader.js';
import type { Referrers } from '../load/referrers.js';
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
  readonly registry: Registry;
  readonly #documents = new WeakMap<Resource, SourceDocument>();

  constructor(
    readonly settings: Settings,
    overrides: LoaderOptions = {},
    readonly reading: ReadingOptions = {},
    reads?: Referrers,
  ) {
    this.loader = new Loader({ ...settings.loader, ...overrides }, undefined, reads);
    this.targets = new Targets(this.loader, settings);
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

  /** For a long-lived host, between analyses: frees all that rests on a change, and returns its sources. */
  async refresh(remoteAgeMs: number): Promise<ReadonlySet<string>> {
    const stale = this.loader.refresh(remoteAgeMs);
    if (stale.size > 0) await this.targets.dispose(stale);
    return stale;
  }

  async close(): Promise<void> {
    await Promise.all([this.targets.dispose(), this.loader.close()]);
  }
}
