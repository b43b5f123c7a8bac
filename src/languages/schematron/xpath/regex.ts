// XPath's regular expressions are those of XML Schema, with anchors, flags and back-references.
import { NotEvaluated, notSupported } from './errors.js';

const NAME_START = '\\p{L}\\p{Nl}_';
const NAME_PART = `\\p{M}\\p{Nd}${NAME_START}.\\xB7\\u203F\\u2040\\-`;
const CLASS_ESCAPES = new Map([
  ['d', '\\p{Nd}'],
  ['s', ' \\t\\n\\r'],
  ['w', '\\p{L}\\p{M}\\p{N}\\p{S}'],
  ['i', `:${NAME_START}`],
  ['c', `:${NAME_PART}`],
]);
const CONTROL_ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t' }));
const BLOCKS = new Map(
  Object.entries({
    IsBasicLatin: '\\u0000-\\u007F',
    'IsLatin-1Supplement': '\\u0080-\\u00FF',
    'IsLatinExtended-A': '\\u0100-\\u017F',
    'IsLatinExtended-B': '\\u0180-\\u024F',
    IsGreek: '\\u0370-\\u03FF',
    IsCyrillic: '\\u0400-\\u04FF',
    IsHebrew: '\\u0590-\\u05FF',
    IsArabic: '\\u0600-\\u06FF',
    IsLatinExtendedAdditional: '\\u1E00-\\u1EFF',
    IsGeneralPunctuation: '\\u2000-\\u206F',
    IsCurrencySymbols: '\\u20A0-\\u20CF',
    IsHiragana: '\\u3040-\\u309F',
    IsKatakana: '\\u30A0-\\u30FF',
    IsCJKUnifiedIdeographs: '\\u4E00-\\u9FFF',
  }),
);
const PIECE = /\\[pP]\{[^}]*\}|\\?[^]/gu;

const literal = (character: string): string => `\\u{${character.codePointAt(0)!.toString(16)}}`;

function translateEscape(piece: string): string {
  const letter = piece.charAt(1);
  const lower = letter.toLowerCase();
  const property = piece.slice(3, -1);
  let members = CLASS_ESCAPES.get(lower);
  if (lower === 'p') {
    members = property.startsWith('Is') ? BLOCKS.get(property) : `\\p{${property}}`;
    members ??= notSupported('this Unicode block in a regular expression');
  }
  if (members !== undefined) return letter === lower ? `[${members}]` : `[^${members}]`;
  const control = CONTROL_ESCAPES.get(letter);
  if (control === undefined && !/[^\p{L}\d]/u.test(letter)) throw new SyntaxError();
  return literal(control ?? piece.slice(1));
}

/** Takes the pieces of a character class, after its `[`, from the end of the reversed list. */
function translateClass(pieces: string[]): string {
  const negated = pieces.at(-1) === '^' && pieces.pop() !== undefined;
  let members = '';
  let subtracted: string | undefined;
  let mayStartRange = false;
  for (let piece = pieces.pop(); piece !== ']'; piece = pieces.pop()) {
    if (piece === undefined) throw new SyntaxError();
    const next = pieces.at(-1);
    if (piece === '-' && next === '[') {
      pieces.pop();
      subtracted = translateClass(pieces);
    } else if (piece === '-' && mayStartRange && next !== ']') {
      members += '-';
      mayStartRange = false;
    } else {
      const member = piece.startsWith('\\') ? translateEscape(piece) : literal(piece);
      mayStartRange = !member.startsWith('[') && !members.endsWith('-');
      members += member;
    }
  }
  if (members === '') throw new SyntaxError();
  const own = `[${negated ? '^' : ''}${members}]`;
  return subtracted === undefined ? own : `[${own}--${subtracted}]`;
}

function translate(pattern: string, flags: string): string {
  if (flags.includes('q')) return [...pattern].map(literal).join('');
  const special = new Map([['.', flags.includes('s') ? '[\\s\\S]' : '[^\\n\\r]']]);
  if (flags.includes('m')) special.set('^', '(?<![^\\n])').set('$', '(?![^\\n])');
  const pieces = (pattern.match(PIECE) ?? []).toReversed();
  let source = '';
  for (let piece = pieces.pop(); piece !== undefined; piece = pieces.pop()) {
    if (piece === '[') source += translateClass(pieces);
    else if (piece.startsWith('\\') && !/[1-9]/.test(piece.charAt(1))) source += translateEscape(piece);
    else if (!flags.includes('x') || !/[ \t\r\n]/.test(piece)) source += special.get(piece) ?? piece;
  }
  return source;
}

function regexOf(pattern: string, flags: string): RegExp {
  if (/[^smixq]/.test(flags)) throw new NotEvaluated('a regular expression has unknown flags');
  try {
    return new RegExp(translate(pattern, flags), flags.includes('i') ? 'giv' : 'gv');
  } catch (error) {
    throw error instanceof SyntaxError ? new NotEvaluated('a regular expression is malformed') : error;
  }
}

export function matches(text: string, pattern: string, flags: string): boolean {
  return text.search(regexOf(pattern, flags)) >= 0;
}

/** What lies around the matches, and the matches. */
function split(text: string, pattern: string, flags: string): { gaps: string[]; found: RegExpExecArray[] } {
  if (matches('', pattern, flags)) throw new NotEvaluated('a regular expression matches the empty string');
  const found = [...text.matchAll(regexOf(pattern, flags))];
  const starts = [0, ...found.map((match) => match.index + match[0].length)];
  return { gaps: starts.map((start, index) => text.slice(start, found[index]?.index)), found };
}

export function tokenize(text: string, pattern: string, flags: string): string[] {
  return text === '' ? [] : split(text, pattern, flags).gaps;
}

function fill(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(/\\([\\$])|\$(\d+)|[\\$]/g, (_, escaped?: string, digits?: string) => {
    if (escaped !== undefined) return escaped;
    if (digits === undefined) throw new NotEvaluated('a replacement has a stray `$` or backslash');
    // Digits that would name a group past the last one are plain text.
    let length = digits.length;
    while (length > 1 && Number(digits.slice(0, length)) >= match.length) length--;
    return (match[Number(digits.slice(0, length))] ?? '') + digits.slice(length);
  });
}

export function replace(text: string, pattern: string, replacement: string, flags: string): string {
  const { gaps, found } = split(text, pattern, flags);
  const replaced = found.map((match) => (flags.includes('q') ? replacement : fill(replacement, match)));
  return gaps.map((gap, index) => gap + (replaced[index] ?? '')).join('');
}
