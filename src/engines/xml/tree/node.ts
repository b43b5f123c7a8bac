import { memo } from '../../../util/memo.js';
import type { Dtd } from '../dtd/model.js';
import { Lines, type Place } from './lines.js';
import { NO_NAME, XML_NAMESPACE, type XmlName } from './names.js';

export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const INSTRUCTION = 7;
export const COMMENT = 8;
export const DOCUMENT = 9;
/** The parser makes none of these. XPath does, on demand. */
export const NAMESPACE = 13;
export type NodeKind = 1 | 2 | 3 | 7 | 8 | 9 | 13;

/** By prefix; '' is the default namespace. */
export type Namespaces = ReadonlyMap<string, string>;
export const BUILT_IN_NAMESPACES: Namespaces = new Map([['xml', XML_NAMESPACE]]);

const NO_NODES: readonly XmlNode[] = [];

/**
 * A node as XPath sees it: entities are expanded, and neighbouring text and CDATA are one node,
 * never an empty one. All kinds share one class, so that code which walks the tree sees one shape.
 * Only a builder writes to it.
 */
export class XmlNode {
  declare readonly kind: NodeKind;
  declare readonly name: XmlName;
  declare readonly tree: Tree;
  declare readonly parent: XmlNode | undefined;
  /** Its rank in document order. */
  declare readonly order: number;
  /** The `order` of the last node inside it, or its own. */
  declare end: number;
  /**
   * The text of an attribute, text node, comment or instruction. See `stringValue` for the rest.
   */
  declare value: string;
  /**
   * Where it starts in the tree's text. What comes out of an entity has the place of the reference.
   */
  declare readonly offset: number;
  declare firstChild: XmlNode | undefined;
  declare nextSibling: XmlNode | undefined;
  declare previousSibling: XmlNode | undefined;
  /** The first child that is an element. */
  declare firstElement: XmlNode | undefined;
  /** Of an element: the next sibling that is one too. */
  declare nextElement: XmlNode | undefined;
  /** Without namespace declarations. */
  declare attributes: readonly XmlNode[];
  /** Those in scope. Elements that declare none share their parent's map. */
  declare namespaces: Namespaces;

  constructor(
    kind: NodeKind,
    name: XmlName,
    tree: Tree,
    parent: XmlNode | undefined,
    order: number,
    value: string,
    offset: number,
  ) {
    this.kind = kind;
    this.name = name;
    this.tree = tree;
    this.parent = parent;
    this.order = order;
    this.end = order;
    this.value = value;
    this.offset = offset;
    this.firstChild = undefined;
    this.nextSibling = undefined;
    this.previousSibling = undefined;
    this.firstElement = undefined;
    this.nextElement = undefined;
    this.attributes = NO_NODES;
    this.namespaces = parent === undefined ? BUILT_IN_NAMESPACES : parent.namespaces;
  }

  get line(): number {
    return this.tree.placeAt(this.offset).line;
  }

  get column(): number {
    return this.tree.placeAt(this.offset).column;
  }

  get localName(): string {
    return this.name.local;
  }

  get namespace(): string {
    return this.name.namespace;
  }

  /** Undefined for the root element, whose parent is the document. */
  get parentElement(): XmlNode | undefined {
    return this.parent?.kind === ELEMENT ? this.parent : undefined;
  }

  /** Its text, without that of its child elements. */
  get ownText(): string {
    let text = '';
    for (let child = this.firstChild; child !== undefined; child = child.nextSibling) {
      if (child.kind === TEXT) text += child.value;
    }
    return text;
  }

  /** All the text in it, as XPath's `string()` gives it. */
  get stringValue(): string {
    if (this.kind !== ELEMENT && this.kind !== DOCUMENT) return this.value;
    let text = '';
    for (let child = this.firstChild; child !== undefined; child = child.nextSibling) {
      if (child.kind === TEXT) text += child.value;
      else if (child.kind === ELEMENT) text += child.stringValue;
    }
    return text;
  }

  /** The value of the attribute with this name key. */
  attribute(key: string): string | undefined {
    const { attributes } = this;
    for (let index = 0; index < attributes.length; index++) {
      const attribute = attributes[index]!;
      if (attribute.name.key === key) return attribute.value;
    }
    return undefined;
  }

  hasAttribute(key: string): boolean {
    return this.attribute(key) !== undefined;
  }

  children(): XmlNode[] {
    const found = [];
    for (let child = this.firstChild; child !== undefined; child = child.nextSibling) found.push(child);
    return found;
  }

  childElements(): XmlNode[] {
    const found = [];
    for (let child = this.firstElement; child !== undefined; child = child.nextElement) found.push(child);
    return found;
  }
}

