import type { SourceDocument } from '../parse/document.js';
import type { Dialect } from '../payload/schema-graph.js';
import { typeOfFile } from '../registry/lookup.js';
import { childOf, isList, isObject, valueAt, type JsonPath } from '../util/json.js';
import { memo } from '../util/memo.js';
import { NODE_TYPES, type NodeType } from './node-types.js';
import { at, pathOf, type Node, type Scope } from './node.js';
import { References, type ReadDocument, type RefProblem, type Resolution } from './references.js';
import { isKeywordLike, isListOfPairs } from './spellings.js';
import { readUses, type Use } from './uses.js';

export interface BrokenRef extends RefProblem {
  readonly holder: Node;
}

/** Everything that one walk found in a description and the files it refers to. */
export interface Description {
  readonly root: SourceDocument;
  readonly dialect: Dialect;
  /** The other files that hold parts of it. */
  readonly parts: ReadonlySet<SourceDocument>;
  readonly uses: readonly Use[];
  readonly brokenRefs: readonly BrokenRef[];
  /** Schemas whose `$ref` leads to a file in another schema language. */
  readonly foreignRefs: readonly Node[];
  nodesOf(type: NodeType): readonly Node[];
  nodeOf(value: unknown): Node | undefined;
  /** What this object's `$ref` leads to, one step. */
  follow(value: unknown): unknown;
}

interface PendingRef {
  readonly holder: Node;
  readonly ref: string;
  /** A discriminator's mapping leads to schemas, but is no `$ref`: nothing depends on it, and it may dangle. */
  readonly mapping?: boolean;
}

class Walk implements Description {
  readonly parts = new Set<SourceDocument>();
  readonly uses: Use[] = [];
  brokenRefs: BrokenRef[] = [];
  readonly foreignRefs: Node[] = [];
  readonly #nodes = new Map<unknown, Node>();
  readonly #byType = new Map<NodeType, Node[]>();
  readonly #targets = new Map<unknown, unknown>();
  readonly #retried = new Set<Node>();
  readonly #references: References;
  #pending: PendingRef[] = [];

  constructor(
    readonly root: SourceDocument,
    readonly dialect: Dialect,
    read: ReadDocument,
  ) {
    this.#references = new References(dialect === '3.1', read);
  }

  nodesOf(type: NodeType): readonly Node[] {
    return this.#byType.get(type) ?? [];
  }

  nodeOf(value: unknown): Node | undefined {
    return this.#nodes.get(value);
  }

  follow(value: unknown): unknown {
    return this.#targets.get(value);
  }

  /** References wait for the tree around them, so that a node is first met in its own place and every `$id` is known. */
  async run(): Promise<this> {
    this.#visit(this.root.data, NODE_TYPES.OpenAPI, this.#references.scopeOf(this.root), undefined, [], undefined);
    while (this.#pending.length > 0) {
      const wave = this.#pending;
      this.#pending = [];
      const answers = wave.map(({ ref, holder }) => this.#references.resolve(ref, holder.scope));
      for (const [index, answer] of answers.entries()) {
        this.#arrive(wave[index]!, answer instanceof Promise ? await answer : answer);
      }
      if (this.#pending.length === 0) this.#retryByIdentifier();
    }
    return this;
  }

  /** A reference that no file answered may name an `$id` in a file that was read after it. */
  #retryByIdentifier(): void {
    this.brokenRefs = this.brokenRefs.filter(({ holder, error }) => {
      const ref = holder.value.$ref as string;
      const retry = error !== undefined && !this.#retried.has(holder) && this.#references.reconsider(ref, holder.scope);
      if (!retry) return true;
      this.#retried.add(holder);
      this.#pending.push({ holder, ref });
      return false;
    });
  }

  #arrive({ holder, mapping }: PendingRef, resolution: Resolution): void {
    if ('problem' in resolution) {
      if (!mapping) this.brokenRefs.push({ ...resolution, holder });
      return;
    }
    const { value, scope, path } = resolution;
    if (scope.document !== this.root && typeof value === 'object') this.parts.add(scope.document);
    if (!mapping) this.#targets.set(holder.value, value);
    this.#visit(value, mapping ? NODE_TYPES.Schema : holder.type, scope, undefined, path, holder);
  }

  #visit(
    value: unknown,
    type: NodeType,
    outer: Scope,
    parent: Node | undefined,
    steps: JsonPath,
    via: Node | undefined,
  ): void {
    if (isList(value)) {
      value.forEach((item, index) => this.#visit(item, type, outer, parent, [...steps, index], via));
      return;
    }
    if (!isObject(value)) return;
    const known = this.#nodes.get(value);
    if (known) {
      (known.referrers ??= []).push((parent ?? via)!);
      return;
    }
    let scope = outer;
    if (type === NODE_TYPES.Schema && typeof value.$id === 'string') {
      scope = this.#references.enter(outer, value, () => (parent ? pathOf(at(parent, ...steps)) : steps));
    }
    const node: Node = { value, type, scope, parent, steps, via, referrers: via && [via] };
    this.#nodes.set(value, node);
    if (!type.named) memo(this.#byType, type, () => []).push(node);
    for (const key of Object.keys(value)) this.#visitMember(node, key, value[key]);
    if (type === NODE_TYPES.Discriminator) this.#queueMappings(node);
  }

  #visitMember(node: Node, key: string, member: unknown): void {
    const { type } = node;
    if (key === '$ref' && typeof member === 'string') {
      if (type === NODE_TYPES.Schema && typeOfFile(member)) this.foreignRefs.push(node);
      else this.#pending.push({ holder: node, ref: member });
      return;
    }
    let memberType = type.named ? type.entries : type.fields.get(key);
    if (!memberType) {
      if (isKeywordLike(key) || (key === 'schemas' && type === NODE_TYPES['Media Type'] && isListOfPairs(member))) {
        for (const use of readUses(node, key)) this.uses.push(use);
      } else if (type.entries && (!key.startsWith('x-') || key.includes('/'))) memberType = type.entries;
    }
    if (memberType && typeof member === 'object') this.#visit(member, memberType, node.scope, node, [key], undefined);
  }

  #queueMappings(holder: Node): void {
    const { mapping, defaultMapping } = holder.value;
    const components = valueAt(this.root.data, ['components', 'schemas']);
    for (const ref of [...(isObject(mapping) ? Object.values(mapping) : []), defaultMapping]) {
      if (typeof ref === 'string' && /[./#]/.test(ref) && childOf(components, ref) === undefined) {
        this.#pending.push({ holder, ref, mapping: true });
      }
    }
  }
}

export function walk(root: SourceDocument, dialect: Dialect, read: ReadDocument): Promise<Description> {
  return new Walk(root, dialect, read).run();
}

/** The node at the end of a chain of Reference Objects. */
export function dereference(description: Description, value: unknown): Node | undefined {
  const seen = new Set<unknown>();
  let current = value;
  while (isObject(current) && typeof current.$ref === 'string' && !seen.has(current)) {
    seen.add(current);
    current = description.follow(current);
  }
  return description.nodeOf(current);
}
