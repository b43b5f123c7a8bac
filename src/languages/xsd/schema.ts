// Builds each component once, on demand, and looks up names.
import { memo } from '../../util/memo.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { builtInTypes, type XsdVersion } from '../../engines/values/xsd/built-in.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import type { Remark } from '../../engines/issues/issue.js';
import { clarkName, type ExpandedName } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { buildAttribute, buildAttributes } from './build/attributes.js';
import { buildComplexType } from './build/complex-types.js';
import { buildConstraint } from './build/constraints.js';
import { buildElement, maySubstitute } from './build/elements.js';
import { buildGroup } from './build/particles.js';
import { buildSimpleType } from './build/simple-types.js';
import { ANY_TYPE } from './derivation.js';
import type { Components, ElementDeclaration, Resolver, Test, Type } from './model.js';
import { isWsdl } from './read/wsdl.js';
import { globalKey, kindOf, type Kind, type SchemaSet } from './read/schema-set.js';
import type { SchemaDocument, Source } from './read/source.js';
import { BUILT_IN_SCHEMAS, XSD_NAMESPACE } from './vocabulary.js';

const BUILDERS: { [K in Kind]: (source: Source, resolver: Resolver) => Components[K] } = {
  element: buildElement,
  attribute: buildAttribute,
  type: (source, resolver) => (source.name === 'simpleType' ? buildSimpleType : buildComplexType)(source, resolver),
  group: buildGroup,
  attributeGroup: buildAttributes,
  notation: (source) => source,
  constraint: buildConstraint,
};
const BEING_BUILT = Symbol();

export type TestCompiler = (source: Source, schema: Schema) => Test;

export class Schema implements Resolver {
  readonly version: XsdVersion;
  readonly elements = new Map<string, ElementDeclaration>();
  readonly #remarks = new Map<string, Remark>();
  readonly #faults = new Map<string, Remark>();
  readonly #builtIn: ReadonlyMap<string, Type>;
  readonly #built = new Map<SchemaDocument, Map<XmlNode, unknown>>();
  readonly #members = new Map<ElementDeclaration, ElementDeclaration[]>();
  readonly #substitutes = new Map<ElementDeclaration, Map<string, ElementDeclaration>>();
  readonly #pending: (() => void)[] = [];

