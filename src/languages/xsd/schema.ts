// Builds each component once, on demand, and looks up names.
import { memo } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { builtInTypes, type XsdVersion } from '../../engines/values/xsd/built-in.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import type { Remark } from '../../engines/issues/issue.js';
import { clarkName, describeNamespace, type ExpandedName } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { buildAttribute, buildAttributes } from './build/attributes.js';
import { buildComplexType } from './build/complex-types.js';
import { buildConstraint } from './build/constraints.js';
import { buildElement, maySubstitute } from './build/elements.js';
import { buildGroup } from './build/particles.js';
import { buildSimpleType } from './build/simple-types.js';
import { checkRedefinition } from './check/redefinition.js';
import { ANY_TYPE } from './derivation.js';
import type { Components, ElementDeclaration, Resolver, Test, Type } from './model.js';
import { isWsdl } from './read/wsdl.js';
import { kindOf, type Kind } from './read/globals.js';
import type { SchemaSet } from './read/schema-set.js';
import type { SchemaDocument, Source } from './read/source.js';
import { BUILT_IN_SCHEMAS, XSD_NAMESPACE } from './vocabulary.js';

function buildType(source: Source, resolver: Resolver): Type {
  return source.name === 'simpleType' ? buildSimpleType(source, resolver) : buildComplexType(source, resolver);
}

const BUILDERS: { [K in Kind]: (source: Source, resolver: Resolver) => Components[K] } = {
  element: buildElement,
  attribute: buildAttribute,
  type: buildType,
  group: buildGroup,
  attributeGroup: buildAttributes,
  notation: (source) => source,
  constraint: buildConstraint,
};
const BEING_BUILT = Symbol();

export type TestCompiler = (source: Source, schema: Schema) => Test;

/** Keeps each remark once. */
function note(remarks: Map<string, Remark>, remark: Remark): void {
  remarks.set(JSON.stringify([remark.url, remark.line, remark.message]), remark);
}

/** src-resolve.4 */
function isVisible(namespace: string, { document, url }: Source): boolean {
  if (namespace === document.namespace || namespace === XSD_NAMESPACE) return true;
  if (document.imported.has(namespace) || BUILT_IN_SCHEMAS.has(namespace)) return true;
  // An override has the imports of its own file, and the schemas of a WSDL serve each other.
  return url !== document.file.url || isWsdl(document.file.tree.root);
}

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
    const isDeclared11 = surveys.some(({ declaresVersion11 }) => declaresVersion11);
    const novelty = surveys.find((survey) => survey.novelty)?.novelty;
    this.version = isDeclared11 || novelty ? '1.1' : '1.0';
    this.#builtIn = new Map<string, Type>([...builtInTypes(this.version), ['anyType', ANY_TYPE]]);
    if (novelty && !isDeclared11) note(this.#remarks, novelty);
    for (const remark of surveys.flatMap(({ remarks }) => remarks)) note(this.#remarks, remark);
    this.#buildElements();
    for (const { kind, source } of set.globals.values()) {
      if (kind !== 'element') this.#buildLater(kind, source);
    }
    this.#finish();
  }

  #buildElements(): void {
    for (const { kind, source } of this.set.globals.values()) {
      if (kind !== 'element') continue;
      const element = this.build(kind, source);
      this.elements.set(element.key, element);
    }
    for (const element of this.elements.values()) {
      // Nobody can tell which content models a faulty member of a substitution group belongs in.
      if (element.source.get('substitutionGroup') === undefined) continue;
      for (const head of element.body().heads) memo(this.#members, head, () => []).push(element);
    }
  }

  #buildLater(kind: Kind, source: Source): void {
    this.later(() => this.build(kind, source));
    const original = source.redefined;
    if (!original) return;
    this.#buildLater(kind, original);
    this.later(() => checkRedefinition(source, original, this));
  }

  get remarks(): Remark[] {
    return [...this.#remarks.values()];
  }

  /**
   * Those that leave a component unusable. They are remarks only for a fragment that reaches none.
   */
  get faults(): Remark[] {
    return [...this.#faults.values()];
  }

  /** Throws InvalidTarget if it is there but faulty. */
  find<K extends Kind>(kind: K, name: ExpandedName): Components[K] | undefined {
    const builtIn = kind === 'type' && name.namespace === XSD_NAMESPACE ? this.#builtIn.get(name.name) : undefined;
    if (builtIn) return builtIn as Components[K];
    const global = this.set.find(kind, name);
    return global && this.build(kind, global.source);
  }

  resolve<K extends Kind>(kind: K, written: string, from: Source): Components[K] {
    const name = from.expand(written);
    const original = from.originalFor(kind === 'type', name);
    if (original && kindOf(original.element) === kind) return this.build(kind, original);
    // src-resolve
    const found = this.find(kind, name) ?? this.#failAsMissing(kind, name, from);
    if (!isVisible(name.namespace, from)) {
      this.remark(from, `${quote(written)} is in a namespace that this file does not import.`);
    }
    return found;
  }

  build<K extends Kind>(kind: K, source: Source): Components[K] {
    const built = memo(this.#built, source.document, () => new Map<XmlNode, unknown>());
    const { element } = source;
    const known = built.get(element);
    // ct-props-correct.3, st-props-correct.2, mg-props-correct.2 and src-attribute_group.3
    if (known === BEING_BUILT) {
      source.fail(`The ${kind} ${quote(source.get('name') ?? '')} is defined in terms of itself.`);
    }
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
      const usable = [...this.substitutionGroup(head)]
        .filter((member) => !member.isAbstract)
        .filter((member) => member === head || maySubstitute(member, head));
      return new Map(usable.map((member) => [member.key, member]));
    });
  }

  substitutionGroup(head: ElementDeclaration): ReadonlySet<ElementDeclaration> {
    const group = new Set([head]);
    for (const element of group) {
      for (const member of this.#members.get(element) ?? []) group.add(member);
    }
    return group;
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
    note(this.#remarks, { rule, code: 'wrong-value', message, url, line: element.line });
  }

  needsVersion11(source: Source, what: string): void {
    if (this.version === '1.1') return;
    this.remark(source, `${what}. XSD 1.1 allows that, and a validator for 1.0 does not.`, 'target-version');
  }

  #finish(): void {
    for (const work of this.#pending) {
      try {
        work();
      } catch (error) {
        if (!(error instanceof InvalidTarget)) throw error;
        const { statement, url, line } = error;
        note(this.#faults, { rule: 'target-valid', code: 'wrong-value', ...statement, url, line });
      }
    }
    this.#pending.length = 0;
  }

  #failAsMissing(kind: Kind, { namespace, name }: ExpandedName, from: Source): never {
    const known: ExpandedName[] = [...this.set.globals.values()].filter((global) => global.kind === kind);
    if (kind === 'type') {
      for (const builtIn of this.#builtIn.keys()) known.push({ namespace: XSD_NAMESPACE, name: builtIn });
    }
    const shown = namespace === XSD_NAMESPACE ? `xs:${name}` : clarkName({ namespace, name });
    const message = `No ${kind} ${quote(shown)}.`;
    const namesake = known.find((each) => each.name === name);
    if (namesake) from.fail(`${message} There is one in ${describeNamespace(namesake.namespace)}.`, { subject: name });
    const neighbours = known.filter((each) => each.namespace === namespace).map((each) => each.name);
    from.fail(message, { subject: name, suggestion: nearest(name, neighbours) });
  }
}
