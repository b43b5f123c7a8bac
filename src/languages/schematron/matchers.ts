import { memo } from '../../util/memo.js';
import { mayBeNumeric, usesFocus } from '../xpath/compile/analysis.js';
import type { Compiler } from '../xpath/compile/code.js';
import type { Sequence } from '../xpath/runtime/items.js';
import type { Evaluate } from '../xpath/runtime/run.js';
import { contains, type Expr } from '../xpath/syntax/ast.js';
import { branchesOf, predicatesOf, selection, withoutPredicates } from './xslt/patterns.js';

/** A predicate that is the same at every node. When it is false, its branch of a pattern has no match. */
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
        const varies = usesFocus(predicate, statics) || mayBeNumeric(predicate, statics) || usesCurrent(predicate);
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

  get usesCurrent(): boolean {
    return (this.#usesCurrent ??= usesCurrent(this.pattern));
  }
}
