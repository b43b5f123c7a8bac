const MOST_LISTED = 8;

/** "`a`, `b` or `c`", cut short when there are many. */
export function listOf(phrases: Iterable<string>, conjunction = 'or'): string {
  const all = [...new Set(phrases)];
  const shown = all.length > MOST_LISTED + 1 ? [...all.slice(0, MOST_LISTED), `${all.length - MOST_LISTED} more`] : all;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown.join('');
}
