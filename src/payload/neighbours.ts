import type { Link } from '../links/link.js';
import { decodeText } from '../load/encoding.js';
import type { Loader } from '../load/loader.js';
import { memo } from '../util/memo.js';

/** The files beside a payload, for a language whose payloads use each other's definitions. */
export class PayloadNeighbours {
  readonly #endings: readonly string[];
  readonly #byFolder = new Map<string, Promise<readonly string[]>>();

  constructor(
    links: readonly Link[],
    private readonly loader: Loader,
  ) {
    this.#endings = links.flatMap(({ schemaType }) =>
      schemaType?.payloadsShare ? (schemaType.payloadEndings ?? []) : [],
    );
  }

  /** Their texts, as the same list for every payload of a folder. A file that can't be read defines nothing. */
  textsBeside(url: string): Promise<readonly string[]> | undefined {
    if (!this.#isShared(url)) return undefined;
    const folder = new URL('.', url).href;
    return memo(this.#byFolder, folder, async () => {
      const urls = this.loader.list(folder, url).filter((each) => this.#isShared(each));
      const texts = await Promise.allSettled(
        urls.map((each) => this.loader.load(each, { from: url }).then((file) => decodeText(file))),
      );
      return texts.flatMap((text) => (text.status === 'fulfilled' ? text.value : []));
    });
  }

  #isShared(url: string): boolean {
    return this.#endings.some((ending) => url.endsWith(ending));
  }
}
