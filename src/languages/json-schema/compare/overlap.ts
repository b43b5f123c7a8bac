// Whether two shapes can take the same value.
import type { Schema } from '../../../engines/json-schema/schema.js';
import { memo } from '../../../util/memo.js';
import { boundOf, leavesRoom, sizesOf } from './bounds.js';
import { kindsOf, takes, valuesOf } from './extent.js';
import { KINDS, NUMBERS } from './kinds.js';
import { declaredIn, mentionedIn, propertyOf, requiredIn } from './members.js';
import type { Choice } from './parts.js';
import { perShape, type Shape, type Shapes } from './shape.js';

/** How many levels of required properties are searched for one that tells two objects apart. */
const TAG_DEPTH = 2;

function haveCommonSize(a: Shape, b: Shape, counted: 'Length' | 'Items'): boolean {
  const [first, second] = [sizesOf(a, counted), sizesOf(b, counted)];
  return first.min <= second.max && second.min <= first.max;
}

function haveCommonNumber(a: Shape, b: Shape): boolean {
  return (
    leavesRoom(boundOf(a, 'minimum'), boundOf(b, 'maximum')) && leavesRoom(boundOf(b, 'minimum'), boundOf(a, 'maximum'))
  );
}

/** True only when that is certain. */
export function areDisjoint(a: Shape, b: Shape, depth = TAG_DEPTH): boolean {
  const common = kindsOf(a) & kindsOf(b);
  if (common === 0) return true;
  const [listing, other] = valuesOf(a) ? [a, b] : [b, a];
  const values = valuesOf(listing);
  if (values) return ![...values.values()].some((value) => takes(other, value));
  if (common === KINDS.string) return !haveCommonSize(a, b, 'Length');
  if (common === KINDS.array) return !haveCommonSize(a, b, 'Items');
  if ((common & ~NUMBERS) === 0) return !haveCommonNumber(a, b);
  if (common !== KINDS.object || depth === 0) return false;
  const required = [...requiredIn(a), ...requiredIn(b)];
  return required.some((name) => areDisjoint(propertyOf(a, name), propertyOf(b, name), depth - 1));
}

/** Like `areDisjoint`, for a writer that sends only the properties that it declares. */
export function mayMatch(writer: Shape, other: Shape): boolean {
  const needsOthers = [...requiredIn(other)].some((name) => !mentionedIn(writer).has(name));
  const areObjects = (kindsOf(writer) & kindsOf(other)) === KINDS.object;
  return !(areObjects && needsOthers) && !areDisjoint(writer, other);
}

/** Whether `other` may take the writer's values even when they have all their optional properties. */
export function mayMatchInFull(writer: Shape, other: Shape): boolean {
  if (!mayMatch(writer, other)) return false;
  if (kindsOf(writer) !== KINDS.object) return true;
  const conflicts = (name: string): boolean =>
    kindsOf(propertyOf(writer, name)) !== 0 && areDisjoint(propertyOf(writer, name), propertyOf(other, name));
  return ![...declaredIn(writer)].some(conflicts);
}

interface TagIndex {
  readonly byValue: Map<string, Schema[]>;
  readonly untagged: Schema[];
}

/** For the shape of a part that has a choice: by the choice's keyword and the tag's name. */
const tagIndexesOf = perShape(() => new Map<string, TagIndex>());

function indexByTag(choice: Choice, name: string, shapes: Shapes): TagIndex {
  const index: TagIndex = { byValue: new Map(), untagged: [] };
  for (const branch of choice.branches) {
    const values = valuesOf(propertyOf(shapes.of(branch), name));
    if (!values) index.untagged.push(branch);
    for (const key of values?.keys() ?? []) memo(index.byValue, key, () => []).push(branch);
  }
  return index;
}

/** Leaves out the branches that a required tag tells apart from the writer, so that a large union takes linear time. */
export function branchesNear(writer: Shape, choice: Choice): readonly Schema[] {
  const { shapes } = writer;
  const indexes = tagIndexesOf(shapes.of(choice.part));
  let fewest: readonly Schema[] = choice.branches;
  for (const name of kindsOf(writer) === KINDS.object ? requiredIn(writer) : []) {
    const [tag, other] = valuesOf(propertyOf(writer, name))?.keys() ?? [];
    if (tag === undefined || other !== undefined) continue;
    const { byValue, untagged } = memo(indexes, `${choice.keyword} ${name}`, () => indexByTag(choice, name, shapes));
    const tagged = byValue.get(tag) ?? [];
    if (tagged.length + untagged.length < fewest.length) fewest = [...tagged, ...untagged];
  }
  return fewest;
}
