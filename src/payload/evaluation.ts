import type { Verdict } from '../languages/evaluator/outcome.js';
import type { Issue } from '../languages/language.js';

export interface Evaluation {
  readonly verdict: Verdict;
  /** Those from an alternative keep any extra fields it gave them. */
  readonly issues: readonly Issue[];
  /** Some alternative was applied to the body or to a part of it. */
  readonly usedAlternative: boolean;
  readonly timedOut?: boolean;
}
