import { InvalidTarget } from '../../engines/issues/failures.js';

const BLANK = /\s+|;[^\r\n]*/y;

/** A place in a ruleset's text. White space and comments are passed over after each token. */
export class Source {
  #at = 0;
  line = 1;
  /** The comment lines that stand just before the next token. */
  comment: string[] = [];

  constructor(
    private readonly text: string,
    private readonly url: string,
  ) {
    this.#passBlanks(true);
  }

  get isDone(): boolean {
    return this.#at >= this.text.length;
  }

  /** `pattern` is sticky. */
  peek(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.text) ?? undefined;
  }

  #pass(text: string): number {
    const breaks = text.match(/\r\n?|\n/g)?.length ?? 0;
    this.#at += text.length;
    this.line += breaks;
    return breaks;
  }

  #passBlanks(startsLine: boolean): void {
    this.comment = [];
    let ownLine = startsLine;
    for (let blank; (blank = this.peek(BLANK)?.[0]);) {
      const breaks = this.#pass(blank);
      if (breaks > 1) this.comment = [];
      if (ownLine && blank.startsWith(';')) this.comment.push(blank.replace(/^;+\s?/, ''));
      ownLine ||= breaks > 0;
    }
  }

  take(token: RegExp | string): string[] | undefined {
    const isHere = typeof token === 'string' && this.text.startsWith(token, this.#at);
    const found = typeof token === 'string' ? (isHere ? [token] : undefined) : this.peek(token);
    if (!found) return undefined;
    this.#pass(found[0]!);
    this.#passBlanks(false);
    return found;
  }

  fail(message: string, line = this.line): never {
    throw new InvalidTarget(message, this.url, line);
  }
}
