// Value, general and node comparisons (XPath 3.1, 3.7.1 to 3.7.3).
import { XmlNode } from '../../xml/tree/node.js';
import { fail } from '../errors.js';
import { atomize, isTrue, numberOf } from '../runtime/atomize.js';
import { documentOrder, EMPTY, type Item, type Sequence } from '../runtime/items.js';
import type { Evaluate, Run } from '../runtime/run.js';
import type { Expr } from '../syntax/ast.js';
import { asNumeric, isUntyped, typeOf, unlabelled, type Atomic } from '../../values/atomic.js';
import { cast } from '../values/cast.js';
import { compare } from '../../values/compare.js';
import { Duration } from '../../values/duration.js';
import { primitiveOf } from '../../values/types.js';
import { stop } from './axes.js';
import { operands, truthValue, type Builder, type Compiler } from './code.js';
import { compileAxisJoin, compileMembership, joinOfPath } from './joins.js';

/** Whether an operator holds for what `compare` gave. */
type Holds = (order: number) => boolean;
const GENERAL: Readonly<Record<string, Holds>> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};
const BY_VALUE: Readonly<Record<string, string>> = { eq: '=', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=' };
/** Past this many pairs, a set finds a common string sooner. */
const MANY_PAIRS = 64;

const isText = (value: Atomic): boolean => typeof value === 'string' || isUntyped(value);
const needsOrder = (operator: string): boolean => operator !== '=' && operator !== '!=';

function sequenceComparer(operator: string, compiler: Compiler): (a: Sequence, b: Sequence, run: Run) => boolean {
  const { isVersion1, statics } = compiler;
  const holds = GENERAL[operator]!;
  const isOrder = needsOrder(operator);
  /** An untyped value takes the type of what it is compared with. */
  const fitted = (value: Atomic, other: Atomic): Atomic => {
    if (isVersion1) {
      const arePlain = typeof unlabelled(value) !== 'object' && typeof unlabelled(other) !== 'object';
      if ((isOrder && arePlain) || (asNumeric(value) ?? asNumeric(other)) !== undefined) return numberOf(value, true);
    }
    if (!isUntyped(value) || isText(other)) return value;
    if (asNumeric(other) !== undefined) return cast(value, 'double');
    return cast(value, other instanceof Duration ? other.type : primitiveOf(typeOf(other)), statics.namespaces);
  };
  const isBoolean = (items: Sequence): boolean => items.length === 1 && typeof items[0] === 'boolean';
  /** XPath 1.0 orders a boolean and a number or string as numbers, and otherwise compares truth values. */
  const besideBoolean = (items: Sequence): Sequence =>
    isOrder && items.length === 1 && !(items[0] instanceof XmlNode) ? items : [isTrue(items)];

  return (a, b, run) => {
    const withBoolean = isVersion1 && (isBoolean(a) || isBoolean(b));
    const left = atomize(withBoolean ? besideBoolean(a) : a, run);
    const right = atomize(withBoolean ? besideBoolean(b) : b, run);
    const areMany = left.length > 1 && right.length > 1 && left.length * right.length > MANY_PAIRS;
    if (areMany && operator === '=' && left.every(isText) && right.every(isText)) {
      const texts = new Set(left.map(unlabelled));
      return right.some((value) => texts.has(unlabelled(value)));
    }
    for (const x of left) {
      for (const y of right) {
        const order =
          typeof x === 'bigint' && typeof y === 'bigint'
            ? Number(x - y)
            : compare(fitted(x, y), fitted(y, x), isOrder, run.zone);
        if (holds(order)) return true;
      }
    }
    return false;
  };
}

/** The strings of a literal or a list of them, as code lists are written. */
function literalStrings(expr: Expr): string[] | undefined {
  const parts = expr.kind === 'sequence' ? expr.parts : [expr];
  const values = parts.map((part) => (part.kind === 'literal' ? part.value : undefined));
  return values.every((value) => typeof value === 'string') ? values : undefined;
}

/** The item as the string that it compares as, if that needs no conversion. */
function plainText(item: Item, run: Run): string | undefined {
  if (typeof item === 'string') return item;
  return item instanceof XmlNode && run.typedValue === undefined ? item.stringValue : undefined;
}

/** `left = ('a', 'b')`, where nothing needs converting unless `left` has other values than text. */
function amongStrings(left: Expr, strings: readonly string[], compiler: Compiler): Evaluate<boolean> {
  const compares = sequenceComparer('=', compiler);
  const all = compiler.all(left);
  const [only] = strings;
  const set = strings.length === 1 ? undefined : new Set(strings);
  return (item, env) => {
    const items = all(item, env);
    for (const each of items) {
      const text = plainText(each, env.run);
      if (text === undefined) return compares(items, strings, env.run);
      if (set ? set.has(text) : text === only) return true;
    }
    return false;
  };
}

function pairwise(operator: string, left: Expr, right: Expr, compiler: Compiler): Evaluate<boolean> {
  const compares = sequenceComparer(operator, compiler);
  const holdsAny = operator === '=' ? compileMembership() : undefined;
  const a = compiler.all(left);
  const b = compiler.all(right);
  return (item, env) => {
    const lefts = a(item, env);
    // In XPath 1.0, an empty sequence can still equal false.
    if (lefts.length === 0 && !compiler.isVersion1) return false;
    const rights = b(item, env);
    const isShared = lefts.length > rights.length ? holdsAny?.(lefts, rights, env) : holdsAny?.(rights, lefts, env);
    return isShared ?? compares(lefts, rights, env.run);
  };
}

function general(operator: string, left: Expr, right: Expr, compiler: Compiler): Evaluate<boolean> {
  const isCount = left.kind === 'call' && left.name === 'count' && left.parts.length === 1;
  if (isCount && right.kind === 'literal' && typeof right.value === 'bigint') {
    const holds = GENERAL[operator]!;
    const limit = Number(right.value);
    const items = compiler.all(left.parts[0]!);
    return (item, env) => holds(items(item, env).length - limit);
  }
  if (operator !== '=') return pairwise(operator, left, right, compiler);
  const strings = literalStrings(right);
  if (strings) return amongStrings(left, strings, compiler);
  const plain = pairwise(operator, left, right, compiler);
  const joined = joinOfPath(right, left, compiler.statics) ?? joinOfPath(left, right, compiler.statics);
  if (!joined) return plain;
  const exists = compileAxisJoin(joined.step, joined.join, compiler, stop, plain);
  return (item, env) => (item instanceof XmlNode ? exists(item, env, EMPTY as never[]) : plain(item, env));
}

function nodeOperand(item: Item | undefined): XmlNode | undefined {
  return item === undefined || item instanceof XmlNode
    ? item
    : fail('XPTY0004', 'only nodes have an order and identity');
}

export const comparison: Builder<'comparison'> = (expr, compiler) => {
  const { operator } = expr;
  const [left, right] = operands(expr);
  if (operator in GENERAL) return truthValue(general(operator, left, right, compiler));
  const sign = BY_VALUE[operator];
  if (sign !== undefined) {
    const a = compiler.atom(left);
    const b = compiler.atom(right);
    const holds = GENERAL[sign]!;
    const isOrder = needsOrder(sign);
    return {
      one: (item, env) => {
        const x = a(item, env);
        const y = b(item, env);
        return x === undefined || y === undefined ? undefined : holds(compare(x, y, isOrder, env.run.zone));
      },
    };
  }
  const a = compiler.one(left);
  const b = compiler.one(right);
  return {
    one: (item, env) => {
      const x = nodeOperand(a(item, env));
      const y = nodeOperand(b(item, env));
      if (x === undefined || y === undefined) return undefined;
      if (operator === 'is') return x === y;
      return operator === '<<' ? documentOrder(x, y) < 0 : documentOrder(x, y) > 0;
    },
  };
};
