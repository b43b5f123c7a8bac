import { quote } from '../../../util/words.js';
import { isNcName, XML_NAMESPACE, XMLNS_NAMESPACE, type NamePool, type XmlName } from './names.js';
import type { Namespaces } from './node.js';
import type { Scanner } from './scanner.js';

export function isDeclaration(attribute: string): boolean {
  return attribute.startsWith('xmlns') && (attribute.length === 5 || attribute[5] === ':');
}

function faultIn(prefix: string, namespace: string): string | undefined {
  if (prefix === 'xmlns' || namespace === XMLNS_NAMESPACE) return 'The prefix `xmlns` and its namespace are reserved';
  if ((prefix === 'xml') !== (namespace === XML_NAMESPACE)) return 'The prefix `xml` and its namespace are reserved';
  return prefix !== '' && namespace === '' ? `The prefix ${quote(prefix)} is bound to an empty namespace` : undefined;
}

/** The namespaces in force, and the names that were resolved under them. */
export class Scope {
  readonly #elements = new Map<string, XmlName>();
  readonly #attributes = new Map<string, XmlName>();

  constructor(
    readonly namespaces: Namespaces,
    private readonly pool: NamePool,
    private readonly scanner: Scanner,
  ) {}

  /** The scope inside a start tag that has these attributes. */
  inside(names: readonly string[], values: readonly string[], count: number): Scope {
    let changed: Map<string, string> | undefined;
    for (let index = 0; index < count; index++) {
      const name = names[index]!;
      if (!isDeclaration(name)) continue;
      const prefix = name.slice(6);
      const namespace = values[index]!;
      if (name !== 'xmlns' && !isNcName(prefix)) this.scanner.fail(`${quote(name)} is not a valid name`);
      const fault = faultIn(prefix, namespace);
      if (fault !== undefined) this.scanner.fail(fault);
      if (this.namespaces.get(prefix) !== namespace) (changed ??= new Map(this.namespaces)).set(prefix, namespace);
    }
    return changed ? new Scope(changed, this.pool, this.scanner) : this;
  }

  element(written: string): XmlName {
    return this.#elements.get(written) ?? this.#resolve(written, this.namespaces.get('') ?? '', this.#elements);
  }

  attribute(written: string): XmlName {
    return this.#attributes.get(written) ?? this.#resolve(written, '', this.#attributes);
  }

  #resolve(written: string, unprefixed: string, known: Map<string, XmlName>): XmlName {
    const scanner: Scanner = this.scanner;
    const colon = written.indexOf(':');
    const namespace = colon < 0 ? unprefixed : this.namespaces.get(written.slice(0, colon));
    const name = this.pool.get(namespace ?? '', written) ?? scanner.fail(`${quote(written)} is not a valid name`);
    if (namespace === undefined) scanner.fail(`Namespace prefix ${name.prefix} on ${name.local} is not defined`);
    known.set(name.qualified, name);
    return name;
  }
}
