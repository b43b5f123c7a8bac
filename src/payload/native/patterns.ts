import { memo } from '../../util/memo.js';
import { tryRegExp, withHexEscapes } from '../../util/regexp.js';
import { quote } from '../../util/words.js';
import { doubt, type Outcome } from './outcome.js';

const MOST_KEPT = 1000;
/** Syntax from Java, PCRE and POSIX, which JavaScript without its Unicode flag would take for plain characters. */
const FOREIGN_SYNTAX = /\\[pPAZzQhRGX]|\\x\{|\[:[a-z]+:\]/;
const compiled = new Map<string, RegExp | undefined>();

function compile(source: string): RegExp | undefined {
  const foreign = FOREIGN_SYNTAX.test(source.replaceAll('\\\\', ''));
  return tryRegExp(withHexEscapes(source), 'u') ?? (foreign ? undefined : tryRegExp(source, ''));
}

/** The regular expression. One that can't be read leaves `outcome` not checked. */
export function patternOf(source: string, outcome: Outcome): RegExp | undefined {
  if (compiled.size > MOST_KEPT) compiled.clear();
  const pattern = memo(compiled, source, () => compile(source));
  if (!pattern) outcome.leaveOpen([doubt(`The pattern ${quote(source)} is no ECMAScript regular expression.`)]);
  return pattern;
}
