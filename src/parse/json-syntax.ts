import { MAX_DEPTH } from '../load/limits.js';
import { loadJsoncParser } from './libraries.js';
import { tooDeep } from './limits.js';

export interface SyntaxFault {
  offset: number;
  message: string;
}

/** By the name of jsonc-parser's error code. */
const EXPECTED: Readonly<Record<string, string>> = {
  InvalidNumberFormat: 'a number',
  UnexpectedEndOfNumber: 'a digit',
  PropertyNameExpected: 'a key in double quotes',
  ColonExpected: 'a colon',
  CommaExpected: 'a comma or a closing bracket',
  CloseBraceExpected: 'a comma or `}`',
  CloseBracketExpected: 'a comma or `]`',
  EndOfFileExpected: 'nothing after the value',
  UnexpectedEndOfString: 'a closing quote',
  InvalidUnicode: 'a valid escape sequence in the string',
  InvalidEscapeCharacter: 'a valid escape sequence in the string',
  InvalidCharacter: 'the control character in the string to be escaped',
};

class Found extends Error {
  constructor(
    readonly code: number,
    readonly offset: number,
  ) {
    super();
  }
}

function firstError(text: string): Found | undefined {
  let depth = 0;
  const enter = (): void => {
    depth++;
    if (depth > MAX_DEPTH) throw tooDeep();
  };
  const leave = (): void => {
    depth--;
  };
  const onError = (code: number, offset: number): never => {
    throw new Found(code, offset);
  };
  const visitor = { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError };
  try {
    loadJsoncParser().visit(text, visitor, { disallowComments: true });
    return undefined;
  } catch (error) {
    if (error instanceof Found) return error;
    throw error;
  }
}

/** What JSON's relatives allow at this offset, and JSON does not. */
function dialectFeatureAt(text: string, offset: number): string | undefined {
  const rest = text.slice(offset, offset + 200);
  if (/^\/[/*]/.test(rest)) return 'JSON has no comments; JSON with comments (JSONC) and JSON5 are not read';
  const before = text.slice(Math.max(0, offset - 200), offset).trimEnd();
  if (/^[}\]]/.test(rest) && before.endsWith(',')) return 'JSON allows no trailing comma, unlike JSON5';
  if (!/[{[,:]$/.test(before)) return undefined;
  if (rest.startsWith("'")) return 'JSON has no single quotes, unlike JSON5';
  return /^[a-z_$][\w$]*\s*:/i.test(rest) ? 'a key needs double quotes in JSON, unlike JSON5' : undefined;
}

/** The first place where a text is not JSON. JSON.parse quotes the content, and often names no place. */
export function findSyntaxFault(text: string): SyntaxFault | undefined {
  const found = firstError(text);
  if (!found) return undefined;
  const { code, offset } = found;
  const expected = EXPECTED[loadJsoncParser().printParseErrorCode(code)] ?? 'a value';
  const ending = offset < text.length ? '' : ', but the text ends';
  return { offset, message: dialectFeatureAt(text, offset) ?? `expected ${expected}${ending}` };
}
