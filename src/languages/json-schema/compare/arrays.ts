import type { Schema } from '../../../engines/json-schema/schema.js';
import { sizesOf, type Sizes } from './bounds.js';
import type { Check } from './check.js';
import { kindsOf } from './extent.js';
import { itemOf, occasionalParts, tupleLengthOf } from './members.js';
import { areDisjoint } from './overlap.js';
import { compareSizes } from './scalars.js';
import type { Shape } from './shape.js';

const CONTAINING = ['contains', 'minContains', 'maxContains'];

interface Containment extends Sizes {
  readonly schema: Schema;
}

/** Core 2020-12, section 10.3.1.3. */
function containmentsOf({ parts }: Shape): Containment[] {
  return parts.flatMap((part) => {
    const schema = part.child('contains');
    const [min, max] = [Number(part.keyword('minContains') ?? 1), Number(part.keyword('maxContains') ?? Infinity)];
    return schema ? [{ schema, min, max }] : [];
  });
}

/** The shape at each place of a tuple, and last that of all further items. */
function itemsOf(shape: Shape, length = tupleLengthOf(shape)): Shape[] {
  return Array.from({ length: length + 1 }, (_, index) => itemOf(shape, index));
}

function lengthsOf(shape: Shape): Sizes {
  const { min, max } = sizesOf(shape, 'Items');
  const end = itemsOf(shape).findIndex((item) => kindsOf(item) === 0);
  return {
    min: Math.max(min, ...containmentsOf(shape).map((each) => each.min)),
    max: end < 0 ? max : Math.min(max, end),
  };
}

function compareContainment(check: Check, wanted: Containment, lengths: Sizes): void {
  const { writer, examiner } = check;
  const matching = writer.shapes.of(wanted.schema);
  const items = itemsOf(writer).slice(0, lengths.max);
  const own = containmentsOf(writer).map((each) => ({ ...each, shape: writer.shapes.of(each.schema) }));
  const certain = items.filter((item, index) => index < lengths.min && examiner.includes(matching, item)).length;
  const areEnough =
    (certain === items.length ? lengths.min : certain) >= wanted.min ||
    own.some(({ min, shape }) => min >= wanted.min && examiner.includes(matching, shape));
  const areFewEnough =
    lengths.max <= wanted.max ||
    items.every((item) => areDisjoint(item, matching)) ||
    own.some(({ max, shape }) => max <= wanted.max && examiner.includes(shape, matching));
  if (areEnough && areFewEnough) return;
  // What the writer says about all its items may make up the difference.
  const isCertain = lengths.min < wanted.min || (own.length <= 1 && items.every(({ parts }) => parts.length === 0));
  const word = (subject: string): string => `The items that ${subject} must contain changed.`;
  check.report(isCertain ? 'breaking' : 'risky', CONTAINING, word);
}

/** Which items count as evaluated then depends on the data. */
function hasUnclearRest(shape: Shape): boolean {
  if (shape.children('unevaluatedItems').length === 0) return false;
  return shape.children('contains').length > 0 || shape.choices.length > 0 || occasionalParts(shape).length > 0;
}

export function compareArrays(check: Check): void {
  const { writer, reader, after } = check;
  if (hasUnclearRest(writer) || hasUnclearRest(reader)) return check.reportUndecided('unevaluatedItems');
  const lengths = lengthsOf(writer);
  compareSizes(check, 'Items', lengths);
  const isUnique = (shape: Shape): boolean => shape.said('uniqueItems').includes(true);
  if (isUnique(reader) && !isUnique(writer) && lengths.max > 1) {
    const word = (subject: string): string => `The items of ${subject} ${check.nowOrNoLonger} have to be unique.`;
    check.report('breaking', ['uniqueItems'], word);
  }
  for (const wanted of containmentsOf(reader)) compareContainment(check, wanted, lengths);

  const last = Math.max(tupleLengthOf(writer), tupleLengthOf(reader));
  // Items past the reader's `maxItems` were reported with it.
  const end = Math.min(last + 1, lengths.max, sizesOf(reader, 'Items').max);
  for (let index = 0; index < end; index++) {
    const isUnnamed = index < last && index >= tupleLengthOf(after);
    check.descend((shape) => itemOf(shape, index), index < last ? `[${index}]` : '[]', isUnnamed);
    if (kindsOf(itemOf(reader, index)) === 0) return;
  }
}
