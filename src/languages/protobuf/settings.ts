import { uncheckedRulesOf } from './constraints.js';
import {
  isEdition,
  type Declaration,
  type Enum,
  type Field,
  type Layout,
  type Message,
  type Option,
  type ProtoFile,
} from './model.js';

type Owner = Declaration | ProtoFile;

/** The text of a standard option's value, when the owner sets it. */
export function optionOf({ options }: Pick<Owner, 'options'>, name: string): string | undefined {
  const value = options.find((option) => option.name.length === 1 && isNamed(option, name))?.value;
  return value && 'text' in value ? value.text : undefined;
}

export function isNamed({ name: [first] }: Option, name: string): boolean {
  return first?.text === name && !first.isExtension;
}

/** The standard features that the owner itself sets, in either spelling. */
export function ownFeatures({ options }: Owner): Map<string, { value: string; line: number }> {
  const features = new Map<string, { value: string; line: number }>();
  for (const { name, value, line } of entriesOf(options, 'features')) {
    const [feature] = name;
    if (feature && !feature.isExtension && 'text' in value) features.set(feature.text, { value: value.text, line });
  }
  return features;
}

/** What is set within a standard option, whether as `name = { key: value }` or as `name.key = value`. */
export function entriesOf(options: readonly Option[], name: string): Option[] {
  return options.flatMap((option) => {
    if (!isNamed(option, name)) return [];
    if (option.name.length === 1 && option.value.kind === 'message') return option.value.entries;
    return { ...option, name: option.name.slice(1) };
  });
}

/** The value that the declaration sets or inherits; undefined when it has its edition's default. */
export function featureOf(declaration: Declaration, name: string): string | undefined {
  if (!isEdition(declaration.file)) return undefined;
  for (let owner: Owner = declaration; ; owner = owner.parent) {
    const value = ownFeatures(owner).get(name)?.value;
    if (value !== undefined || owner.kind === 'file') return value;
  }
}

export function isProto2({ syntax = 'proto2' }: ProtoFile): boolean {
  return syntax === 'proto2';
}

/** A closed enum takes no number that it doesn't list. */
export function isClosed(type: Enum): boolean {
  return isProto2(type.file) || featureOf(type, 'enum_type') === 'CLOSED';
}

export function isRequired(field: Field): boolean {
  return field.label === 'required' || featureOf(field, 'field_presence') === 'LEGACY_REQUIRED';
}

/** Whether names that clash in JSON are only a warning to protoc. */
export function toleratesJsonClashes(type: Declaration): boolean {
  return (
    isProto2(type.file) ||
    featureOf(type, 'json_format') === 'LEGACY_BEST_EFFORT' ||
    optionOf(type, 'deprecated_legacy_json_field_conflicts') === 'true'
  );
}

export function camelCase(name: string): string {
  return name.replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase());
}

/** The name of the message that a map field declares for its entries. */
export function entryNameOf({ name }: Field): string {
  return `${camelCase(`_${name}`)}Entry`;
}

export function jsonNameOf(field: Field): string {
  return optionOf(field, 'json_name') ?? camelCase(field.name);
}

export function layoutOf(message: Message): Layout {
  message.layout ??= {
    byKey: new Map([
      ...message.fields.map((field) => [field.name, field] as const),
      ...message.fields.map((field) => [jsonNameOf(field), field] as const),
      ...[...message.extensions.values()].map((field) => [`[${field.fullName}]`, field] as const),
    ]),
    byNumber: new Map([...message.extensions, ...message.fields.map((field) => [field.number, field] as const)]),
    required: message.fields.filter(isRequired),
    uncheckedRules: uncheckedRulesOf(message),
  };
  return message.layout;
}

/** Whether a message is written between two tags, as a group is, and not behind its length. */
export function isDelimited(field: Field): boolean {
  return field.isGroup || (!field.keyType && featureOf(field, 'message_encoding') === 'DELIMITED');
}
