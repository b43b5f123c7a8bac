import { ARRAY_GROWTH_BYTES, demandRoomToGrow } from '../../../util/heap.js';

/** From 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/**
 * The lines of a text whose line ends are normalized. They are found only as far as someone asks.
 * Of a text that comes in pieces, it knows the part at hand and the places that it was told to keep.
 */
export class Lines {
  /** The offset of the part at hand. */
  #base = 0;
  /** The first is that of the line in which the part begins. */
  #starts = [0];
  #firstLine = 1;
  #isComplete = false;
  #kept: ReadonlyMap<number, Place> | undefined;

  constructor(private text: string) {}

  placeAt(offset: number): Place {
    if (offset < this.#base) return this.#kept!.get(offset)!;
    const starts = this.#starts;
    while (!this.#isComplete && starts[starts.length - 1]! <= offset) this.#findNext();
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { line: this.#firstLine + low, column: offset - starts[low]! + 1 };
  }

  /** Only for a whole text. */
  startOf(line: number): number {
    while (!this.#isComplete && this.#starts.length < line) this.#findNext();
    return this.#starts[line - 1] ?? this.text.length;
  }

  /** The part at hand is now `text`, which begins where the last one did. */
  extend(text: string): void {
    this.text = text;
    this.#isComplete = false;
  }

  /** Forgets all that comes before the offset `base`, except the places of the offsets `kept`. */
  forget(base: number, kept: readonly number[]): void {
    this.#kept = new Map(kept.map((offset) => [offset, this.placeAt(offset)]));
    const { line, column } = this.placeAt(base);
    this.extend(this.text.slice(base - this.#base));
    this.#base = base;
    this.#starts = [base - column + 1];
    this.#firstLine = line;
  }

  #findNext(): void {
    const starts = this.#starts;
    const end = this.text.indexOf('\n', starts[starts.length - 1]! - this.#base);
    if (end < 0) this.#isComplete = true;
    else demandRoomToGrow(starts.push(this.#base + end + 1), ARRAY_GROWTH_BYTES);
  }
}
