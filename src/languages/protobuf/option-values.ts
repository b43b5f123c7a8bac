import { memo } from '../../util/memo.js';
import type { Statement } from '../../engines/issues/issue.js';
import { INT32, isInRange, type BoundedRange } from '../../engines/values/integers.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { AbsentImports } from './absent-imports.js';
import { whyUnsupported } from './feature-support.js';
import {
  fail,
  INTEGER_RANGES,
  isRepeated,
  isUnresolved,
  type Enum,
  type Field,
  type Message,
  type Option,
  type OptionName,
  type ProtoFile,
  type Value,
} from './model.js';
import { NON_FINITE } from './parse-options.js';
import { entryNameOf, isClosed, isDelimited, isRequired } from './settings.js';
import { scopeOf, type Symbols } from './symbols.js';
import { integerOf } from './tokens.js';

export interface OptionSite {
  readonly symbols: Symbols;
  readonly absent: AbsentImports;
  readonly file: ProtoFile;
  readonly scope: string;
  /** In a message literal, where the text format's freer spellings hold. */
  readonly inLiteral?: boolean;
  readonly inFeatures?: boolean;
}

/** What has been set so far in one message, by the full name of a field or oneof. */
type Assigned = Map<string, Assigned>;

const ANY_PREFIX = /^type\.google(?:apis|prod)\.com\//;

type Expectation = Pick<Statement, 'expected' | 'subject' | 'suggestion'>;

function isWithin(value: Value, range: BoundedRange): boolean {
  return value.kind === 'integer' && isInRange(integerOf(value.text), range);
}

function wordIn(value: Value): string {
  return value.kind === 'word' ? value.text : '';
}

/** Only the text format takes an enum's number in place of its name. */
function isEnumValue(type: Enum, value: Value, inLiteral: boolean): boolean {
  if (value.kind !== 'integer') return type.values.some(({ name }) => name === wordIn(value));
  if (!inLiteral || !isWithin(value, INT32)) return false;
  return !isClosed(type) || type.values.some(({ number }) => BigInt(number) === integerOf(value.text));
}

/** "Text Format Language Specification", "Value Types". Outside a literal, only the plainest spellings hold. */
function unmetScalar(typeName: string, value: Value, inLiteral: boolean): string | undefined {
  const word = wordIn(value);
  const range = INTEGER_RANGES.get(typeName);
  if (range) return isWithin(value, range) ? undefined : `an integer from ${range.min} to ${range.max}`;
  if (typeName === 'bool') {
    const isTextFormat = inLiteral && (/^(True|False|t|f)$/.test(word) || isWithin(value, { min: 0n, max: 1n }));
    return isTextFormat || word === 'true' || word === 'false' ? undefined : '`true` or `false`';
  }
  if (typeName === 'string' || typeName === 'bytes') return value.kind === 'string' ? undefined : 'a string in quotes';
  const isNonFinite = (inLiteral ? NON_FINITE : /^-?(inf|nan)$/).test(word);
  return isNonFinite || value.kind === 'integer' || value.kind === 'float' ? undefined : 'a number';
}

/** What the field takes, when `value` is not that. */
export function expectationOf({ type, typeName }: Field, value: Value, inLiteral = false): Expectation | undefined {
  if (!type) {
    const expected = unmetScalar(typeName, value, inLiteral);
    return expected === undefined ? undefined : { expected };
  }
  if (type.kind === 'message') return value.kind === 'message' ? undefined : { expected: 'a message in braces' };
  if (isEnumValue(type, value, inLiteral)) return undefined;
  const subject = wordIn(value);
  const names = type.values.map(({ name }) => name);
  return { expected: `a value of ${quote(type.fullName)}`, subject, suggestion: nearest(subject, names) };
}

function findField(site: OptionSite, type: Message, { text, isExtension }: OptionName, line: number): Field {
  const at = { ...site, line };
  if (isExtension) {
    const extension = site.symbols.resolve({ ...at, name: text }, 'field');
    if (extension.extendee ? extension.extendee.fullName === type.fullName : extension.extendeeName) return extension;
    fail(at, `${quote(extension.fullName)} is not an extension of ${quote(type.fullName)}.`);
  }
  const isGroupName = (field: Field): boolean =>
    field.type?.name === text &&
    field.name === text.toLowerCase() &&
    field.type.parent === field.parent &&
    isDelimited(field);
  const field = type.fields.find(({ name }) => name === text) ?? (site.inLiteral && type.fields.find(isGroupName));
  if (field) return field;
  const names = type.fields.map(({ name }) => name);
  const message = `No option ${quote(text)} in ${quote(type.fullName)}.`;
  fail(at, { message, subject: text, suggestion: nearest(text, names) });
}

/** A code generator's feature, of which we have no definition. */
function isOpaque(type: Message, { text, isExtension }: OptionName): boolean {
  return isExtension && type.fullName === 'google.protobuf.FeatureSet' && /^\.?pb\./.test(text);
}

