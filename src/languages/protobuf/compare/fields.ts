// Two versions of the field with one number.
import type { Impact } from '../../../engines/comparison/changes.js';
import { quote } from '../../../util/words.js';
import { INTEGER_RANGES, isRepeated, isUnresolved, type Field, type Message } from '../model.js';
import { isDelimited, isRequired, jsonNameOf, optionOf } from '../settings.js';
import { integerOf } from '../tokens.js';
import { hasOwnForm } from '../validate.js';
import { localName, type Comparison, type TypePair } from './context.js';

const FIXED_GROUPS = [
  ['fixed32', 'sfixed32'],
  ['fixed64', 'sfixed64'],
];
const WIRE_GROUPS = [['int32', 'int64', 'uint32', 'uint64', 'bool'], ['sint32', 'sint64'], ...FIXED_GROUPS];
const JSON_GROUPS = [['int32', 'uint32'], ['int64', 'uint64'], ...FIXED_GROUPS];

/** FIELD_WIRE_COMPATIBLE_TYPE and FIELD_WIRE_JSON_COMPATIBLE_TYPE. */
function areScalarsCompatible(before: string, after: string, isJson: boolean): boolean {
  if (before === after) return true;
  if (before === 'string' && after === 'bytes') return !isJson;
  return (isJson ? JSON_GROUPS : WIRE_GROUPS).some((group) => group.includes(before) && group.includes(after));
}

function isGroup(field: Field): boolean {
  return field.type?.kind === 'message' && isDelimited(field);
}

function cardinalityOf(field: Field, isJson: boolean): string {
  if (field.keyType && isJson) return 'map';
  return isRepeated(field) ? 'repeated' : 'single';
}

/** Language Guide, "Maps": on the wire, a map is a repeated message with a key and a value. */
function asRepeatedEntry(map: Field): Field {
  const member = { ...map, keyType: undefined, options: [] };
  const key = { ...member, name: 'key', number: 1, typeName: map.keyType ?? '', type: undefined };
  const value = { ...member, name: 'value', number: 2 };
  const entry: Message = {
    ...member,
    kind: 'message',
    fields: [key, value],
    extensions: new Map(),
    extensionRanges: [],
    extensionBlocks: [],
    reservedRanges: [],
    reservedNames: [],
  };
  return { ...member, label: 'repeated', type: entry };
}

/** Queues the messages or enums that the fields hold, which are compared by their shape. */
function impactOnValues(before: Field, after: Field, { isJson, pending }: Comparison): Impact | undefined {
  if (isUnresolved(before) || isUnresolved(after)) {
    const isUnchanged = before.typeName === after.typeName && before.type === after.type;
    return isUnchanged ? undefined : 'risky';
  }
  if (!before.type && !after.type) {
    return areScalarsCompatible(before.typeName, after.typeName, isJson) ? undefined : 'breaking';
  }
  if (!before.type || before.type.kind !== after.type?.kind || isGroup(before) !== isGroup(after)) return 'breaking';
  const names = [before.type.fullName, after.type.fullName];
  if (isJson && names[0] !== names[1] && names.some(hasOwnForm)) return 'breaking';
  pending.add(before.type, after.type);
  return undefined;
}

function impactOnType(before: Field, after: Field, comparison: Comparison): Impact | undefined {
  const { isJson } = comparison;
  if (cardinalityOf(before, isJson) !== cardinalityOf(after, isJson)) return 'breaking';
  if (before.keyType && after.keyType) {
    const areKeysCompatible = areScalarsCompatible(before.keyType, after.keyType, isJson);
    return areKeysCompatible ? impactOnValues(before, after, comparison) : 'breaking';
  }
  const onWire = (field: Field): Field => (field.keyType ? asRepeatedEntry(field) : field);
  return impactOnValues(onWire(before), onWire(after), comparison);
}

function describeType(field: Field): string {
  const name = field.type ? localName(field.type) : field.typeName;
  if (field.keyType) return quote(`map<${field.keyType}, ${name}>`);
  const value = isGroup(field) ? `group ${name}` : name;
  return quote(isRepeated(field) ? `repeated ${value}` : value);
}

/** As text that is the same for equal values of compatible types. */
function defaultOf(field: Field): string {
  const { type, typeName } = field;
  const text = optionOf(field, 'default');
  if (type?.kind === 'enum') {
    const value = type.values.find(({ name }) => text === undefined || name === text);
    return String(value?.number);
  }
  if (typeName === 'string' || typeName === 'bytes') return JSON.stringify(text ?? '');
  if (text === undefined || text === 'false') return '0';
  if (text === 'true') return '1';
  if (INTEGER_RANGES.has(typeName)) return String(integerOf(text));
  return Number.isNaN(Number(text)) ? text : String(Number(text));
}

/** FIELD_SAME_NAME and FIELD_SAME_JSON_NAME. Parsers take either name. */
function describeRenaming(before: Field, after: Field): string | undefined {
  const [oldName, newName] = [before, after].map((field) => (field.extendee ? field.fullName : field.name));
  if (oldName !== newName) return `was renamed to ${quote(after.extendee ? after.fullName : after.name)}`;
  if (jsonNameOf(before) === jsonNameOf(after)) return undefined;
  return `changed its JSON name from ${quote(jsonNameOf(before))} to ${quote(jsonNameOf(after))}`;
}

export function compareFields(pair: TypePair<Message>, before: Field, after: Field): void {
  const { comparison } = pair;
  const name = pair.nameOf(after);
  const impact = impactOnType(before, after, comparison);
  if (impact) {
    pair.report(impact, after, `The type of ${name} changed from ${describeType(before)} to ${describeType(after)}.`);
  } else if (isRequired(before) !== isRequired(after)) {
    const readerNeedsIt = isRequired(comparison.isBackward ? after : before);
    const message = `The field ${name} is ${isRequired(after) ? 'now' : 'no longer'} required.`;
    pair.report(readerNeedsIt ? 'breaking' : 'risky', after, message);
  } else if (!isRepeated(after) && defaultOf(before) !== defaultOf(after)) {
    // FIELD_SAME_DEFAULT: a field that is left out is read as another value.
    pair.report('breaking', after, `The default of ${name} changed from ${defaultOf(before)} to ${defaultOf(after)}.`);
  }
  const renaming = comparison.isJson ? describeRenaming(before, after) : undefined;
  if (renaming) pair.report('breaking', after, `The field ${pair.nameOf(before)} ${renaming}.`);
}
