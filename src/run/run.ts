import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { RULE_IDS } from '../../functions/index.js';
import { Workspace, type ReadingOptions } from '../links/workspace.js';
import type { Loader } from '../load/loader.js';
import { Referrers } from '../load/referrers.js';
import type { LoaderOptions } from '../load/resource.js';
import { isRemote, sourceOf } from '../load/urls.js';
import type { AccessOptions } from '../public/types.js';
import { DEFAULT_SETTINGS, readSettings, settingsPlaces, type Settings } from '../settings/settings.js';
import { UsageError } from '../util/errors.js';
import { isFolder } from '../util/files.js';
import { memo } from '../util/memo.js';

export interface RunOptions extends AccessOptions, ReadingOptions {
  onProgress?: LoaderOptions['onProgress'];
  /** Each wins over the settings and the other options. */
  loader?: (settings: Settings) => LoaderOptions;
  /** By URL, texts that stand in for what is saved. */
  unsaved?: ReadonlyMap<string, string | Buffer>;
}

/** In the record of reads, what stands between a folder's descriptions and their settings. */
function settingsOf(folder: string): string {
  return `settings of ${folder}`;
}

/** One run of the command or library: a workspace for each settings file that it meets. */
export class Run {
  readonly reads = new Referrers();
  readonly #others: { close(): Promise<void> }[] = [];
  readonly #settingsFiles = new Map<string, string | undefined>();
  readonly #workspaces = new Map<string | undefined, Promise<Workspace>>();

  constructor(private readonly options: RunOptions) {
    const { root } = options;
    if (root !== undefined && !isFolder(root)) throw new UsageError(`The root ${root} is not a folder.`);
  }

  workspaceFor(url: string): Promise<Workspace> {
    const source = sourceOf(url);
    const folder = isRemote(url) ? process.cwd() : path.dirname(source);
    const file = memo(this.#settingsFiles, folder, () => this.#findSettings(folder));
    this.reads.record(settingsOf(folder), source);
    return memo(this.#workspaces, file, () => this.#openWorkspace(file));
  }

  /** A settings file that appears nearer to the folder would count too, so each place that was tried is recorded. */
  #findSettings(folder: string): string | undefined {
    const { config } = this.options;
    const places = config === undefined ? settingsPlaces(folder) : [path.resolve(config)];
    for (const place of places) {
      this.reads.record(place, settingsOf(folder));
      if (config !== undefined || fs.existsSync(place)) return place;
    }
    return undefined;
  }

  async #readSettings(file: string): Promise<Settings> {
    const unsaved = this.options.unsaved?.get(pathToFileURL(file).href);
    const settings = await readSettings(file, RULE_IDS, unsaved?.toString());
    for (const catalog of settings.catalogs) this.reads.record(sourceOf(catalog), file);
    if (settings.baseline !== undefined) this.reads.record(settings.baseline, file);
    return settings;
  }

  async #openWorkspace(file: string | undefined): Promise<Workspace> {
    const { offline, root, onProgress, unsaved = [] } = this.options;
    const settings = file === undefined ? DEFAULT_SETTINGS : await this.#readSettings(file);
    const overrides = {
      onProgress,
      ...(offline && { offline }),
      ...(root !== undefined && { root: path.resolve(root) }),
      ...this.options.loader?.(settings),
    };
    const workspace = new Workspace(settings, overrides, this.options, this.reads);
    for (const [url, content] of unsaved) workspace.loader.setUnsaved(url, content);
    // Nothing was read before these texts, so they are no change.
    workspace.loader.refresh(Infinity);
    return workspace;
  }

  /** For a settings file in this folder that is new, changed or gone. */
  async forgetSettingsIn(folder: string): Promise<void> {
    this.#settingsFiles.clear();
    for (const [file, workspace] of this.#workspaces) {
      if (file === undefined || path.dirname(file) !== folder) continue;
      this.#workspaces.delete(file);
      await workspace.then(
        (each) => each.close(),
        () => {},
      );
    }
  }

  /** Without those whose settings are wrong. */
  async workspaces(): Promise<Workspace[]> {
    return (await Promise.allSettled(this.#workspaces.values())).flatMap((each) =>
      each.status === 'fulfilled' ? each.value : [],
    );
  }

  async loaders(): Promise<Loader[]> {
    return (await this.workspaces()).map(({ loader }) => loader);
  }

  /** Every local file and folder that the run asked for, found or not. */
  async filesRead(): Promise<string[]> {
    const loaded = (await this.loaders()).flatMap((loader) => [...loader.files]);
    const recorded = [...this.reads.sources()].filter((source) => path.isAbsolute(source));
    return [...new Set([...loaded, ...recorded])];
  }

  closeWith(other: { close(): Promise<void> }): void {
    this.#others.push(other);
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.#others.map((other) => other.close()));
    await Promise.allSettled([...this.#workspaces.values()].map(async (workspace) => (await workspace).close()));
  }
}

export async function withRun<T>(options: RunOptions, work: (run: Run) => Promise<T>): Promise<T> {
  const run = new Run(options);
  try {
    return await work(run);
  } finally {
    await run.close();
  }
}
