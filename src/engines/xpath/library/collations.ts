// Collations (F&O 3.1, 5.3).
import { fail, notSupported } from '../errors.js';
import { FN } from '../syntax/names.js';
import type { Collation } from '../../values/compare.js';

export const CODE_POINTS = `${FN}/collation/codepoint`;

const foldAscii = (text: string): string => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

export function collationOf(reference: string, base: string | undefined): Collation {
  const uri = URL.parse(reference, base)?.href ?? reference;
  if (uri === CODE_POINTS) return undefined;
  if (uri === `${FN}/collation/html-ascii-case-insensitive`) return foldAscii;
  const isKnownElsewhere = /^http:\/\/(www\.w3\.org\/2013\/collation\/UCA|saxon\.sf\.net\/)/.test(uri);
  return isKnownElsewhere ? notSupported('this collation') : fail('FOCH0002', 'a collation is unknown');
}
