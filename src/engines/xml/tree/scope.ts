// Namespaces in XML 1.0, third edition.
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { intern, isNcName, isXmlName, XML_NAMESPACE, XmlName, XMLNS_NAMESPACE, type NamePool } from './names.js';
import { BUILT_IN_NAMESPACES, type Namespaces } from './node.js';
import type { XmlScanner } from './scanner.js';

/** Gives the names in tags their meaning. */
export interface Scope {
  readonly namespaces: Namespaces;
  /** The scope inside a start tag with the first `count` of these attributes. */
  inside(names: readonly string[], values: readonly string[], count: number): Scope;
  element(written: string): XmlName;
  /** Undefined for a namespace declaration. */
  attribute(written: string): XmlName | undefined;
}

function isDeclaration(attribute: string): boolean {
  return attribute.startsWith('xmlns') && (attribute.length === 5 || attribute[5] === ':');
}

/** NSC: Reserved Prefixes and Namespace Names. Gives a sentence if the binding breaks it. */
export function reservedBinding(prefix: string, namespace: string | undefined): string | undefined {
  if (prefix === 'xmlns' || namespace === XMLNS_NAMESPACE) {
    return 'The prefix `xmlns` and its namespace are reserved.';
  }
  if ((prefix === 'xml') !== (namespace === XML_NAMESPACE)) {
    return 'The prefix `xml` and its namespace are reserved.';
  }
  return undefined;
}

/** The namespaces in force, and the names that were resolved under them. */
export class NamespaceScope implements Scope {
  readonly #elements = new Map<string, XmlName>();
  readonly #attributes = new Map<string, XmlName>();

  constructor(
    private readonly pool: NamePool,
    private readonly scanner: XmlScanner,
    readonly namespaces = BUILT_IN_NAMESPACES,
  ) {}

  inside(names: readonly string[], values: readonly string[], count: number): Scope {
    let changed: Map<string, string> | undefined;
    for (let index = 0; index < count; index++) {
      const name = names[index]!;
      if (!isDeclaration(name)) continue;
      const prefix = name.slice('xmlns:'.length);
      const namespace = values[index]!;
      this.#checkBinding(name, prefix, namespace);
      if (this.namespaces.get(prefix) === namespace) continue;
      changed ??= new Map(this.namespaces);
      changed.set(prefix, intern(namespace));
    }
    return changed ? new NamespaceScope(this.pool, this.scanner, changed) : this;
  }

  #checkBinding(attribute: string, prefix: string, namespace: string): void {
    const { scanner } = this;
    if (attribute !== 'xmlns' && !isNcName(prefix)) scanner.fail(`${quote(attribute)} is not a valid name.`);
    const fault = reservedBinding(prefix, namespace);
    if (fault !== undefined) scanner.fail(fault);
    // NSC: No Prefix Undeclaring
    if (prefix !== '' && namespace === '') {
      scanner.fail(`The prefix ${quote(prefix)} is bound to an empty namespace.`);
    }
  }

  element(written: string): XmlName {
    const known = this.#elements.get(written);
    return known ?? this.#resolve(written, this.namespaces.get('') ?? '', this.#elements);
  }

  attribute(written: string): XmlName | undefined {
    const known = this.#attributes.get(written);
    if (known || isDeclaration(written)) return known;
    return this.#resolve(written, '', this.#attributes);
  }

  #resolve(written: string, unprefixed: string, known: Map<string, XmlName>): XmlName {
    const scanner: XmlScanner = this.scanner;
    const colon = written.indexOf(':');
    const namespace = colon < 0 ? unprefixed : this.namespaces.get(written.slice(0, colon));
    const name = this.pool.get(namespace ?? '', written);
    if (!name) scanner.fail(`${quote(written)} is not a valid name.`);
    // NSC: Prefix Declared
    if (namespace === undefined) {
      scanner.fail(`Namespace prefix ${name.prefix} on ${name.local} is not defined.`);
    }
    known.set(name.qualified, name);
    return name;
  }
}

/**
 * Names as a DTD sees them: a colon is a character like any other, and `xmlns` an ordinary
 * attribute.
 */
export class PlainScope implements Scope {
  readonly namespaces = BUILT_IN_NAMESPACES;
  readonly #names = new Map<string, XmlName>();

  constructor(private readonly scanner: XmlScanner) {}

  inside(): Scope {
    return this;
  }

  element(written: string): XmlName {
    return this.#names.get(written) ?? memo(this.#names, written, () => this.#create(written));
  }

  attribute(written: string): XmlName {
    return this.element(written);
  }

  #create(written: string): XmlName {
    if (!isXmlName(written)) this.scanner.fail(`${quote(written)} is not a valid name.`);
    return new XmlName('', written);
  }
}
