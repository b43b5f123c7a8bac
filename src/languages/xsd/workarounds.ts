// Equivalent spellings of constructs that libxml2 gets wrong.
import { memo } from '../../util/memo.js';
import { expand, token, type XmlElement } from '../xml/tree.js';
import type { Changes, Origin, SchemaWriter } from '../xml/writer.js';
import type { Namespace } from './schema-set.js';
import { is, XSD_NAMESPACE } from './vocabulary.js';

function withLocalName(qualifiedName: string, name: string): string {
  return qualifiedName.slice(0, qualifiedName.indexOf(':') + 1) + name;
}

export class Workarounds {
  /** Definitions to add, by namespace. */
  readonly additions = new Map<string, string[]>();

  constructor(
    private readonly namespaces: ReadonlyMap<string, Namespace>,
    private readonly writer: SchemaWriter,
  ) {}

  changesTo(origin: Origin): Changes | undefined {
    if (is(origin.element, 'attribute')) return this.#fixedReference(origin.element);
    return is(origin.element, 'restriction') ? this.#notations(origin.element) : undefined;
  }

  /** libxml2 ignores `fixed` beside `ref`. It heeds it on a local attribute, which a group can carry across namespaces. */
  #fixedReference(use: XmlElement): Changes | undefined {
    const [reference, fixed] = [token(use, 'ref'), use.attributes.get('fixed')];
    if (reference === undefined || fixed === undefined || token(use, 'use') === 'prohibited') return undefined;
    if (['name', 'type', 'form', 'default'].some((attribute) => use.attributes.has(attribute))) return undefined;
    const { namespace, name } = expand(use, reference);
    const declared = this.namespaces.get(namespace)?.components.get(`attribute ${name}`);
    if (!declared || declared.element.attributes.has('fixed')) return undefined;
    const type = token(declared.element, 'type');
    // The group goes into a document that sees only this namespace's types and the built-in ones.
    if (type === undefined || ![namespace, XSD_NAMESPACE].includes(expand(declared.element, type).namespace))
      return undefined;
    const groups = memo(this.additions, namespace, () => []);
    const group = `altschema-fixed-${groups.length}`;
    const attributes = { id: undefined, default: undefined, form: 'qualified', use: token(use, 'use'), fixed };
    groups.push(
      `<xs:attributeGroup name="${group}">${this.writer.write(declared, '', { attributes, moved: true })}</xs:attributeGroup>`,
    );
    return {
      name: 'attributeGroup',
      attributes: { ref: withLocalName(reference, group), fixed: undefined, use: undefined },
    };
  }

  /** libxml2 finds no notation in a default namespace. A list of declared ones means the same as a list of QNames. */
  #notations(restriction: XmlElement): Changes | undefined {
    const base = token(restriction, 'base') ?? '';
    if (!base.endsWith('NOTATION') || expand(restriction, base).namespace !== XSD_NAMESPACE) return undefined;
    const values = restriction.children.filter((child) => is(child, 'enumeration'));
    const areDeclared = values.every((value) => {
      const { namespace, name } = expand(value, token(value, 'value') ?? '');
      return this.namespaces.get(namespace)?.components.has(`notation ${name}`);
    });
    return values.length > 0 && areDeclared ? { attributes: { base: withLocalName(base, 'QName') } } : undefined;
  }
}
