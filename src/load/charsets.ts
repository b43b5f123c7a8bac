import { isAscii, isUtf8 } from 'node:buffer';
import { attempt } from '../util/errors.js';

/** Labels in common use that TextDecoder lacks, or takes for windows-1252 as browsers must. */
const LABELS: readonly (readonly [RegExp, string])[] = [
  [/^utf[-_]?8$/, 'utf-8'],
  [/^((us-)?ascii|ansi_x3\.4-1968|iso646-us)$/, 'us-ascii'],
  [/^(iso[-_]?8859[-_]?1(:1987)?|latin[-_]?1|l1|(cp|ibm)819|iso-ir-100|csisolatin1)$/, 'iso-8859-1'],
  [/^(utf-?16-?(le)?|(iso-10646-)?ucs-?2)$/, 'utf-16le'],
  [/^(utf-?32-?(le)?|(iso-10646-)?ucs-?4)$/, 'utf-32le'],
  [/^utf-?32-?be$/, 'utf-32be'],
];

const MULTI_BYTE = /^(shift_jis|euc-|iso-2022|gb|big5)/;
const LINE_FEED = 0x0a;

/** The standard name for a label, if we can decode it. */
export function charsetNamed(label: string): string | undefined {
  const lower = label.trim().toLowerCase();
  return attempt(() => LABELS.find(([pattern]) => pattern.test(lower))?.[1] ?? new TextDecoder(lower).encoding);
}

function decodeUtf32(bytes: Buffer, charset: string, fatal: boolean): string | undefined {
  const units = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    const code = charset === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) break;
    if (code <= 0xffff) length = units.writeUInt16LE(code, length);
    else length += units.write(String.fromCodePoint(code), length, 'utf16le');
  }
  return fatal && at < bytes.length ? undefined : units.toString('utf16le', 0, length);
}

function encodeUtf32(text: string, charset: string): Buffer {
  const bytes = Buffer.allocUnsafe(text.length * 4);
  let length = 0;
  for (const character of text) length = bytes.writeUInt32LE(character.codePointAt(0) ?? 0, length);
  return charset === 'utf-32le' ? bytes.subarray(0, length) : bytes.subarray(0, length).swap32();
}

function decodeWithIcu(bytes: Uint8Array, charset: string, fatal: boolean): string {
  const decoder = new TextDecoder(charset, { fatal, ignoreBOM: true });
  // Unless it streams, Node 20.18 and later take a short cut that reads windows-1252 as ISO-8859-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const PIECE_BYTES = 16_384;

/** Node copies ASCII several times faster than it decodes UTF-8, and a large description is nearly all ASCII. */
function decodeUtf8(bytes: Buffer): string {
  const pieces: string[] = [];
  for (let start = 0, end; start < bytes.length; start = end) {
    end = start + PIECE_BYTES;
    while (((bytes[end] ?? 0) & 0xc0) === 0x80) end++;
    const piece = bytes.subarray(start, end);
    pieces.push(piece.toString(isAscii(piece) ? 'latin1' : 'utf8'));
  }
  return pieces.join('');
}

/** Undefined when the bytes are not in that charset. */
export function decodeAs(bytes: Buffer, charset: string): string | undefined {
  if (charset === 'iso-8859-1') return bytes.toString('latin1');
  if (charset === 'utf-8' || charset === 'us-ascii') {
    if (isAscii(bytes)) return bytes.toString('latin1');
    return charset === 'utf-8' && isUtf8(bytes) ? decodeUtf8(bytes) : undefined;
  }
  if (charset.startsWith('utf-32')) return decodeUtf32(bytes, charset, true);
  return attempt(() => decodeWithIcu(bytes, charset, true));
}

/** The line, from 1, where bytes that `decodeAs` turned down first go wrong. */
export function firstBadLine(bytes: Buffer, charset: string): number {
  let line = 1;
  if (charset === 'utf-8' || charset === 'us-ascii') {
    const isSound = charset === 'utf-8' ? isUtf8 : isAscii;
    let start = 0;
    let end = bytes.indexOf(LINE_FEED);
    while (end >= 0 && isSound(bytes.subarray(start, end))) {
      line++;
      start = end + 1;
      end = bytes.indexOf(LINE_FEED, start);
    }
    return line;
  }
  const text = charset.startsWith('utf-32') ? decodeUtf32(bytes, charset, false) : decodeWithIcu(bytes, charset, false);
  for (const character of text ?? '') {
    if (character === '\ufffd') break;
    if (character === '\n') line++;
  }
  return line;
}

/** In the multi-byte legacy charsets one character can have several spellings, so the original bytes are lost. */
export function isWritable(charset: string): boolean {
  return !MULTI_BYTE.test(charset);
}

/** Undefined when the charset lacks one of the characters. */
export function encodeAs(text: string, charset: string): Buffer | undefined {
  if (charset.startsWith('utf-')) {
    if (/\p{Surrogate}/u.test(text)) return undefined;
    if (charset === 'utf-8') return Buffer.from(text);
    if (charset.startsWith('utf-32')) return encodeUtf32(text, charset);
    return charset === 'utf-16le' ? Buffer.from(text, 'utf16le') : Buffer.from(text, 'utf16le').swap16();
  }
  const byteOf = new Map(Array.from({ length: 256 }, (_, byte) => [decodeAs(Buffer.of(byte), charset), byte]));
  const bytes = Buffer.allocUnsafe(text.length);
  for (let at = 0; at < text.length; at++) {
    const byte = byteOf.get(text.charAt(at));
    if (byte === undefined) return undefined;
    bytes[at] = byte;
  }
  return bytes;
}

/** The length without a last character that may go on in the next piece. */
function wholeLength(bytes: Buffer, charset: string): number {
  if (charset.startsWith('utf-32')) return bytes.length - (bytes.length % 4);
  if (charset !== 'utf-8') return bytes.length;
  const earliest = Math.max(0, bytes.length - 4);
  let last = bytes.length - 1;
  while (last > earliest && (bytes[last]! & 0xc0) === 0x80) last--;
  return bytes[last]! >= 0xc0 ? last : bytes.length;
}

function* decodeEachWithIcu(pieces: Iterable<Buffer>, charset: string): Iterable<string | { bad: Buffer }> {
  const decoder = new TextDecoder(charset, { fatal: true, ignoreBOM: true });
  for (const piece of pieces) yield attempt(() => decoder.decode(piece, { stream: true })) ?? { bad: piece };
  yield attempt(() => decoder.decode()) ?? { bad: Buffer.alloc(0) };
}

/** The text of each piece, or the piece itself where it is not in the charset. What follows such a piece means nothing. */
export function* decodeEach(pieces: Iterable<Buffer>, charset: string): Iterable<string | { bad: Buffer }> {
  if (MULTI_BYTE.test(charset) || charset.startsWith('utf-16')) {
    yield* decodeEachWithIcu(pieces, charset);
    return;
  }
  let rest: Buffer = Buffer.alloc(0);
  for (const piece of pieces) {
    const bytes = rest.length === 0 ? piece : Buffer.concat([rest, piece]);
    const whole = bytes.subarray(0, wholeLength(bytes, charset));
    rest = bytes.subarray(whole.length);
    yield decodeAs(whole, charset) ?? { bad: whole };
  }
  yield decodeAs(rest, charset) ?? { bad: rest };
}
