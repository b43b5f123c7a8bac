// Functions on arrays (F&O 3.1, 17.3).
import { fail } from '../errors.js';
import { ArrayItem, concatMap, type Callable, type Sequence } from '../runtime/items.js';
import type { Call } from '../runtime/statics.js';
import { unlabelled, type Atomic } from '../../values/atomic.js';
import { OVER_MEMBERS } from './higher-order.js';
import type { Library } from './signatures.js';

function flatten(items: Sequence): Sequence {
  return concatMap(items, (item) => (item instanceof ArrayItem ? concatMap(item.members, flatten) : [item]));
}

function subarray(array: ArrayItem, start: bigint, length?: bigint): ArrayItem {
  const from = array.index(start, 1);
  if (length !== undefined && length < 0n) fail('FOAY0002', 'a length is negative');
  return new ArrayItem(array.members.slice(from, length === undefined ? undefined : array.index(start + length, 1)));
}

export const ARRAYS: Library = {
  'array:size(array) integer': ({ members }: ArrayItem) => BigInt(members.length),
  'array:get(array, integer) item*': (array: ArrayItem, position: bigint) => array.get(position),
  'array:head(array) item*': (array: ArrayItem) => array.get(1n),
  'array:tail(array) array': (array: ArrayItem) => subarray(array, 2n),
  'array:subarray(array, integer, integer=) array': subarray,
  'array:put(array, integer, item*) array': (array: ArrayItem, position: bigint, member: Sequence) =>
    new ArrayItem(array.members.with(array.index(position), member)),
  'array:append(array, item*) array': ({ members }: ArrayItem, member: Sequence) => new ArrayItem([...members, member]),
  'array:insert-before(array, integer, item*) array': (array: ArrayItem, position: bigint, member: Sequence) =>
    new ArrayItem(array.members.toSpliced(array.index(position, 1), 0, member)),
  'array:remove(array, integer*) array': (array: ArrayItem, positions: Atomic[]) => {
    const removed = new Set(positions.map((position) => array.index(unlabelled(position) as bigint)));
    return new ArrayItem(array.members.filter((_, index) => !removed.has(index)));
  },
  'array:reverse(array) array': ({ members }: ArrayItem) => new ArrayItem(members.toReversed()),
  'array:join(array*) array': (arrays: ArrayItem[]) => new ArrayItem(concatMap(arrays, ({ members }) => members)),
  'array:flatten(item*) item*': flatten,
  '~array:for-each(array, function) array': (call: Call, { members }: ArrayItem, action: Callable) =>
    new ArrayItem(OVER_MEMBERS.forEach(call, members, action)),
  '~array:filter(array, function) array': (call: Call, { members }: ArrayItem, test: Callable) =>
    new ArrayItem(OVER_MEMBERS.filter(call, members, test)),
  '~array:fold-left(array, item*, function) item*': (call: Call, array: ArrayItem, zero: Sequence, combine: Callable) =>
    OVER_MEMBERS.foldLeft(call, array.members, zero, combine),
  '~array:fold-right(array, item*, function) item*': (
    call: Call,
    array: ArrayItem,
    zero: Sequence,
    combine: Callable,
  ) => OVER_MEMBERS.foldRight(call, array.members, zero, combine),
  '~array:for-each-pair(array, array, function) array': (call: Call, a: ArrayItem, b: ArrayItem, action: Callable) =>
    new ArrayItem(OVER_MEMBERS.forEachPair(call, a.members, b.members, action)),
  '~array:sort(array, string?=, function=) array': (call: Call, array: ArrayItem, collation?: string, key?: Callable) =>
    new ArrayItem(OVER_MEMBERS.sort(call, array.members, collation, key)),
};
