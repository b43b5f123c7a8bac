// How a value is held to a facet that sets one limit. Each check is cvc-NAME-valid of XSD part 2,
// section 4.3.
import { count } from '../../../util/words.js';
import { Binary, QName, unlabelled, type Atomic } from '../atomic.js';
import { Decimal } from '../decimal.js';
import type { Moment } from '../moment.js';
import { order } from './order.js';
import type { Facet, Value } from './simple-type.js';

type Check = Facet['faultIn'];

interface Relation {
  readonly words: string;
  /** `sign` says how the value compares with the limit. It is NaN when they have no order. */
  readonly holds: (sign: number) => boolean;
}

const AT_LEAST: Relation = { words: 'at least', holds: (sign) => sign >= 0 };
const AT_MOST: Relation = { words: 'at most', holds: (sign) => sign <= 0 };

export const LENGTHS: ReadonlyMap<string, Relation> = new Map([
  ['length', { words: 'exactly', holds: (sign) => sign === 0 }],
  ['minLength', AT_LEAST],
  ['maxLength', AT_MOST],
]);

export const BOUNDS: ReadonlyMap<string, Relation> = new Map([
  ['minInclusive', AT_LEAST],
  ['minExclusive', { words: 'above', holds: (sign) => sign > 0 }],
  ['maxInclusive', AT_MOST],
  ['maxExclusive', { words: 'below', holds: (sign) => sign < 0 }],
]);

const LOW_SURROGATES = /[\uDC00-\uDFFF]/g;

/** A QName has none, and passes every length facet. */
function lengthOf({ type, text, atoms }: Value): number | undefined {
  if (type.variety === 'list') return atoms.length;
  const [atom] = atoms;
  if (atom instanceof Binary) return atom.bytes.length;
  if (atom instanceof QName) return undefined;
  return text.length - (text.match(LOW_SURROGATES)?.length ?? 0);
}

function unitOf({ type, atoms }: Value): string {
  if (type.variety === 'list') return 'item';
  return atoms[0] instanceof Binary ? 'byte' : 'character';
}

function lengthCheck({ words, holds }: Relation, limit: number): Check {
  return (value) => {
    const length = lengthOf(value);
    if (length === undefined || holds(length - limit)) return undefined;
    return `must have ${words} ${count(limit, unitOf(value))}, but has ${length}`;
  };
}

function digitsCheck(isTotal: boolean, limit: number): Check {
  const fault = `must have at most ${count(limit, isTotal ? 'digit' : 'fraction digit')}`;
  return ({ atoms }) => {
    const { units, scale } = Decimal.of(unlabelled(atoms[0]!) as bigint | Decimal).trimmed();
    const magnitude = units < 0n ? -units : units;
    const digits = isTotal ? Math.max(String(magnitude).length, scale) : scale;
    return digits <= limit ? undefined : fault;
  };
}

function zoneCheck(isRequired: boolean): Check {
  const fault = isRequired ? 'must have a time zone' : 'must have no time zone';
  return ({ atoms }) => {
    const hasZone = (atoms[0] as Moment).zone !== undefined;
    return hasZone === isRequired ? undefined : fault;
  };
}

export function checkFor(name: string, limit: Atomic, written: string): Check {
  const bound = BOUNDS.get(name);
  if (bound) {
    const fault = `must be ${bound.words} ${written}`;
    return ({ atoms }) => (bound.holds(order(atoms[0]!, limit)) ? undefined : fault);
  }
  const length = LENGTHS.get(name);
  if (length) return lengthCheck(length, limit as number);
  if (name.endsWith('Digits')) return digitsCheck(name === 'totalDigits', limit as number);
  if (name === 'explicitTimezone' && limit !== 'optional') return zoneCheck(limit === 'required');
  // What is left, `whiteSpace` and an optional time zone, refuses no value.
  return () => undefined;
}
