import { xsdPattern } from '../patterns/translate.js';
import type { Pattern } from '../patterns/pattern.js';
import { standardize, type Liberty } from './pattern-liberties.js';

/** Tests whole values against a `pattern` facet. Throws ValueError when that is malformed. */
export function compilePattern(written: string, onLiberty?: (liberty: Liberty) => void): Pattern {
  const { pattern, liberty } = standardize(written);
  const compiled = xsdPattern(pattern);
  if (liberty) onLiberty?.(liberty);
  return compiled;
}
