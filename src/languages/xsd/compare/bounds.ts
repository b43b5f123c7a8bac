// Whether the limits of one simple type imply a limit of another.
import { unlabelled, type Atomic } from '../../../engines/values/atomic.js';
import { Decimal } from '../../../engines/values/decimal.js';
import { XSD_INTEGER_RANGES } from '../../../engines/values/integers.js';
import { derivesFrom } from '../../../engines/values/types.js';
import { BOUNDS } from '../../../engines/values/xsd/limits.js';
import { order } from '../../../engines/values/xsd/order.js';
import type { Facet, SimpleType } from '../../../engines/values/xsd/simple-type.js';

/** A facet that sets one limit, whether it is written or follows from a built-in type. */
export type Limit = Pick<Facet, 'name' | 'limit'>;

const ONE = new Decimal(1n);

function amountsOf({ facets }: SimpleType, ...names: string[]): number[] {
  return facets.filter(({ name }) => names.includes(name)).map(({ limit }) => limit as number);
}

export function minLengthOf(type: SimpleType): number {
  const isName = type.builtIn !== 'token' && derivesFrom(type.builtIn, 'token');
  return Math.max(isName ? 1 : 0, ...amountsOf(type, 'length', 'minLength'));
}

function fractionDigitsOf(type: SimpleType): number {
  return derivesFrom(type.builtIn, 'integer') ? 0 : Math.min(...amountsOf(type, 'fractionDigits', 'totalDigits'));
}

export function builtInBoundsOf({ builtIn }: SimpleType): Limit[] {
  const { min, max } = XSD_INTEGER_RANGES.get(builtIn) ?? {};
  const bounds = [
    { name: 'minInclusive', limit: min },
    { name: 'maxInclusive', limit: max },
  ];
  return bounds.filter(({ limit }) => limit !== undefined);
}

/** The bounds of the numbers that have at most this many digits before the point. */
function boundsOfDigits(digits: number): Limit[] {
  const limit = ONE.shift(digits);
  return [
    { name: 'minExclusive', limit: limit.negate() },
    { name: 'maxExclusive', limit },
  ];
}

/** Between integers, an exclusive bound is the next inclusive one. */
function inclusive({ name, limit }: Limit): Limit {
  const value = Decimal.of(unlabelled(limit!) as bigint | Decimal);
  if (name === 'minExclusive') return { name: 'minInclusive', limit: value.toBigInt('floor') + 1n };
  if (name === 'maxExclusive') return { name: 'maxInclusive', limit: value.toBigInt('ceiling') - 1n };
  return { name, limit };
}

function boundsOf(type: SimpleType): Limit[] {
  const bounds = [
    ...type.facets.filter(({ name }) => BOUNDS.has(name)),
    ...builtInBoundsOf(type),
    ...amountsOf(type, 'totalDigits').flatMap(boundsOfDigits),
  ];
  return fractionDigitsOf(type) === 0 ? bounds.map(inclusive) : bounds;
}

function impliesBound(type: SimpleType, wanted: Limit): boolean {
  const isLower = wanted.name.startsWith('min');
  return boundsOf(type).some(({ name, limit }) => {
    if (name.startsWith('min') !== isLower) return false;
    const sign = order(limit as Atomic, wanted.limit as Atomic);
    if (sign === 0) return name.endsWith('Exclusive') || wanted.name.endsWith('Inclusive');
    return isLower ? sign > 0 : sign < 0;
  });
}

function impliesTotalDigits(type: SimpleType, digits: number): boolean {
  if (Math.min(...amountsOf(type, 'totalDigits')) <= digits) return true;
  const beforePoint = digits - fractionDigitsOf(type);
  return beforePoint >= 0 && boundsOfDigits(beforePoint).every((bound) => impliesBound(type, bound));
}

/** The limit must be of a kind that applies to the type. */
export function impliesLimit(type: SimpleType, wanted: Limit): boolean {
  const amount = wanted.limit as number;
  const isLongEnough = (): boolean => minLengthOf(type) >= amount;
  const isShortEnough = (): boolean => Math.min(...amountsOf(type, 'length', 'maxLength')) <= amount;
  switch (wanted.name) {
    case 'minLength':
      return isLongEnough();
    case 'maxLength':
      return isShortEnough();
    case 'length':
      return isLongEnough() && isShortEnough();
    case 'fractionDigits':
      return fractionDigitsOf(type) <= amount;
    case 'totalDigits':
      return impliesTotalDigits(type, amount);
    case 'explicitTimezone': {
      const own = type.facets.findLast(({ name }) => name === wanted.name)?.limit;
      return wanted.limit === (type.builtIn === 'dateTimeStamp' ? 'required' : own);
    }
    default:
      return impliesBound(type, wanted);
  }
}
