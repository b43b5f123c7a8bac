// Functions on numbers (F&O 3.1, 4.4, 4.5 and 4.8).
import { numberOf } from '../runtime/atomize.js';
import type { Call } from '../runtime/statics.js';
import { asNumeric, float, toDouble, type Atomic, type Numeric } from '../../values/atomic.js';
import { isExact } from '../../values/compare.js';
import { Decimal, type Rounding } from '../../values/decimal.js';
import type { Library } from './signatures.js';

/** No number has this many digits on either side of its point. */
const MOST_PLACES = 1_000_000;

/** Applies `change` to a number of any type, and keeps the type and the sign of a zero. */
function keepingType(value: Atomic | undefined, change: (exact: Decimal) => Decimal): Numeric | undefined {
  const number = asNumeric(value);
  if (number === undefined) return undefined;
  if (isExact(number)) return typeof number === 'bigint' ? change(Decimal.of(number)).toBigInt() : change(number);
  const double = toDouble(number);
  if (!Number.isFinite(double) || double === 0) return number;
  // F&O 3.1, 4.4.4: it is the binary value that is rounded, so 1.005e0 to two places is 1.
  const changed = change(Decimal.exactly(double)).toNumber();
  const result = changed === 0 ? Math.sign(double) * 0 : changed;
  return typeof number === 'number' ? result : float(result);
}

const rounding =
  (mode: Rounding) =>
  (value: Atomic | undefined, places = 0n): Numeric | undefined => {
    const limited = Math.max(-MOST_PLACES, Math.min(MOST_PLACES, Number(places)));
    return keepingType(value, (exact) => exact.round(limited, mode));
  };

function abs(value: Atomic | undefined): Numeric | undefined {
  const number = asNumeric(value);
  if (typeof number === 'bigint') return number < 0n ? -number : number;
  if (number === undefined || number instanceof Decimal) return number?.abs();
  return typeof number === 'number' ? Math.abs(number) : float(Math.abs(number.value));
}

function power(base: number | undefined, exponent: Atomic): number | undefined {
  const times = toDouble(asNumeric(exponent)!);
  // IEEE 754 gives 1 here, and JavaScript NaN.
  if (base === 1 || (base === -1 && Math.abs(times) === Infinity)) return 1;
  return base === undefined ? undefined : base ** times;
}

const MATH: Readonly<Record<string, (value: number) => number>> = {
  ...Object.fromEntries(
    (['exp', 'log', 'log10', 'sqrt', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const).map((name) => [
      name,
      (value: number) => Math[name](value),
    ]),
  ),
  exp10: (value) => (Number.isSafeInteger(value) ? Number(`1e${value}`) : 10 ** value),
};

export const NUMBERS: Library = {
  '~number(atomic?=.) double': ({ statics }: Call, value?: Atomic) => numberOf(value, statics.version === '1.0'),
  'abs(numeric?) numeric?': abs,
  'floor(numeric?) numeric?': rounding('floor'),
  'ceiling(numeric?) numeric?': rounding('ceiling'),
  'round(numeric?, integer=) numeric?': rounding('half-up'),
  'round-half-to-even(numeric?, integer=) numeric?': rounding('half-even'),
  'math:pi() double': () => Math.PI,
  'math:pow(double?, numeric) double?': power,
  'math:atan2(double, double) double': Math.atan2,
  ...Object.fromEntries(
    Object.entries(MATH).map(([name, apply]) => [
      `math:${name}(double?) double?`,
      (value?: number) => (value === undefined ? undefined : apply(value)),
    ]),
  ),
};