type ByName = Map<string, XmlNode[]>;

function byName(elements: readonly XmlNode[]): ByName {
  const index: ByName = new Map();
  for (const element of elements) {
    const named = index.get(element.name.key);
    if (named) named.push(element);
    else index.set(element.name.key, [element]);
  }
  return index;
}

function byId(elements: readonly XmlNode[]): ByName {
  const index: ByName = new Map();
  for (const element of elements) {
    for (const { name, value } of element.attributes) {
      if (name.qualified !== 'id' && name.qualified !== 'xml:id') continue;
      const owners = memo(index, value.trim(), () => []);
      if (owners.at(-1) !== element) owners.push(element);
    }
  }
  return index;
}

function idAttributesOf(doctype: Dtd | undefined): Set<string> {
  const found = new Set<string>();
  for (const [element, list] of doctype?.attributes ?? []) {
    for (const { name, type } of list.values()) {
      if (type === 'ID') found.add(`${element} ${name}`);
    }
  }
  return found;
}

export class Tree {
  readonly document: XmlNode = new XmlNode(DOCUMENT, NO_NAME, this, undefined, 0, '', 0);
  /** In document order. */
  readonly elements: XmlNode[] = [];
  /** What its DOCTYPE declares, if it was parsed. */
  doctype: Dtd | undefined;
  /** Whether nodes of the text were left out. */
  isPruned = false;
  /** Of a pruned tree: the whole one, once someone has needed it. */
  whole: Tree | undefined;
  /** Puts the nodes of different trees in an order. */
  readonly createdAt = performance.now();
  readonly isConstructed: boolean;
  readonly lines: Lines;
  #attributeKeys: Set<string> | undefined;
  #byName: ByName | undefined;
  #byId: ByName | undefined;
  #idAttributes: ReadonlySet<string> | undefined;
  #childrenByName: Map<XmlNode, ByName> | undefined;
  #childElements: Map<XmlNode, readonly XmlNode[]> | undefined;
  #positions: Map<XmlNode, number> | undefined;

  constructor(
    /** What was parsed, with line ends normalized. Empty if it was constructed, or is not kept. */
    readonly text: string,
    readonly url?: string,
    lines?: Lines,
  ) {
    this.lines = lines ?? new Lines(text);
    this.isConstructed = text === '' && lines === undefined;
  }

  /** The root element. */
  get root(): XmlNode {
    return this.document.firstElement!;
  }

  /**
   * Attributes that the DOCTYPE declares to be IDs, each as "element attribute" in qualified names.
   */
  get idAttributes(): ReadonlySet<string> {
    this.#idAttributes ??= idAttributesOf(this.doctype);
    return this.#idAttributes;
  }

  /** Its elements by their `id` or `xml:id`, which is how fragments name the parts of a schema. */
  get elementsById(): ReadonlyMap<string, readonly XmlNode[]> {
    this.#byId ??= byId(this.elements);
    return this.#byId;
  }

  /** The elements with this name key, in document order. */
  elementsNamed(key: string): readonly XmlNode[] {
    this.#byName ??= byName(this.elements);
    return this.#byName.get(key) ?? NO_NODES;
  }

  /**
   * A node's child elements with this name key. It keeps an index, which pays for a large node
   * only.
   */
  childrenNamed(parent: XmlNode, key: string): readonly XmlNode[] {
    this.#childrenByName ??= new Map();
    let index = this.#childrenByName.get(parent);
    if (!index) {
      index = byName(parent.childElements());
      this.#childrenByName.set(parent, index);
    }
    return index.get(key) ?? NO_NODES;
  }

  /** A node's child element, counted from 1. Thousands of links may point among the children of one schema. */
  childAt(parent: XmlNode, position: number): XmlNode | undefined {
    this.#childElements ??= new Map();
    return memo(this.#childElements, parent, () => parent.childElements())[position - 1];
  }

  /** The inverse of `childAt`. */
  positionOf(element: XmlNode): number {
    this.#positions ??= new Map();
    const siblings = this.#positions.has(element) ? [] : (element.parent?.childElements() ?? []);
    for (const [index, sibling] of siblings.entries()) this.#positions.set(sibling, index + 1);
    return this.#positions.get(element) ?? 1;
  }

  /** Whether any element has an attribute with this name key. */
  hasAttribute(key: string): boolean {
    if (!this.#attributeKeys) {
      this.#attributeKeys = new Set();
      for (const { attributes } of this.elements) {
        for (const { name } of attributes) this.#attributeKeys.add(name.key);
      }
    }
    return this.#attributeKeys.has(key);
  }

  placeAt(offset: number): Place {
    return this.lines.placeAt(offset);
  }
}
