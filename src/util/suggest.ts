import { quote } from './words.js';

/** Whether at most `limit` edits turn the rest of `a` into the rest of `b`. Swapping two neighbours is one edit. */
function isWithin(limit: number, a: string, b: string, fromA = 0, fromB = 0): boolean {
  let [i, j] = [fromA, fromB];
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  const [restOfA, restOfB] = [a.length - i, b.length - j];
  if (Math.max(restOfA, restOfB) <= limit) return true;
  if (limit === 0 || Math.abs(restOfA - restOfB) > limit) return false;
  return (
    isWithin(limit - 1, a, b, i + 1, j + 1) ||
    isWithin(limit - 1, a, b, i + 1, j) ||
    isWithin(limit - 1, a, b, i, j + 1) ||
    (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(limit - 1, a, b, i + 2, j + 2))
  );
}

/** The candidate that `word` most likely misspells, ignoring letter case. The first wins a tie. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const lower = word.toLowerCase();
  let limit = Math.min(3, Math.max(1, Math.floor(word.length / 3)));
  let best: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const other = candidate.toLowerCase();
    for (; limit >= 0 && isWithin(limit, lower, other); limit--) best = candidate;
  }
  return best;
}

/** " Did you mean `x`?", ready to append to a message, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const match = nearest(word, candidates);
  return match === undefined ? '' : ` Did you mean ${quote(match)}?`;
}
