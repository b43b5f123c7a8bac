// Aggregate functions (F&O 3.1, 14.4).
import { fail } from '../errors.js';
import { numberOf } from '../runtime/atomize.js';
import type { Call } from '../runtime/statics.js';
import { calculate } from '../values/arithmetic.js';
import { asNumeric, isNotANumber, isUntyped, typeOf, type Atomic } from '../../values/atomic.js';
import { cast } from '../values/cast.js';
import { tryCompare, type Collation } from '../../values/compare.js';
import type { Library } from './signatures.js';

const unfit = (): never => fail('FORG0006', 'the values are of types that cannot be aggregated');

function typedValues({ statics }: Call, values: readonly Atomic[]): Atomic[] {
  const toNumber = (value: Atomic): Atomic =>
    statics.version === '1.0' ? numberOf(value, true) : cast(value, 'double');
  return values.map((value) => (isUntyped(value) ? toNumber(value) : value));
}

function total(call: Call, written: readonly Atomic[]): Atomic | undefined {
  const values = typedValues(call, written);
  if (values.length === 0) return undefined;
  const type = typeOf(values[0]!);
  const areDurations = type.endsWith('Duration') && values.every((value) => typeOf(value) === type);
  if (!areDurations && !values.every((value) => asNumeric(value) !== undefined)) unfit();
  return values.reduce((sum, value) => calculate('+', sum, value, call.env.run.zone));
}

/** `sign` is that of a comparison in which the first value wins. */
const extreme =
  (sign: number) =>
  (call: Call, written: readonly Atomic[], collation: Collation): Atomic | undefined => {
    const values = typedValues(call, written);
    let best = values[0];
    for (const value of values) {
      const order = tryCompare(value, best!, true, call.env.run.zone, collation) ?? unfit();
      if (order * sign > 0 || isNotANumber(value)) best = value;
    }
    if (best === undefined) return undefined;
    const types = new Set(values.map(typeOf));
    if (typeOf(best) === 'anyURI' && types.size > 1) return cast(best, 'string');
    const widest = ['double', 'float'].find((type) => types.has(type));
    return widest === undefined ? best : cast(best, widest);
  };

export const AGGREGATES: Library = {
  '~sum(atomic*) atomic': (call: Call, values: Atomic[]) => total(call, values) ?? 0n,
  '~sum(atomic*, atomic?) atomic?': (call: Call, values: Atomic[], zero?: Atomic) => total(call, values) ?? zero,
  '~avg(atomic*) atomic?': (call: Call, values: Atomic[]) => {
    const sum = total(call, values);
    return sum === undefined ? undefined : calculate('div', sum, BigInt(values.length), call.env.run.zone);
  },
  '~max(atomic*, collation=) atomic?': extreme(1),
  '~min(atomic*, collation=) atomic?': extreme(-1),
};
