/**
 * A payload that is too large to hold as one string. Each call starts at its beginning, and may throw a LoadError, which a
 * language lets through.
 */
export interface PayloadStream {
  /** In bytes. */
  readonly size: number;
  /** The reader may keep a piece. */
  bytes(): Iterable<Uint8Array>;
  /** Decoded, and without a byte-order mark. A piece ends anywhere, except inside a character. */
  text(): Iterable<string>;
}
