import { dialectNamed, type Dialect } from '../engines/json-schema/dialect.js';
import { typeOfFile } from '../languages/lookup.js';
import type { SourceDocument } from '../parse/document.js';
import { childOf, isList, isObject, valueAt, type JsonObject, type JsonPath } from '../util/json.js';
import { memo } from '../util/memo.js';
import type { BrokenRef, Description, DocumentKind } from './description.js';
import type { NodeType } from './node-types.js';
import { at, pathOf, type Node, type Scope } from './node.js';
import { References, type ReadDocument, type Resolution } from './references.js';
import type { Use } from './use.js';

export const REFERENCE_KEYWORDS = ['$ref', '$dynamicRef', '$recursiveRef'];

function resourceOf({ resource, document }: Scope): unknown {
  return resource?.value ?? document.data;
}

interface PendingRef {
  readonly holder: Node;
  readonly ref: string;
  /** None for a reference that only leads the walk on. Only a `$ref` that dangles is reported. */
  readonly keyword?: string;
}

class Walk implements Description {
  readonly parts = new Set<SourceDocument>();
  readonly uses: Use[] = [];
  brokenRefs: BrokenRef[] = [];
  readonly foreignRefs: Node[] = [];
  readonly #nodes = new Map<unknown, Node>();
  readonly #byType = new Map<NodeType, Node[]>();
  readonly #targets = new Map(REFERENCE_KEYWORDS.map((keyword) => [keyword, new Map<unknown, unknown>()]));
  readonly #scopes = new Set<Scope>();
  readonly #dynamicAnchors = new Map<unknown, Map<string, unknown>>();
  readonly #retried = new Set<Node>();
  readonly #references: References;
  #pending: PendingRef[] = [];

  constructor(
    readonly root: SourceDocument,
    readonly kind: DocumentKind,
    read: ReadDocument,
  ) {
    this.#references = new References(kind.honoursIds === true, read);
  }

