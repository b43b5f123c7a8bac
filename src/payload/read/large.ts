// A large payload is read as its start is, and in pieces wherever its form allows.
import { BYTE_FOR_BYTE } from '../../engines/contract/language.js';
import { decodePieces, detectEncoding } from '../../load/encoding.js';
import type { LargeContent } from '../../load/large-content.js';
import { LoadError } from '../../load/resource.js';
import { attempt } from '../../util/errors.js';
import { once } from '../../util/memo.js';
import { decodeBytes, isDefaultCharset, readBody } from './body.js';
import { unread, type BodyHints, type ParsedBody } from './parsed-body.js';
import { jsonRecords } from './sequences.js';

const LINE_FEED = 0x0a;
const LAST_ASCII = 0x7f;

/** The start, cut where no character is split: after a line if it can be, so that it reads as a payload of its own. */
function sampleOf(content: LargeContent, { charset }: BodyHints): Buffer {
  const head = content.head();
  const { name } = detectEncoding({ bytes: head, contentType: content.contentType }, charset);
  if (/^utf-(16|32)/.test(name)) {
    // A last surrogate may lack its other half.
    const isWhole = attempt(() => decodeBytes({ bytes: head }, { takes: undefined })) !== undefined;
    return isWhole ? head : head.subarray(0, -2);
  }
  const lineEnd = head.lastIndexOf(LINE_FEED);
  return head.subarray(0, 1 + (lineEnd > head.length / 2 ? lineEnd : head.findLastIndex((byte) => byte <= LAST_ASCII)));
}

/** A target's own encoding applies only where the payload is not UTF-8, and that shows only at its end. */
function charsetOf(content: LargeContent, { charset, declaredCharset }: BodyHints): string | undefined {
  if (declaredCharset === undefined || !isDefaultCharset(charset)) return charset;
  const isUtf8 = attempt(() => {
    const pieces = decodePieces(content)[Symbol.iterator]();
    while (!pieces.next().done);
    return true;
  });
  return isUtf8 ? undefined : declaredCharset;
}

function readInPieces(content: LargeContent, hints: BodyHints): ParsedBody | undefined {
  if (hints.charset === 'base64' || hints.declaredCharset === BYTE_FOR_BYTE) return undefined;
  const { size, contentType } = content;
  const { body, isLines, mayBeList } = readBody({ bytes: sampleOf(content, hints), contentType }, hints);
  const charset = once(() => charsetOf(content, hints));
  const stream = { size, bytes: () => content.pieces(), text: () => decodePieces(content, charset()) };
  if (isLines) return { records: jsonRecords(stream.text()), mayBeList };
  if (!body || body.kind === 'data') return undefined;
  const isBinary = body.kind === 'bytes';
  const whole = once(() => (isBinary ? content.whole() : decodeBytes({ bytes: content.whole(), contentType }, hints)));
  return { body: { ...body, value: { stream, whole } } };
}

export function readLarge(content: LargeContent, hints: BodyHints): ParsedBody {
  try {
    return (
      readInPieces(content, hints) ?? readBody({ bytes: content.whole(), contentType: content.contentType }, hints)
    );
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    return unread(error);
  }
}
