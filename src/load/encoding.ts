import { isUtf8 } from 'node:buffer';
import { occurrences } from '../util/plain-text.js';
import { charsetNamed, decodeAs, decodeEach, encodeAs, firstBadLine, isWritable } from './charsets.js';
import type { LargeContent } from './large-content.js';
import { LoadError, type Resource } from './resource.js';
import { demandRoom } from './room.js';

type Encoded = Pick<Resource, 'bytes' | 'contentType'>;

export interface TextEncoding {
  /** In lower case: `utf-8`, `utf-16be`, `iso-8859-1`, `base64`. */
  readonly name: string;
  /** Whether the bytes start with a byte-order mark. */
  readonly bom: boolean;
}

interface Detection extends TextEncoding {
  /** What named the encoding, if anything did. */
  readonly witness?: string;
}

/** UTF-32's little-endian mark starts with UTF-16's, so it comes first. */
const MARKS = new Map([
  ['utf-8', Buffer.from('efbbbf', 'hex')],
  ['utf-32le', Buffer.from('fffe0000', 'hex')],
  ['utf-32be', Buffer.from('0000feff', 'hex')],
  ['utf-16le', Buffer.from('fffe', 'hex')],
  ['utf-16be', Buffer.from('feff', 'hex')],
]);

const NOT_TEXT = new Map([
  ['1f8b08', 'it is a gzip file, not text; unpack it'],
  ['504b03', 'it is a ZIP archive, not text; unpack it'],
  ['4c6fa7', 'it is XML in EBCDIC, which is not read; save it as UTF-8'],
]);

