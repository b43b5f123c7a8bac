// libxml2 does the parsing, with its limits and positions. fontoxpath then works on a copy.
import type { Attr, Document, Element, Node } from 'slimdom';
import { withDocument } from '../xml/document.js';
import { enter } from '../xml/engine.js';
import * as native from '../xml/nodes.js';
import { eachPosition, type Position } from '../xml/positions.js';
import { slimdom } from './xpath/library.js';

export const [ELEMENT, ATTRIBUTE, TEXT, CDATA, INSTRUCTION, COMMENT] = [1, 2, 3, 4, 7, 8];

export const parentOf = (node: Node): Node | null =>
  node.nodeType === ATTRIBUTE ? (node as Attr).ownerElement : node.parentNode;

export class Dom {
  readonly root: Document = new (slimdom().Document)();
  /** In document order. */
  readonly elements: Element[] = [];
  readonly #positions = new Map<Node, Position>();

  /** Takes normalized text. Throws XmlError. */
  constructor(text: string) {
    enter(() =>
      withDocument(text, (document) => {
        const positions: Position[] = [];
        eachPosition(document, text, (_, position) => positions.push(position));
        this.#copyChildren(document, this.root);
        this.elements.forEach((element, index) => this.#positions.set(element, positions[index]!));
      }),
    );
  }

  /** Where the node's element starts. The root element stands in for anything outside it. */
  positionOf(node: Node): Position {
    for (let at: Node | null = node; at; at = parentOf(at)) {
      const position = this.#positions.get(at);
      if (position) return position;
    }
    return this.#positions.get(this.elements[0]!)!;
  }

  #copyChildren(from: number, to: Node): void {
    for (const child of native.childrenOf(from)) {
      const type = native.typeOf(child);
      if (type === ELEMENT) to.appendChild(this.#copyElement(child));
      else if (type === COMMENT) to.appendChild(this.root.createComment(native.contentOf(child)));
      else if (type === INSTRUCTION) {
        to.appendChild(this.root.createProcessingInstruction(native.nameOf(child), native.contentOf(child)));
      } else if (type === TEXT || type === CDATA) {
        // XPath sees neighbouring text and CDATA as one node, and never an empty one.
        const data = native.contentOf(child);
        if (to.lastChild?.nodeType === TEXT) to.lastChild.nodeValue += data;
        else if (data !== '') to.appendChild(this.root.createTextNode(data));
      }
    }
  }

  #copyElement(from: number): Element {
    const element = this.root.createElementNS(native.namespaceOf(from), native.qualifiedNameOf(from));
    this.elements.push(element);
    for (const attribute of native.attributesOf(from)) {
      element.setAttributeNS(
        native.namespaceOf(attribute),
        native.qualifiedNameOf(attribute),
        native.valueOf(attribute),
      );
    }
    this.#copyChildren(from, element);
    return element;
  }
}
