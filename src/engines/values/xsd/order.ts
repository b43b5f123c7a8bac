// Equality and order as XML Schema has them. Unlike XPath's, they assume no time zone and convert
// no type.
import { QName, textOf, typeOf, unlabelled, type Atomic } from '../atomic.js';
import { tryCompare } from '../compare.js';
import type { Decimal } from '../decimal.js';
import { Duration } from '../duration.js';
import { Moment } from '../moment.js';
import { primitiveOf } from '../types.js';
import type { Value } from './simple-type.js';

const FARTHEST_ZONE = 14 * 60;
/** One duration is shorter than another if it is so from each of these days. */
const REFERENCE_DAYS = ['1696-09-01', '1697-02-01', '1903-03-01', '1903-07-01'];

function atomKey(atom: Atomic): string {
  const plain = unlabelled(atom);
  if (typeof plain === 'string') return `${typeOf(atom) === 'anyURI' ? 'anyURI' : ''} ${plain}`;
  const type = primitiveOf(typeOf(atom));
  if (plain instanceof Moment) return `${type} ${plain.instant().toString()}${plain.zone === undefined ? '' : 'Z'}`;
  if (plain instanceof Duration) return `${type} ${plain.months} ${plain.seconds.toString()}`;
  if (plain instanceof QName) return `${type} ${plain.local} ${plain.namespace}`;
  return `${type} ${plain === 0 ? '0' : textOf(plain)}`;
}

/** The same for equal values, whatever their types. */
export function keyOf({ atoms }: Value): string {
  return atoms.length === 1 ? atomKey(atoms[0]!) : atoms.map(atomKey).join('\0');
}

function agreed(orders: readonly number[]): number {
  return orders.every((order) => Math.sign(order) === Math.sign(orders[0]!)) ? orders[0]! : NaN;
}

function endOf({ months, seconds }: Duration, day: string): Decimal {
  const start = Moment.parse(day, 'date')!;
  return start.plusMonths(months).instant().plus(seconds);
}

/** Negative, zero or positive. NaN when neither comes first for certain. */
export function order(a: Atomic, b: Atomic): number {
  // Part 2, section 3.2.7.4: a time without a zone could be in any of them.
  if (a instanceof Moment && b instanceof Moment) {
    return agreed([-FARTHEST_ZONE, FARTHEST_ZONE].map((zone) => a.instant(zone).compare(b.instant(zone))));
  }
  // Part 2, section 3.2.6.2
  if (a instanceof Duration && b instanceof Duration) {
    return agreed(REFERENCE_DAYS.map((day) => endOf(a, day).compare(endOf(b, day))));
  }
  return tryCompare(a, b, true) ?? NaN;
}
