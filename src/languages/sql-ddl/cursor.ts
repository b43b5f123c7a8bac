import { SqlError, type Token } from './tokens.js';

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

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.#at + ahead];
  }

  key(ahead = 0): string {
    return this.peek(ahead)?.key ?? '';
  }

  next(): Token | undefined {
    return this.tokens[this.#at++];
  }

  fail(message: string): never {
    throw new SqlError(message, this.line);
  }

  /** Takes the first of these phrases, such as "NOT NULL", that stands here. */
  take(...phrases: string[]): string | undefined {
    const phrase = phrases.find((each) => each.split(' ').every((key, ahead) => this.key(ahead) === key));
    if (phrase !== undefined) this.#at += phrase.split(' ').length;
    return phrase;
  }

  /** Passes one token, or all in one pair of parentheses. */
  skip(): void {
    if (this.key() === '(') this.group();
    else this.#at++;
  }

  name(what = 'a name'): string {
    const kind = this.peek()?.kind;
    return kind === 'word' || kind === 'name' || kind === 'string' ? this.next()!.text : this.fail(`Expected ${what}.`);
  }

  qualifiedName(what?: string): string[] {
    const parts = [this.name(what)];
    while (this.take('. .', '.')) parts.push(this.name(what));
    return parts;
  }

  /** What stands in the parentheses that open here. */
  group(): Cursor {
    const { line } = this;
    if (!this.take('(')) this.fail('Expected `(`.');
    const start = this.#at;
    for (let depth = 1; depth > 0;) {
      const token = this.next();
      if (!token) throw new SqlError('The parenthesis that opens here is not closed.', line);
      depth += Number(token.key === '(') - Number(token.key === ')');
    }
    return new Cursor(this.tokens.slice(start, this.#at - 1), this.peek(-1)!.line);
  }

  rest(): Cursor {
    return new Cursor(this.tokens.slice(this.#at), this.lastLine);
  }

  /** The rest, split at the commas outside parentheses and brackets. */
  list(): Cursor[] {
    const items: Cursor[] = [];
    while (!this.isDone) {
      const start = this.#at;
      for (let depth = 0; !this.isDone && (depth > 0 || this.key() !== ','); this.skip()) {
        depth += Number(this.key() === '[') - Number(this.key() === ']');
      }
      items.push(new Cursor(this.tokens.slice(start, this.#at), this.line));
      if (this.take(',') && this.isDone) items.push(new Cursor([], this.line));
    }
    return items;
  }
}
