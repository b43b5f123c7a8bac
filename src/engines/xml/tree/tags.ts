// Numbers in brackets are productions of XML 1.0, fifth edition.
import { MAX_DEPTH } from '../../../load/limits.js';
import { firstRepeated } from '../../../util/repeated.js';
import { quote } from '../../../util/words.js';
import { normalizeFor, type AttributeDefinition } from '../dtd/model.js';
import type { Entities } from './entities.js';
import { tooDeep } from './errors.js';
import type { XmlHandler } from './handler.js';
import type { XmlScanner } from './scanner.js';
import type { Scope } from './scope.js';

const SLASH = 47;
const COLON = 58;
const EQUALS = 61;
const GREATER = 62;
/** Up to here, comparing each pair of names is quicker than a set. */
const FEW_ATTRIBUTES = 8;
/**
 * Toward the limit on expansion, since a short tag could otherwise stand for thousands of
 * attributes.
 */
const COST_OF_A_DEFAULT = 4;

/**
 * For each ASCII character, whether a name can contain it. The rest is checked once for each name.
 */
const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) => {
  return Number(/[\w:.-]/.test(String.fromCharCode(code)));
});

type AttributeList = ReadonlyMap<string, AttributeDefinition>;

function repeatedIn(names: readonly string[], count: number): string | undefined {
  if (count > FEW_ATTRIBUTES) return firstRepeated(names.slice(0, count));
  for (let index = 1; index < count; index++) {
    const name = names[index]!;
    if (names.indexOf(name) < index) return name;
  }
  return undefined;
}

/** Reads start and end tags. */
export class TagReader {
  /** What the internal subset declares, by element. */
  attributeLists: ReadonlyMap<string, AttributeList> | undefined;
  /** How many elements are open. */
  depth = 0;
  // By depth, for each open element: its scope, its name as written, and where it starts.
  readonly #scopes: Scope[];
  readonly #openNames = [''];
  readonly #openOffsets = [0];
  // The attributes of the tag at hand.
  readonly #names: string[] = [];
  readonly #values: string[] = [];
  readonly #offsets: number[] = [];

  constructor(
    private readonly scanner: XmlScanner,
    private readonly entities: Entities,
    private readonly handler: XmlHandler,
    scope: Scope,
  ) {
    this.#scopes = [scope];
  }

  /** [40] STag or [44] EmptyElemTag, at its `<`. */
  start(): void {
    const scanner: XmlScanner = this.scanner;
    const offset = scanner.offset();
    scanner.at++;
    const written = this.#name();
    // The digits, `-` and `.` all come before the colon.
    if (written === '' || written.charCodeAt(0) < COLON) {
      scanner.fail('This `<` does not start a tag. Write it as `&lt;`.');
    }
    let count = scanner.text.charCodeAt(scanner.at) === GREATER ? 0 : this.#readAttributes(written);
    const declared = this.attributeLists?.get(written);
    if (declared) count = this.#applyDeclarations(declared, count, offset);
    this.#open(written, count, offset);
    if (scanner.text.charCodeAt(scanner.at) === SLASH) {
      scanner.at++;
      this.#close();
    }
    scanner.at++;
  }

  /** [42] ETag, at its `</`. */
  end(): void {
    const scanner: XmlScanner = this.scanner;
    scanner.at += 2;
    const written = this.#name();
    // WFC: Element Type Match
    if (written !== this.#openNames[this.depth]) {
      const { name, line } = this.current();
      scanner.fail(`Opening and ending tag mismatch: ${name} line ${line} and ${written || 'no name'}.`);
    }
    scanner.space();
    if (scanner.text.charCodeAt(scanner.at) !== GREATER) {
      scanner.fail(`The end tag ${quote(written)} lacks its \`>\`.`);
    }
    scanner.at++;
    this.#close();
  }

  /** Where the open elements start. */
  readonly openOffsets = (): number[] => this.#openOffsets.slice(1, this.depth + 1);

  /** The innermost open element, for a message. */
  current(): { name: string; line: number } {
    const line = this.scanner.lineOfOffset(this.#openOffsets[this.depth]!);
    return { name: this.#openNames[this.depth]!, line };
  }

  #open(written: string, count: number, offset: number): void {
    const outer = this.#scopes[this.depth]!;
    const scope = count === 0 ? outer : outer.inside(this.#names, this.#values, count);
    const name = scope.element(written);
    this.depth++;
    const { depth } = this;
    if (depth > MAX_DEPTH) throw tooDeep(this.scanner.lineOfOffset(offset));
    this.#scopes[depth] = scope;
    this.#openNames[depth] = name.qualified;
    this.#openOffsets[depth] = offset;
    this.handler.open(name, scope.namespaces, offset);
    if (count > 0) this.#reportAttributes(scope, count);
    this.handler.opened?.();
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

  /** Each [41] Attribute. Stops at the `>` or `/>`, and gives their number. */
  #readAttributes(element: string): number {
    const scanner: XmlScanner = this.scanner;
    const { text } = scanner;
    for (let count = 0; ; count++) {
      const isSpaced = scanner.space();
      const code = text.charCodeAt(scanner.at);
      if (code === GREATER) return count;
      if (code === SLASH && text.charCodeAt(scanner.at + 1) === GREATER) return count;
      this.#offsets[count] = scanner.offset();
      const name = this.#name();
      if (name === '') scanner.fail(`The start tag ${quote(element)} lacks its \`>\`.`);
      if (!isSpaced) scanner.fail(`White space must come before the attribute ${quote(name)}.`);
      scanner.space();
      if (text.charCodeAt(scanner.at) !== EQUALS) scanner.fail(`The attribute ${quote(name)} has no value.`);
      scanner.at++;
      scanner.space();
      this.#names[count] = name;
      this.#values[count] = this.entities.attributeValue();
    }
  }

  /**
   * Section 5.1: every processor normalizes values and supplies defaults. Gives the new number of
   * attributes.
   */
  #applyDeclarations(declared: AttributeList, writtenCount: number, offset: number): number {
    const written = this.#names.slice(0, writtenCount);
    for (const [index, name] of written.entries()) {
      const type = declared.get(name)?.type ?? 'CDATA';
      this.#values[index] = normalizeFor(type, this.#values[index]!);
    }
    let count = writtenCount;
    for (const { name, defaultValue } of declared.values()) {
      if (defaultValue === undefined || written.includes(name)) continue;
      this.scanner.charge(COST_OF_A_DEFAULT);
      this.#names[count] = name;
      this.#values[count] = defaultValue;
      this.#offsets[count] = offset;
      count++;
    }
    return count;
  }

  #reportAttributes(scope: Scope, count: number): void {
    const names = this.#names;
    for (let index = 0; index < count; index++) {
      const name = scope.attribute(names[index]!);
      if (name === undefined) continue;
      this.handler.attribute(name, this.#values[index]!, this.#offsets[index]!);
      names[index] = name.key;
    }
    // WFC: Unique Att Spec, and NSC: Attributes Unique
    const repeated = repeatedIn(names, count);
    if (repeated !== undefined) this.scanner.fail(`The attribute ${quote(repeated)} is given twice.`);
  }
}
