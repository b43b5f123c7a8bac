import path from 'node:path';
import { badEscape, below, byPrefix } from './canonical.js';
import { isInside } from './paths.js';
import { LoadError } from './resource.js';

export interface MappedFile {
  readonly file: string;
  readonly folder: string;
}

function decode(escaped: string): string {
  try {
    return decodeURIComponent(escaped);
  } catch {
    throw badEscape();
  }
}

export class Mappings {
  readonly #entries: readonly { url: URL; folder: string }[];

  constructor(mappings: Readonly<Record<string, string>> = {}) {
    this.#entries = byPrefix(
      Object.entries(mappings).map(([prefix, folder]) => ({ prefix, folder: path.resolve(folder) })),
    );
  }

  /** The file that stands in for `url` under the longest prefix that covers it. */
  find(url: URL): MappedFile | undefined {
    for (const { url: prefix, folder } of this.#entries) {
      const rest = below(prefix, url);
      if (rest === undefined) continue;
      const name = decode(rest);
      if (name.includes('\0')) throw new LoadError('missing', 'no such file');
      const file = path.resolve(path.join(folder, name));
      if (!isInside(folder, file)) throw new LoadError('refused', 'it is outside the mapped folder');
      return { file, folder };
    }
    return undefined;
  }
}