function checkRequired(site: OptionSite, type: Message, assigned: Assigned, line: number): void {
  for (const field of [...type.fields, ...type.extensions.values()]) {
    const inner = assigned.get(field.fullName);
    if (!inner && isRequired(field))
      fail({ ...site, line }, `The option lacks its required field ${quote(field.name)}.`);
    if (inner && field.type?.kind === 'message' && !isRepeated(field)) checkRequired(site, field.type, inner, line);
  }
}

function checkLiteral(site: OptionSite, type: Message, entries: Option[], assigned: Assigned): void {
  // Within braces, the name of an extension starts from the package.
  const inner = { ...site, scope: site.file.package, inLiteral: true };
  const packed = type.fullName === 'google.protobuf.Any' && entries.find(({ name }) => name[0]!.text.includes('/'));
  if (!packed) return entries.forEach((entry) => assign(inner, type, entry, assigned));
  const at = { ...site, line: packed.line };
  const url = packed.name[0]!.text;
  if (entries.length > 1 || packed.value.kind !== 'message' || !ANY_PREFIX.test(url)) {
    fail(at, 'An `Any` is written as one `[type.googleapis.com/pkg.Message] { ... }`.');
  }
  const reference = { ...at, name: url.replace(ANY_PREFIX, '.') };
  const absent = site.symbols.absentFor(reference, false);
  if (absent.length > 0) return site.absent.needOption(absent);
  checkLiteral(inner, site.symbols.resolve(reference, 'message'), packed.value.entries, new Map());
}

/** Language Guide, "Maps": a map is written as a repeated message with a `key` and a `value`. */
function asEntries(field: Field): Field {
  if (field.keyType === undefined) return field;
  const part = (name: string): Field => ({ ...field, name, fullName: name, keyType: undefined, options: [] });
  const entry: Message = {
    ...(field.parent as Message),
    fullName: `${scopeOf(field)}.${entryNameOf(field)}`,
    fields: [{ ...part('key'), type: undefined, typeName: field.keyType }, part('value')],
    extensions: new Map(),
  };
  return { ...field, type: entry };
}

function checkValue(site: OptionSite, field: Field, { value, line, lacksColon }: Option, assigned: Assigned): void {
  const at = { ...site, line };
  const name = quote(field.name);
  if (value.kind === 'list' && !isRepeated(field)) fail(at, `The option ${name} takes no list.`);
  if (lacksColon && field.type?.kind !== 'message') fail(at, `Expected \`:\` after ${name}.`);
  for (const item of value.kind === 'list' ? value.items : [value]) {
    const expectation = expectationOf(field, item, site.inLiteral);
    if (expectation) fail(at, { ...expectation, message: `The option ${name} takes ${expectation.expected}.` });
    if (item.kind !== 'message' || field.type?.kind !== 'message') continue;
    const inner: Assigned = isRepeated(field) ? new Map<string, Assigned>() : assigned;
    checkLiteral(site, field.type, item.entries, inner);
    if (isRepeated(field)) checkRequired(site, field.type, inner, line);
  }
}

function assign(site: OptionSite, type: Message, option: Option, assigned: Assigned): void {
  const [first, ...rest] = option.name;
  if (!first || isOpaque(type, first)) return;
  const at = { ...site, line: option.line };
  const absent = first.isExtension ? site.symbols.absentFor({ ...at, name: first.text }, false) : [];
  if (absent.length > 0) return site.absent.needOption(absent);
  const field = findField(site, type, first, option.line);
  if (isUnresolved(field)) return;
  const unsupported = site.inFeatures && whyUnsupported(field, site.file);
  if (unsupported) fail(at, unsupported);
  const below = field.type?.fullName === 'google.protobuf.FeatureSet' ? { ...site, inFeatures: true } : site;
  const name = quote(field.name);
  if (rest.length === 0 && !isRepeated(field) && assigned.has(field.fullName)) {
    fail(at, `The option ${name} is set twice.`);
  }
  if (field.oneof && site.inLiteral) {
    if (assigned.has(field.oneof.fullName)) fail(at, `The oneof ${quote(field.oneof.name)} is set twice.`);
    assigned.set(field.oneof.fullName, new Map());
  }
  const inner = memo(assigned, field.fullName, (): Assigned => new Map());
  if (rest.length === 0) return checkValue(below, asEntries(field), option, inner);
  if (field.type?.kind !== 'message' || isRepeated(field)) fail(at, `The option ${name} must be set as a whole.`);
  assign(below, field.type, { ...option, name: rest }, inner);
}

/** Checks the names and values of options against the message that declares them. */
export function checkOptionValues(site: OptionSite, type: Message, options: readonly Option[]): void {
  const assigned: Assigned = new Map();
  for (const option of options) assign(site, type, option, assigned);
  checkRequired(site, type, assigned, options[0]!.line);
}
