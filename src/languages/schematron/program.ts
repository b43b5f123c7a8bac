import { memo } from '../../util/memo.js';
import type { Documents } from './documents.js';
import { buildQuery, type Query } from './query.js';
import type { Expression, Pattern, Phase, Rule, Schema } from './schema/model.js';
import { Scope } from './scope.js';
import { usesCurrent } from './xpath/analysis.js';
import { matching, withoutPredicates } from './xpath/match.js';
import { valueByAbsence, type Has } from './xpath/presence.js';
import { call, FN, type Syntax } from './xpath/syntax.js';
import { packed } from './xpath/values.js';

/** What is wanted of an expression. */
export type Use = 'items' | 'boolean' | 'variable' | 'matches' | 'candidates';

const same = (tree: Syntax): Syntax => tree;
const USES: Readonly<Record<Use, { before?: typeof same; after?: typeof same }>> = {
  items: {},
  boolean: { after: (tree) => call(FN, 'boolean', tree) },
  variable: { after: packed },
  matches: { before: matching },
  candidates: { before: (tree) => matching(withoutPredicates(tree)) },
};

/** The patterns that a fragment selects. Each expression is prepared when a payload first needs it. */
export class Program {
  readonly globals = new Scope();
  readonly sharedPaths = new Map<string, Query>();
  readonly #byAbsence = new Map<Expression, (has: Has) => boolean | undefined>();
  readonly #scopes = new Map<Pattern | Rule, Scope>();
  readonly #queries = new Map<Use, Map<Expression, Query>>();
  readonly #usesCurrent = new Map<Expression, boolean>();

  constructor(
    readonly schema: Schema,
    readonly documents: Documents,
    readonly patterns: readonly Pattern[],
    phase: Phase | undefined,
  ) {
    this.globals.addGlobals(phase?.variables ?? []).addGlobals(schema.variables);
    // A pattern's variables are global too, but within it they win over their namesakes in other patterns.
    for (const pattern of new Set([...patterns, ...schema.patterns])) {
      const scope = new Scope(this.globals).addGlobals(pattern.variables);
      for (const { name } of pattern.variables) this.globals.share(scope.find(name)!);
      this.#scopes.set(pattern, scope);
      for (const rule of pattern.rules) this.#scopes.set(rule, scope.withLocals(rule.variables));
    }
  }

  scopeOf(holder: Pattern | Rule): Scope {
    return this.#scopes.get(holder)!;
  }

  usesCurrent(expression: Expression): boolean {
    return memo(this.#usesCurrent, expression, () => usesCurrent(expression.tree));
  }

  valueByAbsence(expression: Expression, has: Has): boolean | undefined {
    return memo(this.#byAbsence, expression, () => valueByAbsence(expression.tree))(has);
  }

  query(expression: Expression, scope: Scope, use: Use): Query {
    const queries = memo(this.#queries, use, () => new Map<Expression, Query>());
    return memo(queries, expression, () => {
      const { before = same, after } = USES[use];
      return buildQuery({ at: expression.at, tree: before(expression.tree) }, scope, this, after);
    });
  }
}
