// An automaton needs a new state for each round that it counts. A text that is too short to reach a bound such as
// `{0,10000000}` can do without that.
import type { Term } from './syntax.js';

/** The states for fewer rounds are few enough to keep. */
const MANY_ROUNDS = 1000;

export interface Loosened {
  readonly pattern: Term;
  /** Up to this length, a text matches it exactly when it matches the original. */
  readonly sameUpTo: number;
}

function shortestMatch(term: Term): number {
  switch (term.kind) {
    case 'character':
      return 1;
    case 'sequence':
      return term.terms.reduce((sum, each) => sum + shortestMatch(each), 0);
    case 'choice':
      return term.terms.reduce((least, each) => Math.min(least, shortestMatch(each)), Infinity);
    case 'repeat':
      return term.least * shortestMatch(term.body);
    default:
      return 0;
  }
}

/** The pattern without its high upper bounds. */
export function loosen(original: Term): Loosened {
  let sameUpTo = Infinity;
  const visit = (term: Term): Term => {
    if ('terms' in term) return { ...term, terms: term.terms.map(visit) };
    if (term.kind !== 'repeat') return term;
    const body = visit(term.body);
    if (term.most < MANY_ROUNDS) return { ...term, body };
    // A match never needs empty rounds past the least number.
    sameUpTo = Math.min(sameUpTo, term.most * Math.max(shortestMatch(body), 1));
    return { ...term, body, most: Infinity };
  };
  const pattern = visit(original);
  return { pattern, sameUpTo };
}
