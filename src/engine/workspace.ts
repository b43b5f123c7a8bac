import { Targets } from '../languages/targets.js';
import { decodeText } from '../load/encoding.js';
import { DEFAULT_TIMEOUT_MS, MAX_DESCRIPTION_BYTES } from '../load/limits.js';
import type { LoaderOptions, Resource } from '../load/resource.js';
import type { SourceDocument } from '../parse/document.js';
import { parseDocument } from '../parse/parse.js';
import { Registry } from '../registry/lookup.js';
import { memo } from '../util/memo.js';
import type { Settings } from './settings/settings.js';
import { TracingLoader } from './tracing-loader.js';

export interface ReadingOptions {
  /** Of descriptions or payloads that don't mark their own. */
  encoding?: string;
  /** By URL, texts that stand in for what is saved. */
  unsaved?: ReadonlyMap<string, string>;
}

/** What the descriptions under one settings file share during a run: reads, parses and compiled targets. */
export class Workspace {
  readonly loader: TracingLoader;
  readonly targets: Targets;
  readonly registry: Registry;
  readonly timeoutMs: number;
  readonly #documents = new Map<string, SourceDocument>();

  constructor(
    readonly settings: Settings,
    overrides: LoaderOptions = {},
    private readonly reading: ReadingOptions = {},
  ) {
    this.loader = new TracingLoader({ ...settings.loader, ...overrides });
    this.targets = new Targets(this.loader, settings.importPaths);
    this.registry = new Registry(settings.types);
    this.timeoutMs = this.loader.options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
  }

  /** A description, or with `from`, a part of one. Rejects with a LoadError. */
  async readDocument(url: string, from?: string): Promise<SourceDocument> {
    const resource = await this.loader.load(url, { from, maxBytes: MAX_DESCRIPTION_BYTES });
    return memo(this.#documents, resource.url, () => this.parse(resource, from !== undefined));
  }

  parse(resource: Resource, referenced = false): SourceDocument {
    const text = this.reading.unsaved?.get(resource.url) ?? decodeText(resource, this.reading.encoding);
    return parseDocument(text, resource.url, { referenced });
  }

  async close(): Promise<void> {
    await Promise.all([this.targets.dispose(), this.loader.close()]);
  }
}
