// Zstandard, RFC 8878. The library allocates whatever window a frame asks for, so each frame is looked at first.
import { createRequire } from 'node:module';
import type * as Fzstd from 'fzstd';
import { ByteReader } from '../../engines/binary/reader.js';
import { once } from '../../util/memo.js';

const library = once(() => createRequire(import.meta.url)('fzstd') as typeof Fzstd);

const MAGIC = 0xfd2fb528;
const REPEATED_BYTE_BLOCK = 1;
const CHECKSUM_SIZE = 4;
/** What the reference decoder accepts by default, and what its highest level writes. */
const LARGEST_WINDOW = 2 ** 27;

class TooLarge extends Error {}

/** Section 3.1.1.2. */
function skipBlocks(reader: ByteReader): void {
  let isLast = false;
  while (!isLast) {
    const header = reader.littleEndian(3);
    const type = (header >> 1) & 3;
    reader.skip(type === REPEATED_BYTE_BLOCK ? 1 : header >> 3);
    isLast = (header & 1) === 1;
  }
}

/** Takes one frame (section 3.1.1), unless its header asks for more memory than is allowed. */
function takeFrame(reader: ByteReader, limit: number): Uint8Array {
  const start = reader.offset;
  if (reader.littleEndian(4) !== MAGIC) reader.fail('no frame starts here');
  const descriptor = reader.littleEndian(1);
  const isSingleSegment = (descriptor & 0x20) !== 0;
  const windowSize = isSingleSegment ? 0 : 2 ** (10 + (reader.littleEndian(1) >> 3));
  const dictionaryFlag = descriptor & 3;
  reader.skip(dictionaryFlag === 3 ? 4 : dictionaryFlag);
  const sizeFlag = descriptor >> 6;
  const contentSize = reader.littleEndian(sizeFlag === 0 ? Number(isSingleSegment) : 2 ** sizeFlag);
  if (windowSize > Math.max(limit, LARGEST_WINDOW) || contentSize > limit) throw new TooLarge();
  skipBlocks(reader);
  if (descriptor & 4) reader.skip(CHECKSUM_SIZE);
  return reader.bytes.subarray(start, reader.offset);
}

export function zstandard(block: Uint8Array, limit: number): Uint8Array | 'corrupt' | 'too large' {
  const { Decompress } = library();
  const reader = new ByteReader(block);
  const chunks: Uint8Array[] = [];
  let size = 0;
  const keep = (chunk: Uint8Array): void => {
    size += chunk.length;
    if (size > limit) throw new TooLarge();
    chunks.push(chunk);
  };
  try {
    while (reader.left > 0) new Decompress(keep).push(takeFrame(reader, limit), true);
  } catch (error) {
    return error instanceof TooLarge ? 'too large' : 'corrupt';
  }
  return Buffer.concat(chunks);
}
