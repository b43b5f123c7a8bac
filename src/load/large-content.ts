import fs from 'node:fs';
import { asLoadError } from './regular-file.js';
import { tooLarge } from './size.js';

/** Small enough that its text is collected young. */
const PIECE_BYTES = 64 * 1024;

/** Content that is read a piece at a time, from a file or from bytes outside the heap. */
export class LargeContent {
  private constructor(
    readonly size: number,
    private readonly readAt: (start: number, length: number) => Buffer,
    /** The most that may be read whole. */
    private readonly maxBytes: number,
    /** Whoever opens it closes it, since work that is stopped for its time runs no `finally` block. */
    readonly close: () => void,
    readonly contentType?: string,
  ) {}

  /** Takes over the descriptor. */
  static ofFile(descriptor: number, size: number, maxBytes: number): LargeContent {
    const readAt = (start: number, length: number): Buffer => {
      const buffer = Buffer.allocUnsafeSlow(length);
      try {
        return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, length, start));
      } catch (error) {
        throw asLoadError(error);
      }
    };
    return new LargeContent(size, readAt, maxBytes, () => fs.closeSync(descriptor));
  }

  static ofBytes(bytes: Uint8Array, contentType?: string): LargeContent {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const readAt = (start: number, length: number): Buffer => buffer.subarray(start, start + length);
    return new LargeContent(bytes.length, readAt, Infinity, () => {}, contentType);
  }

  head(): Buffer {
    return this.readAt(0, PIECE_BYTES);
  }

  *pieces(from = 0): Iterable<Buffer> {
    let start = from;
    while (start < this.size) {
      const piece = this.readAt(start, PIECE_BYTES);
      if (piece.length === 0) return;
      start += piece.length;
      yield piece;
    }
  }

  /** Throws a LoadError. */
  whole(): Buffer {
    if (this.size > this.maxBytes) throw tooLarge(this.maxBytes, 'for a payload that must be read whole');
    return this.readAt(0, this.size);
  }
}