  constructor(
    readonly set: SchemaSet,
    private readonly testCompiler: TestCompiler | undefined,
  ) {
    const surveys = [...set.surveys];
    this.version = surveys.some(({ isVersion11 }) => isVersion11) ? '1.1' : '1.0';
    this.#builtIn = new Map<string, Type>([...builtInTypes(this.version), ['anyType', ANY_TYPE]]);
    for (const remark of surveys.flatMap(({ remarks }) => remarks)) this.#note(remark);
    for (const { kind, source } of set.globals.values()) {
      const element = kind === 'element' ? this.build(kind, source) : undefined;
      if (element) this.elements.set(element.key, element);
    }
    for (const element of this.elements.values()) {
      // Nobody can tell which content models a faulty member of a substitution group belongs in.
      if (element.source.get('substitutionGroup') === undefined) continue;
      for (const head of element.body().heads) memo(this.#members, head, () => []).push(element);
    }
    for (const { kind, source } of set.globals.values()) {
      if (kind === 'element') continue;
      this.later(() => this.build(kind, source));
      for (let at = source.redefined; at; at = at.redefined) this.later(this.build.bind(this, kind, at));
    }
    this.#finish();
  }

  get remarks(): Remark[] {
    return [...this.#remarks.values()];
  }

  /** Those that leave a component unusable. They are remarks only for a fragment that reaches none. */
  get faults(): Remark[] {
    return [...this.#faults.values()];
  }

  /** Throws InvalidTarget if it is there but faulty. */
  find<K extends Kind>(kind: K, name: ExpandedName): Components[K] | undefined {
    const builtIn = kind === 'type' && name.namespace === XSD_NAMESPACE ? this.#builtIn.get(name.name) : undefined;
    if (builtIn) return builtIn as Components[K];
    const global = this.set.globals.get(globalKey(kind, name));
    return global && this.build(kind, global.source);
  }

  resolve<K extends Kind>(kind: K, written: string, from: Source): Components[K] {
    const name = from.expand(written);
    const { document } = from;
    const original = from.originalFor(kind === 'type', name);
    if (original && kindOf(original.element) === kind) return this.build(kind, original);
    const found = this.find(kind, name) ?? from.fail(this.#missing(kind, name));
    const { namespace } = name;
    const isVisible =
      namespace === document.namespace || namespace === XSD_NAMESPACE || document.imported.has(namespace);
    if (
      !isVisible &&
      !BUILT_IN_SCHEMAS.has(namespace) &&
      from.url === document.file.url &&
      !isWsdl(document.file.tree.root)
    )
      this.remark(from, `${quote(written)} is in a namespace that this file does not import.`);
    return found;
  }

  build<K extends Kind>(kind: K, source: Source): Components[K] {
    const built = memo(this.#built, source.document, () => new Map<XmlNode, unknown>());
    const { element } = source;
    const known = built.get(element);
    if (known === BEING_BUILT)
      source.fail(`The ${kind} ${quote(source.get('name') ?? '')} is defined in terms of itself.`);
    if (known instanceof InvalidTarget) throw known;
    if (known) return known as Components[K];
    built.set(element, BEING_BUILT);
    try {
      const component = BUILDERS[kind](source, this);
      built.set(element, component);
      return component;
    } catch (error) {
      built.set(element, error instanceof InvalidTarget ? error : undefined);
      throw error;
    }
  }

  substitutes(head: ElementDeclaration): ReadonlyMap<string, ElementDeclaration> {
    return memo(this.#substitutes, head, () => {
      if (!this.isHead(head)) return new Map(head.isAbstract ? [] : [[head.key, head]]);
      const group = new Set([head]);
      for (const element of group) for (const member of this.#members.get(element) ?? []) group.add(member);
      const usable = [...group].filter((each) => !each.isAbstract && (each === head || maySubstitute(each, head)));
      return new Map(usable.map((each) => [each.key, each]));
    });
  }

  isHead(element: ElementDeclaration): boolean {
    return this.#members.has(element);
  }

  compileTest(source: Source): Test {
    return this.testCompiler!(source, this);
  }

  later(work: () => void): void {
    this.#pending.push(work);
  }

  remark({ url, element }: Source, message: string, rule: Remark['rule'] = 'target-valid'): void {
    this.#note({ rule, message, url, line: element.line });
  }

  needsVersion11(source: Source, what: string): void {
    if (this.version === '1.0')
      this.remark(source, `${what}. XSD 1.1 allows that, and a validator for 1.0 does not.`, 'target-version');
  }

  #note(remark: Remark): void {
    this.#remarks.set(`${remark.url} ${remark.line} ${remark.message}`, remark);
  }

  #finish(): void {
    for (const work of this.#pending) {
      try {
        work();
      } catch (error) {
        if (!(error instanceof InvalidTarget)) throw error;
        const { message, url, line } = error;
        this.#faults.set(`${url} ${line} ${message}`, { rule: 'target-valid', message, url, line });
      }
    }
    this.#pending.length = 0;
  }

  #missing(kind: Kind, name: ExpandedName): string {
    const others = [...this.set.globals.values()].filter((global) => global.kind === kind);
    const builtIn =
      kind === 'type' ? [...this.#builtIn.keys()].map((each) => ({ namespace: XSD_NAMESPACE, name: each })) : [];
    const known = [...others, ...builtIn];
    const namesake = known.find((each) => each.name === name.name);
    const neighbours = known.filter(({ namespace }) => namespace === name.namespace).map((each) => each.name);
    const hint = namesake
      ? ` There is one in ${namesake.namespace === '' ? 'no namespace' : `the namespace ${quote(namesake.namespace)}`}.`
      : didYouMean(name.name, neighbours);
    return `No ${kind} ${quote(name.namespace === XSD_NAMESPACE ? `xs:${name.name}` : clarkName(name))}.${hint}`;
  }
}
