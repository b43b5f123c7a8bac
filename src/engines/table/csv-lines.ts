import type { ByteWindow } from '../binary/window.js';

export const LF = 10;
export const CR = 13;
const STEP_BYTES = 256 * 1024;

export interface Position {
  readonly line: number;
  readonly column: number;
}

const START = { offset: 0, line: 1, column: 1 };

export function endsLine(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF);
}

/** In UTF-16, as editors count. A continuation byte adds nothing, and a character of four bytes takes two units. */
function unitsOf(byte: number): number {
  if (byte >= 0xf0) return 2;
  return (byte & 0xc0) === 0x80 ? 0 : 1;
}

/** The position after `length` more bytes of UTF-8. */
export function advanced({ line, column }: Position, bytes: Uint8Array, length: number): Position {
  for (let at = 0; at < length; at++) {
    if (endsLine(bytes, at)) {
      line++;
      column = 1;
    } else {
      column += unitsOf(bytes[at]!);
    }
  }
  return { line, column };
}

/** Counts on from the last offset that it was asked for, since faults mostly come in order. */
export class LineCounter {
  #known = START;

  constructor(private readonly window: ByteWindow) {}

  positionAt(target: number): Position {
    if (target < this.#known.offset) this.#known = START;
    while (this.#known.offset < target) {
      const { offset } = this.#known;
      const length = Math.min(target - offset, STEP_BYTES);
      // One byte more shows whether a line feed follows a carriage return.
      const bytes = this.window.from(offset, STEP_BYTES + 1);
      this.#known = { offset: offset + length, ...advanced(this.#known, bytes, length) };
    }
    return this.#known;
  }
}
