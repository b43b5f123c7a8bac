import { crc32, inflateRawSync } from 'node:zlib';
import { codeOf } from '../../load/resource.js';
import { attempt } from '../../util/errors.js';
import { ByteReader } from '../../engines/binary/reader.js';

/** Gives at most `limit` bytes. */
export type Codec = (block: Uint8Array, limit: number) => Uint8Array | 'corrupt' | 'too large';

const deflate: Codec = (block, limit) => {
  try {
    return inflateRawSync(block, { maxOutputLength: Math.max(1, limit) });
  } catch (error) {
    return codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? 'too large' : 'corrupt';
  }
};

function littleEndian(reader: ByteReader, size: number): number {
  reader.skip(size);
  let value = 0;
  for (let back = 1; back <= size; back++) value = value * 256 + reader.bytes[reader.offset - back]!;
  return value;
}

/** Snappy's raw format: literals, and copies of earlier output. */
function unsnap(reader: ByteReader, size: number): Uint8Array | undefined {
  const output = new Uint8Array(size);
  let filled = 0;
  while (reader.left > 0) {
    const tag = littleEndian(reader, 1);
    const [kind, rest] = [tag & 3, tag >> 2];
    if (kind === 0) {
      const literal = reader.take((rest < 60 ? rest : littleEndian(reader, rest - 59)) + 1);
      output.set(literal, filled);
      filled += literal.length;
      continue;
    }
    const end = filled + (kind === 1 ? (rest & 7) + 4 : rest + 1);
    const back = kind === 1 ? (rest >> 3) * 256 + littleEndian(reader, 1) : littleEndian(reader, kind === 2 ? 2 : 4);
    if (back === 0 || back > filled || end > size) return undefined;
    for (; filled < end; filled++) output[filled] = output[filled - back]!;
  }
  return filled === size ? output : undefined;
}

/** The longest copy makes 64 bytes of three. */
const MOST_GROWTH = 22;

const snappy: Codec = (block, limit) => {
  const reader = new ByteReader(block.subarray(0, -4));
  const size = attempt(() => reader.varint());
  if (size === undefined || size > block.length * MOST_GROWTH) return 'corrupt';
  if (size > limit) return 'too large';
  const output = attempt(() => unsnap(reader, size));
  return output && crc32(output) === Buffer.from(block.subarray(-4)).readUInt32BE() ? output : 'corrupt';
};

export const CODECS = new Map<string, Codec>([
  ['null', (block) => block],
  ['deflate', deflate],
  ['snappy', snappy],
]);