const SAMPLE_BYTES = 1024;
const DECLARATION = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]{1,40})["']/;

function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function isPlain(code: number): boolean {
  return (code >= 0x20 && code < 0x7f) || code === 0x09 || code === 0x0a || code === 0x0d;
}

/** UTF-16 and UTF-32 without a mark show in the zero bytes that pad their ASCII characters. */
function wideCharset(sample: Buffer): string | undefined {
  if (!sample.includes(0)) return undefined;
  if (sample.length >= 4 && isPlain(sample.readUInt32LE(0))) return 'utf-32le';
  if (sample.length >= 4 && isPlain(sample.readUInt32BE(0))) return 'utf-32be';
  const offsets = Array.from({ length: sample.length >> 1 }, (_, unit) => unit * 2);
  const little = offsets.filter((at) => isPlain(sample.readUInt16LE(at)));
  const big = offsets.filter((at) => isPlain(sample.readUInt16BE(at)));
  if (little[1] === 2) return 'utf-16le';
  if (big[1] === 2) return 'utf-16be';
  if (Math.max(little.length, big.length) * 4 <= offsets.length) return undefined;
  return little.length >= big.length ? 'utf-16le' : 'utf-16be';
}

function fromOption(label: string | undefined): Detection | undefined {
  if (label === undefined) return undefined;
  const name = label.toLowerCase() === 'base64' ? 'base64' : charsetNamed(label);
  if (!name) throw new LoadError('encoding', `the encoding \`${label}\` is not known`);
  // UTF-8 is the option's default, so it says nothing.
  return name === 'utf-8' ? undefined : { name, bom: false, witness: 'the encoding option' };
}

function fromDeclaration(sample: Buffer): Detection | undefined {
  const label = DECLARATION.exec(sample.toString('latin1'))?.[1];
  if (label === undefined) return undefined;
  const name = charsetNamed(label);
  if (!name) throw new LoadError('encoding', `its declared encoding \`${label}\` is not known; save it as UTF-8`);
  // We have just read the declaration as 8-bit text. .NET writes `utf-16` on XML that is later saved as UTF-8.
  return /^utf-(16|32)/.test(name) ? undefined : { name, bom: false, witness: 'its XML declaration' };
}

function fromCharset(bytes: Buffer, contentType = ''): Detection | undefined {
  const label = /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(contentType)?.[1];
  const name = label && charsetNamed(label);
  // Servers stamp one default charset on every file, while other text is almost never valid UTF-8 by chance.
  if (!name || (name !== 'iso-2022-jp' && isUtf8(bytes))) return undefined;
  return { name: name === 'iso-8859-1' ? 'windows-1252' : name, bom: false, witness: 'its Content-Type header' };
}

function detect(bytes: Buffer, contentType: string | undefined, option: string | undefined): Detection {
  for (const [name, mark] of MARKS) {
    if (mark.equals(bytes.subarray(0, mark.length))) return { name, bom: true, witness: 'its byte-order mark' };
  }
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const wide = wideCharset(sample);
  if (wide) return { name: wide, bom: false };
  return (
    fromOption(option) ?? fromDeclaration(sample) ?? fromCharset(bytes, contentType) ?? { name: 'utf-8', bom: false }
  );
}

function undecodable(bytes: Buffer, { name, witness }: Detection, line = firstBadLine(bytes, name)): LoadError {
  const format = NOT_TEXT.get(bytes.toString('hex', 0, 3));
  if (format) return new LoadError('encoding', format);
  const fault = `line ${line} is not valid ${name.toUpperCase()}`;
  if (witness) return new LoadError('encoding', `${fault}, which ${witness} names; save it as UTF-8, or correct that`);
  const isXml = /^\s*</.test(bytes.toString('latin1', 0, SAMPLE_BYTES));
  const remedy = isXml ? 'save it as UTF-8, or name its encoding in the XML declaration' : 'save it as UTF-8';
  return new LoadError('encoding', `${fault}; ${remedy}`);
}

function fromBase64(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1');
  if (/[^\w\s+/=-]/.test(text)) throw new LoadError('encoding', 'it is not base64, which the encoding option names');
  return Buffer.from(text, 'base64');
}

/** The encoding that `decodeText` would use. Throws a LoadError of kind `encoding` when it is one we don't know. */
export function detectEncoding({ bytes, contentType }: Encoded, encoding?: string): TextEncoding {
  const { name, bom } = detect(bufferOf(bytes), contentType, encoding);
  return { name, bom };
}

/**
 * Text without its byte-order mark. The encoding comes from the mark, UTF-16's zero bytes, `encoding`, an XML
 * declaration or the response's charset; otherwise it is UTF-8. Throws a LoadError of kind `encoding`.
 */
export function decodeText({ bytes, contentType }: Encoded, encoding?: string): string {
  const whole = bufferOf(bytes);
  const detection = detect(whole, contentType, encoding);
  if (detection.name === 'base64') return decodeText({ bytes: fromBase64(whole) });
  const body = detection.bom ? whole.subarray(MARKS.get(detection.name)?.length) : whole;
  // Decoding holds the text twice for a moment.
  demandRoom(2 * body.length);
  const text = decodeAs(body, detection.name);
  if (text === undefined) throw undecodable(body, detection);
  return text;
}

/** As `decodeText`, but a piece at a time. */
export function* decodePieces(content: LargeContent, encoding?: string): Iterable<string> {
  const head = content.head();
  const detection = detect(head, content.contentType, encoding);
  const { name, bom } = detection;
  if (name === 'base64') {
    yield decodeText({ bytes: content.whole() }, encoding);
    return;
  }
  const start = bom ? MARKS.get(name)?.length : 0;
  for (const text of decodeEach(content.pieces(start), name)) {
    if (typeof text === 'string') {
      yield text;
      continue;
    }
    // Counting lines is left until they are needed.
    let linesBefore = 0;
    for (const earlier of decodeEach(content.pieces(start), name)) {
      if (typeof earlier !== 'string') break;
      linesBefore += occurrences('\n', earlier);
    }
    throw undecodable(head, detection, linesBefore + firstBadLine(text.bad, name));
  }
}

/** The exact inverse of `decodeText`. Throws a LoadError of kind `encoding` where it could not be exact. */
export function encodeText(text: string, { name, bom }: TextEncoding): Uint8Array {
  if (name === 'base64' || !isWritable(name)) {
    throw new LoadError('encoding', `${name} cannot be written back unchanged; save it as UTF-8`);
  }
  const bytes = encodeAs(bom ? `\ufeff${text}` : text, name);
  if (!bytes) throw new LoadError('encoding', `the new text has a character that ${name.toUpperCase()} lacks`);
  return bytes;
}
