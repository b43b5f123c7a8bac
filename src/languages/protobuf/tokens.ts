import { quote } from '../../util/words.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import { Lexer, type Token } from './lexer.js';
import type { Scalar } from './model.js';

export function integerOf(text: string): bigint {
  const magnitude = BigInt(text.replace(/^-/, '').replace(/^0(?=\d)/, '0o'));
  return text.startsWith('-') ? -magnitude : magnitude;
}

/** The tokens of one file. No error quotes what it found, because the file may be no schema. */
export class Tokens {
  readonly #ahead: Token[] = [];
  readonly #lexer: Lexer;
  /** The line of the last token taken. */
  lastLine = 1;

  constructor(
    text: string,
    private readonly url: string,
  ) {
    this.#lexer = new Lexer(text, url);
  }

  peek(distance = 0): Token {
    while (this.#ahead.length <= distance) this.#ahead.push(this.#lexer.next());
    return this.#ahead[distance]!;
  }

  next(): Token {
    this.lastLine = this.peek().line;
    return this.#ahead.shift()!;
  }

  /** Whether a keyword or symbol stands ahead. */
  at(text: string, distance = 0): boolean {
    const token = this.peek(distance);
    return token.text === text && token.kind !== 'string';
  }

  take(...texts: string[]): string | undefined {
    return texts.some((text) => this.at(text)) ? this.next().text : undefined;
  }

  expect(text: string): void {
    // What is missing belongs after the last token, which may be lines before the next one.
    if (!this.take(text)) this.expected(quote(text), this.lastLine);
  }

  read(kind: Scalar['kind'], what: string): string {
    if (this.peek().kind !== kind) this.expected(what);
    let { text } = this.next();
    while (kind === 'string' && this.peek().kind === kind) text += this.next().text;
    return text;
  }

  dottedName(what: string): string {
    let name = (this.take('.') ?? '') + this.read('word', what);
    while (this.take('.')) name += `.${this.read('word', what)}`;
    return name;
  }

  integer(what: string): number {
    return Number(integerOf((this.take('-') ?? '') + this.read('integer', what)));
  }

  expected(what: string, line = this.peek().line): never {
    if (this.peek().kind === 'end') this.fail(`Expected ${what}, but the file ends.`);
    this.fail(`Expected ${what}.`, line);
  }

  fail(message: string, line = this.lastLine): never {
    throw new InvalidTarget(message, this.url, line);
  }
}
