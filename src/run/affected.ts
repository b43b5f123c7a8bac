import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isFile } from '../util/files.js';
import { foldersUpFrom } from '../util/repository.js';
import { DESCRIPTION_ENDINGS } from './inputs/descriptions.js';
import { changedFiles, stagedContents, trackedFiles, untrackedFiles } from './inputs/git.js';
import { exclusionsAmong, fileInput, isExclusion, type Input } from './inputs/inputs.js';
import type { Run, RunOptions } from './run.js';

/** The files of one commit, and the descriptions that they may affect. */
export class Change {
  private constructor(
    private readonly files: ReadonlySet<string>,
    readonly candidates: readonly Input[],
    /** What the run must know to see the commit as it will be made. */
    readonly runOptions: RunOptions,
  ) {}

  /** With no file names among the arguments, the commit is what is staged. Fixes always work on the files on disk. */
  static async read(args: readonly string[], isFixing: boolean): Promise<Change> {
    const named = args.filter((each) => !isExclusion(each)).map((each) => path.resolve(each));
    const tracked = trackedFiles();
    const files = new Set([...named, ...changedFiles(named.length > 0)]);
    if (files.size === 0) return new Change(files, [], {});
    const staged = named.length > 0 || isFixing ? undefined : stagedContents();
    const isExcluded = await exclusionsAmong(args);
    const candidates = [...new Set([...tracked, ...named])]
      .filter((file) => DESCRIPTION_ENDINGS.test(file) && !isExcluded(file))
      .filter((file) => isFile(file) || staged?.has(pathToFileURL(file).href))
      .map((file) => ({ ...fileInput(file, false), bytes: staged?.get(pathToFileURL(file).href) }));
    return new Change(files, candidates, { untracked: untrackedFiles(), ...(staged && { unsaved: staged }) });
  }

  /** Once the run has read everything: the sources that the change touches, or that read something that it touches. */
  async reach(run: Run): Promise<ReadonlySet<string>> {
    const { files } = this;
    // A submodule is one change to all the files in it.
    const isChanged = (file: string): boolean => foldersUpFrom(file).some((each) => files.has(each));
    // A file behind a symbolic link changes under its real name.
    const isLinkToChanged = (file: string): boolean => fs.existsSync(file) && isChanged(fs.realpathSync(file));
    const changed = (await run.filesRead()).filter((file) => isChanged(file) || isLinkToChanged(file));
    // A language may look through a folder for its imports.
    const folders = [...files].map((file) => path.dirname(file));
    return run.reads.leadingTo([...files, ...changed, ...folders]);
  }
}
