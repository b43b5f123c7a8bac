// Protobuf's language specification, "Lexical Elements".
import { InvalidTarget } from '../../engines/issues/failures.js';
import { Scanner } from '../../engines/text/scanner.js';
import type { Scalar } from './model.js';

export interface Token {
  readonly kind: Scalar['kind'] | 'symbol' | 'end';
  readonly text: string;
  readonly line: number;
  /** The last run of comments before it, as written. */
  comment?: string;
}

const LINE_FEED = 10;
const BLANKS = /[ \t\r\n\v\f]*/y;
const WORD = /[A-Za-z_]\w*/y;
/** Takes in whatever clings to a number, so that `1a` is one malformed token. */
const NUMBER = /0[xX]\w*|\.?\d[\d.]*(?:[eE][-+]?)?[\w.]*/y;
const INTEGER = /^(?:0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)$/;
const FLOAT = /^(?!0\d)(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const OCTAL_ESCAPE = /[0-7]{1,3}/y;
const HEX_ESCAPE = /[xX][\da-fA-F]{1,2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/y;
const CHARACTER_ESCAPES = new Map([
  ['a', '\x07'],
  ['b', '\b'],
  ['f', '\f'],
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['v', '\v'],
  ['\\', '\\'],
  ['?', '?'],
  ["'", "'"],
  ['"', '"'],
]);

/** No error quotes what it found, because the file may be no schema. */
export class Lexer extends Scanner {
  constructor(
    text: string,
    private readonly url: string,
  ) {
    super(text);
  }

  fail(message: string, at = this.at): never {
    throw new InvalidTarget(message, this.url, this.lineAt(at));
  }

  /** For protoc, a lone CR is just a blank. */
  protected override endsLine(at: number): boolean {
    return this.code(at) === LINE_FEED;
  }

  next(): Token {
    const comment = this.#skipToToken();
    const token = this.#token();
    if (comment) token.comment = comment;
    return token;
  }

  #skipBlanks(): void {
    BLANKS.lastIndex = this.at;
    BLANKS.test(this.text);
    this.at = BLANKS.lastIndex;
  }

  #skipLineComment(): void {
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  #skipBlockComment(): void {
    const end = this.text.indexOf('*/', this.at + 2);
    if (end < 0) this.fail('The comment is never closed.');
    this.at = end + 2;
  }

  /** Returns the last run of comments, less any that trails the token before. */
  #skipToToken(): string {
    const previousLine = this.at === 0 ? 0 : this.lineAt();
    let runStart = 0;
    let runEnd = 0;
    let runLastLine = -1;
    for (;;) {
      this.#skipBlanks();
      const isLineComment = this.sees('//');
      if (!isLineComment && !this.sees('/*')) return this.text.slice(runStart, runEnd);
      const start = this.at;
      const line = this.lineAt();
      if (isLineComment) this.#skipLineComment();
      else this.#skipBlockComment();
      if (isLineComment && line === previousLine) continue;
      // An empty line ends a run.
      if (line > runLastLine + 1) runStart = start;
      runEnd = this.at;
      runLastLine = this.lineAt();
    }
  }

  #token(): Token {
    const line = this.lineAt();
    if (this.isDone) return { kind: 'end', text: '', line };
    const word = this.match(WORD)?.[0];
    if (word) return { kind: 'word', text: word, line };
    const number = this.match(NUMBER)?.[0];
    if (number) return { kind: this.#kindOfNumber(number), text: number, line };
    const character = this.#takeCharacter();
    const isQuote = character === '"' || character === "'";
    return isQuote
      ? { kind: 'string', text: this.#string(character), line }
      : { kind: 'symbol', text: character, line };
  }

  #takeCharacter(): string {
    const character = this.peek();
    this.at++;
    return character;
  }

  #kindOfNumber(text: string): 'integer' | 'float' {
    if (INTEGER.test(text)) return 'integer';
    return FLOAT.test(text) ? 'float' : this.fail('The number is malformed.');
  }

  #string(delimiter: string): string {
    let value = '';
    while (!this.take(delimiter)) {
      if (this.isDone || this.sees('\n')) this.fail('The string is not closed on its line.');
      value += this.take('\\') ? this.#escape() : this.#takeCharacter();
    }
    return value;
  }

  #escape(): string {
    const octal = this.match(OCTAL_ESCAPE)?.[0];
    if (octal) return String.fromCodePoint(parseInt(octal, 8));
    const hex = this.match(HEX_ESCAPE)?.[0];
    if (hex) return String.fromCodePoint(parseInt(hex.slice(1), 16));
    const escaped = CHARACTER_ESCAPES.get(this.peek()) ?? this.fail('The string has an unknown escape sequence.');
    this.at++;
    return escaped;
  }
}
