// DFDL's string literals, with entities such as `%NL;` (DFDL 1.0, section 6.3.1).
import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import { escapeRegExp } from '../../engines/table/text.js';
import { Unsupported } from './properties.js';

const CONTROLS =
  'NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP';
const CODES = new Map([
  ...CONTROLS.split(' ').map((name, code) => [name, code] as const),
  ['DEL', 0x7f],
  ['NEL', 0x85],
  ['NBSP', 0xa0],
  ['LS', 0x2028],
]);
const SPACE = '[\\t-\\r \\x85\\xa0\\u1680\\u180e\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000]';
/** White space takes all that it can, and gives none back. */
const CLASSES = new Map([
  ['%NL;', '(?:\\r\\n|\\r(?!\\n)|[\\n\\x85\\u2028])'],
  ['%WSP;', SPACE],
  ['%WSP+;', `${SPACE}+(?!${SPACE})`],
  ['%WSP*;', `${SPACE}*(?!${SPACE})`],
  ['%ES;', ''],
]);
const PIECE = /%%|%[^%;]*;?|[^%]+/g;

/** The message is a sentence. */
export class LiteralError extends Error {}

function charactersOf(piece: string): string {
  if (piece === '%%') return '%';
  if (!piece.startsWith('%')) return piece;
  const [, base, digits] = /^%#([xr]?)([\da-f]{1,7});$/i.exec(piece) ?? [];
  const code =
    digits === undefined ? CODES.get(/^%(\w+);$/.exec(piece)?.[1] ?? '') : Number(base ? `0x${digits}` : digits);
  if (code === undefined || !(code <= 0x10ffff))
    throw new LiteralError(`${quote(piece)} is not an entity that is allowed here. Write \`%\` as \`%%\`.`);
  if (base === 'r' && code > 0x7f) throw new Unsupported(`The raw byte ${quote(piece)}`);
  return String.fromCodePoint(code);
}

/** A literal without classes, as plain text. */
export function plainLiteral(literal: string): string {
  return literal.replace(PIECE, charactersOf);
}

function sourceOf(literal: string, ignoreCase: boolean): string {
  const eitherCase = (letter: string): string => `(?:${letter.toLowerCase()}|${letter.toUpperCase()})`;
  // A run of white space classes is as many as it has that need a character, and then any number.
  const merged = literal.replace(/%%|(?:%WSP[+*]?;){2,}/g, (run) => {
    const needed = run.match(/%WSP\+?;/g)?.length ?? 0;
    return /[+*]/.test(run) ? `${'%WSP;'.repeat(needed)}%WSP*;` : run;
  });
  return merged.replace(PIECE, (piece) => {
    const source = CLASSES.get(piece) ?? escapeRegExp(charactersOf(piece));
    return ignoreCase && !CLASSES.has(piece) ? source.replace(/\p{L}/gu, eitherCase) : source;
  });
}

/** A list of literals, any one of which will do. */
export class Delimiter {
  /** Matches where it does with at least one character. */
  readonly source: string;
  readonly #choices: RegExp[];

  constructor(
    readonly written: string,
    ignoreCase: boolean,
  ) {
    const literals = written.trim().split(/\s+/);
    this.#choices = literals.map((literal) => new RegExp(sourceOf(literal, ignoreCase), 'y'));
    const solid = literals.map((literal) => sourceOf(literal.replace(/^(%WSP\*;)+$/, '%WSP+;'), ignoreCase));
    this.source = solid.filter(Boolean).join('|') || '(?!)';
  }

  /** Of the longest match at a place, or -1. */
  lengthAt(text: string, at: number): number {
    let longest = -1;
    for (const choice of this.#choices) {
      choice.lastIndex = at;
      if (choice.test(text)) longest = Math.max(longest, choice.lastIndex - at);
    }
    return longest;
  }

  isAllOf(text: string): boolean {
    return this.lengthAt(text, 0) === text.length;
  }
}

/** The separators and terminators of all that is open, which end a delimited value. */
export class Scope {
  readonly #inner = new Map<Delimiter, Scope>();
  #search: RegExp | undefined;

  constructor(private readonly delimiters: readonly Delimiter[] = []) {}

  with(delimiter: Delimiter | undefined): Scope {
    return delimiter ? memo(this.#inner, delimiter, () => new Scope([...this.delimiters, delimiter])) : this;
  }

  longestAt(text: string, at: number): number {
    return this.delimiters.reduce((longest, each) => Math.max(longest, each.lengthAt(text, at)), -1);
  }

  /** Where the next one starts, or else the text's end. */
  next(text: string, from: number): number {
    if (this.delimiters.length === 0) return text.length;
    this.#search ??= new RegExp(this.delimiters.map(({ source }) => source).join('|'), 'g');
    this.#search.lastIndex = from;
    return this.#search.exec(text)?.index ?? text.length;
  }
}
