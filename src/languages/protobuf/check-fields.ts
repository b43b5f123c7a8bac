import { quote } from '../../util/words.js';
import { highestNumber, isMessageSet } from './check-types.js';
import { fail, INTEGER_RANGES, isEdition, isRepeated, isUnresolved, type Field, type Message } from './model.js';
import {
  camelCase,
  featureOf,
  isClosed,
  isDelimited,
  isNamed,
  isProto2,
  jsonNameOf,
  optionOf,
  ownFeatures,
} from './settings.js';

/** Each check gives what is wrong, to follow the field's name. */
type Check = (field: Field) => string | undefined;

function isPackable(field: Field): boolean {
  const hasLength = field.type?.kind === 'message' || field.typeName === 'string' || field.typeName === 'bytes';
  return field.label === 'repeated' && !hasLength;
}

/** Language Guide, "Assigning Field Numbers". */
const checkNumber: Check = ({ number, extendee, parent }) => {
  const highest = highestNumber(extendee ?? (parent as Message));
  if (number < 1 || number > highest) return `has the number ${number}; field numbers run from 1 to ${highest}`;
  if (number >= 19000 && number <= 19999) return `has the number ${number}; Protobuf keeps 19000 to 19999 for itself`;
  return undefined;
};

/** Language Guide, "Specifying Field Cardinality", "Oneof" and "Maps". */
const checkLabel: Check = ({ label, oneof, keyType, extendee, file }) => {
  if (oneof && (label || keyType)) return `is in a oneof, so it cannot be ${label ? quote(label) : 'a map'}`;
  if (keyType && (label || extendee)) return `is a map, so it cannot be ${label ? quote(label) : 'an extension'}`;
  if (!label && !oneof && !keyType && isProto2(file)) {
    const note = file.syntax ? '' : ', and a file without `syntax = "proto3";` is proto2';
    return `needs \`optional\`, \`required\` or \`repeated\` in proto2${note}`;
  }
  if (label && label !== 'repeated' && isEdition(file)) {
    return `is ${quote(label)}, which editions write as \`features.field_presence\``;
  }
  if (label === 'required' && file.syntax === 'proto3') return 'is `required`, which proto3 does not allow';
  return label === 'required' && extendee ? 'is an extension, so it cannot be `required`' : undefined;
};

/** Language Guide, "Maps", and "Using proto2 Message Types". */
const checkType: Check = (field) => {
  const { keyType, type, file } = field;
  if (keyType && !INTEGER_RANGES.has(keyType) && keyType !== 'string' && keyType !== 'bool') {
    return `has the key type ${quote(keyType)}; map keys are integers, strings or booleans`;
  }
  if (type?.kind === 'enum' && file.syntax === 'proto3' && !field.extendee && isClosed(type)) {
    return `is in proto3, so it cannot use the closed (proto2) enum ${quote(type.fullName)}`;
  }
  return type?.visibility === 'local' && type.file !== file
    ? `uses ${quote(type.fullName)}, which is \`local\` to its file`
    : undefined;
};

/** Language Guide (proto2), "Extensions". */
const checkExtension: Check = (field) => {
  const { extendee, number, file } = field;
  if (!extendee) return undefined;
  const name = quote(extendee.fullName);
  if (file.syntax === 'proto3' && !/^google\.protobuf\.\w+Options$/.test(extendee.fullName)) {
    return `extends ${name}, but proto3 extends only the options messages`;
  }
  if (!extendee.extensionRanges.some(({ from, to }) => from <= number && number <= to)) {
    return `has the number ${number}, which is in no extension range of ${name}`;
  }
  const rival = extendee.extensions.get(number);
  // Between files, protoc only warns.
  if (rival !== field && rival?.file === file) return `has the number ${number}, like ${quote(rival.name)}`;
  if (isMessageSet(extendee) && (field.type?.kind !== 'message' || isRepeated(field))) {
    return 'extends a message set, so it must be a single message';
  }
  return jsonNameOf(field) === camelCase(field.name) ? undefined : 'is an extension, so it cannot set `json_name`';
};

/** Language Guide (proto2), "Default Field Values". */
const checkDefault: Check = (field) => {
  if (!field.options.some((option) => isNamed(option, 'default'))) return undefined;
  if (field.file.syntax === 'proto3') return 'has a default, which proto3 does not allow';
  if (isRepeated(field) || field.type?.kind === 'message')
    return 'is repeated or a message, so it cannot have a default';
  const isImplicit = !field.oneof && !field.extendee && featureOf(field, 'field_presence') === 'IMPLICIT';
  return isImplicit ? 'has implicit presence, so it cannot have a default' : undefined;
};

/** descriptor.proto, the comments on `FieldOptions`. */
const checkEncoding: Check = (field) => {
  const packed = optionOf(field, 'packed');
  if (packed && isEdition(field.file))
    return 'sets `packed`, which editions write as `features.repeated_field_encoding`';
  if (packed === 'true' && !isPackable(field)) return 'is `packed`, which needs repeated numbers, booleans or enums';
  const isLazy = optionOf(field, 'lazy') === 'true' || optionOf(field, 'unverified_lazy') === 'true';
  if (isLazy && !field.keyType && (field.type?.kind !== 'message' || isDelimited(field)))
    return 'is lazy, but is not a length-prefixed message';
  const is64Bit = INTEGER_RANGES.has(field.typeName) && field.typeName.endsWith('64');
  if (!is64Bit && (optionOf(field, 'jstype') ?? 'JS_NORMAL') !== 'JS_NORMAL') {
    return 'sets `jstype`, which needs a 64-bit integer';
  }
  return /^\[.*\]$/.test(jsonNameOf(field)) ? 'has a `json_name` in brackets, which marks an extension' : undefined;
};

/** "Feature Settings for Editions". Whether another feature may stand on a field is checked with the options. */
function suitsField(field: Field, feature: string, value: string): boolean {
  const isMessage = field.type?.kind === 'message';
  switch (feature) {
    case 'field_presence':
      return !field.oneof && !field.extendee && !isRepeated(field) && !(isMessage && value === 'IMPLICIT');
    case 'repeated_field_encoding':
      return value === 'PACKED' ? isPackable(field) : isRepeated(field);
    case 'utf8_validation':
      return field.typeName === 'string' || field.keyType === 'string';
    case 'message_encoding':
      return isMessage && !field.keyType;
    default:
      return true;
  }
}

const checkFeatures: Check = (field) => {
  for (const [feature, { value }] of ownFeatures(field)) {
    if (suitsField(field, feature, value)) continue;
    return `is not of a kind that can set ${quote(`features.${feature} = ${value}`)}`;
  }
  return undefined;
};

const CHECKS = [checkNumber, checkLabel, checkType, checkExtension, checkDefault, checkEncoding, checkFeatures];

export function checkField(field: Field): void {
  for (const check of isUnresolved(field) ? [checkNumber, checkLabel, checkType] : CHECKS) {
    const problem = check(field);
    if (problem) fail(field, `The field ${quote(field.name)} ${problem}.`);
  }
}
