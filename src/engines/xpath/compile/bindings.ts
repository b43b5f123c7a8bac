// Variables, and the expressions that bind them: `for`, `let`, `some` and `every`.
import { quote } from '../../../util/words.js';
import { StaticError } from '../errors.js';
import { concatMap, type Sequence } from '../runtime/items.js';
import type { Env } from '../runtime/run.js';
import { usesPosition } from './analysis.js';
import { operands, truthValue, type Builder, type Builders } from './code.js';

export function valueAt(slot: number, env: Env): Sequence {
  const held = env.slots[slot]!;
  if (typeof held !== 'function') return held;
  const value = held();
  env.slots[slot] = value;
  return value;
}

const quantified: Builder<'some' | 'every'> = (expr, compiler) => {
  const [source, body] = operands(expr);
  const { inner, slot } = compiler.binding(expr.name);
  const items = compiler.all(source);
  const holds = inner.test(body);
  const decisive = expr.kind === 'some';
  return truthValue((item, env) => {
    for (const each of items(item, env)) {
      env.slots[slot] = [each];
      if (holds(item, env) === decisive) return decisive;
    }
    return !decisive;
  });
};

export const BINDINGS: Builders<'variable' | 'for' | 'let' | 'some' | 'every'> = {
  variable: ({ name }, compiler) => {
    const slot = compiler.slotOf(name);
    if (slot !== undefined) return { all: (_, env) => valueAt(slot, env) };
    const all = compiler.statics.variable?.(name);
    if (!all) throw new StaticError('XPST0008', `There is no variable ${quote(name)}.`);
    return { all };
  },
  for: (expr, compiler) => {
    const [source, body] = operands(expr);
    const { inner, slot } = compiler.binding(expr.name);
    const items = compiler.all(source);
    const result = inner.all(body);
    return {
      all: (item, env) =>
        concatMap(items(item, env), (each) => {
          env.slots[slot] = [each];
          return result(item, env);
        }),
    };
  },
  let: (expr, compiler) => {
    const [source, body] = operands(expr);
    const { inner, slot } = compiler.binding(expr.name);
    const value = compiler.all(source);
    const result = inner.all(body);
    // Stylesheets count on a variable's errors staying unseen until it is used. The position may be gone by then.
    const isEager = usesPosition(source);
    return {
      all: (item, env) => {
        env.slots[slot] = isEager ? value(item, env) : () => value(item, env);
        return result(item, env);
      },
    };
  },
  some: quantified,
  every: quantified,
};
