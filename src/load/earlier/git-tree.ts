import path from 'node:path';
import { memo } from '../../util/memo.js';
import { runGit } from '../git.js';
import { LoadError } from '../resource.js';

const ROW = /^(?<mode>\d+) \w+ (?<id>[\da-f]+)\t(?<name>.*)/s;
const KINDS: Readonly<Record<string, TreeEntry['kind']>> = {
  '040000': 'folder',
  '120000': 'link',
  '160000': 'submodule',
};
const LINE_FEED = 0x0a;

export interface TreeEntry {
  readonly kind: 'file' | 'folder' | 'link' | 'submodule';
  readonly id: string;
}

/** The tree of one commit, read from git's objects. Its members go by their absolute paths in the work tree. */
export class GitTree {
  readonly entries = new Map<string, TreeEntry>();
  readonly #blobs = new Map<string, Buffer>();

  /** Throws a LoadError when the repository at `top` lacks the commit. */
  constructor(
    readonly top: string,
    readonly commit: string,
  ) {
    const rows = this.#git(['ls-tree', '-r', '-t', '-z', '--full-tree', commit]).toString().split('\0');
    for (const row of rows) {
      const { mode = '', id, name } = ROW.exec(row)?.groups ?? {};
      if (id !== undefined && name !== undefined)
        this.entries.set(path.join(top, name), { kind: KINDS[mode] ?? 'file', id });
    }
  }

  blob(id: string): Buffer {
    return memo(this.#blobs, id, () => this.#git(['cat-file', 'blob', id]));
  }

  /** Reads many blobs with one process. Each comes as "ID blob SIZE", its bytes and a line feed. */
  preload(ids: readonly string[]): void {
    const wanted = ids.filter((id) => !this.#blobs.has(id));
    if (wanted.length < 2) return;
    const { output } = runGit(['cat-file', '--batch'], { cwd: this.top, input: `${wanted.join('\n')}\n` });
    let offset = 0;
    while (offset < output.length) {
      const start = output.indexOf(LINE_FEED, offset) + 1;
      const [id = '', type, size] = output.toString('latin1', offset, start - 1).split(' ');
      if (type !== 'blob') return;
      this.#blobs.set(id, output.subarray(start, start + Number(size)));
      offset = start + Number(size) + 1;
    }
  }

  #git(args: string[]): Buffer {
    const { output, failure } = runGit(args, { cwd: this.top });
    if (failure !== undefined) throw new LoadError('failed', `git could not read its earlier version (${failure})`);
    return output;
  }
}
