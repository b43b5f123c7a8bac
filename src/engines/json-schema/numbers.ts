import { isNumeric, mayBeRounded } from '../../util/json-values.js';
import { doubt, error } from './outcome.js';
import { steps, type Schema, type Step } from './schema.js';

type Numeric = number | bigint;

export const ROUNDED = doubt('A number has more digits than can be compared exactly.');

/** They differ, if at all, only in digits that one of them may have lost. */
export function tooCloseToTell(a: Numeric, b: Numeric): boolean {
  return (
    Number(a) === Number(b) &&
    !Number.isSafeInteger(Number(a)) &&
    (mayBeRounded(a) || mayBeRounded(b) || typeof a !== typeof b)
  );
}

function bound(limit: unknown, side: 'lower' | 'upper', exclusive: boolean): Step<Numeric> | undefined {
  if (!isNumeric(limit)) return undefined;
  const relation = { lower: exclusive ? 'above' : 'of at least', upper: exclusive ? 'below' : 'of at most' }[side];
  const failure = error(`Expected a number ${relation} ${limit}.`);
  return (value, outcome) => {
    if (tooCloseToTell(value, limit)) return outcome.add(ROUNDED);
    const [low, high] = side === 'lower' ? [limit, value] : [value, limit];
    if (exclusive ? !(low < high) : !(low <= high)) outcome.add(failure);
  };
}

function decimal(value: Numeric): [digits: bigint, exponent: number] {
  if (typeof value === 'bigint') return [value, 0];
  const [mantissa = '', exponent] = value.toExponential().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** In decimal arithmetic, where 19.99 is a multiple of 0.01 and no tolerance is needed. */
function isMultiple(value: Numeric, step: Numeric): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return Number(value) % Number(step) === 0;
  if ([value, step].some((each) => typeof each === 'number' && !Number.isFinite(each))) return false;
  const [[digits, exponent], [stepDigits, stepExponent]] = [decimal(value), decimal(step)];
  const scale = 10n ** BigInt(Math.abs(exponent - stepExponent));
  return (exponent > stepExponent ? (digits * scale) % stepDigits : digits % (stepDigits * scale)) === 0n;
}

function multiple(step: Numeric): Step<Numeric> {
  return (value, outcome) => {
    if (mayBeRounded(value) && !isMultiple(1, step)) outcome.add(ROUNDED);
    else if (!isMultiple(value, step)) outcome.add(error(`Expected a multiple of ${step}.`));
  };
}

export function numberSteps(schema: Schema): Step<Numeric>[] {
  const [above, under, step] = ['exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'].map((name) =>
    schema.keyword(name),
  );
  const takesFlags = schema.dialect.edition < 2019;
  return steps(
    bound(schema.keyword('minimum'), 'lower', takesFlags && above === true),
    bound(schema.keyword('maximum'), 'upper', takesFlags && under === true),
    bound(above, 'lower', true),
    bound(under, 'upper', true),
    isNumeric(step) && step > 0 && multiple(step),
  );
}
