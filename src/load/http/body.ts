import { constants } from 'node:buffer';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { codeOf, LoadError } from '../resource.js';
import { tooLarge } from '../size.js';

type Decompress = (bytes: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>;

const MAX_CODINGS = 3;

/** Some servers send `deflate` without the zlib wrapper that the name stands for. */
const inflate: Decompress = (bytes, options) => {
  const wrapped = bytes.length > 1 && (bytes.readUInt8(0) & 0x0f) === 8 && bytes.readUInt16BE(0) % 31 === 0;
  return promisify(wrapped ? zlib.inflate : zlib.inflateRaw)(bytes, options);
};

const DECOMPRESSORS = new Map<string, Decompress>([
  ['gzip', promisify(zlib.gunzip)],
  ['x-gzip', promisify(zlib.gunzip)],
  ['deflate', inflate],
  ['br', promisify(zlib.brotliDecompress)],
]);

/** Outermost first. A value that is no compression, such as a misplaced `UTF-8`, is passed over as browsers do. */
function codingsOf(header = ''): (readonly [string, Decompress])[] {
  const names = header.toLowerCase().split(/\s*,\s*/);
  const unread = names.find((name) => name === 'zstd' || name === 'compress');
  if (unread) throw new LoadError('failed', `it is compressed with ${unread}, which was not asked for`);
  const codings = names.reverse().flatMap((name) => {
    const decompress = DECOMPRESSORS.get(name);
    return decompress ? [[name, decompress] as const] : [];
  });
  if (codings.length > MAX_CODINGS) throw new LoadError('limit', `it is compressed more than ${MAX_CODINGS} times`);
  return codings;
}

/** Reads and decompresses a body, stopping as soon as either form exceeds the limit. */
export async function readBody(
  body: AsyncIterable<Buffer>,
  header: (name: string) => string | undefined,
  maxBytes: number,
): Promise<Buffer> {
  const codings = codingsOf(header('content-encoding'));
  // Compression can make small or random data a little longer.
  const maxSent = codings.length > 0 ? maxBytes * 1.01 + 1024 : maxBytes;
  if (Number(header('content-length')) > maxSent) throw tooLarge(maxBytes);
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of body) {
    length += chunk.length;
    if (length > maxSent) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  let bytes: Buffer = Buffer.concat(chunks, length);
  const maxOutputLength = Math.min(Math.ceil(maxBytes) + 1, constants.MAX_LENGTH);
  for (const [name, decompress] of length > 0 ? codings : []) {
    bytes = await decompress(bytes, { maxOutputLength }).catch((error: unknown) => {
      if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(maxBytes, 'after decompression');
      throw new LoadError('failed', `its ${name} data is damaged`);
    });
  }
  if (bytes.length > maxBytes) throw tooLarge(maxBytes, 'after decompression');
  return bytes;
}
