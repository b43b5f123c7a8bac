/**
 * Bytes by their offset, from content that comes in pieces. It holds those that were last asked for and about as many
 * before them. Going back any further starts the content again.
 */
export class ByteWindow {
  #pieces: Iterator<Uint8Array> | undefined;
  #held: Buffer = Buffer.alloc(0);
  /** The offset of the first byte that is held. */
  #start = 0;
  #hasAll = false;

  constructor(readonly open: () => Iterable<Uint8Array>) {}

  /** The bytes from an offset: at least `length` of them, unless the content ends first. */
  from(offset: number, length: number): Buffer {
    if (offset < this.#start) this.#restart();
    const end = this.#start + this.#held.length;
    // Reading ahead keeps many small steps from each copying what is held.
    if (offset + length > end && !this.#hasAll) this.#hold(offset - length, offset + 2 * length);
    return this.#held.subarray(offset - this.#start);
  }

  #restart(): void {
    this.#pieces = undefined;
    this.#held = Buffer.alloc(0);
    this.#start = 0;
    this.#hasAll = false;
  }

  #hold(first: number, last: number): void {
    this.#pieces ??= this.open()[Symbol.iterator]();
    const kept = this.#held.subarray(Math.max(0, first - this.#start));
    const parts: Uint8Array[] = kept.length > 0 ? [kept] : [];
    let end = this.#start + this.#held.length;
    while (end < last) {
      const piece = this.#pieces.next();
      if (piece.done) {
        this.#hasAll = true;
        break;
      }
      end += piece.value.length;
      if (end > first) parts.push(piece.value);
    }
    const [only] = parts;
    const isSingle = only !== undefined && parts.length === 1;
    this.#held = isSingle ? Buffer.from(only.buffer, only.byteOffset, only.length) : Buffer.concat(parts);
    this.#start = end - this.#held.length;
  }
}
