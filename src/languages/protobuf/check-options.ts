import { quote } from '../../util/words.js';
import { checkAgainstDeclaration, checkDeclarations } from './extension-declarations.js';
import {
  fail,
  isEdition,
  isUnresolved,
  withArticle,
  type Declaration,
  type Field,
  type Message,
  type Option,
  type ProtoFile,
} from './model.js';
import { checkOptionValues, expectationOf, type OptionSite } from './option-values.js';
import { isNamed, ownFeatures } from './settings.js';
import { scopeOf } from './symbols.js';

type Owner = Declaration | ProtoFile;

const OPTIONS_MESSAGES = {
  file: 'FileOptions',
  message: 'MessageOptions',
  field: 'FieldOptions',
  oneof: 'OneofOptions',
  enum: 'EnumOptions',
  'enum value': 'EnumValueOptions',
  service: 'ServiceOptions',
  method: 'MethodOptions',
};

/** Where each feature may be set, besides the file. */
const FEATURE_TARGETS = new Map([
  ['field_presence', ['field']],
  ['repeated_field_encoding', ['field']],
  ['utf8_validation', ['field']],
  ['message_encoding', ['field']],
  ['enum_type', ['enum']],
  ['json_format', ['message', 'enum']],
]);

/** Gone from today's descriptor.proto, yet right for the protoc releases that still have it. */
const RETIRED_FILE_OPTION = 'php_generic_services';

/** Checks `default` and `json_name`, which look like options but belong to the field, and returns the rest. */
function withoutPseudoOptions(field: Field): Option[] {
  let rest = field.options;
  for (const [name, takes] of [
    ['default', field],
    ['json_name', { ...field, type: undefined, typeName: 'string' }],
  ] as const) {
    const [option, again] = rest.filter((candidate) => isNamed(candidate, name));
    if (again) fail(field, `The option ${quote(name)} is set twice.`, again.line);
    const expectation = option && !isUnresolved(takes) && expectationOf(takes, option.value);
    if (expectation) {
      const message = `The ${quote(name)} of ${quote(field.name)} must be ${expectation.expected}.`;
      fail(field, { ...expectation, message }, option.line);
    }
    rest = rest.filter((candidate) => candidate !== option);
  }
  return rest;
}

function checkFeatures(owner: Owner, file: ProtoFile): void {
  for (const [name, { value, line }] of ownFeatures(owner)) {
    if (owner.kind !== 'file' && FEATURE_TARGETS.get(name)?.includes(owner.kind) === false) {
      fail({ file, line }, `The feature ${quote(name)} cannot be set on ${withArticle(owner.kind)}.`);
    }
    if (owner.kind === 'file' && value === 'LEGACY_REQUIRED') {
      fail({ file, line }, '`LEGACY_REQUIRED` cannot be the default of a file.');
    }
  }
}

/** `standard` finds one of the messages of descriptor.proto. */
export function checkOptions(
  owner: Owner,
  names: Pick<OptionSite, 'symbols' | 'absent'>,
  standard: (name: string) => Message,
): void {
  const file = owner.kind === 'file' ? owner : owner.file;
  const check = (typeName: string, options: Option[]): void => {
    if (options.length === 0) return;
    const features = options.find((option) => isNamed(option, 'features'));
    if (features && !isEdition(file)) fail({ file, line: features.line }, '`features` can be set only in an edition.');
    const internal = options.find((option) => isNamed(option, 'uninterpreted_option'));
    if (internal) fail({ file, line: internal.line }, "`uninterpreted_option` is for the compiler's own use.");
    const javaCheck = isEdition(file) && options.find((option) => isNamed(option, 'java_string_check_utf8'));
    if (javaCheck)
      fail({ file, line: javaCheck.line }, 'Editions write `java_string_check_utf8` as a feature of `(pb.java)`.');
    const scope = owner.kind === 'file' ? owner.package : scopeOf(owner);
    checkOptionValues({ ...names, file, scope }, standard(typeName), options);
  };
  if (owner.kind === 'message') {
    for (const { options } of owner.extensionBlocks) check('ExtensionRangeOptions', options);
    checkDeclarations(owner);
  }
  if (owner.kind === 'field' && !isUnresolved(owner)) checkAgainstDeclaration(owner);
  if (owner.options.length === 0) return;
  const options = owner.kind === 'field' ? withoutPseudoOptions(owner) : owner.options;
  check(
    OPTIONS_MESSAGES[owner.kind],
    options.filter((option) => owner.kind !== 'file' || !isNamed(option, RETIRED_FILE_OPTION)),
  );
  checkFeatures(owner, file);
}
