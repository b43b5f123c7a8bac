// Functions on booleans and sequences (F&O 3.1, sections 7 and 14).
import { fail } from '../errors.js';
import { atomize, isTrue, noContext } from '../runtime/atomize.js';
import { checkLength, mapKey, type Sequence } from '../runtime/items.js';
import type { Call } from '../runtime/statics.js';
import { asNumeric, toDouble, unlabelled, type Atomic, type QName } from '../../values/atomic.js';
import { isSameValue, tryCompare, type Collation } from '../../values/compare.js';
import { Moment } from '../../values/moment.js';
import { deepEqual } from './deep-equal.js';
import type { Library } from './signatures.js';
import { span } from './strings.js';

/** Numbers the values from 0, so that those which are the same get the same number. */
export function numbering(zone: number, collation: Collation): (value: Atomic) => number {
  const buckets = new Map<unknown, [Atomic, number][]>();
  let size = 0;
  const bucketOf = (value: Atomic): unknown => {
    const plain = unlabelled(value);
    const number = asNumeric(value);
    if (typeof plain === 'string') return collation ? collation(plain) : plain;
    if (number !== undefined) return Math.fround(toDouble(number));
    return value instanceof Moment ? value.instant(zone).toString() : mapKey(value);
  };
  return (value) => {
    const key = bucketOf(value);
    const bucket = buckets.get(key);
    const same = bucket?.find(([other]) => isSameValue(value, other, zone, collation));
    if (same) return same[1];
    if (bucket) bucket.push([value, size]);
    else buckets.set(key, [[value, size]]);
    return size++;
  };
}

export const SEQUENCES: Library = {
  'true() boolean': () => true,
  'false() boolean': () => false,
  'boolean(item*) boolean': isTrue,
  'not(item*) boolean': (items: Sequence) => !isTrue(items),
  '!position() integer': ({ item, env }: Call) => (item === undefined ? noContext() : BigInt(env.position)),
  '!last() integer': ({ item, env }: Call) => (item === undefined ? noContext() : BigInt(env.size)),
  '~data(item*=.) atomic*': ({ env }: Call, items: Sequence) => atomize(items, env.run),
  'count(item*) integer': (items: Sequence) => BigInt(items.length),
  'empty(item*) boolean': (items: Sequence) => items.length === 0,
  'exists(item*) boolean': (items: Sequence) => items.length > 0,
  'head(item*) item?': (items: Sequence) => items[0],
  'tail(item*) item*': (items: Sequence) => items.slice(1),
  'reverse(item*) item*': (items: Sequence) => items.toReversed(),
  'unordered(item*) item*': (items: Sequence) => items,
  'trace(item*, string=) item*': (items: Sequence) => items,
  'insert-before(item*, integer, item*) item*': (items: Sequence, position: bigint, added: Sequence) => {
    const at = Math.max(Number(position) - 1, 0);
    checkLength(items.length + added.length);
    return items.slice(0, at).concat(added, items.slice(at));
  },
  'remove(item*, integer) item*': (items: Sequence, position: bigint) =>
    position < 1n ? items : items.toSpliced(Number(position) - 1, 1),
  'subsequence(item*, double, double=) item*': (items: Sequence, start: number, length?: number) =>
    items.slice(...span(start, length)),
  'zero-or-one(item*) item?': (items: Sequence) =>
    items.length > 1 ? fail('FORG0003', 'there are several items') : items[0],
  'one-or-more(item*) item+': (items: Sequence) => (items.length > 0 ? items : fail('FORG0004', 'there is no item')),
  'exactly-one(item*) item': (items: Sequence) =>
    items.length === 1 ? items[0] : fail('FORG0005', 'there is not exactly one item'),
  '~distinct-values(atomic*, collation=) atomic*': ({ env }: Call, values: Atomic[], collation: Collation) => {
    const numberOf = numbering(env.run.zone, collation);
    const kept: Atomic[] = [];
    for (const value of values) kept[numberOf(value)] ??= value;
    return kept;
  },
  '~index-of(atomic*, atomic, collation=) integer*': ({ env }: Call, values: Atomic[], wanted: Atomic, by: Collation) =>
    values.flatMap((value, index) =>
      tryCompare(value, wanted, false, env.run.zone, by) === 0 ? [BigInt(index + 1)] : [],
    ),
  '~deep-equal(item*, item*, collation=) boolean': ({ env }: Call, a: Sequence, b: Sequence, collation: Collation) =>
    deepEqual(a, b, env.run, collation),
  // The description is left out, since it often shows data.
  '!error(QName?=, string=, item*=) item*': (_: Call, code?: QName) =>
    fail(code?.local ?? 'FOER0000', 'it calls `error`'),
};
