import { crc32, inflateRawSync } from 'node:zlib';
import { codeOf } from '../../load/resource.js';
import { attempt } from '../../util/errors.js';
import { ByteReader } from '../../engines/binary/reader.js';
import { zstandard } from './zstandard.js';

/** Gives at most `limit` bytes. */
export type Codec = (block: Uint8Array, limit: number) => Uint8Array | 'corrupt' | 'too large';

const deflate: Codec = (block, limit) => {
  try {
    return inflateRawSync(block, { maxOutputLength: Math.max(1, limit) });
  } catch (error) {
    return codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? 'too large' : 'corrupt';
  }
};

// The kinds of element in Snappy's raw format, by the two low bits of their tag. The last has an offset of four bytes.
const LITERAL = 0;
const SHORT_COPY = 1;
const TWO_BYTE_COPY = 2;
const CHECKSUM_SIZE = 4;

function literalLength(reader: ByteReader, upperBits: number): number {
  // From 60 on, the bits say how many bytes hold the length.
  return 1 + (upperBits < 60 ? upperBits : reader.littleEndian(upperBits - 59));
}

/** How far back in the output a copy starts. */
function copyOffset(reader: ByteReader, kind: number, upperBits: number): number {
  if (kind === SHORT_COPY) return (upperBits >> 3) * 256 + reader.littleEndian(1);
  return reader.littleEndian(kind === TWO_BYTE_COPY ? 2 : 4);
}

/** Snappy's raw format: literals, and copies of earlier output. */
function unsnap(reader: ByteReader, size: number): Uint8Array | undefined {
  const output = new Uint8Array(size);
  let filled = 0;
  while (reader.left > 0) {
    const tag = reader.littleEndian(1);
    const kind = tag & 3;
    const upperBits = tag >> 2;
    if (kind === LITERAL) {
      const literal = reader.take(literalLength(reader, upperBits));
      output.set(literal, filled);
      filled += literal.length;
      continue;
    }
    const length = kind === SHORT_COPY ? (upperBits & 7) + 4 : upperBits + 1;
    const end = filled + length;
    const back = copyOffset(reader, kind, upperBits);
    if (back === 0 || back > filled || end > size) return undefined;
    for (; filled < end; filled++) output[filled] = output[filled - back]!;
  }
  return filled === size ? output : undefined;
}

/** The longest copy makes 64 bytes of three. */
const MOST_GROWTH = 22;

const snappy: Codec = (block, limit) => {
  const reader = new ByteReader(block.subarray(0, -CHECKSUM_SIZE));
  const size = attempt(() => reader.varint());
  if (size === undefined || size > block.length * MOST_GROWTH) return 'corrupt';
  if (size > limit) return 'too large';
  const output = attempt(() => unsnap(reader, size));
  if (!output) return 'corrupt';
  const checksum = Buffer.from(block.subarray(-CHECKSUM_SIZE)).readUInt32BE();
  return crc32(output) === checksum ? output : 'corrupt';
};

/** Avro 1.12, "Required Codecs" and "Optional Codecs". */
export const CODECS = new Map<string, Codec>([
  ['null', (block) => block],
  ['deflate', deflate],
  ['snappy', snappy],
  ['zstandard', zstandard],
]);
