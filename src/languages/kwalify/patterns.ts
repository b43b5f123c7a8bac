import { readPattern } from '../../engines/json-schema/patterns.js';
import { Pattern as Matcher } from '../../engines/values/patterns/pattern.js';
import type { Dialect, Pattern } from './model.js';

export const SLASHED = /^\/(.*)\/([mix]*)$/s;

/** What Ruby or Python read, and JavaScript does not. */
const FOREIGN = /\(\?[>#(a-zA-Z-]|[*+?}]\+|\[:\^?[a-z]+:\]|\\[GRXKhHpPg]|&&/;
const ANCHORS: Record<string, string> = { '\\A': '(?<![^])', '\\z': '(?![^])' };
const INLINE_FLAGS = /^(?:\(\?([imsx]+)\))?(.*)$/s;
const WORD = '\\p{L}\\p{N}_';

function translate(source: string, dialect: Dialect, widenWords: boolean): string {
  const end = dialect === 'kwalify' ? '\\n?(?![^])' : '(?![^])';
  return source.replace(
    /\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P<|\(\?P=(\w+)\)|\{,(?=\d+\})/gs,
    (piece, name: string | undefined, at: number) => {
      if (name !== undefined) return `\\k<${name}>`;
      if (piece === '(?P<') return '(?<';
      if (piece === '{,') return '{0,';
      // Where nothing follows, it may as well take the line break, and then it needs no backtracking.
      if (piece === '\\Z') return at + piece.length === source.length ? end : `(?=${end})`;
      if (piece === '\\w' && widenWords) return `[${WORD}]`;
      if (!piece.startsWith('[')) return ANCHORS[piece] ?? piece;
      const set = piece.replace(/^(\[\^?)\]/, '$1\\]');
      return widenWords ? set.replace(/\\./gs, (escape) => (escape === '\\w' ? WORD : escape)) : set;
    },
  );
}

/** The pattern, or why it is not one. Python matches a value from its start, and a key anywhere. */
export function patternOf(source: string, dialect: Dialect, fromStart: boolean): Pattern | string {
  const slashed = dialect === 'kwalify' ? SLASHED.exec(source) : null;
  const [, inline = '', body = ''] = INLINE_FLAGS.exec(slashed?.[1] ?? source) ?? [];
  // Ruby's `m` is the others' `s`, and its `^` and `$` always match at each line.
  const flags = slashed ? `${(slashed[2] + inline).replace('m', 's')}m` : inline;
  if (flags.includes('x')) return { source };
  // Python's `\w` takes the letters of every script.
  const widened = slashed ? '' : readPattern(translate(body, dialect, true));
  const read = typeof widened === 'string' ? readPattern(translate(body, dialect, false)) : widened;
  if (typeof read === 'string') return FOREIGN.test(body) ? { source } : read;
  if (/\\[hH]|\[:\^?[a-z]+:\]/.test(body)) return { source };
  const anchored = fromStart && !slashed ? `(?<![^])(?:${read.source})` : read.source;
  return { source, regExp: new Matcher(new RegExp(anchored, [...new Set(read.flags + flags)].join(''))) };
}
