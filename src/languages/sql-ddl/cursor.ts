import type { Statement } from '../../engines/issues/issue.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { SqlError, Unreadable } from './errors.js';
import type { Token } from './tokens.js';

/** No database takes these as names without quotes. */
const RESERVED = new Set(['NOT', 'NULL', 'PRIMARY', 'UNIQUE', 'CHECK', 'DEFAULT', 'REFERENCES', 'CONSTRAINT']);

function wordsOf(phrase: string): string[] {
  return phrase.includes(' ') ? phrase.split(' ') : [phrase];
}

/** The keyword that a word misspells, if it is close enough for that to be likely. */
export function misspeltKeyword({ kind, key }: Token, keywords: readonly string[]): string | undefined {
  if (kind !== 'word') return undefined;
  const keyword = nearest(key, keywords);
  if (keyword === undefined || keyword === key) return undefined;
  return Math.abs(keyword.length - key.length) <= 1 ? keyword : undefined;
}

/** A place in the tokens of a statement, or of a part of one. */
export class Cursor {
  #at = 0;

  constructor(
    readonly tokens: readonly Token[],
    private readonly lastLine: number,
  ) {}

  get isDone(): boolean {
    return this.#at >= this.tokens.length;
  }

  get line(): number {
    return this.peek()?.line ?? this.tokens.at(-1)?.line ?? this.lastLine;
  }

  /** Whether a name stands here. SQLite takes a string for one. */
  get isAtName(): boolean {
    const kind = this.peek()?.kind;
    return kind === 'name' || kind === 'string' || (kind === 'word' && !RESERVED.has(this.key()));
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.#at + ahead];
  }

  key(ahead = 0): string {
    return this.peek(ahead)?.key ?? '';
  }

  next(): Token | undefined {
    return this.tokens[this.#at++];
  }

  /** Whether a phrase, such as "NOT NULL", stands here. */
  sees(phrase: string): boolean {
    const first = this.key();
    return first !== '' && phrase.startsWith(first) && this.#seesAllOf(phrase);
  }

  #seesAllOf(phrase: string): boolean {
    return wordsOf(phrase).every((key, ahead) => this.key(ahead) === key);
  }

  /** Takes the first of these phrases that stands here. */
  take(...phrases: readonly string[]): string | undefined {
    const first = this.key();
    if (first === '') return undefined;
    for (const phrase of phrases) {
      if (!phrase.startsWith(first) || !this.#seesAllOf(phrase)) continue;
      this.#at += wordsOf(phrase).length;
      return phrase;
    }
    return undefined;
  }

  expect(...phrases: readonly string[]): string {
    return this.take(...phrases) ?? this.expected(phrases.map(quote).join(' or '), phrases);
  }

  /** Skips one token, or all in one pair of parentheses. */
  skip(): void {
    if (this.key() === '(') this.group();
    else this.#at++;
  }

  /** Skips to the first of these phrases outside parentheses, or to the end. */
  skipTo(...phrases: readonly string[]): void {
    while (!this.isDone && !phrases.some((phrase) => this.sees(phrase))) this.skip();
  }

  /** The tokens that `read` takes. */
  capture(read: () => void): Cursor {
    const start = this.#at;
    read();
    return new Cursor(this.tokens.slice(start, this.#at), this.line);
  }

  fail(statement: Statement & { line?: number }): never {
    throw new Unreadable({ rule: 'target-valid', code: 'malformed', line: this.line, ...statement });
  }

  expected(what: string, keywords: readonly string[] = []): never {
    const token = this.peek();
    const isShown = token !== undefined && token.kind !== 'string';
    const found = isShown ? quote(token.text) : undefined;
    const suggestion = token && misspeltKeyword(token, keywords);
    this.fail({ expected: what, found, subject: isShown ? token.text : undefined, suggestion });
  }

  /**
   * Gives up at a token that we don't know. A word may be some database's own syntax, unless it nearly spells one of
   * the `keywords`. Anything else is a syntax error everywhere.
   */
  unknown(keywords: readonly string[]): never {
    const token = this.peek();
    if (token?.kind !== 'word') this.expected('a comma or the end of the statement');
    const subject = token.text;
    const suggestion = misspeltKeyword(token, keywords);
    if (suggestion !== undefined || keywords.includes(token.key))
      this.fail({ code: 'unexpected', subject, suggestion });
    throw new Unreadable({ rule: 'not-processed', code: 'unsupported', subject, line: token.line });
  }

  expectEnd(): void {
    if (!this.isDone) this.expected('a comma or the end of the statement');
  }

  name(what = 'a name'): string {
    const token = this.isAtName ? this.next() : undefined;
    return token?.text ?? this.expected(what);
  }

  /** SQL Server may leave a part out, as in `shop..item`. After a dot, any word is a name. */
  qualifiedName(what?: string): string[] {
    const parts = [this.name(what)];
    while (this.take('. .', '.')) {
      const word = this.peek()?.kind === 'word' ? this.next() : undefined;
      parts.push(word?.text ?? this.name(what));
    }
    return parts;
  }

  /** The last part of a qualified name. */
  localName(what?: string): string {
    return this.qualifiedName(what).at(-1) ?? '';
  }

  /** What stands in the parentheses that open here. */
  group(): Cursor {
    const { line } = this;
    this.expect('(');
    const start = this.#at;
    for (let depth = 1; depth > 0;) {
      const token = this.next();
      if (!token) throw new SqlError('The parenthesis that opens here is not closed.', line);
      if (token.key === '(') depth++;
      if (token.key === ')') depth--;
    }
    return new Cursor(this.tokens.slice(start, this.#at - 1), this.peek(-1)?.line ?? line);
  }

  /** A cursor of its own over what is left. */
  rest(): Cursor {
    return new Cursor(this.tokens.slice(this.#at), this.lastLine);
  }

  /** The rest, split at the commas outside parentheses and brackets. */
  list(): Cursor[] {
    const items: Cursor[] = [];
    while (!this.isDone) {
      items.push(this.capture(() => this.#skipItem()));
      if (this.take(',') && this.isDone) items.push(new Cursor([], this.line));
    }
    return items;
  }

  #skipItem(): void {
    let brackets = 0;
    while (!this.isDone && (brackets > 0 || this.key() !== ',')) {
      if (this.key() === '[') brackets++;
      if (this.key() === ']') brackets--;
      this.skip();
    }
  }
}
