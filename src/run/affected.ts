import fs from 'node:fs';
import path from 'node:path';
import { sourceOf } from '../load/urls.js';
import { isFile } from '../util/files.js';
import { foldersUpFrom } from '../util/repository.js';
import { DESCRIPTION_ENDINGS } from './inputs/descriptions.js';
import { trackedFiles, unnamedChanges } from './inputs/git.js';
import { exclusionsAmong, fileInput, isExclusion, type Input } from './inputs/inputs.js';
import type { Run } from './run.js';

const STEERING_FILE = /^\.(altschema|spectral)\./;

/** The files of one commit, and the descriptions that they may affect. */
export class Change {
  private constructor(
    private readonly files: ReadonlySet<string>,
    readonly candidates: readonly Input[],
  ) {}

  static async read(args: readonly string[]): Promise<Change> {
    const tracked = trackedFiles();
    const named = args.filter((each) => !isExclusion(each)).map((each) => path.resolve(each));
    const files = new Set([...named, ...unnamedChanges()]);
    const isExcluded = await exclusionsAmong(args);
    const candidates = [...new Set(files.size === 0 ? [] : [...tracked, ...named])]
      .filter((file) => DESCRIPTION_ENDINGS.test(file) && !isExcluded(file) && isFile(file))
      .map((file) => fileInput(file, false));
    return new Change(files, candidates);
  }

  /** Once the run has read everything: whether the change touches a description, or anything that it reads. */
  async affects(run: Run, filesRead: readonly string[]): Promise<(source: string) => boolean> {
    const { files, candidates } = this;
    const loaders = await run.loaders();
    const roots = new Set(candidates.map(({ url }) => sourceOf(url)));
    const isTraced = (file: string): boolean => roots.has(file) || loaders.some(({ referrers }) => referrers.has(file));
    const isChanged = (file: string): boolean => foldersUpFrom(file).some((each) => files.has(each));
    // A file behind a symbolic link changes under its real name.
    const changed = filesRead.filter(
      (file) => isChanged(file) || (fs.existsSync(file) && isChanged(fs.realpathSync(file))),
    );
    // Settings and rulesets belong to no one description.
    const steers = [...files].some((file) => STEERING_FILE.test(path.basename(file)));
    if (steers || changed.some((file) => !isTraced(file))) return () => true;
    // A language may look through a folder for its imports.
    const touched = [...changed, ...[...files].map((file) => path.dirname(file))];
    const reached = new Set(loaders.flatMap(({ referrers }) => [...referrers.leadingTo(touched)]));
    return (source) => reached.has(source);
  }
}
