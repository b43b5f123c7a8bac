import { demandRoomToGrow } from '../../../util/heap.js';
import type { XmlHandler } from './handler.js';
import { NO_NAME, XmlName } from './names.js';
import {
  ATTRIBUTE,
  COMMENT,
  ELEMENT,
  INSTRUCTION,
  TEXT,
  XmlNode,
  type Namespaces,
  type NodeKind,
  type Tree,
} from './node.js';

/** For each node, so that those who read the tree have room for their lists and indexes. */
const SPARE_BYTES = 48;

/** Fills a tree in document order. Throws a HeapLimitError if it won't fit. */
export class TreeBuilder implements XmlHandler {
  /** The open element, or the document. */
  current: XmlNode;
  depth = 0;
  #lastChild: XmlNode | undefined;
  #lastElement: XmlNode | undefined;
  #order = 0;

  constructor(readonly tree: Tree) {
    this.current = tree.document;
  }

  open(name: XmlName, namespaces: Namespaces, offset: number): void {
    const element = this.add(ELEMENT, name, '', offset);
    element.namespaces = namespaces;
    if (this.#lastElement === undefined) this.current.firstElement = element;
    else this.#lastElement.nextElement = element;
    this.tree.elements.push(element);
    this.current = element;
    this.#lastChild = undefined;
    this.#lastElement = undefined;
    this.depth++;
  }

  /** Call it before the open element gets any child. */
  attribute(name: XmlName, value: string, offset: number): void {
    const { current } = this;
    const attribute = new XmlNode(ATTRIBUTE, name, this.tree, current, this.#nextOrder(), value, offset);
    if (current.attributes.length === 0) current.attributes = [attribute];
    else (current.attributes as XmlNode[]).push(attribute);
  }

  close(): void {
    const element = this.current;
    element.end = this.#order;
    this.#lastChild = element;
    this.#lastElement = element;
    this.current = element.parent!;
    this.depth--;
  }

  text(value: string, offset: number): void {
    if (this.#lastChild?.kind === TEXT) this.#lastChild.value += value;
    else if (value !== '') this.add(TEXT, NO_NAME, value, offset);
  }

  comment(value: string, offset: number): void {
    this.add(COMMENT, NO_NAME, value, offset);
  }

  instruction(target: string, data: string, offset: number): void {
    this.add(INSTRUCTION, new XmlName('', target), data, offset);
  }

  /** Adds a child to the open element. Elements and text have methods of their own. */
  add(kind: NodeKind, name: XmlName, value: string, offset: number): XmlNode {
    const node = new XmlNode(kind, name, this.tree, this.current, this.#nextOrder(), value, offset);
    const previous = this.#lastChild;
    if (previous === undefined) this.current.firstChild = node;
    else previous.nextSibling = node;
    node.previousSibling = previous;
    this.#lastChild = node;
    return node;
  }

  #nextOrder(): number {
    this.#order++;
    demandRoomToGrow(this.#order, SPARE_BYTES);
    return this.#order;
  }

  finish(): Tree {
    this.tree.document.end = this.#order;
    return this.tree;
  }
}
