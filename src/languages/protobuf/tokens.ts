import { quote } from '../../util/words.js';
import { InvalidTarget } from '../../engines/issues/failures.js';
import type { Scalar } from './model.js';

export interface Token {
  readonly kind: Scalar['kind'] | 'symbol' | 'end';
  readonly text: string;
  readonly line: number;
  /** The last run of comments before it, as written. */
  comment?: string;
}

const WORD = /[A-Za-z_]\w*/y;
const NUMBER = /0[xX]\w*|\.?\d[\d.]*(?:[eE][-+]?)?[\w.]*/y;
const INTEGER = /^(?:0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)$/;
const FLOAT = /^(?!0\d)(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const ESCAPE = /\\(?:([0-7]{1,3})|[xX]([\da-fA-F]{1,2})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(.))/gs;
const ESCAPED = new Map([...'abfnrtv\\?\'"'].map((letter, index) => [letter, '\x07\b\f\n\r\t\v\\?\'"'[index]]));

export function integerOf(text: string): bigint {
  const magnitude = BigInt(text.replace(/^-/, '').replace(/^0(?=\d)/, '0o'));
  return text.startsWith('-') ? -magnitude : magnitude;
}

/** The tokens of one file. No error quotes what it found, because the file may be no schema. */
export class Tokens {
  readonly #ahead: Token[] = [];
  #offset = 0;
  #line = 1;
  /** The line of the last token taken. */
  lastLine = 1;

  constructor(
    private readonly text: string,
    private readonly url: string,
  ) {}

  peek(distance = 0): Token {
    while (this.#ahead.length <= distance) {
      const comment = this.#skipBlanks();
      const token = this.#scan();
      if (comment) token.comment = comment;
      this.#ahead.push(token);
    }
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

  #skipTo(end: number): void {
    for (; this.#offset < end; this.#offset++) if (this.text[this.#offset] === '\n') this.#line++;
  }

  /** Returns the last run of comments, less any that trails the token before. */
  #skipBlanks(): string {
    const firstLine = this.#offset === 0 ? 0 : this.#line;
    let [from, to, lastLine] = [0, 0, -1];
    for (;;) {
      const [start, line] = [this.#offset, this.#line];
      if (this.text.startsWith('//', this.#offset)) {
        const end = this.text.indexOf('\n', this.#offset);
        this.#offset = end < 0 ? this.text.length : end;
      } else if (this.text.startsWith('/*', this.#offset)) {
        const end = this.text.indexOf('*/', this.#offset + 2);
        if (end < 0) this.fail('The comment is never closed.', this.#line);
        this.#skipTo(end + 2);
      } else if (' \t\r\n\v\f'.includes(this.text[this.#offset] ?? 'end')) {
        this.#skipTo(this.#offset + 1);
        continue;
      } else {
        return this.text.slice(from, to);
      }
      if (line === firstLine && this.text[start + 1] === '/') continue;
      if (line > lastLine + 1) from = start;
      [to, lastLine] = [this.#offset, this.#line];
    }
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#offset;
    const text = pattern.exec(this.text)?.[0];
    this.#offset += text?.length ?? 0;
    return text;
  }

  #scanString(delimiter: string): string {
    const start = this.#offset;
    for (; this.text[this.#offset] !== delimiter; this.#offset++) {
      if (this.text[this.#offset] === '\\') this.#offset++;
      if ((this.text[this.#offset] ?? '\n') === '\n') this.fail('The string is not closed on its line.', this.#line);
    }
    return this.text.slice(start, this.#offset++).replace(ESCAPE, (_, ...groups: (string | undefined)[]) => {
      const [octal, byte, short, long, letter] = groups;
      if (letter === undefined) return String.fromCodePoint(parseInt(octal ?? byte ?? short ?? long!, octal ? 8 : 16));
      return ESCAPED.get(letter) ?? this.fail('The string has an unknown escape sequence.', this.#line);
    });
  }

  #scan(): Token {
    const line = this.#line;
    const word = this.#match(WORD);
    if (word) return { kind: 'word', text: word, line };
    const number = this.#match(NUMBER);
    if (number) {
      if (INTEGER.test(number)) return { kind: 'integer', text: number, line };
      return FLOAT.test(number) ? { kind: 'float', text: number, line } : this.fail('The number is malformed.', line);
    }
    const character = this.text[this.#offset];
    if (character === undefined) return { kind: 'end', text: '', line };
    this.#offset++;
    if (character === '"' || character === "'") return { kind: 'string', text: this.#scanString(character), line };
    return { kind: 'symbol', text: character, line };
  }
}
