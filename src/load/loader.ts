import fs from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { memo } from '../util/memo.js';
import { LoadError, type LoaderOptions, type LoadRequest, type Resource } from './resource.js';

/** Does all reading for one run, and reads each resource once. */
export class Loader {
  readonly #reads = new Map<string, Promise<Resource>>();
  /** Every local file asked for, found or not. */
  readonly files = new Set<string>();

  constructor(readonly options: LoaderOptions = {}) {}

  /** `url` is absolute; its fragment is ignored. Rejects only with a LoadError. */
  load(url: string, request: LoadRequest = {}): Promise<Resource> {
    const address = url.replace(/#.*/s, '');
    return memo(this.#reads, address, async () => {
      if (!address.startsWith('file:') || request.from?.startsWith('http'))
        throw new LoadError('refused', 'not a local file');
      const file = fileURLToPath(address);
      this.files.add(file);
      const bytes = await fs.readFile(file).catch(() => Promise.reject(new LoadError('missing', 'no such file')));
      return { url: address, bytes, file };
    });
  }

  /** Lets go of open connections. Loading again opens new ones. */
  async close(): Promise<void> {}
}
