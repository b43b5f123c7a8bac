import type { Item, Sequence } from '../runtime/items.js';
import type { Env, Evaluate } from '../runtime/run.js';
import type { Statics } from '../runtime/statics.js';
import type { Expr, ExprOf, Kind } from '../syntax/ast.js';
import type { Atomic } from '../../values/atomic.js';

/** An expression's closure, in the form that suits it. Each form spares the work of making a sequence. */
export interface Code {
  readonly all?: Evaluate<Sequence>;
  /** For a value of one item at most. */
  readonly one?: Evaluate<Item | undefined>;
  /** The effective boolean value. */
  readonly test?: Evaluate<boolean>;
}

export interface Compiler {
  readonly statics: Statics;
  readonly isVersion1: boolean;
  all(expr: Expr): Evaluate<Sequence>;
  /** Several items are an error, except that XPath 1.0 takes the first. */
  one(expr: Expr): Evaluate<Item | undefined>;
  /** Like `one`, atomized. */
  atom(expr: Expr): Evaluate<Atomic | undefined>;
  test(expr: Expr): Evaluate<boolean>;
  /** A compiler for expressions that see one more variable, and that variable's slot. */
  binding(name: string): { inner: Compiler; slot: number };
  slotOf(name: string): number | undefined;
}

/** It may give any form that is natural to it, and `test` alone only when that is wanted. */
export type Builder<K extends Kind> = (expr: ExprOf<K>, compiler: Compiler, wanted: keyof Code) => Code;
export type Builders<K extends Kind> = { readonly [Each in K]: Builder<Each> };

export const truthValue = (test: Evaluate<boolean>): Code => ({ one: test, test });

export const operands = ({ parts }: Expr): readonly [Expr, Expr] => parts as readonly [Expr, Expr];

/** Runs `evaluate` with a position and size of its own. */
export function atPosition<T>(evaluate: Evaluate<T>, item: Item, env: Env, position: number, size: number): T {
  const outerPosition = env.position;
  const outerSize = env.size;
  env.position = position;
  env.size = size;
  try {
    return evaluate(item, env);
  } finally {
    env.position = outerPosition;
    env.size = outerSize;
  }
}
