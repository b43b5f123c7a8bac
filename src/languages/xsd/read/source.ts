import { quote } from '../../../util/words.js';
import { InvalidTarget, type FailureOptions } from '../../../engines/issues/failures.js';
import { isQName } from '../../../engines/xml/tree/names.js';
import type { SchemaFile } from '../../../engines/xml/imports.js';
import { expand, token, type ExpandedName } from '../../../engines/xml/elements.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { tokensOf } from '../../../engines/values/lexical.js';

const DEFAULTS = { block: 'blockDefault', final: 'finalDefault' };
const NONE: readonly string[] = [];

/** An `xs:schema` as one namespace sees it. */
export interface SchemaDocument {
  readonly file: SchemaFile;
  readonly root: XmlNode;
  /** Its own, or else that of the file that includes it. */
  readonly namespace: string;
  readonly imported: ReadonlySet<string>;
  /** By `vc:` attributes. */
  readonly excluded: ReadonlySet<XmlNode>;
  readonly defaultOpenContent: XmlNode | undefined;
}

/** An element of a schema, with what it takes to read it. */
export class Source {
  constructor(
    readonly element: XmlNode,
    /** For a part of an `xs:override`, the document that it is put into. */
    readonly document: SchemaDocument,
    readonly url = document.file.url,
    /** Inside an `xs:redefine`: what the definition's own name stands for there. */
    readonly redefined?: Source,
  ) {}

  get name(): string {
    return this.element.localName;
  }

  get(attribute: string): string | undefined {
    return this.element.attribute(attribute)?.trim();
  }

  flag(attribute: string): boolean | undefined {
    const value = this.get(attribute);
    return value === undefined ? undefined : value === 'true' || value === '1';
  }

  at(element: XmlNode): Source {
    return new Source(element, this.document, this.url, this.redefined);
  }

  /** Its children with one of these names, or all but annotations. */
  parts(...names: string[]): Source[] {
    const found = [];
    for (let child = this.element.firstElement; child; child = child.nextElement) {
      if (this.#counts(child, names)) found.push(this.at(child));
    }
    return found;
  }

  part(...names: string[]): Source | undefined {
    for (let child = this.element.firstElement; child; child = child.nextElement) {
      if (this.#counts(child, names)) return this.at(child);
    }
    return undefined;
  }

  #counts(child: XmlNode, names: readonly string[]): boolean {
    const isWanted = names.length === 0 ? child.localName !== 'annotation' : names.includes(child.localName);
    return isWanted && !this.document.excluded.has(child);
  }

  /** The words of `block` or `final`, or of the schema's default for it. */
  derivations(attribute: 'block' | 'final'): readonly string[] {
    const value = this.get(attribute) ?? this.document.root.attribute(DEFAULTS[attribute])?.trim() ?? '';
    if (value === '') return NONE;
    return value === '#all' ? ['extension', 'restriction', 'substitution', 'list', 'union'] : tokensOf(value);
  }

  /** The name that an element or attribute declaration gives. */
  declaredName(): ExpandedName {
    const { root, namespace } = this.document;
    const name = this.get('name')!;
    if (['schema', 'override'].includes(this.element.parentElement!.localName)) return { namespace, name };
    const form =
      this.get('form') ?? token(root, this.name === 'element' ? 'elementFormDefault' : 'attributeFormDefault');
    return { namespace: this.get('targetNamespace') ?? (form === 'qualified' ? namespace : ''), name };
  }

  /** src-qname */
  expand(written: string): ExpandedName {
    if (!isQName(written)) this.fail(`${quote(written)} is not a valid name.`);
    const expanded = expand(this.element, written);
    if (expanded.namespace !== '') return expanded;
    if (written.includes(':')) this.fail(`The prefix of ${quote(written)} is not declared.`);
    // In a schema that takes on the namespace of the one that includes it, the references do so
    // too.
    const { root, namespace } = this.document;
    return root.hasAttribute('targetNamespace') ? expanded : { ...expanded, namespace };
  }

  /**
   * In a redefinition: the definition that it replaces, if a reference here to `name` means that
   * one.
   */
  originalFor(isType: boolean, { namespace, name }: ExpandedName): Source | undefined {
    const { redefined, element } = this;
    if (!redefined || redefined.get('name') !== name || namespace !== this.document.namespace) return undefined;
    if (!isType) return redefined;
    // A type means the old one only as its own base. An element in it that names the type gets the
    // new one.
    const parent = element.parent!;
    const owner = parent.localName === 'simpleType' ? parent : parent.parent;
    const isOwnBase = element.hasAttribute('base') && owner?.parent?.localName === 'redefine';
    return isOwnBase ? redefined : undefined;
  }

  /** The namespace of an element name without a prefix, in an XPath expression. */
  xpathDefaultNamespace(): string {
    const { root, namespace } = this.document;
    const value = this.get('xpathDefaultNamespace') ?? token(root, 'xpathDefaultNamespace') ?? '##local';
    if (value === '##defaultNamespace') return this.element.namespaces.get('') ?? '';
    if (value === '##targetNamespace') return namespace;
    return value === '##local' ? '' : value;
  }

  fail(message: string, options?: FailureOptions): never {
    throw new InvalidTarget(message, this.url, this.element.line, options);
  }
}
