import { isNumeric, mayBeRounded } from '../../util/json-values.js';
import { Decimal } from '../values/decimal.js';
import { notChecked, error } from './outcome.js';
import { steps, type Schema, type Step } from './schema.js';

type Numeric = number | bigint;

export const ROUNDED = notChecked('unsupported', 'A number has more digits than can be compared exactly.');

/** They differ, if at all, only in digits that one of them may have lost. */
export function tooCloseToTell(a: Numeric, b: Numeric): boolean {
  return (
    Number(a) === Number(b) &&
    !Number.isSafeInteger(Number(a)) &&
    (mayBeRounded(a) || mayBeRounded(b) || typeof a !== typeof b)
  );
}

/** Validation 2020-12, sections 6.2.2 to 6.2.5. */
function bound(limit: unknown, side: 'lower' | 'upper', exclusive: boolean): Step<Numeric> | undefined {
  if (!isNumeric(limit)) return undefined;
  const relation = { lower: exclusive ? 'above' : 'of at least', upper: exclusive ? 'below' : 'of at most' }[side];
  const failure = error('wrong-value', `Expected a number ${relation} ${limit}.`);
  const isExact = Number.isSafeInteger(Number(limit));
  const isLower = side === 'lower';
  return (value, outcome) => {
    if (!isExact && tooCloseToTell(value, limit)) return outcome.add(ROUNDED);
    const low = isLower ? limit : value;
    const high = isLower ? value : limit;
    const holds = exclusive ? low < high : low <= high;
    if (!holds) outcome.add(failure);
  };
}

/** In decimal arithmetic, where 19.99 is a multiple of 0.01 and no tolerance is needed. */
export function isMultiple(value: Numeric, step: Numeric): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return Number(value) % Number(step) === 0;
  if ([value, step].some((each) => typeof each === 'number' && !Number.isFinite(each))) return false;
  return Decimal.of(value).remainder(Decimal.of(step)).sign === 0;
}

/** Validation 2020-12, section 6.2.1. */
function multiple(step: Numeric): Step<Numeric> {
  return (value, outcome) => {
    if (mayBeRounded(value) && !isMultiple(1, step)) outcome.add(ROUNDED);
    else if (!isMultiple(value, step)) outcome.add(error('wrong-value', `Expected a multiple of ${step}.`));
  };
}

export function numberSteps(schema: Schema): Step<Numeric>[] {
  const above = schema.keyword('exclusiveMinimum');
  const under = schema.keyword('exclusiveMaximum');
  const step = schema.keyword('multipleOf');
  // Draft 4 writes an exclusive bound as a flag beside `minimum` or `maximum`.
  const takesFlags = schema.dialect.edition < 2019;
  return steps(
    bound(schema.keyword('minimum'), 'lower', takesFlags && above === true),
    bound(schema.keyword('maximum'), 'upper', takesFlags && under === true),
    bound(above, 'lower', true),
    bound(under, 'upper', true),
    isNumeric(step) && step > 0 && multiple(step),
  );
}
