// `LIKE` and regular expressions.
import { escapeRegExp } from '../../engines/table/text.js';
import { Pattern } from '../../engines/values/patterns/pattern.js';
import { tryRegExp } from '../../util/regexp.js';
import { INTEGER, isText, strict, Unsupported, type Operand } from './operations.js';

/** POSIX's classes, and the escapes to which PostgreSQL gives a meaning of its own. */
const FOREIGN_SYNTAX = /\[:\w+:\]|\\[AZmMyYbB]/;

export function regexMatch(subject: Operand, source: string, ignoreCase: boolean): Operand {
  const flags = ignoreCase ? 'is' : 's';
  const regExp = tryRegExp(source, `${flags}u`) ?? tryRegExp(source, flags);
  if (!regExp || !isText(subject)) throw new Unsupported('this pattern');
  const pattern = new Pattern(regExp);
  return strict([subject], INTEGER, (text) => Number(pattern.test(text as string)));
}

export function posixMatch(subject: Operand, source: string, ignoreCase: boolean): Operand {
  if (FOREIGN_SYNTAX.test(source)) throw new Unsupported('this pattern');
  return regexMatch(subject, source, ignoreCase);
}

/** The `<like predicate>` of ISO/IEC 9075-2 as a regular expression. `hasClasses` is for Transact-SQL's `[0-9]`. */
export function likeSource(pattern: string, escape: string, hasClasses: boolean): string {
  const escaped = escape === '' ? [] : [`${escapeRegExp(escape)}[^]`];
  const classes = hasClasses ? [String.raw`\[[^\]]+\]`] : [];
  const pieces = new RegExp([...escaped, ...classes, '%+', '[^]'].join('|'), 'gu');
  const source = pattern.replace(pieces, (piece) => {
    if (escape !== '' && piece.startsWith(escape)) return escapeRegExp(piece.slice(escape.length) || escape);
    if (piece.startsWith('%')) return '.*';
    if (piece === '_') return '.';
    return piece.startsWith('[') && piece.length > 1 ? piece : escapeRegExp(piece);
  });
  return `^${source}$`;
}
