import { InvalidTarget, type FailureOptions } from '../../engines/issues/failures.js';
import { Scanner } from '../../engines/text/scanner.js';

const BLANK = /\s+|;[^\r\n]*/y;
const LINE_BREAKS = /\r\n?|\n/g;

/** A place in a ruleset's text. White space and comments are skipped after each token. */
export class Source extends Scanner {
  /** The comment lines that stand just before the next token. */
  comment: string[] = [];

  constructor(
    text: string,
    private readonly url: string,
  ) {
    super(text);
    this.moveTo(0);
  }

  override moveTo(offset: number): void {
    this.at = offset;
    this.comment = [];
    let isOwnLine = offset === 0;
    for (let blank = this.look(BLANK)?.[0]; blank !== undefined; blank = this.look(BLANK)?.[0]) {
      const breaks = blank.match(LINE_BREAKS)?.length ?? 0;
      if (breaks > 1) this.comment = [];
      if (isOwnLine && blank.startsWith(';')) this.comment.push(blank.replace(/^;+\s?/, ''));
      isOwnLine ||= breaks > 0;
      this.at += blank.length;
    }
  }

  fail(message: string, at = this.at, options?: FailureOptions): never {
    throw new InvalidTarget(message, this.url, this.lineAt(at), options);
  }
}
