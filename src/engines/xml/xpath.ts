// XPath for the xpointer() scheme.
import { DOCUMENT, ELEMENT, type Tree, type XmlNode } from './tree/node.js';
import { counterpartIn, wholeTreeOf } from './tree/whole.js';
import { NotEvaluated, XPathError } from '../xpath/errors.js';
import { compileXPath } from '../xpath/index.js';
import { isNode } from '../xpath/runtime/items.js';

export type XPathResult =
  | { readonly count: number; /** The first node, if it is an element. */ readonly element?: XmlNode }
  | { readonly error: string };

export function evaluateXPath(tree: Tree, expression: string, namespaces: ReadonlyMap<string, string>): XPathResult {
  try {
    const xpath = compileXPath(expression, { version: '1.0', namespaces: (prefix) => namespaces.get(prefix) });
    // The expression may test what a pruned tree lacks.
    const items = xpath.evaluate(wholeTreeOf(tree).document);
    if (!items.every(isNode)) return { error: 'it gives a value, not an element' };
    const [first] = items;
    const isElement = first?.kind === ELEMENT || first?.kind === DOCUMENT;
    return { count: items.length, element: isElement ? counterpartIn(tree, first) : undefined };
  } catch (error) {
    if (error instanceof XPathError || error instanceof NotEvaluated) return { error: error.message };
    throw error;
  }
}
