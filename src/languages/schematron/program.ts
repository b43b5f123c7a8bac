import { memo } from '../../util/memo.js';
import { quote } from '../../util/words.js';
import type { AssertionLevels } from '../../engines/issues/assertions.js';
import { NamePool } from '../../engines/xml/tree/names.js';
import { usesPosition } from '../../engines/xpath/compile/analysis.js';
import { atPosition } from '../../engines/xpath/compile/code.js';
import { ClosureCompiler } from '../../engines/xpath/compile/compiler.js';
import { notSupported } from '../../engines/xpath/errors.js';
import type { FunctionItem, Sequence } from '../../engines/xpath/runtime/items.js';
import { Env, type Evaluate } from '../../engines/xpath/runtime/run.js';
import { Shared, type Call, type Definition } from '../../engines/xpath/runtime/statics.js';
import { type Expr } from '../../engines/xpath/syntax/ast.js';
import { ANYTHING } from '../../engines/xpath/syntax/types.js';
import type { Documents } from './documents.js';
import { Matcher, type Guards } from './matchers.js';
import { walkOf, type Walk } from './positions.js';
import type { Assertion, Expression, Pattern, Phase, Rule, Schema } from './schema/model.js';
import { Scope } from './scope.js';
import { SchemaStatics } from './statics.js';
import { namespacesNamedIn } from './vocabulary.js';
import { XSLT_FUNCTIONS } from './xslt/functions.js';
import { hostOf } from './xslt/host.js';

export interface Check {
  readonly assertion: Assertion;
  readonly test: Evaluate<boolean>;
}

function definition(arity: number, body: (call: Call, ...args: Sequence[]) => Sequence): Definition {
  const parameters = Array.from({ length: arity }, () => ({ type: ANYTHING }));
  return { parameters, result: ANYTHING, takesCall: true, isPure: false, readsFocus: false, body };
}

/** The position of a rule's node is worked out only for an expression that asks for it. */
function atOwnPosition<T>(tree: Expr, evaluate: Evaluate<T>): Evaluate<T> {
  if (!usesPosition(tree)) return evaluate;
  return (item, env) => {
    const { position, size } = hostOf(env).position;
    return atPosition(evaluate, item!, env, position, size);
  };
}

/** The patterns that a fragment selects. Each expression is compiled when a payload first needs it. */
export class Program {
  readonly globals = new Scope();
  /** For the payloads, which share their names. */
  readonly names = new NamePool();
  readonly #shared = new Shared();
  readonly #scopes = new Map<Pattern | Rule, Scope>();
  readonly #values = new Map<Expression, Evaluate<Sequence>>();
  readonly #matchers = new Map<Expression, Matcher>();
  readonly #guards = new Map<Scope, Guards>();
  readonly #checks = new Map<Rule, readonly Check[]>();
  readonly #levels: ReadonlyMap<string | undefined, AssertionLevels[string]>;
  #walk: Walk | undefined;
  #namedNamespaces: ReadonlySet<string> | undefined;

  constructor(
    readonly schema: Schema,
    readonly documents: Documents,
    readonly patterns: readonly Pattern[],
    readonly phase: Phase | undefined,
    levels: AssertionLevels,
  ) {
    this.#levels = new Map(Object.entries(levels));
    this.globals.addGlobals(phase?.variables ?? []).addGlobals(schema.variables);
    // A pattern's variables are global too, but within it they win over their namesakes in other patterns.
    for (const pattern of new Set([...patterns, ...schema.patterns])) {
      const scope =
        pattern.variables.length === 0 ? this.globals : new Scope(this.globals).addGlobals(pattern.variables);
      for (const { name } of pattern.variables) this.globals.share(scope.find(name)!);
      this.#scopes.set(pattern, scope);
    }
  }

  get walk(): Walk {
    this.#walk ??= walkOf(this.schema);
    return this.#walk;
  }

  get namedNamespaces(): ReadonlySet<string> {
    this.#namedNamespaces ??= namespacesNamedIn(this.schema);
    return this.#namedNamespaces;
  }

  /** Whether the rules declare or name this namespace, or else name no element of any. */
  isAbout(namespace: string): boolean {
    if ([...this.schema.dialect.prefixes.values()].includes(namespace)) return true;
    return this.namedNamespaces.size === 0 || this.namedNamespaces.has(namespace);
  }

  isWarning({ wording }: Assertion): boolean {
    const level = this.#levels.get(wording.id);
    return level === undefined ? wording.isWarning : level === 'warn';
  }

  #isOn(assertion: Assertion): boolean {
    return this.#levels.size === 0 || this.#levels.get(assertion.wording.id) !== 'off';
  }

  scopeOf(pattern: Pattern, rule?: Rule): Scope {
    const scope = this.#scopes.get(pattern)!;
    return rule ? memo(this.#scopes, rule, () => scope.withLocals(rule.variables)) : scope;
  }

  /** An expression must always come with the same scope. */
  value(expression: Expression, scope: Scope): Evaluate<Sequence> {
    return memo(this.#values, expression, () => {
      const { tree } = expression;
      return atOwnPosition(tree, this.#compiler(expression, scope).all(tree));
    });
  }

  checks(pattern: Pattern, rule: Rule): readonly Check[] {
    return memo(this.#checks, rule, () => {
      const scope = this.scopeOf(pattern, rule);
      const assertions = rule.assertions.filter((assertion) => this.#isOn(assertion));
      return assertions.map((assertion) => {
        const { test } = assertion;
        return { assertion, test: atOwnPosition(test.tree, this.#compiler(test, scope).test(test.tree)) };
      });
    });
  }

  matcher(pattern: Expression, scope: Scope): Matcher {
    return memo(this.#matchers, pattern, () => {
      const guards = memo(this.#guards, scope, (): Guards => new Map());
      return new Matcher(pattern.tree, () => this.#compiler(pattern, scope), guards);
    });
  }

  #compiler({ at }: Expression, scope: Scope): ClosureCompiler {
    return new ClosureCompiler(new SchemaStatics(this.schema, at, scope, this.#function, this.#shared));
  }

  readonly #function = (name: string, arity: number): Definition | undefined => {
    const declared = this.schema.functions.get(name)?.get(arity);
    if (declared) {
      return definition(arity, ({ env }, ...args) => {
        const [callee] = this.value(declared, this.globals)(undefined, new Env(env.run, env.host));
        return (callee as FunctionItem).body(args);
      });
    }
    const known = XSLT_FUNCTIONS.find(name, arity);
    if (known || !name.startsWith('{')) return known;
    return definition(arity, () =>
      notSupported(`the extension function ${quote(`${name.replace(/^\{.*\}/, '')}#${arity}`)}`),
    );
  };
}
