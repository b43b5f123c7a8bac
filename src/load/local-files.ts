import fs from 'node:fs';
import path from 'node:path';
import { entriesOf } from '../util/files.js';
import { memo } from '../util/memo.js';
import type { EarlierFiles, FolderEntry } from './earlier/files.js';
import { LargeContent } from './large-content.js';
import { DEFAULT_MAX_BYTES, STREAMED_BYTES } from './limits.js';
import { displayPath, isInside, resolveLinks } from './paths.js';
import { openIfLarge, readRegularFile } from './regular-file.js';
import { LoadError } from './resource.js';
import { tooLarge } from './size.js';
import { Snapshot } from './snapshots.js';
import { Spellings } from './spelling.js';

/** Longer than any system takes. It bounds the work spent on explaining a path. */
const LONGEST_PATH = 4096;
const MOST_FOLDERS = 2000;

export interface FileRequest {
  readonly maxBytes: number;
  /** The file that holds the reference. None when the user named the file. */
  readonly referrer?: string;
  /** The folder of a mapping, which the file must lie in. */
  readonly folder?: string;
}

function misspelt(written: string, real: string): LoadError {
  const difference = written.normalize() === real.normalize() ? 'Unicode normal form' : 'letter case';
  const message = `no such file, but ${displayPath(real)} differs only in ${difference}`;
  return new LoadError('missing', message, { isMisspelt: true });
}

/** Reads each local file once, within `root`, and remembers what it was like. */
export class LocalFiles {
  readonly asked = new Set<string>();
  readonly #snapshots = new Map<string, Snapshot>();
  readonly #realPaths = new Map<string, string | undefined>();
  readonly #unsaved = new Map<string, Buffer>();
  readonly #listings = new Map<string, FolderEntry[]>();
  #spellings = new Spellings();

  constructor(
    private readonly root?: string,
    private readonly earlier?: EarlierFiles,
  ) {}

  /** Throws only a LoadError. */
  read(file: string, request: FileRequest): Buffer {
    this.asked.add(file);
    if (file.length > LONGEST_PATH) throw new LoadError('missing', 'no such file: the name is too long');
    const snapshot = memo(this.#snapshots, file, () => new Snapshot(file));
    const refusal = this.#refusal(file, request);
    if (refusal) throw refusal;
    if (this.earlier) {
      snapshot.bytes ??= this.earlier.read(file, request.maxBytes);
      return snapshot.bytes;
    }
    const unsaved = this.#unsaved.get(file);
    if (unsaved) return unsaved;
    try {
      // Under a limit, open the very path that was checked.
      const confined = this.root !== undefined || request.folder !== undefined;
      snapshot.bytes ??= readRegularFile((confined && this.#realPath(file)) || file, request.maxBytes);
    } catch (error) {
      throw error instanceof LoadError && error.kind === 'missing' ? (this.#nearMiss(file, request) ?? error) : error;
    }
    if (snapshot.bytes.length > request.maxBytes) throw tooLarge(request.maxBytes);
    this.#checkLetterCase(file, request);
    return snapshot.bytes;
  }

  /** Undefined for a file that is to be read whole. Throws only a LoadError. */
  openLarge(file: string, maxBytes: number | undefined): LargeContent | undefined {
    if (file.length > LONGEST_PATH || this.#escapes(this.root, file)) return undefined;
    const checked = this.root === undefined ? file : (this.#realPath(file) ?? file);
    const opened = openIfLarge(checked, STREAMED_BYTES, maxBytes ?? Infinity);
    return opened && LargeContent.ofFile(opened.descriptor, opened.size, maxBytes ?? DEFAULT_MAX_BYTES);
  }

  /** The relative names of a folder's files, and the folders that were read. Links to folders are not followed. */
  list(top: string, deep: boolean): { names: string[]; folders: string[] } {
    const names: string[] = [];
    const folders = this.#escapes(this.root, top) ? [] : [top];
    for (const folder of folders) {
      for (const entry of memo(this.#listings, folder, () => this.earlier?.entries(folder) ?? entriesOf(folder))) {
        const file = path.join(folder, entry.name);
        if (!entry.isDirectory()) names.push(path.relative(top, file));
        else if (deep && !/^(\.|node_modules$)/.test(entry.name) && folders.length < MOST_FOLDERS) folders.push(file);
      }
    }
    return { names: names.sort(), folders };
  }

  /** Returns whether that changes what the file holds. */
  setUnsaved(file: string, bytes: Buffer | undefined): boolean {
    if (!bytes) return this.#unsaved.delete(file);
    if (this.#unsaved.get(file)?.equals(bytes)) return false;
    this.#unsaved.set(file, bytes);
    return true;
  }

  /** Returns the files and folders that are no longer as they were read. */
  forgetChanged(): string[] {
    const names = (entries: FolderEntry[]): string => entries.map(({ name }) => name).join('/');
    const files = [...this.#snapshots].filter(([, snapshot]) => !snapshot.isCurrent());
    const folders = [...this.#listings].filter(([folder, entries]) => names(entries) !== names(entriesOf(folder)));
    for (const [file] of files) this.#snapshots.delete(file);
    for (const [folder] of folders) this.#listings.delete(folder);
    this.#realPaths.clear();
    this.#spellings = new Spellings();
    return [...files, ...folders].map(([name]) => name);
  }

  #realPath(file: string): string | undefined {
    return memo(this.#realPaths, file, () => resolveLinks(path.resolve(file)));
  }

  #escapes(folder: string | undefined, file: string): boolean {
    if (folder === undefined) return false;
    const [realFolder, realFile] = [this.#realPath(folder), this.#realPath(file)];
    return realFolder === undefined || realFile === undefined || !isInside(realFolder, realFile);
  }

  /** The same whether or not the file exists. */
  #refusal(file: string, { folder }: FileRequest): LoadError | undefined {
    if (this.#escapes(this.root, file)) return new LoadError('refused', 'it is outside the `root` folder');
    if (this.#escapes(folder, file)) return new LoadError('refused', 'it is outside the mapped folder');
    return undefined;
  }

  #nearMiss(file: string, request: FileRequest): LoadError | undefined {
    const real = this.#spellings.of(file, request.referrer);
    return real !== file && !this.#refusal(real, request) && fs.existsSync(real) ? misspelt(file, real) : undefined;
  }

  /**
   * A reference that works only because this file system ignores case breaks on the next machine.
   * What the user typed to start the run is no part of the description, and is left alone.
   */
  #checkLetterCase(file: string, { referrer, folder }: FileRequest): void {
    const known = folder ?? referrer;
    if (known === undefined) return;
    const real = this.#spellings.of(file, known);
    if (real !== file && real.normalize() !== file.normalize()) throw misspelt(file, real);
  }
}
