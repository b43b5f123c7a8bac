import { memo } from '../../../util/memo.js';
import { XmlName } from '../../xml/tree/names.js';
import { NAMESPACE, XmlNode } from '../../xml/tree/node.js';
import type { Atomic } from '../../values/atomic.js';
import { Decimal } from '../../values/decimal.js';
import { Moment } from '../../values/moment.js';
import type { Item, Sequence } from './items.js';

export interface RunOptions {
  /** A node that counts as the root of its tree: no axis leads out of it. */
  readonly root?: XmlNode;
  /** What atomizing a node gives. Undefined leaves the node untyped. */
  readonly typedValue?: (node: XmlNode) => readonly Atomic[] | undefined;
  /** Whether a node's type is the built-in one of this local name, or derives from it. */
  readonly hasType?: (node: XmlNode, type: string) => boolean;
  readonly documents?: DocumentSource;
}

/** For `doc()` and its kin. Both throw XPathError or NotEvaluated. */
export interface DocumentSource {
  get(url: string): XmlNode;
  has(url: string): boolean;
}

/** What stays the same while expressions are evaluated over one document, and what they remember of it. */
export class Run {
  /** UTC, so that a verdict does not depend on the machine. */
  readonly zone = 0;
  readonly root: RunOptions['root'];
  readonly typedValue: RunOptions['typedValue'];
  readonly hasType: RunOptions['hasType'];
  readonly documents: RunOptions['documents'];
  /** For each shared path, what it gave from the node where it last started. */
  readonly paths = new Map<object, { start: XmlNode; value: Sequence }>();
  #kept: Map<object, unknown> | undefined;
  #now: Moment | undefined;
  #namespaceNodes: Map<XmlNode, XmlNode[]> | undefined;
  #ids: Map<XmlNode, string> | undefined;

  constructor(options: RunOptions = {}) {
    this.root = options.root;
    this.typedValue = options.typedValue;
    this.hasType = options.hasType;
    this.documents = options.documents;
  }

  get now(): Moment {
    this.#now ??= Moment.at('dateTimeStamp', new Decimal(BigInt(Date.now()), 3), this.zone);
    return this.#now;
  }

  /** What a part of an expression, `owner`, keeps for the length of the run. */
  keptBy<T>(owner: object, make: () => T): T {
    this.#kept ??= new Map();
    return memo(this.#kept, owner, make) as T;
  }

  parentOf(node: XmlNode): XmlNode | undefined {
    return node === this.root ? undefined : node.parent;
  }

  rootOf(node: XmlNode): XmlNode {
    let top = node;
    while (top.parent !== undefined && top !== this.root) top = top.parent;
    return top;
  }

  namespaceNodes(element: XmlNode): XmlNode[] {
    this.#namespaceNodes ??= new Map();
    return memo(this.#namespaceNodes, element, () => {
      const bound = [...element.namespaces].filter(([, namespace]) => namespace !== '');
      return bound.map(([prefix, namespace], index) => {
        // They come after their element and before its attributes.
        const order = element.order + (index + 1) / (bound.length + 1);
        return new XmlNode(NAMESPACE, new XmlName('', prefix), element.tree, element, order, namespace, element.offset);
      });
    });
  }

  idOf(node: XmlNode): string {
    this.#ids ??= new Map();
    const next = this.#ids.size + 1;
    return memo(this.#ids, node, () => `n${next}`);
  }
}

/** The state of one evaluation or function call. The context item is passed beside it. */
export class Env {
  /** The variables that the expression binds. A function is a value that has not been needed yet. */
  slots: (Sequence | (() => Sequence))[] = [];
  /** Kept up to date only for expressions that ask for them. */
  position = 1;
  size = 1;

  constructor(
    readonly run: Run,
    /** Whatever the caller's own variables and functions need. */
    readonly host: unknown,
  ) {}
}

/** A compiled expression. Without a context item, `item` is undefined. */
export type Evaluate<T> = (item: Item | undefined, env: Env) => T;
