import { tryRegExp, withHexEscapes } from '../../util/regexp.js';

/** Prefers Unicode mode, where `\p{L}` works. Throws a SyntaxError when no mode can read the pattern. */
export function compilePattern(source: string): RegExp {
  return tryRegExp(source, 'u') ?? tryRegExp(withHexEscapes(source), 'u') ?? new RegExp(source);
}

/** Why the pattern can't be read, without quoting it. */
export function patternFault(source: string): string | undefined {
  try {
    compilePattern(source);
    return undefined;
  } catch (error) {
    return (error as SyntaxError).message.split(': ').at(-1)?.toLowerCase();
  }
}
