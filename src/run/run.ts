import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { RULE_IDS } from '../../functions/index.js';
import { Workspace, type ReadingOptions } from '../links/workspace.js';
import type { Loader } from '../load/loader.js';
import type { LoaderOptions } from '../load/resource.js';
import { isRemote, sourceOf } from '../load/urls.js';
import type { AccessOptions } from '../public/types.js';
import { DEFAULT_SETTINGS, findSettingsFile, readSettings } from '../settings/settings.js';
import { UsageError } from '../util/errors.js';
import { isFolder } from '../util/files.js';
import { memo } from '../util/memo.js';

export interface RunOptions extends AccessOptions, ReadingOptions {
  onProgress?: LoaderOptions['onProgress'];
  /** By URL, texts that stand in for what is saved. */
  unsaved?: ReadonlyMap<string, string>;
}

/** One run of the command or library: a workspace for each settings file that it meets. */
export class Run {
  readonly #settingsFiles = new Map<string, string | undefined>();
  readonly #workspaces = new Map<string | undefined, Promise<Workspace>>();

  constructor(private readonly options: RunOptions) {
    const { root } = options;
    if (root !== undefined && !isFolder(root)) throw new UsageError(`The root ${root} is not a folder.`);
  }

  workspaceFor(url: string): Promise<Workspace> {
    const { config, offline, root, onProgress } = this.options;
    const folder = isRemote(url) ? process.cwd() : path.dirname(sourceOf(url));
    const file =
      config === undefined ? memo(this.#settingsFiles, folder, () => findSettingsFile(folder)) : path.resolve(config);
    return memo(this.#workspaces, file, async () => {
      const settings =
        file === undefined
          ? DEFAULT_SETTINGS
          : await readSettings(file, RULE_IDS, this.options.unsaved?.get(pathToFileURL(file).href));
      const overrides = {
        onProgress,
        ...(offline && { offline }),
        ...(root !== undefined && { root: path.resolve(root) }),
      };
      const workspace = new Workspace(settings, overrides, this.options);
      for (const [each, text] of this.options.unsaved ?? []) workspace.loader.setUnsaved(each, text);
      // Nothing was read before these texts, so they are no change.
      workspace.loader.refresh(Infinity);
      return workspace;
    });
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

  /** Every local file that the run asked for, settings included. */
  async filesRead(): Promise<string[]> {
    const settingsFiles = [...this.#workspaces.keys()].filter((file) => file !== undefined);
    return [...settingsFiles, ...(await this.loaders()).flatMap((loader) => [...loader.files])];
  }

  async close(): Promise<void> {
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
