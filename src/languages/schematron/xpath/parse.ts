import { quote } from '../../../util/words.js';
import { StaticError } from './names.js';
import { parse, unsupported, type Syntax } from './syntax.js';

const NAMESPACE_AXIS = /(?<![\w.:-])namespace\s*::/g;

function tryParse(source: string): Syntax | undefined {
  try {
    return parse(source);
  } catch (error) {
    if (error instanceof Error && error.message.includes('XPST0003')) return undefined;
    throw error;
  }
}

/** Throws StaticError. */
export function parseXPath(source: string): Syntax {
  const tree = tryParse(source);
  if (tree) return tree;
  if (tryParse(source.replace(NAMESPACE_AXIS, 'child::'))) return unsupported('the `namespace` axis');
  const shown = source.trim().replace(/\s+/g, ' ');
  throw new StaticError(shown === '' ? 'The XPath is empty.' : `The XPath ${quote(shown)} has a syntax error.`);
}
