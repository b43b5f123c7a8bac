import fs from 'node:fs';
import path from 'node:path';
import { memo } from '../util/memo.js';
import { isInside } from './paths.js';

interface Listing {
  readonly names: ReadonlySet<string>;
  byFoldedName?: ReadonlyMap<string, string>;
}

function fold(name: string): string {
  return name.normalize().toLowerCase();
}

function list(folder: string): Listing {
  try {
    return { names: new Set(fs.readdirSync(folder)) };
  } catch {
    return { names: new Set() };
  }
}

/** Finds how a path is spelt on disk. Only a folder's listing tells that on every file system. */
export class Spellings {
  readonly #listings = new Map<string, Listing>();

  /** The folders that `file` shares with `known` are taken as they are written. */
  of(file: string, known = ''): string {
    const parent = path.dirname(file);
    if (parent === file || isInside(file, known)) return file;
    const folder = this.of(parent, known);
    const name = path.basename(file);
    const listing = memo(this.#listings, folder, () => list(folder));
    if (listing.names.has(name)) return folder === parent ? file : path.join(folder, name);
    listing.byFoldedName ??= new Map([...listing.names].map((entry) => [fold(entry), entry]));
    return path.join(folder, listing.byFoldedName.get(fold(name)) ?? name);
  }
}
