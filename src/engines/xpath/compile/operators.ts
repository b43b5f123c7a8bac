import type { XmlNode } from '../../xml/tree/node.js';
import { fail } from '../errors.js';
import { numberOf } from '../runtime/atomize.js';
import { convertAtomic } from '../runtime/convert.js';
import { checkLength, concatMap, EMPTY, inOrder, isNode, type Sequence } from '../runtime/items.js';
import type { Evaluate } from '../runtime/run.js';
import type { Expr } from '../syntax/ast.js';
import { calculate, negate, type Operator } from '../values/arithmetic.js';
import { asNumeric, isUntyped, unlabelled, type Atomic } from '../../values/atomic.js';
import { cast } from '../values/cast.js';
import { Duration } from '../../values/duration.js';
import { Moment } from '../../values/moment.js';
import { atPosition, operands, truthValue, type Builders, type Compiler } from './code.js';

/** XPath 3.1, 3.5: an untyped operand is a double. So is any number or string in XPath 1.0. */
function operand(expr: Expr, compiler: Compiler): Evaluate<Atomic | undefined> {
  const atom = compiler.atom(expr);
  if (compiler.isVersion1) {
    return (item, env) => {
      const value = atom(item, env);
      return value instanceof Moment || value instanceof Duration ? value : numberOf(value, true);
    };
  }
  return (item, env) => {
    const value = atom(item, env);
    return isUntyped(value) ? cast(value, 'double') : value;
  };
}

/** In XPath 1.0 all arithmetic gives doubles, so one without a fraction must do for an integer. */
export function integerOf(value: Atomic, isVersion1: boolean): bigint {
  if (isVersion1 && Number.isInteger(value)) return BigInt(value as number);
  return unlabelled(convertAtomic(value, 'integer')) as bigint;
}

function range(from: Expr, to: Expr, compiler: Compiler): Evaluate<Sequence> {
  const a = compiler.atom(from);
  const b = compiler.atom(to);
  return (item, env) => {
    const x = a(item, env);
    const y = b(item, env);
    if (x === undefined || y === undefined) return EMPTY;
    const first = integerOf(x, compiler.isVersion1);
    const last = integerOf(y, compiler.isVersion1);
    checkLength(last - first + 1n);
    const numbers = [];
    for (let number = first; number <= last; number++) numbers.push(number);
    return numbers;
  };
}

function nodesOf(items: Sequence): readonly XmlNode[] {
  return items.every(isNode) ? items : fail('XPTY0004', '`union`, `intersect` and `except` take only nodes');
}

function combined(operator: string, a: Evaluate<Sequence>, b: Evaluate<Sequence>): Evaluate<Sequence> {
  if (operator === '!') {
    return (item, env) => {
      const items = a(item, env);
      return concatMap(items, (each, index) => atPosition(b, each, env, index + 1, items.length));
    };
  }
  return (item, env) => {
    const left = nodesOf(a(item, env));
    const right = nodesOf(b(item, env));
    if (operator === 'union') {
      if (left.length === 0) return inOrder(right);
      return inOrder(right.length === 0 ? left : left.concat(right));
    }
    const others = new Set(right);
    return inOrder(left.filter((node) => others.has(node) === (operator === 'intersect')));
  };
}

/** `decisive` is the value of an operand that settles the whole. */
function logical(parts: readonly Expr[], decisive: boolean, compiler: Compiler): Evaluate<boolean> {
  const tests = compiler.statics.isChecked ? [] : parts.map((part) => compiler.test(part));
  return (item, env) => {
    for (let index = 0; index < parts.length; index++) {
      tests[index] ??= compiler.test(parts[index]!);
      if (tests[index]!(item, env) === decisive) return decisive;
    }
    return !decisive;
  };
}

export const OPERATORS: Builders<'or' | 'and' | 'arithmetic' | 'sign' | 'combination'> = {
  or: ({ parts }, compiler) => truthValue(logical(parts, true, compiler)),
  and: ({ parts }, compiler) => truthValue(logical(parts, false, compiler)),
  arithmetic: (expr, compiler) => {
    const [left, right] = operands(expr);
    const a = operand(left, compiler);
    const b = operand(right, compiler);
    return {
      one: (item, env) => {
        const x = a(item, env);
        if (x === undefined) return undefined;
        const y = b(item, env);
        return y === undefined ? undefined : calculate(expr.operator as Operator, x, y, env.run.zone);
      },
    };
  },
  sign: ({ parts, isMinus }, compiler) => {
    const a = operand(parts[0]!, compiler);
    return {
      one: (item, env) => {
        const value = a(item, env);
        if (value === undefined) return undefined;
        const number = asNumeric(value) ?? fail('XPTY0004', 'only a number can have a sign');
        return isMinus ? negate(number) : number;
      },
    };
  },
  combination: (expr, compiler) => {
    const [left, right] = operands(expr);
    if (expr.operator === 'to') return { all: range(left, right, compiler) };
    return { all: combined(expr.operator, compiler.all(left), compiler.all(right)) };
  },
};
