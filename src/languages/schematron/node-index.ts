// Nodes by name and in document order. A tree is read when it is first asked about.
import type { Attr, Element, Node } from 'slimdom';
import { memo } from '../../util/memo.js';
import { ELEMENT, parentOf } from './dom.js';
import { NotEvaluated } from './xpath/errors.js';
import { indexKey } from './xpath/paths.js';
import { valueOf, type Value } from './xpath/values.js';

export const isNode = (item: unknown): item is Node => typeof item === 'object' && item !== null && 'nodeType' in item;

export class NodeIndex {
  readonly #order = new Map<Node, number>();
  readonly #names = new Map<Node, Map<string, Node[]>>();
  readonly #values = new Map<Node[], Value>();
  readonly #none: Node[] = [];

  /** The elements and attributes below `root`, by index key. */
  namesIn(root: Node): ReadonlyMap<string, Node[]> {
    return memo(this.#names, root, () => {
      const names = new Map<string, Node[]>();
      const list = (node: Element | Attr, axis: string): void =>
        void memo(names, indexKey(axis, node.namespaceURI, node.localName), () => []).push(node);
      const read = (node: Node): void => {
        this.#order.set(node, this.#order.size);
        if (node.nodeType === ELEMENT) {
          if (node !== root) list(node as Element, 'child');
          for (const attribute of (node as Element).attributes) {
            this.#order.set(attribute, this.#order.size);
            list(attribute, 'attribute');
          }
        }
        node.childNodes.forEach(read);
      };
      read(root);
      return names;
    });
  }

  named(key: string, root: Node): Value {
    const nodes = this.namesIn(root).get(key) ?? this.#none;
    return memo(this.#values, nodes, () => valueOf(nodes));
  }

  /** In document order, each once. */
  sort(items: readonly unknown[]): Node[] {
    if (!items.every(isNode)) throw new NotEvaluated('a path or a union mixes nodes with other values');
    if (items.length < 2) return [...items];
    return [...new Set(items)].sort((a, b) => this.#placeOf(a) - this.#placeOf(b));
  }

  #placeOf(node: Node): number {
    if (!this.#order.has(node)) {
      let root = node;
      for (let parent = parentOf(root); parent; parent = parentOf(root)) root = parent;
      this.namesIn(root);
    }
    return this.#order.get(node)!;
  }
}
