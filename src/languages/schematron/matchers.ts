import { memo } from '../../util/memo.js';
import { isPositional, usesFocus } from '../../engines/xpath/compile/analysis.js';
import type { Compiler } from '../../engines/xpath/compile/code.js';
import type { Sequence } from '../../engines/xpath/runtime/items.js';
import type { Evaluate } from '../../engines/xpath/runtime/run.js';
import { contains, type Expr } from '../../engines/xpath/syntax/ast.js';
import { branchesOf, predicatesOf, selection, withFallback, withoutPredicates } from './xslt/patterns.js';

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
    return (this.#selection ??= this.compiler().all(selection(this.pattern)));
  }

  /** Selects at least what the pattern matches, without trying its predicates. */
  get candidates(): Evaluate<Sequence> {
    return (this.#candidates ??= this.compiler().all(selection(withoutPredicates(this.pattern))));
  }

  /**
   * For a pattern that failed at some node: what it matches for certain, and what it may match. Undefined when its
   * predicates depend on each other through positions, or on `current()`.
   */
  get bounds(): readonly [sure: Evaluate<Sequence>, possible: Evaluate<Sequence>] | undefined {
    const compiler = this.compiler();
    const hasPosition = (part: Expr): boolean =>
      part.kind === 'step' && part.parts.some((each) => isPositional(each, compiler.statics));
    if (this.usesCurrent || contains(this.pattern, hasPosition)) return undefined;
    const bound = (fallback: boolean): Evaluate<Sequence> =>
      compiler.all(selection(withFallback(this.pattern, fallback)));
    return [bound(false), bound(true)];
  }

  get usesCurrent(): boolean {
    return (this.#usesCurrent ??= usesCurrent(this.pattern));
  }
}
