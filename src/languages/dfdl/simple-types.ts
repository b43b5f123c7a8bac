import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { builtInTypes } from '../../engines/values/xsd/built-in.js';
import { FacetError, restrict } from '../../engines/values/xsd/facets.js';
import { unionType, type SimpleType } from '../../engines/values/xsd/simple-type.js';
import { expand, token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { partsOf, XSD, type SchemaSet } from './schema-set.js';

export interface Derived {
  readonly type: SimpleType;
  /** The built-in type, which decides how a value is written. */
  readonly primitive: string;
  /** The definitions that lead to it, from the outermost. They may have properties. */
  readonly chain: readonly XmlNode[];
}

export class SimpleTypes {
  readonly #builtIn = builtInTypes('1.0');

  constructor(private readonly schemas: SchemaSet) {}

  /** A type's definition, or a built-in type. */
  named(reference: string, from: XmlNode): XmlNode | Derived {
    const { namespace, name } = expand(from, reference);
    if (namespace !== XSD) return this.schemas.resolve('type', reference, from);
    const type = this.#builtIn.get(name);
    if (!type) {
      const suggestion = nearest(name, this.#builtIn.keys());
      this.schemas.fail(from, `${quote(reference)} is not a built-in type.`, { subject: name, suggestion });
    }
    return { type, primitive: name, chain: [] };
  }

  derive(definition: XmlNode | Derived, open: readonly XmlNode[] = []): Derived {
    if ('chain' in definition) return definition;
    if (open.includes(definition)) this.schemas.fail(definition, 'This type is derived from itself.');
    const [step] = partsOf(definition, 'restriction', 'union');
    if (!step || definition.localName !== 'simpleType')
      this.schemas.fail(definition, 'In DFDL, a simple type is a restriction or a union of simple types.');
    const references = (token(step, 'base') ?? token(step, 'memberTypes'))?.split(/\s+/).filter(Boolean) ?? [];
    const bases = [...references.map((name) => this.named(name, step)), ...partsOf(step, 'simpleType')].map((base) =>
      this.derive(base, [...open, definition]),
    );
    const base = bases[0] ?? this.schemas.fail(step, 'This type has no base.');
    if (step.localName === 'union')
      return { type: unionType(bases.map(({ type }) => type)), primitive: base.primitive, chain: [definition] };
    const facets = step.childElements().filter(({ localName: name }) => name !== 'annotation' && name !== 'simpleType');
    const type = this.restricted(
      base.type,
      facets.map((facet) => [facet.localName, facet.attribute('value') ?? '', facet]),
    );
    return { type, primitive: base.primitive, chain: [definition, ...base.chain] };
  }

  restricted(base: SimpleType, facets: readonly (readonly [name: string, value: string, at: XmlNode])[]): SimpleType {
    const written = facets.map(([name, value, { namespaces }]) => ({ name, value, namespaces }));
    try {
      return restrict(base, written);
    } catch (error) {
      if (!(error instanceof FacetError)) throw error;
      return this.schemas.fail(
        (facets[written.findIndex((each) => each === error.facet)] ?? facets[0]!)[2],
        error.message,
      );
    }
  }
}
