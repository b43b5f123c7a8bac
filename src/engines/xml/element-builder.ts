import { TreeBuilder } from './tree/builder.js';
import type { XmlName } from './tree/names.js';
import { ELEMENT, XmlNode, type Namespaces, type Tree } from './tree/node.js';
import { isBlank, type XmlElement } from './elements.js';

export interface ParseOptions {
  /** Elements whose children are left out of the tree. Their `text` is all the text in them. It sees no attributes. */
  readonly skipContent?: (element: XmlElement) => boolean;
  /** Text that is only white space is left out. */
  readonly skipSpace?: boolean;
}

type Draft = { -readonly [K in keyof XmlElement]: XmlElement[K] };

const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map([]);
const NO_CHILDREN: readonly XmlElement[] = [];

/** Makes a schema's elements as the parser goes, and keeps no nodes. Most of a large schema is documentation. */
export class ElementBuilder extends TreeBuilder {
  root: XmlElement | undefined;
  #element: Draft | undefined;
  /** The depth of the element whose content is being skipped. */
  #skippedAt = Infinity;

  constructor(
    tree: Tree,
    private readonly options: ParseOptions,
  ) {
    super(tree);
  }

  override open(name: XmlName, namespaces: Namespaces, offset: number): void {
    this.current = new XmlNode(ELEMENT, name, this.tree, this.current, 0, '', offset);
    if (++this.depth > this.#skippedAt) return;
    const { line, column } = this.tree.placeAt(offset);
    const parent = this.#element;
    const { local, prefix, namespace } = name;
    const element = {
      name: local,
      prefix,
      namespace,
      attributes: NO_ATTRIBUTES,
      namespaces,
      parent,
      children: NO_CHILDREN,
      text: '',
      line,
      column,
    };
    if (!parent) this.root = element;
    else if (parent.children === NO_CHILDREN) parent.children = [element];
    else (parent.children as XmlElement[]).push(element);
    this.#element = element;
    if (this.options.skipContent?.(element)) this.#skippedAt = this.depth;
  }

  override attribute({ qualified }: XmlName, value: string): void {
    if (this.depth > this.#skippedAt) return;
    const element = this.#element!;
    if (element.attributes === NO_ATTRIBUTES) element.attributes = new Map();
    (element.attributes as Map<string, string>).set(qualified, value);
  }

  override close(): void {
    if (this.depth <= this.#skippedAt) {
      this.#element = this.#element!.parent;
      this.#skippedAt = Infinity;
    }
    this.current = this.current.parent!;
    this.depth--;
  }

  override text(value: string): void {
    if (this.options.skipSpace && isBlank(value)) return;
    // The pieces of skipped content come from different elements.
    this.#element!.text += this.depth > this.#skippedAt ? `${value} ` : value;
  }

  override add(): XmlNode {
    return this.current;
  }
}
