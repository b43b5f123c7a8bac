// Numbers in brackets are productions of XML 1.0, fifth edition.
import { MAX_DEPTH } from '../../../load/limits.js';
import { memo } from '../../../util/memo.js';
import { firstRepeated } from '../../../util/repeated.js';
import { quote } from '../../../util/words.js';
import { normalizeFor, type AttributeDefinition } from '../dtd/model.js';
import type { Entities } from './entities.js';
import { tooDeep } from './errors.js';
import type { XmlHandler } from './handler.js';
import type { XmlScanner } from './scanner.js';
import type { Scope } from './scope.js';
import { readName } from './tag-names.js';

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

type AttributeList = ReadonlyMap<string, AttributeDefinition>;

/** Text, and elements with only text, whose names have this prefix. Nothing in them can be wrong. */
function plainContent(prefix: string): RegExp {
  const text = '[^<&\\]]*';
  const name = `${prefix.replaceAll('.', '\\.')}[A-Za-z_][\\w.-]*`;
  return new RegExp(`${text}(?:<(${name})>${text}</\\1>${text}){0,100}`, 'y');
}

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
  /** By prefix. */
  readonly #plainContents = new Map<string, RegExp>();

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
    const written = readName(scanner);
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
    const { text, at } = scanner;
    const expected = this.#openNames[this.depth]!;
    if (text.charCodeAt(at + expected.length) === GREATER && text.startsWith(expected, at)) {
      scanner.at = at + expected.length;
    } else {
      this.#readUnusualEnd(expected);
    }
    scanner.at++;
    this.#close();
  }

  /** Stops at the `>`. */
  #readUnusualEnd(expected: string): void {
    const scanner: XmlScanner = this.scanner;
    const written = readName(scanner);
    // WFC: Element Type Match
    if (written !== expected) {
      const { name, line } = this.current();
      scanner.fail(`Opening and ending tag mismatch: ${name} line ${line} and ${written || 'no name'}.`);
    }
    scanner.space();
    if (scanner.text.charCodeAt(scanner.at) !== GREATER) {
      scanner.fail(`The end tag ${quote(written)} lacks its \`>\`.`);
    }
  }

  /**
   * Passes over the plainest content of the open element, in a whole text. One pattern does that many
   * times faster than code that has not warmed up, and most of a large schema is such documentation.
   */
  skipPlainContent(): void {
    if (this.attributeLists || this.depth === MAX_DEPTH) return;
    const { scanner } = this;
    const parent = this.#openNames[this.depth]!;
    // The parent's prefix is known to be declared.
    const prefix = parent.slice(0, parent.indexOf(':') + 1);
    const pattern = memo(this.#plainContents, prefix, () => plainContent(prefix));
    pattern.lastIndex = scanner.at;
    pattern.test(scanner.text);
    scanner.at = pattern.lastIndex;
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
      const name = readName(scanner);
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
