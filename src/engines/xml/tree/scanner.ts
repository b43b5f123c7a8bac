// Numbers in brackets are productions of XML 1.0, fifth edition.
import { demandRoomToGrow } from '../../../util/heap.js';
import { quote } from '../../../util/words.js';
import { Scanner } from '../../text/scanner.js';
import { XmlError } from './errors.js';
import { NEXT_OUTSIDE_ROOT, readableLength } from './lookahead.js';
import { NAME } from './names.js';
import { TextWindow } from './window.js';

const NAME_HERE = new RegExp(NAME, 'uy');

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
interface File {
  readonly window: TextWindow;
  readonly url: string | undefined;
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
  #inclusionCount = 0;

  constructor(window: TextWindow, { url, hasNamespaces }: ScannerOptions) {
    super(window.text);
    this.hasNamespaces = hasNamespaces;
    this.#file = { window, url };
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
    return this.#anchor < 0 ? this.#file.window.base + at : this.#anchor;
  }

  override lineAt(at = this.at): number {
    return this.lineOfOffset(this.offset(at));
  }

  lineOfOffset(offset: number): number {
    return this.#file.window.lines.placeAt(offset).line;
  }

  override fail(message: string, at = this.at): never {
    this.checkCharacters(this.offset(at));
    throw this.#malformed(message, this.lineAt(at));
  }

  /** Throws if the file has a forbidden character at `upTo` or before. */
  checkCharacters(upTo = Infinity): void {
    const { forbidden } = this.#file.window;
    if (!forbidden || forbidden.offset > upTo) return;
    throw this.#malformed(forbiddenCharacter(forbidden.code), forbidden.line);
  }

  /** Whether `text` holds all that is left of the file or the entity. */
  get #hasAll(): boolean {
    return this.entityDepth > 0 || this.#file.window.isLast;
  }

  get hasMore(): boolean {
    return !this.isDone || !this.#hasAll;
  }

  /** Adds to `text`, unless it has all. */
  #extend(): boolean {
    if (this.#hasAll) return false;
    const { window } = this.#file;
    const hasGrown = window.extend();
    this.text = window.text;
    return hasGrown;
  }

  /** Outside the root element: brings the next token into `text`. */
  prepareToken(): void {
    while (!this.#hasAll && !this.look(NEXT_OUTSIDE_ROOT)) this.#extend();
  }

  /**
   * In content, between tokens: lets go of what has been read, except the places of the offsets
   * `kept`. Gives the index in `text` before which tokens may start. That is `at` only at the end.
   */
  prepareContent(kept: () => readonly number[]): number {
    if (this.#hasAll) return this.text.length;
    const { window } = this.#file;
    window.drop(this.at, kept());
    this.text = window.text;
    this.at = 0;
    for (;;) {
      const length = readableLength(this.text);
      if (length > 0) return length;
      if (!this.#extend()) return this.text.length;
    }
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
    let end = this.text.indexOf(close, this.at);
    // The end of a comment is told by the character after `--`.
    while ((end < 0 || end + close.length === this.text.length) && this.#extend()) {
      end = this.text.indexOf(close, this.at);
    }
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
    // The reader may be keeping what each reference stands for.
    demandRoomToGrow(++this.#inclusionCount, 0);
    const { text, at } = this;
    this.#inclusions.push({ entity, text, at, anchor: this.#anchor, file: this.#file });
    if (url === undefined) {
      const sign = entity.startsWith('%') ? '%' : '&';
      this.#anchor = this.offset(text.lastIndexOf(sign, at - 1));
    } else {
      this.#anchor = -1;
      this.#file = { window: new TextWindow(replacement), url };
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
