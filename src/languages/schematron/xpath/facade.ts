// How fontoxpath walks our trees. It says which nodes it is after, and passing over the others here is far cheaper.
import type { Bucket, IDomFacade } from 'fontoxpath';
import type { Attr, Element, Node } from 'slimdom';
import { ELEMENT, parentOf } from '../dom.js';

function seek(from: Node | null, direction: 'nextSibling' | 'previousSibling', bucket?: Bucket | null): Node | null {
  let node = from;
  if (bucket === 'type-1') while (node && node.nodeType !== ELEMENT) node = node[direction];
  else if (bucket?.startsWith('name-')) {
    const name = bucket.slice('name-'.length);
    while (node && (node as Element).localName !== name) node = node[direction];
  }
  return node;
}

export const FACADE: IDomFacade = {
  getAllAttributes: (element: Element) => element.attributes,
  getAttribute: (element: Element, name) => element.getAttribute(name),
  getChildNodes: (node: Node) => node.childNodes,
  getData: (node: Attr) => node.nodeValue ?? '',
  getFirstChild: (node: Node, bucket) => seek(node.firstChild, 'nextSibling', bucket),
  getLastChild: (node: Node, bucket) => seek(node.lastChild, 'previousSibling', bucket),
  getNextSibling: (node: Node, bucket) => seek(node.nextSibling, 'nextSibling', bucket),
  getPreviousSibling: (node: Node, bucket) => seek(node.previousSibling, 'previousSibling', bucket),
  getParentNode: parentOf,
};
