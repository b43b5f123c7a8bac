// One version of a schema, with the way back from its components to where they are written.
import { attempt } from '../../../util/errors.js';
import { memo, once } from '../../../util/memo.js';
import type { Facet, SimpleType } from '../../../engines/values/xsd/simple-type.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { ANY_TYPE, contentOf } from '../derivation.js';
import type { Type } from '../model.js';
import { globalOf, kindOf } from '../read/globals.js';
import type { Source } from '../read/source.js';
import type { Schema } from '../schema.js';
import { is } from '../vocabulary.js';

/** The definitions that lead from a type to a part of it, and last that part. Empty when there is none. */
export type Route = readonly Source[];

interface Index {
  readonly definitions: Map<Type, Source>;
  readonly facets: Map<Facet, readonly Source[]>;
  /** The types that an element names as its own. */
  readonly declared: Set<Type | undefined>;
}

function localNameOf(source: Source): string | undefined {
  return source.get('name') ?? source.get('ref')?.split(':').at(-1);
}

/** The global definition that holds it. */
export function topOf(source: Source): Source {
  let { element } = source;
  while (element.parentElement && !is(element.parentElement, 'schema', 'redefine', 'override')) {
    element = element.parentElement;
  }
  return source.at(element);
}

/** The names from the global definition down to it, such as `Party/address/@kind`. */
export function pathOf(source: Source): string {
  const names: string[] = [];
  let element: XmlNode | undefined = source.element;
  for (; element && !is(element, 'schema'); element = element.parentElement) {
    const name = localNameOf(source.at(element));
    if (name !== undefined) names.unshift(is(element, 'attribute') ? `@${name}` : name);
  }
  return names.join('/');
}

/** Its text without annotations and layout. */
export function outlineOf(source: Source): string {
  const attributes = source.element.attributes.map(({ name, value }) => `${name.key}=${value}`);
  return `${source.name} ${attributes.sort().join(' ')}(${source.parts().map(outlineOf).join()})`;
}

/** The `restriction` or `extension` of a type, or else the type. */
export function stepOf(definition: Source): Source {
  const holder = definition.part('simpleContent', 'complexContent') ?? definition;
  return holder.part('restriction', 'extension') ?? definition;
}

function ownFacetsOf(type: Type): readonly Facet[] {
  const { simple } = contentOf(type);
  if (!simple || (type.variety === 'complex' && type.method === 'extension')) return [];
  return simple.facets.slice(simple.base?.facets.length);
}

function partsOf(type: Type): (Type | undefined)[] {
  if (type.variety === 'complex') return [type.base, type.content.simple];
  return [type.base, type.item, ...(type.members ?? [])];
}

export class Version {
  readonly #index = once(() => this.#readIndex());
  readonly #descendants = once(() => this.#readDescendants());
  readonly namespaces: ReadonlySet<string>;

  constructor(readonly schema: Schema) {
    this.namespaces = new Set(schema.set.documents.map(({ namespace }) => namespace));
  }

  /** Undefined for a built-in type. */
  definitionOf(type: Type): Source | undefined {
    return this.#index().definitions.get(type);
  }

  /** One for each pattern or code, and none for the facet of a built-in type. */
  sourcesOf(facet: Facet): readonly Source[] {
    return this.#index().facets.get(facet) ?? [];
  }

  isTypeOfAnElement(type: Type): boolean {
    return this.#index().declared.has(type);
  }

  /** The global types that derive from this one, directly or not. */
  descendantsOf(type: Type): readonly Type[] {
    return this.#descendants().get(type) ?? [];
  }

  /** The global definition here that has the name of the one around `source` in another version. */
  namesakeOf(source: Source): Source | undefined {
    return this.schema.set.globals.get(globalOf(topOf(source)).key)?.source;
  }

  /** To the `element`, `attribute` or wildcard of this tag and name, through bases and groups. */
  routeToMember(type: Type | undefined, tag: string, name?: string): Route {
    const definition = type && this.definitionOf(type);
    if (!definition) return [];
    const own = this.#routeWithin(definition, tag, name, new Set());
    const rest = own.length > 0 ? own : this.routeToMember(type.base, tag, name);
    return rest.length > 0 ? [definition, ...rest] : [];
  }

  routeToFacet(type: Type, facet: Facet | undefined): Route {
    if (!facet) return [];
    const route = this.#routeToType(type, (each) => ownFacetsOf(each).includes(facet)) ?? [];
    return [...route, ...this.sourcesOf(facet).slice(0, 1)];
  }

  /** To the built-in type, the list or the union that `part` restricts. */
  routeToOrigin(type: Type, part: SimpleType): Route {
    let origin = part;
    while (origin.base?.builtIn === part.builtIn && origin.base.variety === part.variety) origin = origin.base;
    return this.#routeToType(type, (each) => each === origin) ?? [];
  }

  #routeToType(type: Type, isGoal: (type: Type) => boolean): Route | undefined {
    const definition = this.definitionOf(type);
    const own = definition ? [definition] : [];
    if (isGoal(type)) return own;
    for (const part of partsOf(type)) {
      const rest = part && this.#routeToType(part, isGoal);
      if (rest) return [...own, ...rest];
    }
    return undefined;
  }

  #routeWithin(holder: Source, tag: string, name: string | undefined, seen: Set<XmlNode>): Route {
    if (seen.has(holder.element)) return [];
    seen.add(holder.element);
    for (const part of holder.parts()) {
      if (part.name === tag && localNameOf(part) === name) return [part];
      if (is(part.element, 'element', 'attribute')) continue;
      const reference = part.get('ref');
      const group = reference && this.schema.set.find(kindOf(part.element), part.expand(reference))?.source;
      const rest = this.#routeWithin(group || part, tag, name, seen);
      if (rest.length > 0) return group ? [holder, ...rest] : rest;
    }
    return [];
  }

  #readIndex(): Index {
    const { schema } = this;
    const index: Index = { definitions: new Map(), facets: new Map(), declared: new Set() };
    const visit = (source: Source): void => {
      if (is(source.element, 'simpleType', 'complexType')) this.#addType(source, index);
      const typeName = source.name === 'element' && source.get('type');
      if (typeName) index.declared.add(attempt(() => schema.find('type', source.expand(typeName))));
      source.parts().forEach(visit);
    };
    for (const global of schema.set.globals.values()) {
      for (let source: Source | undefined = global.source; source; source = source.redefined) visit(source);
    }
    return index;
  }

  /** A faulty type is left out. It is reported when the comparison reaches it. */
  #addType(definition: Source, { definitions, facets }: Index): void {
    const type = attempt(() => this.schema.build('type', definition));
    if (!type) return;
    definitions.set(type, definition);
    const own = ownFacetsOf(type);
    for (const facet of own) {
      const sources = stepOf(definition).parts(facet.name);
      // Each assertion is a facet of its own, while patterns and codes make one together.
      const namesakes = own.filter(({ name }) => name === facet.name);
      facets.set(facet, namesakes.length > 1 ? [sources[namesakes.indexOf(facet)]!] : sources);
    }
  }

  #readDescendants(): Map<Type, Type[]> {
    const descendants = new Map<Type, Type[]>();
    for (const [type, definition] of this.#index().definitions) {
      if (this.namesakeOf(definition)?.element !== definition.element) continue;
      const ancestors = new Set<Type>([ANY_TYPE]);
      for (let base = type.base; base; base = base.base) ancestors.add(base);
      for (const ancestor of ancestors) memo(descendants, ancestor, () => []).push(type);
    }
    return descendants;
  }
}
