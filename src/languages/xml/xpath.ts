// XPath 1.0 for the xpointer() scheme.
import { openDocument } from './document.js';
import { enter, field, isCrash, lib, Resident, textField, withCString } from './engine.js';
import { childrenOf, DOCUMENT, ELEMENT, parentOf, typeOf } from './nodes.js';
import type { XmlElement, XmlTree } from './tree.js';

const NODE_SET = 1;
const MOST_KEPT = 4;

export type XPathResult =
  | { readonly count: number; /** The first node, if it is an element. */ readonly element?: XmlElement }
  | { readonly error: string };

function compile(expression: string): number {
  // libxml2 would stop reading at a NUL, and forgives an expression that ends inside a function call.
  const bare = expression.replace(/"[^"]*"|'[^']*'/g, '');
  if (expression.includes('\0') || bare.split('(').length !== bare.split(')').length) return 0;
  return withCString(expression, (source) => lib._xmlXPathCtxtCompile(0, source));
}

export function isXPath(expression: string): boolean {
  try {
    return enter(() => {
      const compiled = compile(expression);
      lib._xmlXPathFreeCompExpr(compiled);
      return compiled !== 0;
    });
  } catch (error) {
    if (isCrash(error)) return false;
    throw error;
  }
}

/** The tree's copy of a node. For content that the tree skips, it is the element that was emptied. */
function copyOf(node: number, root: XmlElement): XmlElement {
  if (typeOf(node) === DOCUMENT || typeOf(parentOf(node)) === DOCUMENT) return root;
  const parent = copyOf(parentOf(node), root);
  const siblings = childrenOf(parentOf(node)).filter((sibling) => typeOf(sibling) === ELEMENT);
  return parent.children[siblings.indexOf(node)] ?? parent;
}

function readResult(value: number, root: XmlElement): XPathResult {
  if (value === 0) return { error: textField(lib._xmlGetLastError(), 8).trim() || 'it cannot be evaluated' };
  if (field(value, 0) !== NODE_SET) return { error: 'it gives a value, not an element' };
  const nodeSet = field(value, 4);
  const count = nodeSet === 0 ? 0 : field(nodeSet, 0);
  if (count === 0) return { count };
  const first = field(field(nodeSet, 8), 0);
  return [ELEMENT, DOCUMENT].includes(typeOf(first)) ? { count, element: copyOf(first, root) } : { count };
}

/** Many pointers often lead into one large file, so the last few files stay parsed. */
const kept = new Map<XmlTree, Resident<number>>();

function documentFor(tree: XmlTree): Resident<number> {
  const document =
    kept.get(tree) ??
    new Resident(
      () => openDocument(tree.text),
      (each) => lib._xmlFreeDoc(each),
    );
  kept.delete(tree);
  kept.set(tree, document);
  for (const [stale, resident] of [...kept].slice(0, -MOST_KEPT)) {
    kept.delete(stale);
    resident.dispose();
  }
  return document;
}

export function evaluateXPath(tree: XmlTree, expression: string, namespaces: ReadonlyMap<string, string>): XPathResult {
  const resident = documentFor(tree);
  return enter(() => {
    const document = resident.get();
    const context = lib._xmlXPathNewContext(document);
    lib._xmlXPathSetContextNode(document, context);
    for (const [prefix, namespace] of namespaces) {
      withCString(prefix, (name) => withCString(namespace, (uri) => lib._xmlXPathRegisterNs(context, name, uri)));
    }
    lib._xmlResetLastError();
    const compiled = compile(expression);
    const value = compiled === 0 ? 0 : lib._xmlXPathCompiledEval(compiled, context);
    const result = readResult(value, tree.root);
    lib._xmlXPathFreeObject(value);
    lib._xmlXPathFreeCompExpr(compiled);
    lib._xmlXPathFreeContext(context);
    return result;
  });
}
