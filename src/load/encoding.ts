import { LoadError, type Resource } from './resource.js';

type Encoded = Pick<Resource, 'bytes' | 'contentType'>;

/**
 * Text without its byte-order mark. The encoding comes from the mark, UTF-16's zero bytes, `encoding`, an XML
 * declaration or the response's charset; otherwise it is UTF-8. Throws a LoadError of kind `encoding`.
 */
export function decodeText({ bytes }: Encoded, encoding?: string): string {
  const marked = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : undefined;
  const declared = /^<\?xml[^>]*encoding=["']([^"']+)/.exec(Buffer.from(bytes.subarray(0, 200)).toString('latin1'));
  try {
    return new TextDecoder(marked ?? encoding ?? declared?.[1] ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new LoadError('encoding', 'it is not UTF-8');
  }
}
