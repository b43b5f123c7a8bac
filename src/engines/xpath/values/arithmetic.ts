import { fail } from '../errors.js';
import { asNumeric, float, toDouble, typeOf, type Atomic, type Numeric } from '../../values/atomic.js';
import { isExact } from '../../values/compare.js';
import { Decimal, ZERO } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { Moment } from '../../values/moment.js';
import { primitiveOf } from '../../values/types.js';

export type Operator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

export interface Arithmetic {
  /** Minutes east of UTC, for dates and times that have no zone. */
  readonly zone: number;
  /** Doubles of up to 15 digits count as the decimals that they were written as, so 0.1e0 + 0.2e0 is 0.3e0. */
  readonly decimalDoubles: boolean;
}

const DOUBLE_DIGITS = 15;
const shortened = (value: number): number => Number(value.toPrecision(DOUBLE_DIGITS));
export const isShort = (value: number): boolean => Number.isFinite(value) && shortened(value) === value;

function onDecimals(operator: Operator, a: Decimal, b: Decimal): Decimal | bigint {
  if (operator === '+') return a.plus(b);
  if (operator === '-') return a.minus(b);
  if (operator === '*') return a.times(b);
  return operator === 'div' ? a.dividedBy(b) : operator === 'mod' ? a.remainder(b) : a.quotient(b);
}

function onDoubles(operator: Operator, a: number, b: number): number {
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  return operator === '*' ? a * b : operator === 'mod' ? a % b : a / b;
}

function onDecimalDoubles(operator: Operator, a: number, b: number): number {
  const binary = onDoubles(operator, a, b);
  const areWhole = Number.isInteger(a) && Number.isInteger(b);
  if (areWhole || binary === 0 || !Number.isFinite(binary) || !isShort(a) || !isShort(b)) return binary;
  const [x, y] = [Decimal.of(a), Decimal.of(b)];
  if (operator !== 'div' && operator !== 'idiv') return toDouble(onDecimals(operator, x, y));
  return Decimal.of(shortened(binary)).times(y).compare(x) === 0 ? shortened(binary) : binary;
}

export function onNumbers(operator: Operator, a: Numeric, b: Numeric, decimalDoubles: boolean): Numeric {
  if (isExact(a) && isExact(b)) {
    const result = onDecimals(operator, Decimal.of(a), Decimal.of(b));
    const staysWhole = typeof a === 'bigint' && typeof b === 'bigint' && operator !== 'div';
    return staysWhole && result instanceof Decimal ? result.units : result;
  }
  const areFloats = typeof a !== 'number' && typeof b !== 'number';
  const x = areFloats ? Math.fround(toDouble(a)) : toDouble(a);
  const y = areFloats ? Math.fround(toDouble(b)) : toDouble(b);
  const result = decimalDoubles && !areFloats ? onDecimalDoubles(operator, x, y) : onDoubles(operator, x, y);
  if (operator !== 'idiv') return areFloats ? float(result) : result;
  if (y === 0) fail('FOAR0001', 'division by zero');
  const quotient = Math.trunc(areFloats ? Math.fround(result) : result);
  return Number.isFinite(quotient) ? BigInt(quotient) : fail('FOAR0002', 'a quotient is no integer');
}

export function negate(value: Numeric): Numeric {
  if (typeof value !== 'object') return -value;
  return value instanceof Decimal ? value.negate() : float(-value.value);
}

const lengthOf = ({ type, months, seconds }: Duration): Decimal =>
  type === 'dayTimeDuration' ? seconds : Decimal.of(months);

function withLength({ type }: Duration, length: Decimal): Duration {
  if (type === 'dayTimeDuration') return Duration.ofSeconds(length);
  return new Duration(type, Number(length.toBigInt('half-up')), ZERO);
}

function scale(operator: '*' | 'div', duration: Duration, factor: Numeric): Duration {
  const number = toDouble(factor);
  if (Number.isNaN(number)) fail('FOCA0005', 'a duration is scaled by NaN');
  if (operator === '*' ? !Number.isFinite(number) : number === 0) fail('FODT0002', 'a duration is too long');
  if (!Number.isFinite(number)) return withLength(duration, ZERO);
  const exact = Decimal.of(isExact(factor) ? factor : number);
  const length = lengthOf(duration);
  return withLength(duration, operator === '*' ? length.times(exact) : length.dividedBy(exact).round(18, 'half-even'));
}

const isMeasurable = (value: Atomic): value is Duration => value instanceof Duration && value.type !== 'duration';
const isOnTimeline = (value: Atomic): value is Moment => value instanceof Moment && !value.type.startsWith('g');

function onTimes(operator: Operator, a: Atomic, b: Atomic, zone: number): Atomic | undefined {
  if (isOnTimeline(a)) {
    const type = primitiveOf(a.type);
    if (operator === '-' && b instanceof Moment && type === primitiveOf(b.type)) {
      return Duration.ofSeconds(a.instant(zone).minus(b.instant(zone)));
    }
    if (!isMeasurable(b) || (operator !== '+' && operator !== '-')) return undefined;
    const { months, seconds } = operator === '+' ? b : b.negate();
    if (b.type === 'dayTimeDuration') return a.plusSeconds(seconds);
    return type === 'time' ? undefined : a.plusMonths(months);
  }
  if (!isMeasurable(a)) return undefined;
  const factor = asNumeric(b);
  if (factor !== undefined) return operator === '*' || operator === 'div' ? scale(operator, a, factor) : undefined;
  if (!isMeasurable(b) || a.type !== b.type) return undefined;
  if (operator === 'div') return lengthOf(a).dividedBy(lengthOf(b));
  if (operator !== '+' && operator !== '-') return undefined;
  return withLength(a, Decimal.of(onDecimals(operator, lengthOf(a), lengthOf(b))));
}

/** Neither operand may be untyped. Throws XPathError. */
export function calculate(operator: Operator, a: Atomic, b: Atomic, { zone, decimalDoubles }: Arithmetic): Atomic {
  const x = asNumeric(a);
  const y = asNumeric(b);
  if (x !== undefined && y !== undefined) return onNumbers(operator, x, y, decimalDoubles);
  return (
    onTimes(operator, a, b, zone) ??
    (operator === '+' || operator === '*' ? onTimes(operator, b, a, zone) : undefined) ??
    fail('XPTY0004', `\`${operator}\` does not take an xs:${typeOf(a)} and an xs:${typeOf(b)}`)
  );
}
