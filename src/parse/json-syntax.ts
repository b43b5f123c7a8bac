import { MAX_DEPTH } from '../load/limits.js';
import { tooDeep } from './limits.js';

export interface SyntaxFault {
  offset: number;
  message: string;
}

const BLANKS = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const UNESCAPED = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** The first place where a text is not JSON. JSON.parse quotes the content, and often names no place. */
export function findSyntaxFault(text: string): SyntaxFault | undefined {
  let at = 0;

  function skip(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    if (!pattern.test(text)) return false;
    at = pattern.lastIndex;
    return true;
  }

  function take(character: string): boolean {
    skip(BLANKS);
    if (text[at] !== character) return false;
    at++;
    return true;
  }

  // Each reader returns what it expected and didn't find.
  function readRestOfString(): string | undefined {
    do skip(UNESCAPED);
    while (skip(ESCAPE));
    if (text[at] === '\\') return 'a valid escape sequence';
    if (text[at] !== '"')
      return at < text.length ? 'a closing quote or an escaped control character' : 'a closing quote';
    at++;
    return undefined;
  }

  function readMember(depth: number): string | undefined {
    if (!take('"')) return 'a key in double quotes';
    return readRestOfString() ?? (take(':') ? readValue(depth) : 'a colon');
  }

  function readEntries(readEntry: typeof readValue, closer: string, depth: number): string | undefined {
    if (depth > MAX_DEPTH) throw tooDeep();
    if (take(closer)) return undefined;
    do {
      const expected = readEntry(depth);
      if (expected !== undefined) return expected;
    } while (take(','));
    return take(closer) ? undefined : `a comma or \`${closer}\``;
  }

  function readValue(depth: number): string | undefined {
    if (take('"')) return readRestOfString();
    if (take('{')) return readEntries(readMember, '}', depth + 1);
    if (take('[')) return readEntries(readValue, ']', depth + 1);
    return skip(LITERAL) ? undefined : 'a value';
  }

  const expected = readValue(0);
  if (expected !== undefined) {
    return { offset: at, message: `expected ${expected}${at < text.length ? '' : ', but the text ends'}` };
  }
  skip(BLANKS);
  return at < text.length ? { offset: at, message: 'expected nothing after the value' } : undefined;
}