  nodes(): Iterable<Node> {
    return [...this.#byType.values()].flat();
  }

  nodesOf(type: NodeType): readonly Node[] {
    return this.#byType.get(type) ?? [];
  }

  nodeOf(value: unknown): Node | undefined {
    return this.#nodes.get(value);
  }

  follow(value: unknown, keyword = '$ref'): unknown {
    return this.#targets.get(keyword)!.get(value);
  }

  dynamicAnchorsOf({ scope }: Node): ReadonlyMap<string, unknown> | undefined {
    return this.#dynamicAnchors.get(resourceOf(scope));
  }

  /** References wait for the tree around them, so that a node is first met in its own place and every `$id` is known. */
  async run(): Promise<this> {
    this.#visit(this.root.data, this.kind.rootType, this.#references.scopeOf(this.root), undefined, [], undefined);
    await this.#followAll();
    const uses = await this.kind.findUses?.(this, {
      resolve: (ref, scope) => this.#references.resolve(ref, scope),
      include: (document) => void (document !== this.root && this.parts.add(document)),
      visit: ({ node, steps }, type) =>
        this.#visit(valueAt(node.value, steps), type, node.scope, node, steps, undefined),
    });
    for (const use of uses ?? []) this.uses.push(use);
    await this.#followAll();
    return this;
  }

  async #followAll(): Promise<void> {
    while (this.#pending.length > 0) {
      const wave = this.#pending;
      this.#pending = [];
      const answers = wave.map(({ ref, holder }) => this.#references.resolve(ref, holder.scope));
      for (const [index, answer] of answers.entries()) {
        this.#arrive(wave[index]!, answer instanceof Promise ? await answer : answer);
      }
      if (this.#pending.length === 0) this.#retryByIdentifier();
      if (this.#pending.length === 0) this.#visitDynamicAnchors();
    }
  }

  /** A reference that no file answered may name an `$id` in a file that was read after it. */
  #retryByIdentifier(): void {
    this.brokenRefs = this.brokenRefs.filter(({ holder, error }) => {
      const ref = holder.value.$ref as string;
      const retry = error !== undefined && !this.#retried.has(holder) && this.#references.reconsider(ref, holder.scope);
      if (!retry) return true;
      this.#retried.add(holder);
      this.#pending.push({ holder, ref, keyword: '$ref' });
      return false;
    });
  }

  #arrive({ holder, keyword }: PendingRef, resolution: Resolution): void {
    if ('problem' in resolution) {
      if (keyword === '$ref') this.brokenRefs.push({ ...resolution, holder });
      return;
    }
    const { value, scope, path } = resolution;
    if (scope.document !== this.root && typeof value === 'object') this.parts.add(scope.document);
    if (keyword !== undefined) this.#targets.get(keyword)!.set(holder.value, value);
    this.#visit(value, keyword === undefined ? this.kind.schemaType! : holder.type, scope, undefined, path, holder);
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
      known.referrers ??= [];
      known.referrers.push((parent ?? via)!);
      return;
    }
    let scope = outer;
    if (type === this.kind.schemaType && typeof value.$id === 'string') {
      scope = this.#references.enter(outer, value, () => (parent ? pathOf(at(parent, ...steps)) : steps));
    }
    const dialect = this.#dialectOf(value, type, scope, parent);
    const node: Node = { value, type, scope, dialect, parent, steps, via, referrers: via && [via] };
    this.#nodes.set(value, node);
    if (!parent || scope !== parent.scope) this.#scopes.add(scope);
    if (!type.named) (this.#byType.get(type) ?? memo(this.#byType, type, () => [])).push(node);
    for (const key in value) this.#visitMember(node, key, value[key]);
    const loose = this.kind.looseRefsIn?.(node, this.root.data);
    if (loose) for (const ref of loose) this.#pending.push({ holder: node, ref });
  }

  #visitMember(node: Node, key: string, member: unknown): void {
    const { type } = node;
    const isSchema = type === this.kind.schemaType;
    if (typeof member === 'string' && (key === '$ref' || (isSchema && key[0] === '$' && this.#targets.has(key)))) {
      if (key === '$ref' && isSchema && typeOfFile(member)) this.foreignRefs.push(node);
      else if (type.entries !== type || !typeOfFile(member))
        this.#pending.push({ holder: node, ref: member, keyword: key });
      return;
    }
    let memberType = type.named ? type.entries : type.fields.get(key);
    if (!memberType) {
      const uses = this.kind.usesIn?.(node, key);
      if (uses) for (const use of uses) this.uses.push(use);
      else if (type.entries && (!key.startsWith('x-') || key.includes('/'))) memberType = type.entries;
    }
    if (memberType && typeof member === 'object') this.#visit(member, memberType, node.scope, node, [key], undefined);
  }

  #dialectOf(value: JsonObject, type: NodeType, scope: Scope, parent: Node | undefined): Dialect {
    const outer = parent?.dialect ?? this.kind.dialect;
    if (type !== this.kind.schemaType) return outer;
    // A schema that a reference leads into still has the `$schema` of the file around it.
    const around = parent || resourceOf(scope) === this.root.data ? undefined : childOf(resourceOf(scope), '$schema');
    const named = dialectNamed(value.$schema ?? around);
    return named && (this.kind.honoursIds || named.unknown !== undefined) ? named : outer;
  }

  /** A dynamic reference may end at an anchor that nothing else leads to. */
  #visitDynamicAnchors(): void {
    if (this.#targets.get('$dynamicRef')!.size + this.#targets.get('$recursiveRef')!.size === 0) return;
    for (const scope of this.#scopes) {
      const resource = resourceOf(scope);
      if (this.#dynamicAnchors.has(resource)) continue;
      const anchors = memo(this.#dynamicAnchors, resource, () => new Map<string, unknown>());
      for (const [name, path] of [...this.#references.anchorsIn(resource), ['', []] as const]) {
        const schema = valueAt(resource, path);
        if (name === '' ? childOf(schema, '$recursiveAnchor') !== true : childOf(schema, '$dynamicAnchor') !== name)
          continue;
        anchors.set(name, schema);
        if (!this.#nodes.has(schema))
          this.#visit(
            schema,
            this.kind.schemaType!,
            scope,
            undefined,
            [...(scope.resource?.path ?? []), ...path],
            undefined,
          );
      }
    }
  }
}

export function walk(root: SourceDocument, kind: DocumentKind, read: ReadDocument): Promise<Description> {
  return new Walk(root, kind, read).run();
}
