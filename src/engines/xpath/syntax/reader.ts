// The terminal symbols of XPath 3.1, appendix A.2.
import { quote } from '../../../util/words.js';
import { Scanner } from '../../text/scanner.js';
import { collapse, type PrefixResolver } from '../../values/lexical.js';
import { NCNAME, XML_NAMESPACE } from '../../xml/tree/names.js';
import { StaticError } from '../errors.js';

const NAME = new RegExp(NCNAME, 'uy');
const BRACED_URI = /Q\{([^{}]*)\}/y;
const OPEN = 40;
const HYPHEN = 45;
const DOT = 46;
const COLON = 58;
const UNDERSCORE = 95;
const FIRST_NON_ASCII = 128;
/** How much of the text a syntax error shows. */
const EXCERPT_LENGTH = 30;

export type Version = '1.0' | '2.0' | '3.1';

export interface ParseOptions {
  /** '1.0' has XPath 1.0's conversions, and takes later syntax too. The default is '3.1'. */
  readonly version?: Version;
  readonly namespaces?: PrefixResolver;
  readonly defaultElementNamespace?: string;
}

/** `namespace` is undefined for a name without a prefix. */
export interface WrittenName {
  readonly namespace: string | undefined;
  readonly local: string;
}

const isSpace = (code: number): boolean => code === 32 || code === 10 || code === 9 || code === 13;
const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
export const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const startsName = (code: number): boolean => isLetter(code) || code === UNDERSCORE;
const isInName = (code: number): boolean => startsName(code) || isDigit(code) || code === HYPHEN || code === DOT;

/** The words and symbols of an expression. Between calls, `at` stands on something that is not a space or a comment. */
export class Reader extends Scanner {
  constructor(
    text: string,
    protected readonly options: ParseOptions,
  ) {
    super(text);
    this.moveTo(0);
  }

  fail(message: string): never {
    throw new StaticError('XPST0003', message);
  }

  /** Many symbols would do at most places, so naming the one that was tried last would mislead. */
  override expected(): never {
    this.syntaxError();
  }

  protected syntaxError(): never {
    const source = collapse(this.text);
    if (source === '') this.fail('The XPath is empty.');
    const rest = collapse(this.text.slice(this.at, this.at + EXCERPT_LENGTH));
    const place = rest === '' ? 'It ends too early' : `It is at ${quote(rest)}`;
    this.fail(`The XPath ${quote(source)} has a syntax error. ${place}.`);
  }

  /** For syntax that came with XPath 3. */
  protected requireVersion3(): void {
    if (this.options.version === '2.0') this.syntaxError();
  }

  /** Like `take`, for a symbol that came with XPath 3. */
  protected takeSince3(symbol: string): boolean {
    if (!this.sees(symbol)) return false;
    this.requireVersion3();
    return this.take(symbol);
  }

  override moveTo(offset: number): void {
    let at = offset;
    for (;;) {
      const code = this.code(at);
      if (isSpace(code)) at++;
      else if (code === OPEN && this.code(at + 1) === COLON) at = this.#afterComment(at);
      else break;
    }
    this.at = at;
  }

  /** Comments nest (2.6). */
  #afterComment(start: number): number {
    let at = start + 2;
    let depth = 1;
    while (depth > 0) {
      if (at >= this.text.length) this.syntaxError();
      const pair = this.text.slice(at, at + 2);
      if (pair === '(:' || pair === ':)') {
        depth += pair === '(:' ? 1 : -1;
        at += 2;
      } else {
        at++;
      }
    }
    return at;
  }

  /** Where the NCName that starts at `start` ends. Without one, that is `start`. */
  protected nameEnd(start = this.at): number {
    let at = start;
    if (startsName(this.code(at))) {
      while (isInName(this.code(at))) at++;
    }
    if (this.code(at) < FIRST_NON_ASCII) return at;
    NAME.lastIndex = start;
    return NAME.test(this.text) ? NAME.lastIndex : start;
  }

  protected takeWord(word: string): boolean {
    return this.sees(word) && this.nameEnd() === this.at + word.length && this.take(word);
  }

  protected expectWord(word: string): void {
    if (!this.takeWord(word)) this.syntaxError();
  }

  /** Takes a word that is a keyword only where `symbol` follows, and leaves the symbol. */
  protected takeWordBefore(word: string, symbol: string): boolean {
    const start = this.at;
    if (this.takeWord(word) && this.sees(symbol)) return true;
    this.at = start;
    return false;
  }

  protected ncName(): string {
    const end = this.nameEnd();
    if (end === this.at) this.syntaxError();
    const name = this.text.slice(this.at, end);
    this.moveTo(end);
    return name;
  }

  protected namespaceOf(prefix: string): string {
    const namespace = prefix === 'xml' ? XML_NAMESPACE : this.options.namespaces?.(prefix);
    if (namespace === undefined) {
      throw new StaticError('XPST0081', `The prefix ${quote(prefix)} is not declared.`, { subject: prefix });
    }
    return namespace;
  }

  /** EQName. With `mayBeAny`, the local name can be `*`. */
  protected name(mayBeAny = false): WrittenName {
    const namespace = this.#qualifier(mayBeAny);
    const local = mayBeAny && this.take('*') ? '*' : this.ncName();
    return { namespace, local };
  }

  /** Takes a prefix with its colon, or a BracedURILiteral. No space may follow either. */
  #qualifier(mayBeAny: boolean): string | undefined {
    const end = this.nameEnd();
    const localStart = end + 1;
    if (this.code(end) === COLON && end > this.at) {
      const hasLocal = this.nameEnd(localStart) > localStart || (mayBeAny && this.text[localStart] === '*');
      if (!hasLocal) return undefined;
      const namespace = this.namespaceOf(this.text.slice(this.at, end));
      this.at = localStart;
      return namespace;
    }
    if (!this.sees('Q{')) return undefined;
    this.requireVersion3();
    const [braced, uri = ''] = this.look(BRACED_URI) ?? this.syntaxError();
    this.at += braced.length;
    return collapse(uri);
  }

  /** StringLiteral, in which a doubled quotation mark stands for itself. */
  protected string(): string {
    const mark = this.peek();
    let end = this.at;
    do {
      const closing = this.text.indexOf(mark, end + 1);
      if (closing < 0) this.syntaxError();
      end = closing + 1;
    } while (this.text[end] === mark);
    const content = this.text.slice(this.at + 1, end - 1);
    this.moveTo(end);
    return content.includes(mark) ? content.replaceAll(mark + mark, mark) : content;
  }

  /** Items with commas between, up to and including `close`. */
  protected list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.take(close)) return items;
    do items.push(item());
    while (this.take(','));
    this.expect(close);
    return items;
  }
}
