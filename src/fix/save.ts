import fs from 'node:fs';
import { decodeText, detectEncoding, encodeText } from '../load/encoding.js';
import { sourceOf } from '../load/urls.js';
import { writeAtomically } from '../util/atomic-write.js';

export interface FixedFile {
  readonly url: string;
  readonly before: string;
  readonly after: string;
  /** How many findings the change mends. */
  readonly fixes: number;
}

/** Writes the new text in the file's own encoding. Throws the reason when the file is left alone. */
export function saveFixed({ url, before, after }: FixedFile, encodingOption?: string): void {
  const file = sourceOf(url);
  const bytes = fs.readFileSync(file);
  if (decodeText({ bytes }, encodingOption) !== before) throw new Error('it changed while it was being checked');
  // Renaming over a file takes no heed of its mode.
  if ((fs.statSync(file).mode & 0o222) === 0) throw new Error('it is read-only');
  const encoding = detectEncoding({ bytes }, encodingOption);
  if (!bytes.equals(encodeText(before, encoding))) throw new Error('its encoding cannot be written back unchanged');
  writeAtomically(file, encodeText(after, encoding));
}

/** A text leaves out its byte-order mark, which a patch must match. */
export function hasUtf8Mark(url: string): boolean {
  const file = sourceOf(url);
  return fs.existsSync(file) && fs.readFileSync(file).toString('hex', 0, 3) === 'efbbbf';
}
