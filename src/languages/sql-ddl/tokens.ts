import type { Dialect } from './dialects.js';

export interface Token {
  /** A `name` was in quotes. An `end` is `;`, and a `batch` is a client's own separator, such as `GO`. */
  readonly kind: 'word' | 'name' | 'string' | 'number' | 'mark' | 'end' | 'batch';
  readonly text: string;
  /** Words in upper case, and marks. Empty for what is never syntax. */
  readonly key: string;
  readonly line: number;
  readonly startsLine: boolean;
}

export class SqlError extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

const WORD = /[\p{L}_@#][\p{L}\p{M}\p{N}_$#]*/uy;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\p{L}_])/iuy;
const DIGITS_FIRST = /\d[\p{L}\p{N}_$]*/uy;
const MARK = /::|:=|<>|!=|<=|>=|\|\||!?~~?\*?|[^]/y;
const DOLLARS = /\$(?:[a-z_]\w*)?\$/iy;
const BATCH = /(?:go(?:[ \t]+\d+)?[ \t]*;?|\/)[ \t]*(?=--|\r|$)/imy;
const DELIMITER = /(?:delimiter|--#set terminator)[ \t]+(\S+)/iy;
const CLIENT_LINE = /(?:\\|:[a-z]+ |@\S|\.[a-z]+\b(?!\W*[(,]))[^\n]*/iy;
const REMARK = /(?:rem|remark|prompt)\b[^\n]*/iy;
const COPY_DATA = /copy\b[^;]{0,20000}?\bfrom\s+stdin\b[^;]*;[^]*?(?:\n\\\.|$)/iy;
const ORACLE_STRING = /n?q'([^\s])/iy;
const STRING_START = /[enxb]?'/iy;
const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}', '<': '>' };

/** Reads a script as its database's command-line client would. */
export class Scanner {
  #at = 0;
  #line = 1;
  #startsLine = true;
  #startsStatement = true;
  #delimiter = ';';

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {}

  /** Whether `;` is only a separator inside a statement. */
  get hasOwnDelimiter(): boolean {
    return this.#delimiter !== ';';
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.text);
  }

  #moveTo(end: number): void {
    for (; this.#at < end; this.#at++) if (this.text[this.#at] === '\n') this.#line++;
  }

  #skip(pattern: RegExp): string | undefined {
    const found = this.#match(pattern)?.[0];
    if (found !== undefined) this.#moveTo(this.#at + found.length);
    return found;
  }

  /** Takes all up to `closer`, starting `opener` characters on. */
  #enclosed(opener: number, closer: string, what: string): string {
    const [start, end] = [this.#at + opener, this.text.indexOf(closer, this.#at + opener)];
    if (end < 0) throw new SqlError(`The ${what} that starts here is not closed.`, this.#line);
    this.#moveTo(end + closer.length);
    return this.text.slice(start, end);
  }

  #quoted(opener: number, closer: string, backslashes = false): string {
    let end = this.#at + opener;
    for (; this.text[end] !== closer || this.text[end + 1] === closer; end++) {
      if (end >= this.text.length)
        throw new SqlError(
          `The ${closer === "'" ? 'string' : 'quoted name'} that starts here is not closed.`,
          this.#line,
        );
      if (this.text[end] === closer || (backslashes && this.text[end] === '\\')) end++;
    }
    const content = this.text.slice(this.#at + opener, end).replaceAll(closer + closer, closer);
    this.#moveTo(end + 1);
    return backslashes ? content.replace(/\\(['"\\])/g, '$1') : content;
  }

  #skipComment(): void {
    const nests = this.dialect === 'PostgreSQL' || this.dialect === 'SQL Server';
    const marks = /\/\*|\*\//g;
    marks.lastIndex = this.#at + 2;
    for (let depth = 1; depth > 0;) {
      const mark = marks.exec(this.text)?.[0];
      if (mark === undefined) return void this.#enclosed(2, '*/', 'comment');
      if (mark === '*/') depth--;
      else if (nests) depth++;
      else marks.lastIndex--;
    }
    this.#moveTo(marks.lastIndex);
  }

  #skipClientCommand(): boolean {
    const delimiter = this.#match(DELIMITER)?.[1];
    if (delimiter !== undefined) this.#delimiter = delimiter;
    const commands = [DELIMITER, COPY_DATA, CLIENT_LINE, REMARK];
    return commands.some((command) => this.#skip(command) !== undefined);
  }

  #skipBlanks(): void {
    for (const { text } = this; this.#at < text.length;) {
      const character = text[this.#at]!;
      if (character <= ' ' || character === '\xa0' || character === '\ufeff') {
        this.#startsLine ||= character === '\n';
        this.#moveTo(this.#at + 1);
      } else if (this.#startsLine && this.#startsStatement && this.#skipClientCommand()) continue;
      else if (
        text.startsWith('--', this.#at) ||
        (character === '#' && (this.dialect === 'MySQL' || text[this.#at + 1] === ' '))
      )
        this.#skip(/.*/y);
      else if (text.startsWith('/*', this.#at)) this.#skipComment();
      else return;
    }
  }

  #read(): [Token['kind'], string] {
    const { text, dialect } = this;
    const character = text[this.#at]!;
    if (this.#startsLine && this.#skip(BATCH) !== undefined) return ['batch', ''];
    if (text.startsWith(this.#delimiter, this.#at)) {
      this.#at += this.#delimiter.length;
      return [this.hasOwnDelimiter ? 'batch' : 'end', ''];
    }
    const string = this.#match(STRING_START)?.[0];
    if (string) return ['string', this.#quoted(string.length, "'", dialect === 'MySQL' || /^e/i.test(string))];
    if (character === '"' || character === '`')
      return ['name', this.#quoted(1, character, dialect === 'MySQL' && character === '"')];
    const hasBrackets = dialect === 'SQL Server' || dialect === 'SQLite';
    if (character === '[' && hasBrackets) return ['name', this.#quoted(1, ']')];
    const tag = character === '$' && dialect !== 'MySQL' ? this.#match(DOLLARS)?.[0] : undefined;
    if (tag) return ['string', this.#enclosed(tag.length, tag, 'string')];
    const [opener, mark = ''] = (dialect === 'Oracle' && this.#match(ORACLE_STRING)) || [];
    if (opener) return ['string', this.#enclosed(opener.length, `${CLOSERS[mark] ?? mark}'`, 'string')];
    const number = this.#skip(NUMBER);
    if (number) return ['number', number];
    const word = this.#skip(WORD) ?? this.#skip(DIGITS_FIRST);
    if (word === undefined) return [character === ';' ? 'end' : 'mark', this.#skip(MARK)!];
    // `END$$` is a word and a delimiter.
    const glued = word.indexOf(this.#delimiter, 1);
    if (glued > 0) this.#at -= word.length - glued;
    return ['word', glued > 0 ? word.slice(0, glued) : word];
  }

  next(): Token | undefined {
    this.#skipBlanks();
    if (this.#at >= this.text.length) return undefined;
    const [line, startsLine] = [this.#line, this.#startsLine];
    const [kind, text] = this.#read();
    this.#startsLine = false;
    this.#startsStatement = kind === 'end' || kind === 'batch';
    return { kind, text, key: kind === 'word' ? text.toUpperCase() : kind === 'mark' ? text : '', line, startsLine };
  }
}
