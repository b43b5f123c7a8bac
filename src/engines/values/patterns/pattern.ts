// Every test of a value against a user's pattern goes through here.
import { once } from '../../../util/memo.js';
import { requireHardBound } from '../../../util/time-bound.js';
import { backtrackingSteps } from './cost.js';
import { Dfa } from './dfa.js';
import { loosen } from './loosen.js';
import { isRegular } from './nfa.js';
import { parsePattern, type Term } from './syntax.js';

/** JavaScript's own matcher is used where it cannot take more steps than these two allow together. */
const FREE_STEPS = 50_000;
const STEPS_PER_CHARACTER = 20;
/** Longer texts could fill the stack on which it keeps the places to go back to. */
const LONGEST_BACKTRACKED = 2 ** 17;

type Automaton = Pick<Dfa, 'test'>;

/**
 * A regular expression that gives its verdict in time linear in the text, unless it has a back-reference or looks
 * around at more than one character. Nothing is prepared before the first test.
 */
export class Pattern {
  readonly #regExp: RegExp;
  /** Backtracking is known to be quick on texts up to the one length, and may be slow from the other. */
  #quickUpTo = -1;
  #slowFrom = LONGEST_BACKTRACKED + 1;
  #automaton: Automaton | 'none' | undefined;

  /** It must not have the flag `g` or `y`. */
  constructor(regExp: RegExp) {
    this.#regExp = regExp;
  }

  get source(): string {
    return this.#regExp.source;
  }

  /** Whether it matches anywhere in the text. Throws a LimitError for a pattern that is too deep or too repetitive. */
  test(text: string): boolean {
    if (text.length <= this.#quickUpTo || this.#isQuick(text.length)) return this.#regExp.test(text);
    this.#automaton ??= automatonOf(parsePattern(this.#regExp), this.#regExp.flags);
    if (this.#automaton !== 'none') return this.#automaton.test(text);
    requireHardBound();
    return this.#regExp.test(text);
  }

  /** Lengths are judged by powers of two, so that a pattern is read only a few times. */
  #isQuick(length: number): boolean {
    if (length >= this.#slowFrom) return false;
    const ceiling = 2 ** Math.ceil(Math.log2(length));
    const steps = backtrackingSteps(parsePattern(this.#regExp), ceiling);
    const isQuick = steps <= FREE_STEPS + STEPS_PER_CHARACTER * ceiling;
    if (isQuick) this.#quickUpTo = ceiling;
    else this.#slowFrom = Math.min(length, Math.floor(ceiling / 2) + 1);
    return isQuick;
  }
}

function automatonOf(pattern: Term, flags: string): Automaton | 'none' {
  if (!isRegular(pattern)) return 'none';
  const { pattern: loosened, sameUpTo } = loosen(pattern);
  const usual = new Dfa(loosened, flags);
  if (sameUpTo === Infinity) return usual;
  const exact = once(() => new Dfa(pattern, flags));
  return { test: (text) => (text.length <= sameUpTo ? usual : exact()).test(text) };
}
