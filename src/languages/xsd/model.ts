// The components of a schema.
import type { XsdVersion } from '../../engines/values/xsd/built-in.js';
import type { SimpleType, Value } from '../../engines/values/xsd/simple-type.js';
import type { Namespaces, XmlNode } from '../../engines/xml/tree/node.js';
import type { ExpandedName } from '../../engines/xml/elements.js';
import type { Source } from './read/source.js';
import type { Wildcard } from './wildcard.js';

export type Type = SimpleType | ComplexType;

export interface Named extends ExpandedName {
  /** As `XmlName.key`. */
  readonly key: string;
}

/** A `default` or a `fixed` value, which the standard calls a value constraint. */
export interface Preset {
  readonly text: string;
  readonly isFixed: boolean;
  readonly namespaces: Namespaces;
}

export interface AttributeUse extends Named {
  readonly type: SimpleType;
  readonly preset: Preset | undefined;
  readonly isRequired: boolean;
  readonly isInheritable: boolean;
  readonly source: Source;
}

export interface Attributes {
  /** By key. */
  readonly uses: ReadonlyMap<string, AttributeUse>;
  readonly wildcard: Wildcard | undefined;
}

export interface ModelGroup {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly Particle[];
}

export type Term = ModelGroup | ElementDeclaration | Wildcard;

export interface Particle {
  readonly least: number;
  readonly most: number;
  readonly term: Term;
}

export interface OpenContent {
  readonly isSuffix: boolean;
  readonly wildcard: Wildcard;
}

export interface Content {
  /** With neither this nor a particle, the content is empty. */
  readonly simple?: SimpleType;
  readonly particle?: Particle;
  readonly isMixed?: boolean;
  readonly open?: OpenContent;
}

/** What validation made of the nodes below an element. */
export interface Typing {
  readonly values: ReadonlyMap<XmlNode, Value>;
  readonly types: ReadonlyMap<XmlNode, Type>;
}

/**
 * An XPath expression. Its methods throw NotEvaluated, and are false where XPath raises an error.
 */
export interface Test {
  /** As a message names it. */
  readonly label: string;
  holdsForValue(value: Value): boolean;
  holdsForElement(element: XmlNode, typing: Typing): boolean;
  holdsForAttributes(element: XmlNode, attributes: readonly XmlNode[]): boolean;
}

export interface ComplexType extends Attributes {
  readonly variety: 'complex';
  readonly label: string | undefined;
  readonly base: Type | undefined;
  readonly method: 'extension' | 'restriction';
  readonly isAbstract: boolean;
  readonly block: readonly string[];
  readonly final: readonly string[];
  readonly content: Content;
  /** The attributes that are required or have a preset. */
  readonly expected: readonly AttributeUse[];
  readonly assertions: readonly Test[];
}

/** What is left out matches anything. */
export interface Step {
  readonly isAttribute: boolean;
  readonly namespace?: string;
  readonly name?: string;
}

/** One branch of a selector or a field. */
export interface Path {
  /** It starts with `.//`. */
  readonly isDeep: boolean;
  readonly steps: readonly Step[];
}

export interface Field {
  readonly written: string;
  readonly paths: readonly Path[];
}

export interface Constraint {
  readonly kind: string;
  readonly name: string;
  readonly selector: readonly Path[];
  readonly fields: readonly Field[];
  readonly refer: Constraint | undefined;
}

/** What can lead back to the declaration itself, and so is built after it. */
export interface ElementBody {
  readonly type: Type;
  readonly alternatives: readonly { readonly test: Test | undefined; readonly type: Type }[];
  readonly constraints: readonly Constraint[];
  readonly heads: readonly ElementDeclaration[];
}

export interface ElementDeclaration extends Named {
  readonly kind: 'element';
  readonly source: Source;
  readonly isAbstract: boolean;
  readonly isNillable: boolean;
  readonly block: readonly string[];
  readonly preset: Preset | undefined;
  /** Throws InvalidTarget. */
  body(): ElementBody;
}

export interface Components {
  element: ElementDeclaration;
  attribute: AttributeUse;
  type: Type;
  group: ModelGroup;
  attributeGroup: Attributes;
  notation: Source;
  constraint: Constraint;
}

/** What building one component needs from the others. */
export interface Resolver {
  readonly version: XsdVersion;
  /** The global ones, by key. */
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  /** The component that a name in `from` refers to. Throws InvalidTarget. */
  resolve<K extends keyof Components>(kind: K, written: string, from: Source): Components[K];
  /** The component that an element defines, made once. */
  build<K extends keyof Components>(kind: K, source: Source): Components[K];
  /** The elements that may stand for this one, by key. It is among them unless it is abstract. */
  substitutes(head: ElementDeclaration): ReadonlyMap<string, ElementDeclaration>;
  /** The element, and all that name it as their head, directly or not. */
  substitutionGroup(head: ElementDeclaration): ReadonlySet<ElementDeclaration>;
  /** Whether it has a substitution group. */
  isHead(element: ElementDeclaration): boolean;
  compileTest(source: Source): Test;
  /** Puts off work until the components at hand are whole. */
  later(work: () => void): void;
  /** Reports a breach of the standard that leaves every verdict clear. */
  remark(source: Source, message: string): void;
  /**
   * Reports what only XSD 1.1 allows, unless the schema is known to be that. `what` is a sentence
   * without its stop.
   */
  needsVersion11(source: Source, what: string): void;
}
