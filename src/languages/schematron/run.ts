// The state of one validation. None of it outlives the call, so a stopped one leaves nothing behind.
import type { Element, Node } from 'slimdom';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { XML_NAMESPACE } from '../xml/tree.js';
import { ELEMENT, type Dom } from './dom.js';
import type { Program, Use } from './program.js';
import type { Expression } from './schema/model.js';
import type { Binding, Scope } from './scope.js';
import { NotEvaluated } from './xpath/errors.js';
import type { Host } from './xpath/own-functions.js';
import { valueOf, type Value } from './xpath/values.js';

type Index = Map<string, Node[]>;
type Outcome<T> = { value: T; isPrivate: boolean } | { error: unknown; isPrivate: boolean } | 'pending';

/** A node that a rule fired on, with the values that the rule's variables have there. */
export class Focus {
  readonly values = new Map<Binding, Outcome<Value>>();

  constructor(readonly node: Node) {}
}

function* nodesOf(node: Node): Generator<Node> {
  yield node;
  if (node.nodeType === ELEMENT) yield* (node as Element).attributes;
  for (const child of node.childNodes) yield* nodesOf(child);
}

export class Run {
  /** Goes up whenever something is read from another document than the payload, whose content no message may show. */
  privateReads = 0;
  readonly root: Focus;
  readonly #indexes = new Map<Node, Map<string, Outcome<Index>>>();
  readonly #orders = new Map<Node, Map<Node, number>>();
  readonly #ids = new Map<Node, string>();

  constructor(
    readonly program: Program,
    readonly dom: Dom,
  ) {
    this.root = new Focus(dom.root);
  }

  evaluate(expression: Expression, scope: Scope, use: Use, focus: Focus, context = focus.node): unknown[] {
    const { module, slots } = this.program.query(expression, scope, use);
    return module.evaluate(context, new Evaluation(this, focus, slots));
  }

  /** The nodes that a pattern matches, in no order. */
  matches(pattern: Expression, scope: Scope, root: Node = this.dom.root): Node[] {
    const select = (use: Use, current: Node): Node[] => {
      const found = this.evaluate(pattern, scope, use, new Focus(current), root);
      if (found.every((item) => typeof item === 'object' && 'nodeType' in item!)) return [...new Set(found as Node[])];
      throw new NotEvaluated('its context gives something other than nodes');
    };
    if (!this.program.usesCurrent(pattern)) return select('matches', root);
    // In a pattern, `current()` is the node being matched.
    return select('candidates', root).filter((node) => select('matches', node).includes(node));
  }

  variable(binding: Binding, focus: Focus): Value {
    const { variable, scope, isLocal } = binding;
    const holder = isLocal ? focus : this.root;
    return this.#once(holder.values, binding, `the variable ${quote(variable.name)}`, () =>
      valueOf(this.evaluate(variable.value, scope, 'variable', holder) as object[]),
    );
  }

  key(name: string, values: readonly string[], root: Node): Node[] {
    const { schema, globals } = this.program;
    return this.#lookUp(`the key ${quote(name)}`, values, root, () => {
      const keys = schema.keys.filter((key) => key.name === name);
      if (keys.length === 0) throw new NotEvaluated('it uses a key that is not declared');
      return keys.flatMap(({ match, use }) =>
        this.matches(match, globals, root).flatMap((node) =>
          this.evaluate(use, globals, 'items', new Focus(node)).map((value) => [value as string, node] as const),
        ),
      );
    });
  }

  id(values: readonly string[], root: Node): Node[] {
    return this.#lookUp('the ids', values, root, () =>
      [...nodesOf(root)].flatMap((node) => {
        if (node.nodeType !== ELEMENT) return [];
        const id = (node as Element).getAttributeNS(XML_NAMESPACE, 'id') ?? (node as Element).getAttribute('id');
        return id ? [[id.trim(), node] as const] : [];
      }),
    );
  }

  generateId(node: Node): string {
    return memo(this.#ids, node, () => `n${this.#ids.size + 1}`);
  }

  inDocumentOrder(nodes: Iterable<Node>, root: Node): Node[] {
    const distinct = [...new Set(nodes)];
    if (distinct.length < 2) return distinct;
    const order = memo(this.#orders, root, () => new Map([...nodesOf(root)].map((node, index) => [node, index])));
    return distinct.sort((a, b) => order.get(a)! - order.get(b)!);
  }

  #lookUp(what: string, values: readonly string[], root: Node, entries: () => (readonly [string, Node])[]): Node[] {
    const indexes = memo(this.#indexes, root, () => new Map<string, Outcome<Index>>());
    const index = this.#once(indexes, what, what, () => {
      const built: Index = new Map();
      for (const [value, node] of entries()) memo(built, value, () => []).push(node);
      return built;
    });
    return this.inDocumentOrder(
      values.flatMap((value) => index.get(value) ?? []),
      root,
    );
  }

  #once<K, T>(outcomes: Map<K, Outcome<T>>, key: K, what: string, work: () => T): T {
    let outcome = outcomes.get(key);
    if (outcome === 'pending') throw new NotEvaluated(`${what} depends on itself`);
    if (!outcome) {
      outcomes.set(key, 'pending');
      const before = this.privateReads;
      try {
        outcome = { value: work(), isPrivate: this.privateReads > before };
      } catch (error) {
        outcome = { error, isPrivate: this.privateReads > before };
      }
      outcomes.set(key, outcome);
    }
    if (outcome.isPrivate) this.privateReads++;
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }
}

class Evaluation implements Host {
  failure?: unknown;

  constructor(
    private readonly run: Run,
    private readonly focus: Focus,
    private readonly slots: readonly Binding[],
  ) {}

  get current(): Node {
    return this.focus.node;
  }

  variable(slot: number): Value {
    return this.run.variable(this.slots[slot]!, this.focus);
  }

  key(name: string, values: readonly string[], root: Node): Node[] {
    return this.run.key(name, values, root);
  }

  id(values: readonly string[], root: Node): Node[] {
    return this.run.id(values, root);
  }

  generateId(node: Node): string {
    return this.run.generateId(node);
  }

  document(reference: string, base: string): Node {
    this.run.privateReads++;
    return this.run.program.documents.get(reference, base);
  }

  hasDocument(reference: string, base: string): boolean {
    return this.run.program.documents.has(reference, base);
  }

  decimalFormat(name: string): ReadonlyMap<string, string> | undefined {
    const format = this.run.program.schema.decimalFormats.get(name);
    if (name !== '' && !format) throw new NotEvaluated('it uses a decimal format that is not declared');
    return format;
  }
}
