// An upper bound on the work of a backtracking matcher, from the structure of the pattern alone.
import { isAnchored, type Repeat, type Term } from './syntax.js';

interface Cost {
  /** In how many ways the term may match at one place. What follows it is tried after each. */
  readonly ways: number;
  /** The steps that it takes to try them all. */
  readonly steps: number;
}

const ONE_STEP: Cost = { ways: 1, steps: 1 };

function costOfSequence(terms: readonly Term[], length: number): Cost {
  let ways = 1;
  let steps = 1;
  for (const term of terms) {
    const cost = costOf(term, length);
    steps += ways * cost.steps;
    ways *= cost.ways;
  }
  return { ways, steps };
}

function costOfChoice(terms: readonly Term[], length: number): Cost {
  let ways = 0;
  let steps = 0;
  for (const term of terms) {
    const cost = costOf(term, length);
    steps += cost.steps;
    ways += cost.ways;
  }
  return { ways, steps };
}

function costOfRepeat({ body, least, most }: Repeat, length: number): Cost {
  const once = costOf(body, length);
  // Past the least number of rounds, each must take a character.
  const rounds = Math.min(most, least + length);
  if (once.ways === 1) return { ways: rounds - least + 1, steps: (rounds + 1) * once.steps };
  // The sum of a geometric series is less than twice its last term.
  const ways = 2 * once.ways ** rounds;
  return { ways, steps: ways * once.steps };
}

function costOf(term: Term, length: number): Cost {
  switch (term.kind) {
    case 'character':
      return ONE_STEP;
    case 'sequence':
      return costOfSequence(term.terms, length);
    case 'choice':
      return costOfChoice(term.terms, length);
    case 'repeat':
      return costOfRepeat(term, length);
    case 'look': {
      // A look-behind is matched from right to left, so its costly steps may come after all its ways.
      const { ways, steps } = costOf(term.body, length);
      return { ways: 1, steps: term.isBehind ? ways * steps : steps };
    }
    case 'back-reference':
      return { ways: 1, steps: length };
    case 'modified':
      return costOf(term.body, length);
  }
}

/** The most steps that a search takes in any text of up to `length` characters. It may be Infinity. */
export function backtrackingSteps(pattern: Term, length: number): number {
  const { steps } = costOf(pattern, length);
  return isAnchored(pattern) ? steps + length : steps * (length + 1);
}
