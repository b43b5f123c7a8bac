import { quote } from '../../../util/words.js';
import { InvalidTarget } from '../../../engines/issues/failures.js';
import { isQName } from '../../../engines/xml/tree/names.js';
import type { SchemaFile } from '../../../engines/xml/imports.js';
import { expand, token, type ExpandedName } from '../../../engines/xml/elements.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { tokensOf } from '../../../engines/values/lexical.js';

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
    return token(this.element, attribute);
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
    return this.element
      .childElements()
      .filter((child) => this.#counts(child, names))
      .map((child) => this.at(child));
  }

  part(...names: string[]): Source | undefined {
    const found = this.element.childElements().find((child) => this.#counts(child, names));
    return found && this.at(found);
  }

  #counts(child: XmlNode, names: readonly string[]): boolean {
    return (
      (names.length === 0 ? child.localName !== 'annotation' : names.includes(child.localName)) &&
      !this.document.excluded.has(child)
    );
  }

  /** The words of `block` or `final`, or of the schema's default for it. */
  derivations(attribute: 'block' | 'final'): readonly string[] {
    const value = this.get(attribute) ?? token(this.document.root, `${attribute}Default`) ?? '';
    if (value === '') return NONE;
    return value === '#all' ? ['extension', 'restriction', 'substitution', 'list', 'union'] : tokensOf(value);
  }

  /** The name that an element or attribute declaration gives. */
  declaredName(): ExpandedName {
    const { root, namespace } = this.document;
    const name = this.get('name')!;
    if (['schema', 'override'].includes(this.element.parentElement!.localName)) return { namespace, name };
    const form = this.get('form') ?? token(root, `${this.name}FormDefault`);
    return { namespace: this.get('targetNamespace') ?? (form === 'qualified' ? namespace : ''), name };
  }

  expand(written: string): ExpandedName {
    if (!isQName(written)) this.fail(`${quote(written)} is not a valid name.`);
    const expanded = expand(this.element, written);
    if (expanded.namespace !== '') return expanded;
    if (written.includes(':')) this.fail(`The prefix of ${quote(written)} is not declared.`);
    return this.document.root.hasAttribute('targetNamespace')
      ? expanded
      : { ...expanded, namespace: this.document.namespace };
  }

  /** In a redefinition: the definition that it replaces, if a reference here to `name` means that one. */
  originalFor(isType: boolean, { namespace, name }: ExpandedName): Source | undefined {
    const { redefined, element } = this;
    if (!redefined || redefined.get('name') !== name || namespace !== this.document.namespace) return undefined;
    // A type means the old one only as its own base. An element in it that names the type gets the new one.
    const owner =
      element.parentElement?.localName === 'simpleType' ? element.parentElement : element.parentElement?.parentElement;
    return !isType || (element.hasAttribute('base') && owner?.parentElement?.localName === 'redefine')
      ? redefined
      : undefined;
  }

  /** The namespace of an element name without a prefix, in an XPath expression. */
  xpathDefaultNamespace(): string {
    const { root, namespace } = this.document;
    const value = this.get('xpathDefaultNamespace') ?? token(root, 'xpathDefaultNamespace') ?? '##local';
    if (value === '##defaultNamespace') return this.element.namespaces.get('') ?? '';
    return value === '##targetNamespace' ? namespace : value === '##local' ? '' : value;
  }

  fail(message: string): never {
    throw new InvalidTarget(message, this.url, this.element.line);
  }
}
