import { demandRoomToGrow } from '../../../util/heap.js';
import { NO_NAME, type XmlName } from './names.js';
import { ATTRIBUTE, ELEMENT, TEXT, XmlNode, type Namespaces, type Tree } from './node.js';

/** For each node that is kept, so that its reader has room for maps of them. */
const SPARE_BYTES = 128;

/**
 * The open elements of a document, with their attributes. A node knows its parent, but an element
 * knows its children only on request, so all that has ended can be collected.
 */
export class Branch {
  /** The innermost open element, or the document. */
  current: XmlNode;
  #order = 0;
  /** The outermost open element whose content is kept. */
  #keeper: XmlNode | undefined;
  #lastChild: XmlNode | undefined;

  constructor(private readonly tree: Tree) {
    this.current = tree.document;
  }

  get isKeeping(): boolean {
    return this.#keeper !== undefined;
  }

  /** Links the current element to its coming content, through `firstChild` and `nextSibling`. */
  keepContent(): void {
    this.#keeper ??= this.current;
  }

  open(name: XmlName, namespaces: Namespaces, offset: number): void {
    const element = new XmlNode(ELEMENT, name, this.tree, this.current, ++this.#order, '', offset);
    element.namespaces = namespaces;
    if (this.#keeper) this.#link(element);
    this.current = element;
    this.#lastChild = undefined;
  }

  attribute(name: XmlName, value: string, offset: number): void {
    const { current } = this;
    const attribute = new XmlNode(ATTRIBUTE, name, this.tree, current, ++this.#order, value, offset);
    if (current.attributes.length === 0) current.attributes = [attribute];
    else (current.attributes as XmlNode[]).push(attribute);
    if (this.#keeper) this.#demandRoom();
  }

  text(value: string, offset: number): void {
    if (!this.#keeper) return;
    if (this.#lastChild?.kind === TEXT) this.#lastChild.value += value;
    else this.#link(this.textNode(value, offset));
  }

  /** A node in the current element, which does not know of it. */
  textNode(value: string, offset: number): XmlNode {
    return new XmlNode(TEXT, NO_NAME, this.tree, this.current, ++this.#order, value, offset);
  }

  close(): void {
    const element = this.current;
    if (element === this.#keeper) this.#keeper = undefined;
    this.#lastChild = element;
    this.current = element.parent!;
  }

  #link(node: XmlNode): void {
    if (this.#lastChild) this.#lastChild.nextSibling = node;
    else this.current.firstChild = node;
    this.#lastChild = node;
    this.#demandRoom();
  }

  #demandRoom(): void {
    demandRoomToGrow(this.#order - this.#keeper!.order, SPARE_BYTES);
  }
}
