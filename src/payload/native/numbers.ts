import { isMultiple } from '../../util/json-values.js';
import type { JsonObject } from '../../util/json.js';
import type { Dialect } from '../schema-graph.js';
import { doubt, type Outcome } from './outcome.js';

export const ROUNDED = doubt('A number has more digits than can be compared exactly.');

/** Parsing may have changed its last digits. */
export function mayBeRounded(value: unknown): boolean {
  if (typeof value === 'object' && value !== null) return Object.values(value).some(mayBeRounded);
  return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 1e21;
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
  const divides = (number: number): boolean => Number.isFinite(multipleOf) && isMultiple(number, multipleOf);
  if (mayBeRounded(value) && !divides(1)) outcome.add(ROUNDED);
  else if (!divides(value)) outcome.fail(`Expected a multiple of ${multipleOf}.`);
}
