// Compares two versions of a message by buf's WIRE or WIRE_JSON rules. Types are paired by where they are used, not by name.
import type { ChangeList } from '../../../engines/comparison/changes.js';
import type { Compare } from '../../../engines/contract/comparison.js';
import { fileName } from '../../../load/urls.js';
import { quote } from '../../../util/words.js';
import type { Enum, Message } from '../model.js';
import { featureOf, isProto2, ownFeatures } from '../settings.js';
import { Comparison, localName, TypePair } from './context.js';
import { compareEnums } from './enums.js';
import { compareMessages } from './messages.js';
import { compareReservations } from './reservations.js';

type Type = Message | Enum;

/** What a selection hands over. */
export interface ProtobufModel {
  readonly url: string;
  /** Several when the location names none and the file has no clear root. */
  readonly types: readonly Type[];
}

function supportsJson(type: Type): boolean {
  return !isProto2(type.file) && featureOf(type, 'json_format') !== 'LEGACY_BEST_EFFORT';
}

/** MESSAGE_SAME_JSON_FORMAT and ENUM_SAME_JSON_FORMAT. */
function compareJsonSupport(before: Type, after: Type, changes: ChangeList): void {
  if (!supportsJson(before) || supportsJson(after)) return;
  const { url } = after.file;
  const line = ownFeatures(after).get('json_format')?.line;
  const subject = line === undefined ? fileName(url) : quote(localName(after));
  changes.add('risky', { url, line }, `Support for JSON in ${subject} is now only best effort.`);
}

function compareTypes(before: Type, after: Type, comparison: Comparison): void {
  const pair = new TypePair(comparison, before, after);
  if (before.kind !== after.kind) {
    return pair.report('breaking', after, `The ${before.kind} ${quote(localName(before))} is of another kind now.`);
  }
  if (after.kind === 'message') compareMessages(pair as TypePair<Message>);
  else compareEnums(pair as TypePair<Enum>);
  compareReservations(pair);
  if (comparison.isJson) compareJsonSupport(before, after, comparison.changes);
}

/** By name, and then the one that is left on each side, which was renamed. */
function pairRoots(before: ProtobufModel, after: ProtobufModel, { pending, changes }: Comparison): void {
  const unpaired = new Map(after.types.map((type) => [localName(type), type]));
  const gone: Type[] = [];
  for (const type of before.types) {
    const namesake = unpaired.get(localName(type));
    unpaired.delete(localName(type));
    if (namesake) pending.add(type, namesake);
    else gone.push(type);
  }
  const [heir] = unpaired.values();
  for (const type of gone) {
    const message = `The link no longer stands for the message ${quote(localName(type))}.`;
    if (heir && gone.length === 1 && unpaired.size === 1) pending.add(type, heir);
    else changes.add('risky', { url: after.url }, message);
  }
}

export const compare: Compare = (before, after, options) => {
  const comparison = new Comparison(options);
  pairRoots(before.model as ProtobufModel, after.model as ProtobufModel, comparison);
  for (const [earlier, present] of comparison.pending) compareTypes(earlier, present, comparison);
  return comparison.changes.all();
};
