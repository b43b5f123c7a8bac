import { fail } from '../errors.js';
import { asNumeric, float, toDouble, typeOf, type Atomic, type Numeric } from '../../values/atomic.js';
import { isExact } from '../../values/compare.js';
import { Decimal, ZERO } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { Moment } from '../../values/moment.js';
import { primitiveOf } from '../../values/types.js';

export type Operator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

/** F&O 3.1, 4.2.1 to 4.2.6. */
function onDecimals(operator: Operator, a: Decimal, b: Decimal): Decimal | bigint {
  switch (operator) {
    case '+':
      return a.plus(b);
    case '-':
      return a.minus(b);
    case '*':
      return a.times(b);
    case 'div':
      return a.dividedBy(b);
    case 'idiv':
      return a.quotient(b);
    case 'mod':
      return a.remainder(b);
  }
}

/** IEEE 754 arithmetic. For `idiv`, the caller truncates. */
function onDoubles(operator: Operator, a: number, b: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case 'div':
    case 'idiv':
      return a / b;
    case 'mod':
      return a % b;
  }
}

/** The result has the wider type of the two: integer, decimal, float, double (XPath 3.1, B.1 and B.2). */
function onNumbers(operator: Operator, a: Numeric, b: Numeric): Numeric {
  if (isExact(a) && isExact(b)) {
    const result = onDecimals(operator, Decimal.of(a), Decimal.of(b));
    const staysInteger = typeof a === 'bigint' && typeof b === 'bigint' && operator !== 'div';
    return staysInteger && result instanceof Decimal ? result.units : result;
  }
  const areFloats = typeof a !== 'number' && typeof b !== 'number';
  const x = areFloats ? Math.fround(toDouble(a)) : toDouble(a);
  const y = areFloats ? Math.fround(toDouble(b)) : toDouble(b);
  const result = onDoubles(operator, x, y);
  if (operator !== 'idiv') return areFloats ? float(result) : result;
  if (y === 0) fail('FOAR0001', 'division by zero');
  const quotient = Math.trunc(areFloats ? Math.fround(result) : result);
  return Number.isFinite(quotient) ? BigInt(quotient) : fail('FOAR0002', 'a quotient is NaN or infinite');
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

/** F&O 3.1, 8.4. */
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

/** Arithmetic on durations (F&O 3.1, 8.4), and on dates and times (9.7). */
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

/** Neither operand may be untyped. `zone` holds for dates and times without their own. Throws XPathError. */
export function calculate(operator: Operator, a: Atomic, b: Atomic, zone: number): Atomic {
  const x = asNumeric(a);
  const y = asNumeric(b);
  if (x !== undefined && y !== undefined) return onNumbers(operator, x, y);
  return (
    onTimes(operator, a, b, zone) ??
    (operator === '+' || operator === '*' ? onTimes(operator, b, a, zone) : undefined) ??
    fail('XPTY0004', `\`${operator}\` does not take an xs:${typeOf(a)} and an xs:${typeOf(b)}`)
  );
}
