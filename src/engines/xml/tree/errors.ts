import { MAX_DEPTH } from '../../../load/limits.js';
import { quote } from '../../../util/words.js';

/** Text that can't be read as XML. The message is a sentence. */
export class XmlError extends Error {
  constructor(
    /** `unread` is no fault: the document needs an external entity or DTD, which we don't load. */
    readonly kind: 'malformed' | 'limit' | 'unread',
    message: string,
    readonly line?: number,
    /** The file of a DTD in which the line is. */
    readonly url?: string,
  ) {
    super(message);
  }
}

export function tooDeep(line: number): XmlError {
  return new XmlError('limit', `Elements are nested deeper than the limit of ${MAX_DEPTH}.`, line);
}

export function unread(entity: string, line?: number): XmlError {
  const message = `The entity ${quote(entity)} is defined in another file, which is not read.`;
  return new XmlError('unread', message, line);
}
