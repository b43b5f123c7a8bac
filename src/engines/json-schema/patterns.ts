import { tryRegExp, withHexEscapes } from '../../util/regexp.js';
import { messageOf, quote } from '../../util/words.js';
import { Pattern } from '../values/patterns/pattern.js';
import { notChecked, type SchemaIssue } from './outcome.js';

/** Syntax from Java, PCRE and POSIX, which JavaScript without its Unicode flag would take for plain characters. */
const FOREIGN_SYNTAX = /\\[pPAZzQhRGX]|\\x\{|\[:[a-z]+:\]/;

/** The regular expression, or why there is none, without quoting it. It prefers Unicode mode, where `\p{L}` works. */
export function readPattern(source: string): RegExp | string {
  const unicode = tryRegExp(source, 'u') ?? tryRegExp(withHexEscapes(source), 'u');
  if (unicode) return unicode;
  try {
    const plain = new RegExp(source);
    const foreign = FOREIGN_SYNTAX.exec(source.replaceAll('\\\\', ''))?.[0];
    return foreign === undefined ? plain : `${quote(foreign)} belongs to another dialect`;
  } catch (error) {
    return messageOf(error).split(': ').at(-1)!.toLowerCase();
  }
}

/** Undefined when the source is no regular expression. */
export function patternOf(source: string): Pattern | undefined {
  const read = readPattern(source);
  return typeof read === 'string' ? undefined : new Pattern(read);
}

export function unreadablePattern(source: string): SchemaIssue {
  return notChecked('unsupported', `The pattern ${quote(source)} is not an ECMAScript regular expression.`);
}
