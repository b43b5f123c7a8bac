import { isTrue } from '../runtime/atomize.js';
import { EMPTY, type Item, type Sequence } from '../runtime/items.js';
import type { Env } from '../runtime/run.js';
import type { Expr } from '../syntax/ast.js';
import { asNumeric, toDouble } from '../../values/atomic.js';
import { isPositional, usesFocus } from './analysis.js';
import { atPosition, operands, type Builder, type Compiler } from './code.js';
import { compileSequenceJoin, joinIn } from './joins.js';

export type Filter = <T extends Item>(items: readonly T[], env: Env) => readonly T[];

/** The position that a predicate's value asks for, or else whether it holds (XPath 3.1, 3.2.1). */
function meaningOf(value: Sequence): number | boolean {
  const number = value.length === 1 ? asNumeric(value[0]) : undefined;
  return number === undefined ? isTrue(value) : toDouble(number);
}

export function compileFilter(predicate: Expr, compiler: Compiler): Filter {
  if (!isPositional(predicate, compiler.statics)) {
    const test = compiler.test(predicate);
    const join = joinIn(predicate, compiler.statics);
    const lookUp = join && compileSequenceJoin(join, compiler);
    return (items, env) => lookUp?.(items, env) ?? items.filter((item) => test(item, env));
  }
  const all = compiler.all(predicate);
  const isSameForAll =
    (predicate.kind === 'call' && predicate.name === 'last') || !usesFocus(predicate, compiler.statics);
  if (isSameForAll) {
    return (items, env) => {
      const meaning = items.length > 0 && meaningOf(atPosition(all, items[0]!, env, 1, items.length));
      if (typeof meaning === 'boolean') return meaning ? items : EMPTY;
      const picked = items[meaning - 1];
      return picked === undefined ? EMPTY : [picked];
    };
  }
  return (items, env) =>
    items.filter((item, index) => {
      const meaning = meaningOf(atPosition(all, item, env, index + 1, items.length));
      return meaning === true || meaning === index + 1;
    });
}

export const filter: Builder<'filter'> = (expr, compiler) => {
  const [base, predicate] = operands(expr);
  const items = compiler.all(base);
  const keep = compileFilter(predicate, compiler);
  return { all: (item, env) => keep(items(item, env), env) };
};
