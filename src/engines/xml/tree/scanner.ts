// Numbers in brackets are productions of XML 1.0, fifth edition.
import { quote } from '../../../util/words.js';
import { Scanner } from '../../text/scanner.js';
import { XmlError } from './errors.js';
import { Lines } from './lines.js';
import { NAME } from './names.js';

const NAME_HERE = new RegExp(NAME, 'uy');
// eslint-disable-next-line no-control-regex -- These are the characters that [2] Char leaves out.
const FORBIDDEN = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/;

// A document's entities get the limits that libxml2 sets, so what other tools take is taken here
// too.
const MOST_NESTED_ENTITIES = 40;
const MOST_AMPLIFICATION = 5;
const COST_OF_A_REFERENCE = 20;
const FREE_IN_A_DOCUMENT = 1_000_000;
/** Modular DTDs repeat long lists of elements and attributes in hundreds of declarations. */
const FREE_IN_A_DTD = 20_000_000;

/** [3] S */
export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13;
}

export function forbiddenCharacter(code: number): string {
  return `XML 1.0 does not allow the character with the code ${quote(String(code))}.`;
}

/** A document, or one file of a DTD. */
class File {
  readonly lines: Lines;
  readonly firstForbidden: number;

  constructor(
    readonly text: string,
    readonly url: string | undefined,
  ) {
    this.lines = new Lines(text);
    this.firstForbidden = text.search(FORBIDDEN);
  }
}

/** An entity that is being read, and where to go on after it. */
interface Inclusion {
  readonly entity: string;
  readonly text: string;
  readonly at: number;
  readonly anchor: number;
  readonly file: File;
}

export interface ScannerOptions {
  /** Given for a DTD's file, and never for a document. */
  readonly url?: string;
  /** Whether Namespaces in XML applies. A DTD knows nothing of it. */
  readonly hasNamespaces: boolean;
}

/** A place in a file's text, or in the text of an entity that it uses. */
export class XmlScanner extends Scanner {
  readonly hasNamespaces: boolean;
  /** Inside an internal entity: where the file refers to it. Otherwise -1. */
  #anchor = -1;
  #file: File;
  readonly #inclusions: Inclusion[] = [];
  #expanded = 0;

  constructor(text: string, { url, hasNamespaces }: ScannerOptions) {
    super(text);
    this.hasNamespaces = hasNamespaces;
    this.#file = new File(text, url);
  }

  /** Of the DTD file that is being read. Undefined in a document. */
  get url(): string | undefined {
    return this.#file.url;
  }

  /** How many entities are open. */
  get entityDepth(): number {
    return this.#inclusions.length;
  }

  /** The same object for as long as one inclusion of an entity is being read. */
  get inclusion(): object | undefined {
    return this.#inclusions.at(-1);
  }

  /** The place in the file that stands for `at`. */
  offset(at = this.at): number {
    return this.#anchor < 0 ? at : this.#anchor;
  }

  override lineAt(at = this.at): number {
    return this.lineOfOffset(this.offset(at));
  }

  lineOfOffset(offset: number): number {
    return this.#file.lines.placeAt(offset).line;
  }

  override fail(message: string, at = this.at): never {
    this.checkCharacters(this.offset(at));
    throw this.#malformed(message, this.lineAt(at));
  }

  /** Throws if the file has a forbidden character at `upTo` or before. */
  checkCharacters(upTo = Infinity): void {
    const { firstForbidden, text } = this.#file;
    if (firstForbidden < 0 || firstForbidden > upTo) return;
    const message = forbiddenCharacter(text.charCodeAt(firstForbidden));
    throw this.#malformed(message, this.lineOfOffset(firstForbidden));
  }

  #malformed(message: string, line: number): XmlError {
    const prefix = this.url === undefined ? 'Not well-formed XML: ' : '';
    return new XmlError('malformed', prefix + message, line, this.url);
  }

  /** Whether there was any white space to skip. */
  space(): boolean {
    const { text, at: start } = this;
    let at = start;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    this.at = at;
    return at > start;
  }

  /** [5] Name */
  name(): string | undefined {
    return this.match(NAME_HERE)?.[0];
  }

  /** Namespaces in XML, section 7: only elements and attributes have a colon in their names. */
  refuseColon(name: string): void {
    if (this.hasNamespaces && name.includes(':')) {
      this.fail(`The name ${quote(name)} must not contain a colon.`);
    }
  }

  /** The text up to `close`, which is skipped too. */
  until(close: string, what: string): string {
    const end = this.text.indexOf(close, this.at);
    if (end < 0) this.fail(`${what} is never closed.`, this.text.length);
    const found = this.text.slice(this.at, end);
    this.at = end + close.length;
    return found;
  }

  /** Takes the mark that opens a literal. */
  openingQuote(what: string): string {
    const mark = this.peek();
    if (mark !== '"' && mark !== "'") this.fail(`${what} must be in quotes.`);
    this.at++;
    return mark;
  }

  quoted(what: string): string {
    return this.until(this.openingQuote(what), what);
  }

  /** [15] Comment, after `<!--`. */
  comment(): string {
    const text = this.until('--', 'A comment');
    if (!this.take('>')) this.fail('A comment must not contain `--`.');
    return text;
  }

  /** [16] PI, after `<?`. */
  instruction(): { target: string; data: string } {
    const target = this.name() ?? this.fail('A processing instruction has no name.');
    if (target.toLowerCase() === 'xml') {
      this.fail('The XML declaration is allowed only at the start of the document.');
    }
    this.refuseColon(target);
    if (this.take('?>')) return { target, data: '' };
    if (!this.space()) this.fail('White space must follow the name of a processing instruction.');
    return { target, data: this.until('?>', 'A processing instruction') };
  }

  /** Counts what the file gains without spelling it out, and throws once that exceeds the limit. */
  charge(amount: number): void {
    this.#expanded += amount;
    const free = this.url === undefined ? FREE_IN_A_DOCUMENT : FREE_IN_A_DTD;
    if (this.#expanded > Math.max(free, MOST_AMPLIFICATION * this.offset())) throw this.#tooMuchExpansion();
  }

  #tooMuchExpansion(): XmlError {
    const message = 'The text exceeds the limit on entity expansion.';
    return new XmlError('limit', message, this.lineAt(), this.url);
  }

  /**
   * Right after a reference, goes on in the entity's text. A parameter entity's name starts with
   * `%`, and an external entity has a `url`.
   */
  enter(entity: string, replacement: string, url?: string): void {
    // WFC: No Recursion
    if (this.#inclusions.some((open) => open.entity === entity)) {
      this.fail(`The entity ${quote(entity)} refers to itself.`);
    }
    this.charge(replacement.length + COST_OF_A_REFERENCE);
    if (this.entityDepth + 1 >= MOST_NESTED_ENTITIES) throw this.#tooMuchExpansion();
    const { text, at } = this;
    this.#inclusions.push({ entity, text, at, anchor: this.#anchor, file: this.#file });
    if (url === undefined) {
      const sign = entity.startsWith('%') ? '%' : '&';
      this.#anchor = this.offset(text.lastIndexOf(sign, at - 1));
    } else {
      this.#anchor = -1;
      this.#file = new File(replacement, url);
      this.checkCharacters();
    }
    this.text = replacement;
    this.at = 0;
  }

  /** Goes back to where the innermost entity was referred to. */
  leave(): void {
    const { text, at, anchor, file } = this.#inclusions.pop()!;
    this.text = text;
    this.at = at;
    this.#anchor = anchor;
    this.#file = file;
  }
}
