// The tightest limits that a shape's parts set.
import { isNumeric } from '../../../util/json-values.js';
import type { Shape } from './shape.js';

export type Numeric = number | bigint;
export type Side = 'minimum' | 'maximum';

export interface Bound {
  readonly limit: Numeric;
  readonly isExclusive: boolean;
}

export const EXCLUSIVE = { minimum: 'exclusiveMinimum', maximum: 'exclusiveMaximum' } as const;

/** Whether `a` lets through something that `b` doesn't. */
export function isLooser(a: Bound, b: Bound, side: Side): boolean {
  const [low, high] = side === 'minimum' ? [a.limit, b.limit] : [b.limit, a.limit];
  return low < high || (low <= high && b.isExclusive && !a.isExclusive);
}

/** Infinite where there is none. */
export function boundOf({ parts }: Shape, side: Side): Bound {
  let tightest: Bound = { limit: side === 'minimum' ? -Infinity : Infinity, isExclusive: false };
  for (const part of parts) {
    const [plain, exclusive] = [part.keyword(side), part.keyword(EXCLUSIVE[side])];
    const bounds: Bound[] = [];
    // Draft 4 writes an exclusive bound as a flag.
    if (isNumeric(plain)) bounds.push({ limit: plain, isExclusive: exclusive === true && part.dialect.edition < 2019 });
    if (isNumeric(exclusive)) bounds.push({ limit: exclusive, isExclusive: true });
    for (const bound of bounds) if (isLooser(tightest, bound, side)) tightest = bound;
  }
  return tightest;
}

export function stepsOf(shape: Shape): Numeric[] {
  return shape
    .said('multipleOf')
    .filter(isNumeric)
    .filter((step) => step > 0);
}

function leastCommonMultiple(a: number, b: number): number {
  let [divisor, rest] = [a, b];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

/** The distance between the integers that it takes. */
export function integerStepOf(shape: Shape): number {
  const steps = stepsOf(shape).map(Number).filter(Number.isSafeInteger);
  return steps.reduce(leastCommonMultiple, 1);
}

/** The least or greatest integer that it takes, so that "above 0" and "at least 1" are the same. */
export function integerBoundOf(shape: Shape, side: Side): Bound {
  const bound = boundOf(shape, side);
  const limit = Number(bound.limit);
  if (Math.abs(limit) > Number.MAX_SAFE_INTEGER) return bound;
  const step = integerStepOf(shape);
  const [round, inward] = side === 'minimum' ? [Math.ceil, step] : [Math.floor, -step];
  const nearest = round(limit / step) * step;
  return { limit: nearest === limit && bound.isExclusive ? nearest + inward : nearest, isExclusive: false };
}

export function leavesRoom(least: Bound, most: Bound): boolean {
  return least.isExclusive || most.isExclusive ? least.limit < most.limit : least.limit <= most.limit;
}

export type Counted = 'Length' | 'Items' | 'Properties';

export interface Sizes {
  readonly min: number;
  readonly max: number;
}

export function sizesOf(shape: Shape, counted: Counted): Sizes {
  const said = (keyword: string): number[] => shape.said(keyword).filter(isNumeric).map(Number);
  return { min: Math.max(0, ...said(`min${counted}`)), max: Math.min(Infinity, ...said(`max${counted}`)) };
}
