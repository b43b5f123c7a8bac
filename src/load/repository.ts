import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { attempt } from '../util/errors.js';
import { isFile } from '../util/files.js';
import { memo, once } from '../util/memo.js';
import { findRepositoryRoot } from '../util/repository.js';
import { decodeText } from './encoding.js';
import { listOutsideIgnoredFolders, type Entry } from './folders.js';
import { DEFAULT_MAX_BYTES } from './limits.js';
import { isInside, resolveLinks } from './paths.js';
import { readListedFile } from './regular-file.js';
import { markedUtf8, type LoaderOptions, type Resource } from './resource.js';

/** The folder to search for a file in: its repository, or else the working directory or its own folder, and never past `root`. */
export function searchFolderOf(file: string, { root }: LoaderOptions): string {
  const own = path.dirname(file);
  const cwd = process.cwd();
  const isProject = isInside(cwd, own) && cwd !== path.dirname(cwd);
  const top = findRepositoryRoot(own) ?? root ?? (isProject ? cwd : own);
  return root !== undefined && !isInside(root, top) ? root : top;
}

/** The files below a folder that git would not ignore. It lists the folder when it is first asked, and only once. */
export class RepositoryFiles {
  readonly #listing = once(() => listOutsideIgnoredFolders(this.folder));
  readonly #contents = new Map<string, Buffer | undefined>();

  constructor(
    private readonly folder: string,
    private readonly options: LoaderOptions,
  ) {}

  async named(name: string): Promise<string[]> {
    const { entries, isIgnored } = await this.#listing();
    const namesakes = entries.filter((entry) => entry.file.endsWith(path.sep + name) && this.#isInReach(entry));
    return namesakes.map(({ file }) => file).filter((file) => !isIgnored(file));
  }

  /** The files with this ending whose text has all the words. That is far quicker to tell than what each declares. */
  async holding(ending: string, words: readonly string[]): Promise<Resource[]> {
    const { entries, isIgnored } = await this.#listing();
    const needles = words.map((word) => Buffer.from(word));
    const found: Resource[] = [];
    for (const entry of entries) {
      const { file } = entry;
      if (file.slice(-ending.length).toLowerCase() !== ending) continue;
      const bytes = memo(this.#contents, file, () => attempt(() => this.#readAsUtf8(entry)));
      const hasAll = bytes !== undefined && needles.every((needle) => bytes.includes(needle));
      if (hasAll && !isIgnored(file)) found.push({ url: pathToFileURL(file).href, bytes, file });
    }
    return found;
  }

  #isInReach({ file, isRegular }: Entry): boolean {
    const { root } = this.options;
    if (isRegular) return true;
    const real = isFile(file) ? resolveLinks(file) : undefined;
    return real !== undefined && (root === undefined || isInside(resolveLinks(root) ?? root, real));
  }

  #readAsUtf8(entry: Entry): Buffer | undefined {
    if (!this.#isInReach(entry)) return undefined;
    const bytes = readListedFile(entry.file, this.options.maxBytes ?? DEFAULT_MAX_BYTES);
    const isWide = bytes[0] === 0 || bytes[1] === 0;
    return isUtf8(bytes) && !isWide ? bytes : markedUtf8(decodeText({ bytes }));
  }
}
