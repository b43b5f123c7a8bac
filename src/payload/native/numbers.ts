import type { JsonObject } from '../../util/json.js';
import type { Dialect } from '../schema-graph.js';
import { doubt, type Outcome } from './outcome.js';

export const ROUNDED = doubt('A number has more digits than can be compared exactly.');

/** Parsing may have changed its last digits. */
export function mayBeRounded(value: unknown): boolean {
  if (typeof value === 'object' && value !== null) return Object.values(value).some(mayBeRounded);
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 1e21;
}

/** The shortest decimal that reads back as `value`, as digits times a power of ten. */
function decimalOf(value: number): { digits: bigint; exponent: number } {
  const [mantissa = '', exponent] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** In decimal arithmetic, where 19.99 is a multiple of 0.01. */
function isMultiple(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
  if (!Number.isFinite(value) || !Number.isFinite(step)) return false;
  const [dividend, divisor] = [decimalOf(value), decimalOf(step)];
  const unit = Math.min(dividend.exponent, divisor.exponent);
  const scaled = ({ digits, exponent }: typeof divisor): bigint => digits * 10n ** BigInt(exponent - unit);
  return scaled(dividend) % scaled(divisor) === 0n;
}

function checkBound(
  value: number,
  bound: unknown,
  side: 'lower' | 'upper',
  exclusive: boolean,
  outcome: Outcome,
): void {
  if (typeof bound !== 'number' || (side === 'lower' ? value > bound : value < bound)) return;
  if (value === bound && !exclusive) return;
  if (value === bound && mayBeRounded(value)) return outcome.add(ROUNDED);
  const relation = { lower: exclusive ? 'above' : 'of at least', upper: exclusive ? 'below' : 'of at most' }[side];
  outcome.fail(`Expected a number ${relation} ${bound}.`);
}

export function checkNumber(dialect: Dialect, schema: JsonObject, value: number, outcome: Outcome): void {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = schema;
  checkBound(value, minimum, 'lower', dialect !== '3.1' && exclusiveMinimum === true, outcome);
  checkBound(value, maximum, 'upper', dialect !== '3.1' && exclusiveMaximum === true, outcome);
  checkBound(value, exclusiveMinimum, 'lower', true, outcome);
  checkBound(value, exclusiveMaximum, 'upper', true, outcome);
  if (typeof multipleOf !== 'number' || !(multipleOf > 0)) return;
  if (mayBeRounded(value) && !isMultiple(1, multipleOf)) outcome.add(ROUNDED);
  else if (!isMultiple(value, multipleOf)) outcome.fail(`Expected a multiple of ${multipleOf}.`);
}
