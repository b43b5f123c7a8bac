/** A long list of names, sorted, so that it can be searched as a trie. A search costs about the same at any size. */
export class NameIndex {
  readonly #sorted: { readonly lower: string; readonly place: number }[];

  constructor(readonly names: readonly string[]) {
    this.#sorted = names
      .map((name, place) => ({ lower: name.toLowerCase(), place }))
      .sort((a, b) => (a.lower < b.lower ? -1 : Number(a.lower > b.lower)));
  }

  /** The first name that at most `edits` edits make of `word`, ignoring letter case. Swapping two neighbours is one edit. */
  firstWithin(edits: number, word: string): string | undefined {
    const sorted = this.#sorted;
    let first = Infinity;
    // The names from `low` up to `high` share their first `depth` characters, which stand for the word's first `at`.
    const search = (low: number, high: number, depth: number, at: number, left: number): void => {
      if (low >= high) return;
      if (sorted[low]!.lower.length === depth && word.length - at <= left) first = Math.min(first, sorted[low]!.place);
      const code = word.charCodeAt(at);
      if (at < word.length) search(...this.#narrow(low, high, depth, code), depth + 1, at + 1, left);
      if (left === 0) return;
      if (at < word.length) search(low, high, depth, at + 1, left - 1);
      if (at + 1 < word.length)
        search(
          ...this.#narrow(...this.#narrow(low, high, depth, word.charCodeAt(at + 1)), depth + 1, code),
          depth + 2,
          at + 2,
          left - 1,
        );
      for (let start = this.#firstFrom(low, high, depth, 0), end; start < high; start = end) {
        const other = sorted[start]!.lower.charCodeAt(depth);
        end = this.#firstFrom(start, high, depth, other + 1);
        if (other === code) continue;
        search(start, end, depth + 1, at, left - 1);
        if (at < word.length) search(start, end, depth + 1, at + 1, left - 1);
      }
    };
    search(0, sorted.length, 0, 0, edits);
    return this.names[first];
  }

  #narrow(low: number, high: number, depth: number, code: number): [number, number] {
    const start = this.#firstFrom(low, high, depth, code);
    return [start, this.#firstFrom(start, high, depth, code + 1)];
  }

  /** The first name in the range whose character at `depth` is at least `code`. */
  #firstFrom(low: number, high: number, depth: number, code: number): number {
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#sorted[middle]!.lower.charCodeAt(depth) >= code) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
