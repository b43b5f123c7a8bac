// The state of one validation. None of it outlives the call, so a stopped one leaves nothing behind.
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { XML_NAMESPACE } from '../../engines/xml/tree/names.js';
import type { Tree, XmlNode } from '../../engines/xml/tree/node.js';
import { NotEvaluated } from '../../engines/xpath/errors.js';
import { atomize, stringOf } from '../../engines/xpath/runtime/atomize.js';
import { concatMap, EMPTY, inOrder, isNode, type Sequence } from '../../engines/xpath/runtime/items.js';
import { Env, Run, type Evaluate } from '../../engines/xpath/runtime/run.js';
import { isDataError, isEvaluationError } from './errors.js';
import type { Guard, Matcher } from './matchers.js';
import { Positions, type Position } from './positions.js';
import type { Program } from './program.js';
import type { Binding, VariableSource } from './scope.js';
import type { Host } from './xslt/host.js';

type Index = Map<string, XmlNode[]>;
type Outcome<T> = { value: T; isPrivate: boolean } | { error: unknown; isPrivate: boolean } | 'pending';

const ID_ATTRIBUTES = [`{${XML_NAMESPACE}}id`, 'id'];

/** A node that a rule fired on, with the values that the rule's variables have there. */
export class Focus implements Host, VariableSource {
  #values: Map<Binding, Outcome<Sequence>> | undefined;

  constructor(
    private readonly run: PayloadRun,
    readonly node: XmlNode,
  ) {}

  newEnv(): Env {
    return new Env(this.run.xpath, this);
  }

  evaluate<T>(evaluate: Evaluate<T>, context = this.node): T {
    return evaluate(context, this.newEnv());
  }

  variable(binding: Binding): Sequence {
    const { run } = this;
    if (!binding.isLocal && this !== run.root) return run.root.variable(binding);
    this.#values ??= new Map();
    const known = this.#values.get(binding);
    if (typeof known === 'object' && !known.isPrivate && 'value' in known) return known.value;
    const { variable, scope } = binding;
    return run.once(this.#values, binding, `the variable ${quote(variable.name)}`, () =>
      this.evaluate(run.program.value(variable.value, scope)),
    );
  }

  get position(): Position {
    return this.run.positions.of(this.node);
  }

  lookUp(key: string | undefined, values: readonly string[], root: XmlNode): readonly XmlNode[] {
    const index = this.run.index(key, root);
    return values.length === 1
      ? (index.get(values[0]!) ?? EMPTY)
      : inOrder(concatMap(values, (value) => index.get(value) ?? EMPTY));
  }
}

export class PayloadRun {
  /** Goes up whenever something is read from another document than the payload, whose content no message may show. */
  privateReads = 0;
  readonly root: Focus;
  readonly xpath: Run;
  #positions: Positions | undefined;
  readonly #guarded = new Map<Guard, boolean>();
  readonly #indexes = new Map<XmlNode, Map<string | undefined, Outcome<Index>>>();

  constructor(
    readonly program: Program,
    readonly tree: Tree,
  ) {
    this.root = new Focus(this, tree.document);
    const { documents } = program;
    const get = (url: string): XmlNode => {
      this.privateReads++;
      return documents.get(url);
    };
    this.xpath = new Run({ documents: { get, has: (url) => documents.has(url) } });
  }

  get positions(): Positions {
    this.#positions ??= new Positions(this.program.walk);
    return this.#positions;
  }

  /** The nodes that a pattern matches, in no order. Some may come twice. */
  matches(matcher: Matcher, root = this.tree.document): readonly XmlNode[] {
    if (!matcher.mayMatch(this.#mayHold)) return EMPTY;
    try {
      return this.#selected(matcher, matcher.selection, root);
    } catch (error) {
      if (!isDataError(error)) throw error;
      return this.#selected(matcher, matcher.tolerant, root);
    }
  }

  #selected(matcher: Matcher, select: Evaluate<Sequence>, root: XmlNode): readonly XmlNode[] {
    if (!matcher.usesCurrent) return this.nodes(select, this.root, root);
    // In a pattern, `current()` is the node being matched.
    const isMatch = (node: XmlNode): boolean => this.nodes(select, new Focus(this, node), root).includes(node);
    return this.nodes(matcher.candidates, this.root, root).filter(isMatch);
  }

  nodes(select: Evaluate<Sequence>, focus: Focus, root: XmlNode): readonly XmlNode[] {
    const found = focus.evaluate(select, root);
    if (found.every(isNode)) return found;
    throw new NotEvaluated('its context gives something other than nodes');
  }

  /** The nodes of a tree by their values in a key, or without a name by their ids. */
  index(key: string | undefined, root: XmlNode): Index {
    const indexes = memo(this.#indexes, root, () => new Map<string | undefined, Outcome<Index>>());
    return this.once(indexes, key, `the key ${quote(key ?? '')}`, () => {
      const index: Index = new Map();
      const add = (value: string, node: XmlNode): void => void memo(index, value, () => []).push(node);
      if (key === undefined) this.#eachId(root.tree, add);
      else this.#eachKeyed(key, root, add);
      return new Map([...index].map(([value, nodes]) => [value, [...inOrder(nodes)]]));
    });
  }

  once<K, T>(outcomes: Map<K, Outcome<T>>, key: K, what: string, work: () => T): T {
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

  /** A guard's error counts only if the pattern gets as far as that predicate. */
  readonly #mayHold = (guard: Guard): boolean =>
    memo(this.#guarded, guard, () => {
      try {
        return this.root.evaluate(guard);
      } catch (error) {
        if (isEvaluationError(error)) return true;
        throw error;
      }
    });

  #eachId({ elements, idAttributes }: Tree, add: (value: string, node: XmlNode) => void): void {
    for (const element of elements) {
      for (const { name, value } of element.attributes) {
        const isId =
          ID_ATTRIBUTES.includes(name.key) || idAttributes?.has(`${element.name.qualified} ${name.qualified}`);
        if (isId) add(value.trim(), element);
      }
    }
  }

  #eachKeyed(name: string, root: XmlNode, add: (value: string, node: XmlNode) => void): void {
    const { program } = this;
    const { schema, globals } = program;
    const keys = schema.keys.filter((key) => key.name === name);
    if (keys.length === 0) throw new NotEvaluated('it uses a key that is not declared');
    for (const { match, use } of keys) {
      for (const node of this.matches(program.matcher(match, globals), root)) {
        const values = atomize(new Focus(this, node).evaluate(program.value(use, globals)), this.xpath);
        for (const value of values) add(stringOf(value, schema.dialect.version === '1.0'), node);
      }
    }
  }
}
