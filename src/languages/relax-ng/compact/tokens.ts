import { quote } from '../../../util/words.js';
import { InvalidTarget } from '../../../engines/issues/failures.js';
import { isXmlCharacter } from '../../../engines/xml/tree/entities.js';
import { NCNAME } from '../../../engines/xml/tree/names.js';

const KEYWORDS = new Set(
  `attribute default datatypes div element empty external grammar include inherit list mixed namespace notAllowed
  parent start string text token`.split(/\s+/),
);
/** Stands for a line end in the source. One that is written as an escape ends no comment and no literal. */
const NEWLINE = '\uFFFF';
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

export class Tokens {
  readonly #tokens: Token[] = [];
  #at = 0;

  constructor(
    source: string,
    private readonly url: string,
  ) {
    const text = unescaped(source, url);
    let line = 1;
    for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
      TOKEN.lastIndex = at;
      const match = TOKEN.exec(text);
      if (!match) this.fail(strayCharacter(text.codePointAt(at)!), line);
      const token = classify(match.groups!);
      if (token) this.#tokens.push({ kind: token.kind, text: token.text, line });
      for (let end = 0; (end = match[0].indexOf(NEWLINE, end) + 1) > 0;) line++;
    }
    this.#tokens.push({ kind: 'end', text: '', line: this.#tokens.at(-1)?.line ?? 1 });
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
    return this.sees(text) && this.next() !== undefined;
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
    do text += this.peek().kind === 'literal' ? this.next().text : this.expected('a literal in quotes');
    while (this.take('~'));
    return text;
  }

  expected(what: string): never {
    const { kind, text } = this.peek();
    const phrases = { end: 'the end of the file', literal: 'a literal', documentation: 'a `##` comment' };
    this.fail(`Expected ${what}, but found ${kind in phrases ? phrases[kind as keyof typeof phrases] : quote(text)}.`);
  }

  fail(message: string, line = this.peek().line): never {
    throw new InvalidTarget(message, this.url, line);
  }
}
