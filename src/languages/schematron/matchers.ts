import { memo } from '../../util/memo.js';
import { isPositional, usesFocus } from '../../engines/xpath/compile/analysis.js';
import type { Compiler } from '../../engines/xpath/compile/code.js';
import type { Sequence } from '../../engines/xpath/runtime/items.js';
import type { Evaluate } from '../../engines/xpath/runtime/run.js';
import { contains, type Expr, type Recovery } from '../../engines/xpath/syntax/ast.js';
import { isDataError, isEvaluationError } from './errors.js';
import { branchesOf, predicatesOf, recovering, selection, withoutPredicates } from './xslt/patterns.js';

/** A predicate that is the same at every node. When it is false or zero, its branch of a pattern has no match. */
export type Guard = Evaluate<boolean>;
/** What is known of the predicates in one scope. Generated rule sets put the same one on thousands of rules. */
export type Guards = Map<Expr, Guard | undefined>;

const usesCurrent = (tree: Expr): boolean => contains(tree, (part) => part.kind === 'call' && part.name === 'current');

/** A match pattern. Its expressions are evaluated at the root. */
export class Matcher {
  /** For each branch. */
  readonly #guards: Guard[][];
  #selection: Evaluate<Sequence> | undefined;
  #tolerant: Evaluate<Sequence> | undefined;
  #candidates: Evaluate<Sequence> | undefined;
  #usesCurrent: boolean | undefined;

  constructor(
    private readonly pattern: Expr,
    private readonly compiler: () => Compiler,
    known: Guards,
  ) {
    const guardFor = (predicate: Expr): Guard | undefined =>
      memo(known, predicate, () => {
        const { statics } = compiler();
        const varies = usesFocus(predicate, statics) || usesCurrent(predicate);
        return varies ? undefined : compiler().test(predicate);
      });
    this.#guards = branchesOf(pattern).map((branch) =>
      predicatesOf(branch)
        .map(guardFor)
        .filter((guard) => guard !== undefined),
    );
  }

  mayMatch(mayHold: (guard: Guard) => boolean): boolean {
    return this.#guards.some((guards) => guards.every(mayHold));
  }

  get selection(): Evaluate<Sequence> {
    this.#selection ??= this.compiler().all(selection(this.pattern));
    return this.#selection;
  }

  /** Like `selection` but slower, where an error at a node means that the node does not match (XSLT 3.0, 5.5.4). */
  get tolerant(): Evaluate<Sequence> {
    this.#tolerant ??= this.#recovering((error) => (isDataError(error) ? false : undefined));
    return this.#tolerant;
  }

  /** Selects at least what the pattern matches, without trying its predicates. */
  get candidates(): Evaluate<Sequence> {
    this.#candidates ??= this.compiler().all(selection(withoutPredicates(this.pattern)));
    return this.#candidates;
  }

  /**
   * For a pattern that we could not evaluate at some node: what it matches for certain, and what it may match.
   * Undefined when its predicates depend on each other through positions, or on `current()`.
   */
  get bounds(): { sure: Evaluate<Sequence>; possible: Evaluate<Sequence> } | undefined {
    const { statics } = this.compiler();
    const hasPosition = (part: Expr): boolean => {
      if (part.kind === 'filter') return isPositional(part.parts[1]!, statics);
      return part.kind === 'step' && part.parts.some((each) => isPositional(each, statics));
    };
    if (this.usesCurrent || contains(this.pattern, hasPosition)) return undefined;
    return {
      sure: this.#recovering((error) => (isEvaluationError(error) ? false : undefined)),
      possible: this.#recovering((error) => (isEvaluationError(error) ? !isDataError(error) : undefined)),
    };
  }

  get usesCurrent(): boolean {
    this.#usesCurrent ??= usesCurrent(this.pattern);
    return this.#usesCurrent;
  }

  #recovering(recovery: Recovery): Evaluate<Sequence> {
    return this.compiler().all(selection(recovering(this.pattern, recovery)));
  }
}
