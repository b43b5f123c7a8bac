import { Scanner } from '../../engines/text/scanner.js';
import type { Dialect } from './dialects.js';
import { SqlError } from './errors.js';

export interface Token {
  /** A `name` was in quotes. An `end` is `;`, and a `batch` is a client's own separator, such as `GO`. */
  readonly kind: 'word' | 'name' | 'string' | 'number' | 'mark' | 'end' | 'batch';
  readonly text: string;
  /** Words in upper case, and marks. Empty for what is never syntax. */
  readonly key: string;
  readonly line: number;
  readonly startsLine: boolean;
}

type Lexeme = [kind: Token['kind'], text: string];

const WORD = /[\p{L}_@#][\p{L}\p{M}\p{N}_$#]*/uy;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\p{L}\d_])/iuy;
const DIGITS_FIRST = /\d[\p{L}\p{N}_$]*/uy;
const MARK = /::|:=|<>|[!<>=]=|\|\||!?~~?\*?|[^]/y;
const REST_OF_LINE = /.*/y;
const DOLLAR_QUOTE = /\$(?:[a-z_]\w*)?\$/iy;
const ORACLE_STRING = /n?q'([^\s])/iy;
const STRING_START = /[enxb]?'/iy;
const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}', '<': '>' };

// What the command-line clients read themselves.
const BATCH = /(?:go(?:[ \t]+\d+)?[ \t]*;?|\/)[ \t]*(?=--|\r|$)/imy;
const DELIMITER = /(?:delimiter|--#set terminator)[ \t]+(\S+)/iy;
const CLIENT_LINE = /(?:\\|:[a-z]+ |@\S|\.[a-z]+\b(?!\W*[(,]))[^\n]*/iy;
const REMARK = /(?:rem|remark|prompt)\b[^\n]*/iy;
const COPY_DATA = /copy\b[^;]{0,20000}?\bfrom\s+stdin\b[^;]*;[^]*?(?:\n\\\.|$)/iy;

function isBlank(character: string): boolean {
  return character <= ' ' || character === '\xa0' || character === '\ufeff';
}

function keyOf(kind: Token['kind'], text: string): string {
  if (kind === 'word') return text.toUpperCase();
  return kind === 'mark' ? text : '';
}

/** Reads a script as its database's command-line client would. */
export class Lexer extends Scanner {
  #startsLine = true;
  #startsStatement = true;
  #delimiter = ';';

  /** `firstLine` is for the body of a block or a function, which is a string in the script. */
  constructor(
    text: string,
    private readonly dialect: Dialect,
    private readonly firstLine = 1,
  ) {
    super(text);
  }

  /** Whether `;` is only a separator inside a statement. */
  get hasOwnDelimiter(): boolean {
    return this.#delimiter !== ';';
  }

  get #line(): number {
    return this.lineAt() + this.firstLine - 1;
  }

  fail(message: string): never {
    throw new SqlError(message, this.#line);
  }

  next(): Token | undefined {
    this.#skipBlanks();
    if (this.isDone) return undefined;
    const line = this.#line;
    const startsLine = this.#startsLine;
    const [kind, text] = this.#separator() ?? this.#punctuation() ?? this.#inQuotes() ?? this.#unquoted();
    this.#startsLine = false;
    this.#startsStatement = kind === 'end' || kind === 'batch';
    return { kind, text, key: keyOf(kind, text), line, startsLine };
  }

  #skipBlanks(): void {
    while (!this.isDone) {
      const character = this.peek();
      if (isBlank(character)) {
        this.#startsLine ||= character === '\n';
        this.at++;
      } else if (!this.#skipClientCommand() && !this.#skipComment()) {
        return;
      }
    }
  }

  #skipClientCommand(): boolean {
    if (!this.#startsLine || !this.#startsStatement) return false;
    const delimiter = this.match(DELIMITER)?.[1];
    if (delimiter === undefined) return [COPY_DATA, CLIENT_LINE, REMARK].some((command) => this.match(command));
    this.#delimiter = delimiter;
    return true;
  }

  #skipComment(): boolean {
    const isHashComment = this.sees('#') && (this.dialect === 'MySQL' || this.peek(1) === ' ');
    if (isHashComment || this.sees('--')) this.match(REST_OF_LINE);
    else if (this.sees('/*')) this.#skipBlockComment();
    else return false;
    return true;
  }

  #skipBlockComment(): void {
    const nests = this.dialect === 'PostgreSQL' || this.dialect === 'SQL Server';
    const marks = nests ? /\/\*|\*\//g : /\*\//g;
    marks.lastIndex = this.at + 2;
    for (let depth = 1; depth > 0;) {
      const mark = marks.exec(this.text)?.[0];
      // The dialect is a guess, so a comment that would never close is read as one that doesn't nest.
      if (mark === undefined) return void this.#enclosed(2, '*/', 'comment');
      depth += mark === '*/' ? -1 : 1;
    }
    this.at = marks.lastIndex;
  }

  /** Takes all up to `closer`, starting `opener` characters on. */
  #enclosed(opener: number, closer: string, what: string): string {
    const start = this.at + opener;
    const end = this.text.indexOf(closer, start);
    if (end < 0) this.fail(`The ${what} that starts here is not closed.`);
    this.at = end + closer.length;
    return this.text.slice(start, end);
  }

  /** The same where a doubled `closer` stands for one. */
  #quoted(opener: number, closer: string, hasBackslashes = false): string {
    const { text } = this;
    const start = this.at + opener;
    let end = start;
    while (text[end] !== closer || text[end + 1] === closer) {
      if (end >= text.length)
        this.fail(`The ${closer === "'" ? 'string' : 'quoted name'} that starts here is not closed.`);
      const isEscape = text[end] === closer || (hasBackslashes && text[end] === '\\');
      end += isEscape ? 2 : 1;
    }
    this.at = end + 1;
    const content = text.slice(start, end).replaceAll(closer + closer, closer);
    return hasBackslashes ? content.replace(/\\(['"\\])/g, '$1') : content;
  }

  #separator(): Lexeme | undefined {
    if (this.#startsLine && this.match(BATCH)) return ['batch', ''];
    if (this.take(this.#delimiter)) return [this.hasOwnDelimiter ? 'batch' : 'end', ''];
    return this.take(';') ? ['end', ''] : undefined;
  }

  /** Most of a dump's tokens are these, which start nothing longer. */
  #punctuation(): Lexeme | undefined {
    const character = this.peek();
    if (character !== ',' && character !== '(' && character !== ')') return undefined;
    this.at++;
    return ['mark', character];
  }

  #inQuotes(): Lexeme | undefined {
    const { dialect } = this;
    const isMySql = dialect === 'MySQL';
    const opener = this.look(STRING_START)?.[0];
    if (opener) return ['string', this.#quoted(opener.length, "'", isMySql || /^e/i.test(opener))];
    if (this.sees('"')) return ['name', this.#quoted(1, '"', isMySql)];
    if (this.sees('`')) return ['name', this.#quoted(1, '`')];
    if (this.sees('[') && (dialect === 'SQL Server' || dialect === 'SQLite')) return ['name', this.#quoted(1, ']')];
    const tag = this.sees('$') && !isMySql ? this.look(DOLLAR_QUOTE)?.[0] : undefined;
    if (tag) return ['string', this.#enclosed(tag.length, tag, 'string')];
    const oracle = dialect === 'Oracle' ? this.look(ORACLE_STRING) : undefined;
    if (!oracle) return undefined;
    const [start, mark = ''] = oracle;
    return ['string', this.#enclosed(start.length, `${CLOSERS[mark] ?? mark}'`, 'string')];
  }

  #unquoted(): Lexeme {
    const number = this.match(NUMBER)?.[0];
    if (number) return ['number', number];
    const word = (this.match(WORD) ?? this.match(DIGITS_FIRST))?.[0];
    if (word === undefined) return ['mark', this.match(MARK)?.[0] ?? ''];
    // `END$$` is a word and a delimiter.
    const glued = word.indexOf(this.#delimiter, 1);
    if (glued < 0) return ['word', word];
    this.at -= word.length - glued;
    return ['word', word.slice(0, glued)];
  }
}

/** All the tokens of the body of a block or a function. */
export function tokensIn({ text, line }: Token, dialect: Dialect): Token[] {
  const lexer = new Lexer(text, dialect, line);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
  return tokens;
}
