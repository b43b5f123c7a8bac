import { quote } from '../../../util/words.js';
import { XML_NAMESPACE } from '../../../engines/xml/tree/names.js';
import { reservedBinding } from '../../../engines/xml/tree/scope.js';
import { XSD_DATATYPES } from '../vocabulary.js';
import type { Tokens } from './tokens.js';

/** A namespace is undefined where it is inherited from the file that refers to this one. */
export class Declarations {
  readonly #namespaces = new Map<string, string | undefined>([['xml', XML_NAMESPACE]]);
  readonly #libraries = new Map([['xsd', XSD_DATATYPES]]);
  readonly #declared = new Set<string>();

  /** Reads those at the start of a file. */
  constructor(private readonly tokens: Tokens) {
    for (;;) {
      if (tokens.take('datatypes')) this.#readLibrary();
      else if (tokens.sees('default') || tokens.sees('namespace')) this.#readNamespace();
      else break;
    }
  }

  get defaultNamespace(): string | undefined {
    return this.#namespaces.get('');
  }

  /** For the values of type QName. */
  inScope(): Map<string, string> {
    return new Map([...this.#namespaces].flatMap(([prefix, uri]) => (uri === undefined ? [] : [[prefix, uri]])));
  }

  namespaceOf(prefix: string, line: number): string | undefined {
    if (!this.#namespaces.has(prefix)) this.tokens.fail(`The prefix ${quote(prefix)} is not declared.`, line);
    return this.#namespaces.get(prefix);
  }

  libraryOf(prefix: string, line: number): string {
    return this.#libraries.get(prefix) ?? this.tokens.fail(`No \`datatypes\` declares ${quote(prefix)}.`, line);
  }

  #once(what: string): void {
    if (this.#declared.has(what)) this.tokens.fail(`${what} is declared twice.`);
    this.#declared.add(what);
  }

  #readLibrary(): void {
    const prefix = this.tokens.word();
    this.#once(`The datatypes prefix ${quote(prefix)}`);
    this.tokens.expect('=');
    this.#libraries.set(prefix, this.tokens.literal());
  }

  #readNamespace(): void {
    const { tokens } = this;
    const { line } = tokens.peek();
    const prefixes = tokens.take('default') ? [''] : [];
    tokens.expect('namespace');
    if (prefixes.length === 0 || !tokens.sees('=')) prefixes.push(tokens.word());
    for (const prefix of prefixes) this.#once(prefix === '' ? 'The default namespace' : `The prefix ${quote(prefix)}`);
    tokens.expect('=');
    const namespace = tokens.take('inherit') ? undefined : tokens.literal();
    for (const prefix of prefixes) {
      const isDefaultXml = prefix === '' && namespace === XML_NAMESPACE;
      const fault = isDefaultXml ? undefined : reservedBinding(prefix, namespace);
      if (fault !== undefined) tokens.fail(fault, line);
      this.#namespaces.set(prefix, namespace);
    }
  }
}
