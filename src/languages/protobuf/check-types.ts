import { quote } from '../../util/words.js';
import { INT32, isInRange } from '../../engines/values/integers.js';
import { fail, type Enum, type EnumValue, type Field, type Message, type Range } from './model.js';
import { camelCase, isClosed, jsonNameOf, optionOf, toleratesJsonClashes } from './settings.js';

const MAX_FIELD_NUMBER = 2 ** 29 - 1;
const MIN_INT32 = Number(INT32.min);
const MAX_INT32 = Number(INT32.max);

export function isMessageSet(message: Message): boolean {
  return optionOf(message, 'message_set_wire_format') === 'true';
}

export function highestNumber(message: Message): number {
  return isMessageSet(message) ? MAX_INT32 - 1 : MAX_FIELD_NUMBER;
}

/** The first item whose key an earlier one has, and that earlier one. */
function firstClash<T>(items: readonly T[], keyOf: (item: T) => unknown): [later: T, earlier: T] | undefined {
  const seen = new Map<unknown, T>();
  for (const item of items) {
    const key = keyOf(item);
    const earlier = seen.get(key);
    if (earlier) return [item, earlier];
    seen.set(key, item);
  }
  return undefined;
}

function namesOf([later, earlier]: [Field, Field] | [EnumValue, EnumValue]): string {
  return `${quote(earlier.name)} and ${quote(later.name)}`;
}

/** The last number that a range names. With `max`, that is its first. */
function lastWritten({ from, to }: Range): number {
  return to === Infinity ? from : to;
}

/** Language Guide, "Reserved Field Numbers" and "Reserved Values". */
function checkNumbers(owner: Message | Enum, ranges: Range[], lowest: number, highest: number): void {
  const members = owner.kind === 'message' ? owner.fields : owner.values;
  const sorted = ranges.toSorted((a, b) => a.from - b.from);
  for (const [index, range] of sorted.entries()) {
    const { from, to, line } = range;
    if (from > to) fail(owner, `The range ${from} to ${to} ends before it starts.`, line);
    if (from < lowest || lastWritten(range) > highest) {
      fail(owner, `A range must lie within ${lowest} to ${highest}.`, line);
    }
    const before = sorted[index - 1];
    if (before && before.to >= from) fail(owner, `Two ranges overlap at ${from}.`, Math.max(line, before.line));
  }
  let next = 0;
  for (const member of [...members].sort((a, b) => a.number - b.number)) {
    while (next < sorted.length && sorted[next]!.to < member.number) next++;
    const range = sorted[next];
    if (!range || range.from > member.number) continue;
    const use = owner.reservedRanges.includes(range) ? 'reserved' : 'set aside for extensions';
    fail(member, `${quote(member.name)} has the number ${member.number}, which is ${use} on line ${range.line}.`);
  }
}

/** Language Guide, "Reserved Field Names". */
function checkReservedNames(owner: Message | Enum): void {
  const members = owner.kind === 'message' ? owner.fields : owner.values;
  const [twice] = firstClash(owner.reservedNames, ({ name }) => name) ?? [];
  if (twice) fail(owner, `The name ${quote(twice.name)} is reserved twice.`, twice.line);
  const reserved = new Set(owner.reservedNames.map(({ name }) => name));
  for (const member of members)
    if (reserved.has(member.name)) fail(member, `The name ${quote(member.name)} is reserved.`);
}

/** "ProtoJSON Format": each field needs a key of its own. */
function checkJsonNames(message: Message): void {
  if (optionOf(message, 'deprecated_legacy_json_field_conflicts') === 'true') return;
  const custom = message.fields.filter((field) => jsonNameOf(field) !== camelCase(field.name));
  const clash = toleratesJsonClashes(message)
    ? firstClash(custom, jsonNameOf)
    : (firstClash(message.fields, jsonNameOf) ?? firstClash(message.fields, ({ name }) => camelCase(name)));
  if (clash) fail(clash[0], `The fields ${namesOf(clash)} have the same JSON name.`);
}

export function checkMessage(message: Message): void {
  const { fields, extensionRanges, reservedRanges, file } = message;
  const clash = firstClash(fields, ({ number }) => number);
  if (clash) fail(clash[0], `The fields ${namesOf(clash)} both have the number ${clash[0].number}.`);
  if (file.syntax === 'proto3' && extensionRanges[0]) {
    fail(message, 'proto3 has no extension ranges.', extensionRanges[0].line);
  }
  for (const range of extensionRanges) {
    const highest = highestNumber(message);
    if (lastWritten(range) > highest) fail(message, `A range must lie within 1 to ${highest}.`, range.line);
  }
  checkNumbers(message, [...reservedRanges, ...extensionRanges], 1, MAX_INT32);
  checkReservedNames(message);
  checkJsonNames(message);
  if (optionOf(message, 'map_entry')) fail(message, 'Write `map<K, V>` instead of setting `map_entry`.');
  if (isMessageSet(message) && (file.syntax === 'proto3' || fields.length > 0)) {
    fail(message, 'A message set holds only extensions, and does not exist in proto3.');
  }
}

/** The name that generators derive: without the enum's own name in front, in Pascal case. */
function generatedName(owner: Enum): (value: EnumValue) => string {
  const prefix = owner.name.replaceAll('_', '').toLowerCase();
  return ({ name }) => {
    const lower = name.toLowerCase();
    let at = 0;
    let matched = 0;
    while (matched < prefix.length && (lower[at] === '_' || lower[at] === prefix[matched])) {
      if (lower[at] !== '_') matched++;
      at++;
    }
    return (matched === prefix.length && camelCase(`_${lower.slice(at)}`)) || camelCase(`_${lower}`);
  };
}

/** Language Guide, "Enumerations". */
export function checkEnum(owner: Enum): void {
  const { values, name } = owner;
  const [first] = values;
  if (!first) fail(owner, `The enum ${quote(name)} has no value.`);
  if (first.number !== 0 && !isClosed(owner)) fail(first, `The first value of the enum ${quote(name)} must be 0.`);
  for (const value of values) {
    if (!isInRange(value.number, INT32)) fail(value, `${quote(value.name)} does not fit 32 bits.`);
  }
  const alias = firstClash(values, ({ number }) => number);
  const allowsAlias = optionOf(owner, 'allow_alias') === 'true';
  if (alias && !allowsAlias) {
    fail(alias[0], `${namesOf(alias)} both have the number ${alias[0].number}, which needs \`allow_alias\`.`);
  }
  if (allowsAlias && !alias) fail(owner, `The enum ${quote(name)} sets \`allow_alias\` but has no alias.`);
  checkNumbers(owner, owner.reservedRanges, MIN_INT32, MAX_INT32);
  checkReservedNames(owner);
  if (toleratesJsonClashes(owner)) return;
  const nameOf = generatedName(owner);
  const distinct = new Map(values.map((value) => [`${value.number} ${nameOf(value)}`, value]));
  const clash = firstClash([...distinct.values()], nameOf);
  if (clash) fail(clash[0], `${namesOf(clash)} differ only in letter case or in the enum's name as a prefix.`);
}
