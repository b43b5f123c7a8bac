// Higher-order functions (F&O 3.1, section 16).
import { fail } from '../errors.js';
import { atomize } from '../runtime/atomize.js';
import { checkArity, convert, invoke } from '../runtime/convert.js';
import { concatMap, type ArrayItem, type Callable, type Sequence } from '../runtime/items.js';
import type { Run } from '../runtime/run.js';
import type { Call } from '../runtime/statics.js';
import { functionKey } from '../syntax/names.js';
import { occurring } from '../syntax/types.js';
import { isNotANumber, type Atomic, type QName } from '../../values/atomic.js';
import { compare, type Collation } from '../../values/compare.js';
import { collationOf } from './collations.js';
import type { Library } from './signatures.js';

const BOOLEAN = occurring({ kind: 'atomic', name: 'boolean' }, '');

/** A function item as a plain function. It must have the arity even if it is never called. */
export function calling({ env }: Call, callee: Callable, arity: number): (...args: Sequence[]) => Sequence {
  checkArity(callee, arity);
  return (...args) => invoke(callee, args, env.run);
}

/** Orders sort keys: nothing comes first, then NaN. */
export function compareKeys(a: readonly Atomic[], b: readonly Atomic[], run: Run, collation?: Collation): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const x = a[index]!;
    const y = b[index]!;
    const order = compare(x, y, true, run.zone, collation) || Number(isNotANumber(y)) - Number(isNotANumber(x));
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

type Members = readonly Sequence[];

/** What sequences and arrays have in common. For a sequence, each member is one item. */
export const OVER_MEMBERS = {
  forEach(call: Call, members: Members, callee: Callable): Members {
    const action = calling(call, callee, 1);
    return members.map((member) => action(member));
  },
  filter(call: Call, members: Members, callee: Callable): Members {
    const test = calling(call, callee, 1);
    return members.filter((member) => convert(test(member), BOOLEAN, call.env.run)[0]);
  },
  foldLeft(call: Call, members: Members, zero: Sequence, callee: Callable): Sequence {
    const combine = calling(call, callee, 2);
    return members.reduce((result, member) => combine(result, member), zero);
  },
  foldRight(call: Call, members: Members, zero: Sequence, callee: Callable): Sequence {
    const combine = calling(call, callee, 2);
    return members.reduceRight((result, member) => combine(member, result), zero);
  },
  forEachPair(call: Call, left: Members, right: Members, callee: Callable): Members {
    const action = calling(call, callee, 2);
    return left.slice(0, right.length).map((member, index) => action(member, right[index]!));
  },
  sort(call: Call, members: Members, uri?: string, callee?: Callable): Members {
    const { run } = call.env;
    const collation = uri === undefined ? undefined : collationOf(uri, call.statics.baseUri);
    const keyOf = callee ? calling(call, callee, 1) : (member: Sequence) => member;
    return members
      .map((member) => ({ member, key: atomize(keyOf(member), run) }))
      .sort((a, b) => compareKeys(a.key, b.key, run, collation))
      .map(({ member }) => member);
  },
};

const singly = (items: Sequence): Members => items.map((item) => [item]);
export const joined = (members: Members): Sequence => concatMap(members, (member) => member);

export const HIGHER_ORDER: Library = {
  '~for-each(item*, function) item*': (call: Call, items: Sequence, action: Callable) =>
    joined(OVER_MEMBERS.forEach(call, singly(items), action)),
  '~filter(item*, function) item*': (call: Call, items: Sequence, test: Callable) =>
    joined(OVER_MEMBERS.filter(call, singly(items), test)),
  '~fold-left(item*, item*, function) item*': (call: Call, items: Sequence, zero: Sequence, combine: Callable) =>
    OVER_MEMBERS.foldLeft(call, singly(items), zero, combine),
  '~fold-right(item*, item*, function) item*': (call: Call, items: Sequence, zero: Sequence, combine: Callable) =>
    OVER_MEMBERS.foldRight(call, singly(items), zero, combine),
  '~for-each-pair(item*, item*, function) item*': (call: Call, a: Sequence, b: Sequence, action: Callable) =>
    joined(OVER_MEMBERS.forEachPair(call, singly(a), singly(b), action)),
  '~sort(item*, string?=, function=) item*': (call: Call, items: Sequence, collation?: string, key?: Callable) =>
    joined(OVER_MEMBERS.sort(call, singly(items), collation, key)),
  '~apply(function, array) item*': ({ env }: Call, callee: Callable, { members }: ArrayItem) =>
    callee.arity === members.length
      ? invoke(callee, members, env.run)
      : fail('FOAP0001', '`apply` has the wrong number of arguments'),
  'function-arity(function) integer': ({ arity }: Callable) => BigInt(arity),
  'function-name(function) QName?': ({ name }: Callable) => name,
  '!function-lookup(QName, integer) function?': ({ lookUp }: Call, { namespace, local }: QName, arity: bigint) =>
    arity < 0n ? undefined : lookUp(functionKey(namespace, local), Number(arity)),
};
