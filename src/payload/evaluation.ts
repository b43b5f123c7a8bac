import type { Issue } from '../engines/issues/issue.js';
import type { Verdict } from '../engines/json-schema/outcome.js';

export interface Evaluation {
  readonly verdict: Verdict;
  /** Those from an alternative keep any extra fields it gave them. */
  readonly issues: readonly Issue[];
  /** Some alternative was applied to the body or to a part of it. */
  readonly usedAlternative: boolean;
}
