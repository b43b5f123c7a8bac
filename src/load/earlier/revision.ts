import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../util/errors.js';
import { entriesOf } from '../../util/files.js';
import { memo, once } from '../../util/memo.js';
import { runGit } from '../git.js';
import { isInside } from '../paths.js';
import { readRegularFile } from '../regular-file.js';
import { LoadError } from '../resource.js';
import { tooLarge } from '../size.js';
import type { EarlierFiles, FolderEntry } from './files.js';
import { GitTree, type TreeEntry } from './git-tree.js';

const MOST_LINKS = 40;
const SHA_256_DIGITS = 64;

/** Where a path leads in the revision. With no `entry`, the revision has nothing there. */
interface Located {
  readonly file: string;
  readonly tree: GitTree;
  readonly entry?: TreeEntry;
}

function blobIdOf(bytes: Uint8Array, like: string): string {
  const hash = createHash(like.length === SHA_256_DIGITS ? 'sha256' : 'sha1');
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}

/** The files at a commit. Those that git never holds, since it ignores them or they lie outside, are as they are now. */
export class EarlierRevision implements EarlierFiles {
  readonly #tree: GitTree;
  readonly #submodules = new Map<string, GitTree>();
  readonly #ignored = new Map<string, boolean>();
  readonly #renames = once(() => this.#findRenames());

  constructor(top: string, commit: string) {
    this.#tree = new GitTree(top, commit);
  }

  read(file: string, maxBytes: number): Buffer {
    const located = this.#locate(file);
    if (this.#isUnversioned(located)) {
      // The loader has checked the path that was asked for, and not where an earlier link led from there.
      if (located.file !== file && !this.#leadsTo(file, located.file))
        throw new LoadError('refused', 'its link led outside git');
      return readRegularFile(file, maxBytes);
    }
    const { tree, entry } = located;
    if (!entry) throw new LoadError('missing', 'no such file');
    if (entry.kind !== 'file') throw new LoadError('failed', 'it is a directory');
    const bytes = tree.blob(entry.id);
    if (bytes.length > maxBytes) throw tooLarge(maxBytes);
    return bytes;
  }

  entries(folder: string): FolderEntry[] {
    const located = attempt(() => this.#locate(folder));
    if (!located) return [];
    if (this.#isUnversioned(located)) return entriesOf(folder);
    const members = [...located.tree.entries].filter(([file]) => path.dirname(file) === located.file);
    return members.map(([file, { kind }]) => ({
      name: path.basename(file),
      isDirectory: () => kind === 'folder' || kind === 'submodule',
    }));
  }

  holds(file: string, bytes: Uint8Array): boolean {
    const located = attempt(() => this.#locate(file));
    if (!located?.entry) return located !== undefined && this.#isUnversioned(located);
    return located.entry.id === blobIdOf(bytes, located.entry.id);
  }

  formerPath(file: string): string | undefined {
    return attempt(() => this.#locate(file).entry) ? file : this.#renames().get(file);
  }

  expect(files: readonly string[]): void {
    const entries = files.flatMap((file) => this.#tree.entries.get(file) ?? []);
    this.#tree.preload(entries.filter(({ kind }) => kind === 'file').map(({ id }) => id));
  }

  /** Goes down step by step, through the links and submodules that the revision had. */
  #locate(file: string, links = 0): Located {
    let tree = this.#tree;
    if (!isInside(tree.top, file)) return { file, tree };
    const known = tree.entries.get(file);
    if (known?.kind === 'file') return { file, tree, entry: known };
    if (links > MOST_LINKS) throw new LoadError('failed', 'its symbolic links form a loop');
    const steps = path.relative(tree.top, file).split(path.sep);
    let reached = tree.top;
    let entry: TreeEntry | undefined = { kind: 'folder', id: tree.commit };
    for (const [index, step] of steps.filter(Boolean).entries()) {
      reached = path.join(reached, step);
      entry = tree.entries.get(reached);
      if (entry?.kind === 'submodule') tree = this.#submoduleAt(reached, entry.id);
      if (entry?.kind !== 'link') continue;
      const target = tree.blob(entry.id).toString();
      return this.#locate(path.resolve(path.dirname(reached), target, ...steps.slice(index + 1)), links + 1);
    }
    return { file, tree, entry };
  }

  #submoduleAt(folder: string, commit: string): GitTree {
    return memo(this.#submodules, folder, () => new GitTree(folder, commit));
  }

  #leadsTo(file: string, target: string): boolean {
    return attempt(() => fs.realpathSync(file) === fs.realpathSync(target)) === true;
  }

  #isUnversioned({ file, tree, entry }: Located): boolean {
    if (entry) return false;
    if (!isInside(tree.top, file)) return true;
    const isIgnored = (): boolean =>
      runGit(['check-ignore', '-q', '--', file], { cwd: tree.top }).failure === undefined;
    return memo(this.#ignored, file, () => fs.existsSync(file) && isIgnored());
  }

  /** The earlier path by the present one. Each comes as a status and the two paths. */
  #findRenames(): Map<string, string> {
    const { top, commit } = this.#tree;
    const args = ['diff-index', '-z', '--name-status', '--find-renames', '--diff-filter=R', commit, '--'];
    const fields = runGit(args, { cwd: top }).output.toString().split('\0');
    const renames = new Map<string, string>();
    for (let index = 0; index + 2 < fields.length; index += 3) {
      renames.set(path.join(top, fields[index + 2]!), path.join(top, fields[index + 1]!));
    }
    return renames;
  }
}
