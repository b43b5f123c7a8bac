// Sorts characters into classes that a pattern cannot tell apart, as they are met.
import { memo } from '../../../util/memo.js';

/** Stands for the lack of a character, before the text and after it. */
export const EDGE = 0;

const TABLE_SIZE = 256;

export class Alphabet {
  /** For each class, the sources of the sets that hold its characters. */
  readonly #classes: ReadonlySet<string>[] = [new Set()];
  readonly #bySets = new Map<string, number>();
  readonly #common = new Uint32Array(TABLE_SIZE);
  readonly #rare = new Map<number, number>();
  readonly #sets: readonly (readonly [source: string, test: RegExp])[];

  /** Each source is a regular expression for one character. */
  constructor(sources: Iterable<string>, flags: string) {
    this.#sets = [...sources].map((source) => [source, new RegExp(`^${source}`, flags.replace(/[^isu]/g, ''))]);
  }

  classOf(codePoint: number): number {
    const known = codePoint < TABLE_SIZE ? this.#common[codePoint] : this.#rare.get(codePoint);
    return known || this.#classify(codePoint);
  }

  isIn(characterClass: number, source: string): boolean {
    return this.#classes[characterClass]!.has(source);
  }

  #classify(codePoint: number): number {
    const character = String.fromCodePoint(codePoint);
    const sources = this.#sets.filter(([, set]) => set.test(character)).map(([source]) => source);
    const found = memo(this.#bySets, JSON.stringify(sources), () => this.#classes.push(new Set(sources)) - 1);
    if (codePoint < TABLE_SIZE) this.#common[codePoint] = found;
    else this.#rare.set(codePoint, found);
    return found;
  }
}
