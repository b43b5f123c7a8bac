/** From 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/**
 * The lines of a text whose line ends are normalized. They are found only as far as someone asks.
 */
export class Lines {
  readonly #starts = [0];
  #isComplete = false;

  constructor(private readonly text: string) {}

  placeAt(offset: number): Place {
    const starts = this.#starts;
    while (!this.#isComplete && starts[starts.length - 1]! <= offset) this.#findNext();
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  startOf(line: number): number {
    while (!this.#isComplete && this.#starts.length < line) this.#findNext();
    return this.#starts[line - 1] ?? this.text.length;
  }

  #findNext(): void {
    const starts = this.#starts;
    const end = this.text.indexOf('\n', starts[starts.length - 1]);
    if (end < 0) this.#isComplete = true;
    else starts.push(end + 1);
  }
}
