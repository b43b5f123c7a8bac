// Turns an expression into closures. What differs between evaluations lies in the context item and the Env.
import { atomizeOne, isTrue, isTrueItem, tooMany } from '../runtime/atomize.js';
import { EMPTY, type Item, type Sequence } from '../runtime/items.js';
import type { Evaluate } from '../runtime/run.js';
import type { Statics } from '../runtime/statics.js';
import type { Expr, Kind } from '../syntax/ast.js';
import type { Atomic } from '../../values/atomic.js';
import { BINDINGS } from './bindings.js';
import { CALLS } from './calls.js';
import type { Builder, Builders, Code, Compiler } from './code.js';
import { comparison } from './comparisons.js';
import { CONSTRUCTS } from './constructs.js';
import { OPERATORS } from './operators.js';
import { PATHS } from './paths.js';
import { filter } from './predicates.js';

const BUILDERS: Builders<Kind> = { ...BINDINGS, ...CALLS, ...CONSTRUCTS, ...OPERATORS, ...PATHS, comparison, filter };

interface Scope {
  readonly name: string;
  readonly slot: number;
  readonly outer: Scope | undefined;
}

/** Its methods throw StaticError for an unknown function or variable. */
export class ClosureCompiler implements Compiler {
  readonly isVersion1: boolean;

  constructor(
    readonly statics: Statics,
    private readonly scope?: Scope,
    /** No slot is used twice, since a `let` is worked out while later variables are bound. */
    private readonly slots = { used: 0 },
  ) {
    this.isVersion1 = statics.version === '1.0';
  }

  #build(expr: Expr, wanted: keyof Code): Code {
    return (BUILDERS[expr.kind] as Builder<Kind>)(expr, this, wanted);
  }

  all(expr: Expr): Evaluate<Sequence> {
    const { all, one } = this.#build(expr, 'all');
    if (all) return all;
    return (item, env) => {
      const found = one!(item, env);
      return found === undefined ? EMPTY : [found];
    };
  }

  one(expr: Expr): Evaluate<Item | undefined> {
    const { all, one } = this.#build(expr, 'one');
    if (one) return one;
    const { isVersion1 } = this;
    return (item, env) => {
      const items = all!(item, env);
      if (items.length === 0) return undefined;
      return items.length === 1 || isVersion1 ? items[0] : tooMany();
    };
  }

  atom(expr: Expr): Evaluate<Atomic | undefined> {
    const one = this.one(expr);
    return (item, env) => atomizeOne(one(item, env), env.run);
  }

  test(expr: Expr): Evaluate<boolean> {
    const { all, one, test } = this.#build(expr, 'test');
    if (test) return test;
    if (one) return (item, env) => isTrueItem(one(item, env));
    return (item, env) => isTrue(all!(item, env));
  }

  binding(name: string): { inner: Compiler; slot: number } {
    const slot = this.slots.used++;
    return { inner: new ClosureCompiler(this.statics, { name, slot, outer: this.scope }, this.slots), slot };
  }

  slotOf(name: string): number | undefined {
    let { scope } = this;
    while (scope && scope.name !== name) scope = scope.outer;
    return scope?.slot;
  }
}
