import { fail } from './errors.js';
import { asNumeric, Binary, QName, toDouble, typeOf, unlabelled, type Atomic, type Numeric } from './atomic.js';
import { compareIntegers, Decimal } from './decimal.js';
import { Duration } from './duration.js';
import { Moment } from './moment.js';
import { primitiveOf } from './types.js';

/** Maps strings to keys that compare by code point. The code point collation itself is `undefined`. */
export type Collation = ((text: string) => string) | undefined;

const ORDERED_MOMENTS = ['dateTime', 'date', 'time'];

/** By code point, which differs from UTF-16's order where a surrogate meets a later character. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) < (b.codePointAt(at) ?? -1) ? -1 : 1;
}

export const isExact = (value: Numeric): value is bigint | Decimal =>
  typeof value === 'bigint' || value instanceof Decimal;

/** Negative, zero or positive, or NaN when either is. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a === 'bigint' && typeof b === 'bigint') return compareIntegers(a, b);
  if (isExact(a) && isExact(b)) return Decimal.of(a).compare(Decimal.of(b));
  // XPath 3.1, B.1: a decimal is promoted to a float, and either to a double.
  const areFloats = typeof a !== 'number' && typeof b !== 'number';
  const x = areFloats ? Math.fround(toDouble(a)) : toDouble(a);
  const y = areFloats ? Math.fround(toDouble(b)) : toDouble(b);
  return x === y ? 0 : x - y;
}

function compareObjects(a: Atomic, b: Atomic, needsOrder: boolean, zone: number): number | undefined {
  if (a instanceof Moment && b instanceof Moment) {
    const type = primitiveOf(a.type);
    if (type !== primitiveOf(b.type) || (needsOrder && !ORDERED_MOMENTS.includes(type))) return undefined;
    return a.instant(zone).compare(b.instant(zone));
  }
  if (a instanceof Duration && b instanceof Duration) {
    if (needsOrder && (a.type !== b.type || a.type === 'duration')) return undefined;
    return a.months - b.months || a.seconds.compare(b.seconds);
  }
  if (a instanceof Binary && b instanceof Binary) return a.type === b.type ? a.bytes.compare(b.bytes) : undefined;
  if (!(a instanceof QName && b instanceof QName) || needsOrder || a.type !== b.type) return undefined;
  return a.local === b.local && a.namespace === b.namespace ? 0 : 1;
}

/**
 * Negative, zero or positive; NaN when either is NaN; undefined when XPath can't compare the two. Without `needsOrder`,
 * only zero or not has a meaning. Untyped values count as strings. `zone` holds for dates and times without their own.
 */
export function tryCompare(
  a: Atomic,
  b: Atomic,
  needsOrder: boolean,
  zone = 0,
  collation?: Collation,
): number | undefined {
  const x = unlabelled(a);
  const y = unlabelled(b);
  if (typeof x === 'string') {
    if (typeof y !== 'string') return undefined;
    if (collation) return compareStrings(collation(x), collation(y));
    if (needsOrder) return compareStrings(x, y);
    return x === y ? 0 : 1;
  }
  if (typeof x === 'boolean') return typeof y === 'boolean' ? Number(x) - Number(y) : undefined;
  const m = asNumeric(a);
  const n = asNumeric(b);
  return m !== undefined && n !== undefined ? compareNumbers(m, n) : compareObjects(a, b, needsOrder, zone);
}

/** Like `tryCompare`, but throws ValueError for values that can't be compared. */
export function compare(a: Atomic, b: Atomic, needsOrder: boolean, zone = 0, collation?: Collation): number {
  return (
    tryCompare(a, b, needsOrder, zone, collation) ??
    fail('XPTY0004', `an xs:${typeOf(a)} cannot be compared with an xs:${typeOf(b)}`)
  );
}

/** Equality as `distinct-values` and `deep-equal` have it: NaN equals itself, and unlike types just differ. */
export function isSameValue(a: Atomic, b: Atomic, zone = 0, collation?: Collation): boolean {
  const order = tryCompare(a, b, false, zone, collation);
  return order === 0 || (Number.isNaN(unlabelled(a)) && Number.isNaN(unlabelled(b)));
}
