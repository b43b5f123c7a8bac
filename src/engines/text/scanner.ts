import { MAX_DEPTH } from '../../load/limits.js';
import { quote } from '../../util/words.js';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Keeps a recursive parser within the call stack. A parser that reads tokens, not text, holds one of its own. */
export class Nesting {
  #depth = 0;

  /** `refuse` gets a sentence that starts with `subject`, such as "The rule", and names the limit. */
  constructor(
    private readonly subject: string,
    private readonly refuse: (message: string) => never,
    private readonly limit = MAX_DEPTH,
  ) {}

  enter(): void {
    if (this.#depth >= this.limit) {
      this.refuse(`${this.subject} is nested deeper than the limit of ${this.limit} levels.`);
    }
    this.#depth++;
  }

  leave(): void {
    this.#depth--;
  }

  /** Runs `read` one level down. `enter` and `leave` do the same with two stack frames fewer. */
  within<T>(read: () => T): T {
    this.enter();
    try {
      return read();
    } finally {
      this.leave();
    }
  }
}

/**
 * A place in a text, for a hand-written parser to extend. Lines are counted only when someone asks for one.
 * A syntax that allows blanks after every token overrides `moveTo` to skip them.
 */
export abstract class Scanner {
  /** The offset of the next character, in UTF-16 code units. */
  at = 0;
  /** The offset that `lineAt` last counted to, and its line. */
  #counted = 0;
  #countedLine = 1;
  #nesting: Nesting | undefined;

  constructor(public text: string) {}

  /** Throws the language's own error. The message is whole sentences, without the place. */
  abstract fail(message: string, at?: number): never;

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  /** The character here or `ahead` places on. Empty past the end. */
  peek(ahead = 0): string {
    return this.text.charAt(this.at + ahead);
  }

  /** The code unit at an offset, or 0 past the end. */
  code(at = this.at): number {
    return at < this.text.length ? this.text.charCodeAt(at) : 0;
  }

  /** `take`, `expect` and `match` all advance through this. */
  moveTo(offset: number): void {
    this.at = offset;
  }

  sees(literal: string): boolean {
    if (this.code() !== literal.charCodeAt(0)) return false;
    return literal.length === 1 || this.text.startsWith(literal, this.at);
  }

  take(literal: string): boolean {
    if (!this.sees(literal)) return false;
    this.moveTo(this.at + literal.length);
    return true;
  }

  expect(literal: string): void {
    if (!this.take(literal)) this.expected(quote(literal));
  }

  /** Fails for the lack of something. It quotes none of the text, which may not be a schema at all. */
  expected(what: string): never {
    this.fail(`Expected ${what}.`);
  }

  /** What a sticky pattern matches here, without taking it. */
  look(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text) ?? undefined;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    const found = this.look(pattern);
    if (found) this.moveTo(this.at + found[0].length);
    return found;
  }

  /** Whether the character at an offset is the last of a line break: LF, CR LF or a lone CR. */
  protected endsLine(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return code === LINE_FEED || (code === CARRIAGE_RETURN && this.code(at + 1) !== LINE_FEED);
  }

  /** From 1. It counts on from the last call, so asking at every token costs one pass in all. */
  lineAt(at = this.at): number {
    let counted = this.#counted;
    let line = this.#countedLine;
    for (; counted < at; counted++) {
      if (this.endsLine(counted)) line++;
    }
    for (; counted > at; counted--) {
      if (this.endsLine(counted - 1)) line--;
    }
    this.#counted = counted;
    this.#countedLine = line;
    return line;
  }

  /** From 1, in UTF-16 code units. */
  columnAt(at = this.at): number {
    let start = at;
    while (start > 0 && !this.endsLine(start - 1)) start--;
    return at - start + 1;
  }

  /** Runs `read` one level down, and fails past MAX_DEPTH. `subject` starts the message: "The rule". */
  nested<T>(subject: string, read: () => T): T {
    this.#nesting ??= new Nesting(subject, (message) => this.fail(message));
    return this.#nesting.within(read);
  }
}
