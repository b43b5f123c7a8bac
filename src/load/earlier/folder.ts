import path from 'node:path';
import { attempt } from '../../util/errors.js';
import { entriesOf, isFile } from '../../util/files.js';
import { isInside } from '../paths.js';
import { readRegularFile } from '../regular-file.js';
import type { EarlierFiles, FolderEntry } from './files.js';

/** An earlier copy of the folder `original`. What lies outside that is as it is now. */
export class EarlierFolder implements EarlierFiles {
  constructor(
    private readonly copy: string,
    private readonly original: string,
  ) {}

  read(file: string, maxBytes: number): Buffer {
    return readRegularFile(this.#placeOf(file), maxBytes);
  }

  entries(folder: string): FolderEntry[] {
    return entriesOf(this.#placeOf(folder));
  }

  holds(file: string, bytes: Uint8Array): boolean {
    return !isInside(this.original, file) || attempt(() => this.read(file, bytes.length).equals(bytes)) === true;
  }

  formerPath(file: string): string | undefined {
    return isInside(this.original, file) && isFile(this.#placeOf(file)) ? file : undefined;
  }

  #placeOf(file: string): string {
    return isInside(this.original, file) ? path.join(this.copy, path.relative(this.original, file)) : file;
  }
}
