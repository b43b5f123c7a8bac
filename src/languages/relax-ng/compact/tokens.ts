import { quote } from '../../../util/words.js';
import { InvalidTarget } from '../../../engines/issues/failures.js';
import { Scanner } from '../../../engines/text/scanner.js';
import { isXmlCharacter } from '../../../engines/xml/tree/entities.js';
import { NCNAME } from '../../../engines/xml/tree/names.js';

const KEYWORDS = new Set(
  `attribute default datatypes div element empty external grammar include inherit list mixed namespace notAllowed
  parent start string text token`.split(/\s+/),
);
/**
 * Stands for a line end in the source. One that is written as an escape ends no comment and no
 * literal.
 */
const NEWLINE = '\uFFFF';
const NEWLINE_CODE = NEWLINE.charCodeAt(0);
const TOKEN = new RegExp(
  [
    `(?<space>[ \\t\\n${NEWLINE}]+|#(?!#)[^${NEWLINE}]*)`,
    `##+ ?(?<documentation>[^${NEWLINE}]*)`,
    `(?<literal>"""[^]*?"""|'''[^]*?'''|"(?!"")[^"${NEWLINE}]*"|'(?!'')[^'${NEWLINE}]*')`,
    `\\\\(?<quoted>${NCNAME})`,
    `(?<name>${NCNAME}(?::(?:\\*|${NCNAME}))?)`,
    '(?<mark>[|&]=|>>|[={}()[\\],&|?*+~-])',
  ].join('|'),
  'uy',
);

export interface Token {
  readonly kind: 'keyword' | 'identifier' | 'prefixed' | 'wildcard' | 'literal' | 'documentation' | 'mark' | 'end';
  readonly text: string;
  readonly line: number;
}

const PHRASES: Partial<Record<Token['kind'], string>> = {
  end: 'the end of the file',
  literal: 'a literal',
  documentation: 'a `##` comment',
};

function unescaped(source: string, url: string): string {
  let line = 1;
  return source.replace(/\r\n?|\n|\uFFFF|\\x+\{(?:([\da-fA-F]+)\})?/g, (piece, digits?: string) => {
    if (/^[\r\n]/.test(piece)) {
      line++;
      return NEWLINE;
    }
    const code = parseInt(digits ?? '', 16);
    if (isXmlCharacter(code)) return String.fromCodePoint(code);
    throw new InvalidTarget('An escape must be `\\x{…}` with the hexadecimal code of an XML character.', url, line);
  });
}

function classify(groups: Partial<Record<string, string>>): Pick<Token, 'kind' | 'text'> | undefined {
  const { documentation, literal, quoted, name, mark } = groups;
  if (mark !== undefined) return { kind: 'mark', text: mark };
  if (quoted !== undefined) return { kind: 'identifier', text: quoted };
  if (documentation !== undefined) return { kind: 'documentation', text: documentation };
  if (literal !== undefined) {
    const quotes = /^("""|''')/.test(literal) ? 3 : 1;
    return { kind: 'literal', text: literal.slice(quotes, -quotes).replaceAll(NEWLINE, '\n') };
  }
  if (name === undefined) return undefined;
  if (name.includes(':')) return { kind: name.endsWith('*') ? 'wildcard' : 'prefixed', text: name };
  return { kind: KEYWORDS.has(name) ? 'keyword' : 'identifier', text: name };
}

function strayCharacter(code: number): string {
  const character = String.fromCodePoint(code);
  if (/["']/.test(character)) return 'A literal is never closed.';
  const byCode = `The invisible character U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return `${/[\p{Z}\p{C}]/u.test(character) ? byCode : quote(character)} is not expected here.`;
}

/** Splits the text into tokens, once its escapes are undone. */
class Lexer extends Scanner {
  constructor(
    source: string,
    private readonly url: string,
  ) {
    super(unescaped(source, url));
  }

  override fail(message: string, at = this.at): never {
    throw new InvalidTarget(message, this.url, this.lineAt(at));
  }

  protected override endsLine(at: number): boolean {
    return this.text.charCodeAt(at) === NEWLINE_CODE;
  }

  tokens(): Token[] {
    const tokens: Token[] = [];
    while (!this.isDone) {
      const line = this.lineAt();
      const groups = this.match(TOKEN)?.groups;
      if (!groups) this.fail(strayCharacter(this.text.codePointAt(this.at)!));
      const token = classify(groups);
      if (token) tokens.push({ kind: token.kind, text: token.text, line });
    }
    tokens.push({ kind: 'end', text: '', line: tokens.at(-1)?.line ?? 1 });
    return tokens;
  }
}

export class Tokens {
  readonly #tokens: readonly Token[];
  #at = 0;

  constructor(
    source: string,
    private readonly url: string,
  ) {
    this.#tokens = new Lexer(source, url).tokens();
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#at + ahead] ?? this.#tokens.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    this.#at++;
    return token;
  }

  /** Whether a keyword or a mark comes next, or `ahead` tokens later. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && (token.kind === 'mark' || token.kind === 'keyword');
  }

  take(text: string): boolean {
    if (!this.sees(text)) return false;
    this.#at++;
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.expected(quote(text));
  }

  /** A name that may also be a keyword. */
  word(): string {
    const { kind } = this.peek();
    return kind === 'identifier' || kind === 'keyword' ? this.next().text : this.expected('a name');
  }

  identifier(): string {
    const { kind, text } = this.peek();
    if (kind === 'keyword') this.fail(`${quote(text)} is a keyword. As a name, write it ${quote(`\\${text}`)}.`);
    return this.word();
  }

  literal(): string {
    let text = '';
    do {
      if (this.peek().kind !== 'literal') this.expected('a literal in quotes');
      text += this.next().text;
    } while (this.take('~'));
    return text;
  }

  expected(what: string): never {
    const { kind, text } = this.peek();
    this.fail(`Expected ${what}, but found ${PHRASES[kind] ?? quote(text)}.`);
  }

  fail(message: string, line = this.peek().line): never {
    throw new InvalidTarget(message, this.url, line);
  }
}
