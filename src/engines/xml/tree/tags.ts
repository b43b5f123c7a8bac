import { MAX_DEPTH } from '../../../load/limits.js';
import { quote } from '../../../util/words.js';
import type { XmlHandler } from './handler.js';
import type { AttributeDeclaration, Doctype } from './doctype.js';
import type { Entities } from './entities.js';
import { tooDeep } from './errors.js';
import type { Scanner } from './scanner.js';
import { isDeclaration, type Scope } from './scope.js';

const [SLASH, EQUALS, GREATER] = [47, 61, 62];
const FEW_ATTRIBUTES = 8;

/** For each ASCII character, whether a name can hold it. The rest is checked once for each name. */
const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w:.-]/.test(String.fromCharCode(code))));

function repeatedIn(names: readonly string[], count: number): string | undefined {
  const seen = count > FEW_ATTRIBUTES ? new Set<string>() : undefined;
  for (let index = 0; index < count; index++) {
    const name = names[index]!;
    if (seen ? seen.size === seen.add(name).size : names.indexOf(name) < index) return name;
  }
  return undefined;
}

/** Reads start and end tags. */
export class TagReader {
  doctype: Doctype | undefined;
  /** How many elements are open. */
  depth = 0;
  // By depth, for each open element: its scope, its name as written, and where it starts.
  readonly #scopes: Scope[];
  readonly #openNames: string[] = [''];
  readonly #openOffsets: number[] = [0];
  // The attributes of the tag at hand.
  readonly #names: string[] = [];
  readonly #values: string[] = [];
  readonly #offsets: number[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly entities: Entities,
    private readonly handler: XmlHandler,
    scope: Scope,
  ) {
    this.#scopes = [scope];
  }

  /** At `<`. */
  start(): void {
    const scanner: Scanner = this.scanner;
    const offset = scanner.offset(scanner.at++);
    const written = this.#name();
    if (written === '' || written.charCodeAt(0) < 58) scanner.fail('A `<` starts no tag. Write it as `&lt;`');
    let count = scanner.text.charCodeAt(scanner.at) === GREATER ? 0 : this.#readAttributes(written);
    const declared = this.doctype?.attributes.get(written);
    if (declared) count = this.#applyDeclarations(declared, count, offset);
    const outer = this.#scopes[this.depth]!;
    const scope = count === 0 ? outer : outer.inside(this.#names, this.#values, count);
    const name = scope.element(written);
    const depth = ++this.depth;
    if (depth > MAX_DEPTH) throw tooDeep(scanner.lineOf(offset));
    this.#scopes[depth] = scope;
    this.#openNames[depth] = name.qualified;
    this.#openOffsets[depth] = offset;
    this.handler.open(name, scope.namespaces, offset);
    if (count > 0) this.#addAttributes(scope, count);
    if (scanner.text.charCodeAt(scanner.at++) === SLASH) {
      scanner.at++;
      this.#close();
    }
  }

  /** At `</`. */
  end(): void {
    const scanner: Scanner = this.scanner;
    const qualified = this.#openNames[this.depth];
    scanner.at += 2;
    const written = this.#name();
    if (written !== qualified) {
      scanner.fail(
        `Opening and ending tag mismatch: ${qualified} line ${this.current().line} and ${written || 'no name'}`,
      );
    }
    scanner.space();
    if (scanner.text.charCodeAt(scanner.at) !== GREATER) scanner.fail(`The end tag ${quote(written)} lacks its \`>\``);
    scanner.at++;
    this.#close();
  }

  /** The innermost open element, for a message. */
  current(): { name: string; line: number } {
    return { name: this.#openNames[this.depth]!, line: this.scanner.lineOf(this.#openOffsets[this.depth]!) };
  }

  #close(): void {
    this.depth--;
    this.handler.close();
  }

  #name(): string {
    const { text, at: start } = this.scanner;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 128 && IN_NAME[code] === 0) break;
    }
    this.scanner.at = at;
    return text.slice(start, at);
  }

  /** Stops at the `>` or `/>`, and gives their number. */
  #readAttributes(element: string): number {
    const scanner: Scanner = this.scanner;
    const { text } = scanner;
    for (let count = 0; ; count++) {
      const spaced = scanner.space();
      const code = text.charCodeAt(scanner.at);
      if (code === GREATER || (code === SLASH && text.charCodeAt(scanner.at + 1) === GREATER)) return count;
      this.#offsets[count] = scanner.offset();
      const name = (this.#names[count] = this.#name());
      if (name === '') scanner.fail(`The start tag ${quote(element)} lacks its \`>\``);
      if (!spaced) scanner.fail(`White space must stand before the attribute ${quote(name)}`);
      scanner.space();
      if (text.charCodeAt(scanner.at) !== EQUALS) scanner.fail(`The attribute ${quote(name)} has no value`);
      scanner.at++;
      scanner.space();
      this.#values[count] = this.entities.attributeValue();
    }
  }

  /** As in libxml2, only namespace declarations get their defaults. Gives the new number of attributes. */
  #applyDeclarations(declared: ReadonlyMap<string, AttributeDeclaration>, count: number, offset: number): number {
    const written = this.#names.slice(0, count);
    for (const [name, { fallback }] of declared) {
      if (fallback === undefined || !isDeclaration(name) || written.includes(name)) continue;
      this.#names[count] = name;
      this.#values[count] = fallback;
      this.#offsets[count++] = offset;
    }
    for (let index = 0; index < count; index++) {
      if ((declared.get(this.#names[index]!)?.type ?? 'CDATA') === 'CDATA') continue;
      this.#values[index] = this.#values[index]!.replace(/ +/g, ' ').replace(/^ | $/g, '');
    }
    return count;
  }

  #addAttributes(scope: Scope, count: number): void {
    const names = this.#names;
    for (let index = 0; index < count; index++) {
      if (isDeclaration(names[index]!)) continue;
      const name = scope.attribute(names[index]!);
      this.handler.attribute(name, this.#values[index]!, this.#offsets[index]!);
      names[index] = name.key;
    }
    const repeated = count > 1 ? repeatedIn(names, count) : undefined;
    if (repeated !== undefined) this.scanner.fail(`The attribute ${quote(repeated)} is given twice`);
  }
}
