import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import type { Field, Message, Oneof } from '../model.js';
import { isRequired, layoutOf } from '../settings.js';
import type { TypePair } from './context.js';
import { compareFields } from './fields.js';
import { unreserved } from './reservations.js';

/** FIELD_NO_DELETE_UNLESS_NUMBER_RESERVED, its twin for names, and MESSAGE_SAME_REQUIRED_FIELDS. */
function removed(pair: TypePair<Message>, field: Field): void {
  const { after, comparison } = pair;
  const name = pair.nameOf(field);
  const free = unreserved(pair, field.number, [field.name]);
  const heir = layoutOf(after).byKey.get(field.name);
  if (heir && free !== undefined) {
    const message = `The number of ${name} changed from ${field.number} to ${heir.number}.`;
    pair.report(comparison.isJson ? 'risky' : 'breaking', heir, message);
  } else if (isRequired(field)) {
    pair.report(comparison.isBackward ? 'risky' : 'breaking', after, `The required field ${name} was removed.`);
  } else if (free !== undefined) {
    pair.report('risky', after, `The field ${name} was removed without reserving ${free}.`);
  }
}

/** For each field, the numbers of those among `fields` of which only one may be set. */
function rivalsAmong(fields: readonly Field[]): (field: Field) => string {
  const members = new Map<Oneof, number[]>();
  for (const { oneof, number } of fields) if (oneof) memo(members, oneof, () => []).push(number);
  const keys = new Map([...members].map(([oneof, numbers]) => [oneof, numbers.join()]));
  return ({ oneof, number }) => (oneof && keys.get(oneof)) ?? String(number);
}

function placeOf({ oneof }: Field): string {
  return oneof ? `the oneof ${quote(oneof.name)}` : 'outside any oneof';
}

/** FIELD_SAME_ONEOF. A oneof's name is no part of the data, so what counts is which fields exclude each other. */
function compareOneofs(pair: TypePair<Message>, kept: readonly (readonly [Field, Field])[]): void {
  const oldRivals = rivalsAmong(kept.map(([before]) => before));
  const newRivals = rivalsAmong(kept.map(([, after]) => after));
  for (const [before, after] of kept) {
    if (before.oneof?.name === after.oneof?.name) continue;
    const hasSameRivals = oldRivals(before) === newRivals(after);
    if (hasSameRivals && before.oneof && after.oneof) continue;
    const message = `The field ${pair.nameOf(after)} moved from ${placeOf(before)} to ${placeOf(after)}.`;
    pair.report(hasSameRivals ? 'risky' : 'breaking', after, message);
  }
}

export function compareMessages(pair: TypePair<Message>): void {
  const [earlier, present] = [layoutOf(pair.before), layoutOf(pair.after)];
  const kept: [Field, Field][] = [];
  for (const [number, before] of earlier.byNumber) {
    const after = present.byNumber.get(number);
    if (after) kept.push([before, after]);
    // An extension's number can't be reserved.
    else if (!before.extendee) removed(pair, before);
  }
  for (const [before, after] of kept) compareFields(pair, before, after);
  compareOneofs(pair, kept);
  for (const field of present.required) {
    if (earlier.byNumber.has(field.number)) continue;
    const impact = pair.comparison.isBackward ? 'breaking' : 'risky';
    pair.report(impact, field, `The required field ${pair.nameOf(field)} was added.`);
  }
}
