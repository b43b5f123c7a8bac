/** From 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** The lines of a text whose line ends are normalized. They are found when first needed. */
export class Lines {
  #starts: number[] | undefined;

  constructor(private readonly text: string) {}

  placeAt(offset: number): Place {
    const starts = this.#lineStarts();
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
    return this.#lineStarts()[line - 1] ?? this.text.length;
  }

  #lineStarts(): number[] {
    if (this.#starts) return this.#starts;
    const { text } = this;
    const starts = [0];
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
    this.#starts = starts;
    return starts;
  }
}
