/** A growing list of offsets into a text, which costs the garbage collector nothing. */
export class Offsets {
  length = 0;
  private cells = new Int32Array(16);

  push(offset: number): void {
    if (this.length === this.cells.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells[this.length++] = offset;
  }

  set(index: number, offset: number): void {
    this.cells[index] = offset;
  }

  get(index: number): number | undefined {
    return index < this.length ? this.cells[index] : undefined;
  }

  /** In an ascending list, the index of the last offset that is not after `offset`, or 0. */
  indexAt(offset: number): number {
    let low = 0;
    let high = this.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.cells[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
