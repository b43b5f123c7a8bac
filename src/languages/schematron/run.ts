// The state of one validation. None of it outlives the call, so a stopped one leaves nothing behind.
import type { Attr, Node } from 'slimdom';
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { XML_NAMESPACE } from '../xml/tree.js';
import type { Dom } from './dom.js';
import { isNode, NodeIndex } from './node-index.js';
import type { Program, Use } from './program.js';
import type { Query } from './query.js';
import type { Expression } from './schema/model.js';
import type { Binding, Scope } from './scope.js';
import { NotEvaluated } from './xpath/errors.js';
import type { Host } from './xpath/own-functions.js';
import { indexKey } from './xpath/paths.js';
import { valueOf, type Value } from './xpath/values.js';

type Index = Map<string, Node[]>;
type Outcome<T> = { value: T; isPrivate: boolean } | { error: unknown; isPrivate: boolean } | 'pending';

/** A node that a rule fired on, with the values that the rule's variables have there. */
export class Focus {
  readonly values = new Map<Binding, Outcome<Value>>();

  constructor(readonly node: Node) {}
}

export class Run {
  /** Goes up whenever something is read from another document than the payload, whose content no message may show. */
  privateReads = 0;
  readonly root: Focus;
  readonly nodes = new NodeIndex();
  readonly #indexes = new Map<Node, Map<string, Outcome<Index>>>();
  readonly #shared = new Map<Node, Map<Query, Outcome<Value>>>();
  readonly #byAbsence = new Map<Expression, boolean | undefined>();
  readonly #ids = new Map<Node, string>();

  constructor(
    readonly program: Program,
    readonly dom: Dom,
  ) {
    this.root = new Focus(dom.root);
  }

  evaluate(expression: Expression, scope: Scope, use: Use, focus: Focus, context = focus.node): unknown[] {
    const query = this.program.query(expression, scope, use);
    return query.module.evaluate(context, new Evaluation(this, focus, query));
  }

  /** The boolean value that an expression has at every node of the payload, where a missing name settles it. */
  valueByAbsence(expression: Expression): boolean | undefined {
    return memo(this.#byAbsence, expression, () => {
      const names = this.nodes.namesIn(this.dom.root);
      return this.program.valueByAbsence(expression, (key) => names.has(key));
    });
  }

  shared(query: Query, root: Node): Value {
    const outcomes = memo(this.#shared, root, () => new Map<Query, Outcome<Value>>());
    return this.#once(outcomes, query, 'a path', () =>
      valueOf(query.module.evaluate(root, new Evaluation(this, this.root, query)) as Node[]),
    );
  }

  /** The nodes that a pattern matches, in no order. */
  matches(pattern: Expression, scope: Scope, root: Node = this.dom.root): Node[] {
    const select = (use: Use, current: Node): Node[] => {
      const found = this.evaluate(pattern, scope, use, new Focus(current), root);
      if (found.every(isNode)) return [...new Set(found)];
      throw new NotEvaluated('its context gives something other than nodes');
    };
    if (root === this.dom.root && this.valueByAbsence(pattern) === false) return [];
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
    const keys = [XML_NAMESPACE, ''].map((namespace) => indexKey('attribute', namespace, 'id'));
    return this.#lookUp('the ids', values, root, () => {
      const attributes = keys.flatMap((key) => (this.nodes.namesIn(root).get(key) ?? []) as Attr[]);
      return attributes.map(({ value, ownerElement }) => [value.trim(), ownerElement!] as const);
    });
  }

  generateId(node: Node): string {
    return memo(this.#ids, node, () => `n${this.#ids.size + 1}`);
  }

  #lookUp(what: string, values: readonly string[], root: Node, entries: () => (readonly [string, Node])[]): Node[] {
    const indexes = memo(this.#indexes, root, () => new Map<string, Outcome<Index>>());
    const index = this.#once(indexes, what, what, () => {
      const built: Index = new Map();
      for (const [value, node] of entries()) memo(built, value, () => []).push(node);
      return built;
    });
    return this.nodes.sort(values.flatMap((value) => index.get(value) ?? []));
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

/** Answers our functions while one query is evaluated at one node. */
class Evaluation implements Host {
  failure?: unknown;

  constructor(
    private readonly run: Run,
    private readonly focus: Focus,
    private readonly query: Query,
  ) {}

  get current(): Node {
    return this.focus.node;
  }

  variable(slot: number): Value {
    return this.run.variable(this.query.slots[slot]!, this.focus);
  }

  shared(slot: number, root: Node): Value {
    return this.run.shared(this.query.shared[slot]!, root);
  }

  named(key: string, root: Node): Value {
    return this.run.nodes.named(key, root);
  }

  order(items: readonly unknown[]): Node[] {
    return this.run.nodes.sort(items);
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
