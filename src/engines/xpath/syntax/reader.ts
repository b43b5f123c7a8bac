import { quote } from '../../../util/words.js';
import { NCNAME, XML_NAMESPACE } from '../../xml/tree/names.js';
import { StaticError } from '../errors.js';
import { collapse, type PrefixResolver } from '../../values/lexical.js';

const NAME = new RegExp(NCNAME, 'uy');
const [OPEN, COLON, UNDERSCORE] = [40, 58, 95];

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

const isLetter = (code: number): boolean => ((code | 32) >= 97 && (code | 32) <= 122) || code === UNDERSCORE;
export const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isInName = (code: number): boolean => isLetter(code) || isDigit(code) || code === 45 || code === 46;

/** The words and signs of an expression. Between calls, `at` stands on something that is no space or comment. */
export class Reader {
  protected at = 0;

  constructor(
    protected readonly source: string,
    protected readonly options: ParseOptions,
  ) {
    this.moveTo(0);
  }

  protected syntaxError(): never {
    const source = collapse(this.source);
    if (source === '') throw new StaticError('XPST0003', 'The XPath is empty.');
    const rest = collapse(this.source.slice(this.at, this.at + 30));
    const place = rest === '' ? 'It ends too early' : `It is at ${quote(rest)}`;
    throw new StaticError('XPST0003', `The XPath ${quote(source)} has a syntax error. ${place}.`);
  }

  /** Marks syntax that came with XPath 3. */
  protected since3(): true {
    return this.options.version !== '2.0' || this.syntaxError();
  }

  /** The character code there, or 0 past the end. */
  protected code(at = this.at): number {
    return at < this.source.length ? this.source.charCodeAt(at) : 0;
  }

  protected moveTo(place: number): void {
    for (let at = place; ;) {
      const code = this.code(at);
      if (code === 32 || code === 10 || code === 9 || code === 13) at++;
      else if (code === OPEN && this.code(at + 1) === COLON) at = this.#afterComment(at);
      else return void (this.at = at);
    }
  }

  #afterComment(start: number): number {
    let at = start + 2;
    for (let depth = 1; depth > 0;) {
      if (at >= this.source.length) this.syntaxError();
      const change = this.source.startsWith('(:', at) ? 1 : this.source.startsWith(':)', at) ? -1 : 0;
      depth += change;
      at += change === 0 ? 1 : 2;
    }
    return at;
  }

  protected sees(sign: string): boolean {
    return this.code() === sign.charCodeAt(0) && (sign.length === 1 || this.source.startsWith(sign, this.at));
  }

  protected take(sign: string): boolean {
    if (!this.sees(sign)) return false;
    this.moveTo(this.at + sign.length);
    return true;
  }

  protected expect(sign: string): void {
    if (!this.take(sign)) this.syntaxError();
  }

  /** Where the NCName that starts at `start` ends. Without one, that is `start`. */
  protected nameEnd(start = this.at): number {
    let at = start;
    if (isLetter(this.code(at))) while (isInName(this.code(at))) at++;
    if (this.code(at) < 128) return at;
    NAME.lastIndex = start;
    return NAME.test(this.source) ? NAME.lastIndex : start;
  }

  protected takeWord(word: string): boolean {
    return this.sees(word) && this.nameEnd() === this.at + word.length && this.take(word);
  }

  protected expectWord(word: string): void {
    if (!this.takeWord(word)) this.syntaxError();
  }

  /** Takes a word that is a keyword only where `sign` follows, and leaves the sign. */
  protected takeWordBefore(word: string, sign: string): boolean {
    const start = this.at;
    if (this.takeWord(word) && this.sees(sign)) return true;
    this.at = start;
    return false;
  }

  protected ncName(): string {
    const end = this.nameEnd();
    const name = this.source.slice(this.at, end) || this.syntaxError();
    this.moveTo(end);
    return name;
  }

  protected namespaceOf(prefix: string): string {
    const namespace = prefix === 'xml' ? XML_NAMESPACE : this.options.namespaces?.(prefix);
    if (namespace === undefined) throw new StaticError('XPST0081', `The prefix ${quote(prefix)} is not declared.`);
    return namespace;
  }

  /** With `mayBeAny`, the local name can be `*`. */
  protected name(mayBeAny = false): WrittenName {
    const { source } = this;
    const end = this.nameEnd();
    const goesOn = (at: number): boolean => this.nameEnd(at) > at || (mayBeAny && source[at] === '*');
    let namespace: string | undefined;
    if (this.code(end) === COLON && end > this.at && goesOn(end + 1)) {
      namespace = this.namespaceOf(source.slice(this.at, end));
      this.at = end + 1;
    } else if (this.sees('Q{') && this.since3()) {
      const [braced, uri] = /^Q\{([^{}]*)\}/.exec(source.slice(this.at)) ?? this.syntaxError();
      namespace = collapse(uri!);
      this.at += braced.length;
    }
    return { namespace, local: mayBeAny && this.take('*') ? '*' : this.ncName() };
  }

  protected string(): string {
    const mark = this.source[this.at]!;
    let end = this.at;
    do end = this.source.indexOf(mark, end + 1) + 1 || this.syntaxError();
    while (this.source[end] === mark);
    const text = this.source.slice(this.at + 1, end - 1);
    this.moveTo(end);
    return text.includes(mark) ? text.replaceAll(mark + mark, mark) : text;
  }

  /** Items with commas between, up to and with `close`. */
  protected list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.take(close)) return items;
    do items.push(item());
    while (this.take(','));
    this.expect(close);
    return items;
  }
}
