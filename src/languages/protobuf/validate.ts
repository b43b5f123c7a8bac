import { isList, isObject, type JsonObject, type JsonPath } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { checkDeadline } from '../../util/time-bound.js';
import { quote } from '../../util/words.js';
import { leftOut, MAX_ISSUES, wrongKind } from '../../engines/issues/limits.js';
import type { Issue, IssueCode, Statement } from '../../engines/issues/issue.js';
import { INT32, isInRange } from '../../engines/values/integers.js';
import { checkLeaf, isLeaf, isMapKey } from './leaves.js';
import { isRepeated, isUnresolved, type Enum, type Field, type Message, type Oneof } from './model.js';
import { isClosed, jsonNameOf, layoutOf } from './settings.js';
import type { Symbols } from './symbols.js';

export const ANY = 'google.protobuf.Any';
const EMPTY = 'google.protobuf.Empty';
const VALUE = 'google.protobuf.Value';
const NULL_VALUE = 'google.protobuf.NullValue';
const STRUCT = 'google.protobuf.Struct';
const LIST_VALUE = 'google.protobuf.ListValue';
const WRAPPER = /^google\.protobuf\.(Double|Float|U?Int(?:32|64)|Bool|String|Bytes)Value$/;

/** Whether the type is written as something other than an object of its fields. */
export function hasOwnForm(name: string): boolean {
  return isLeaf(name) || WRAPPER.test(name) || [ANY, VALUE, STRUCT, LIST_VALUE].includes(name);
}

/** Elsewhere, null leaves a field unset. */
function holdsNull(field: Field): boolean {
  return !isRepeated(field) && (field.type?.fullName === VALUE || field.type?.fullName === NULL_VALUE);
}

/** Follows a payload as "ProtoJSON Format" lays it out, to give each fault its path. */
class Walk {
  readonly issues: Issue[] = [];
  /** These don't count towards the limit, so that they can't crowd out an error. */
  readonly unchecked: Issue[] = [];
  /** One note on rules that are not evaluated is enough for a payload. */
  uncheckedRules: Issue | undefined;

  constructor(private readonly symbols: Symbols) {}

  value(type: Message | Enum | string, value: unknown, path: JsonPath): void {
    checkDeadline();
    if (this.issues.length >= MAX_ISSUES) return;
    if (typeof type !== 'string' && type.kind === 'enum') return this.#enum(type, value, path);
    const name = typeof type === 'string' ? type : type.fullName;
    const leaf = WRAPPER.exec(name)?.[1]?.toLowerCase() ?? name;
    if (isLeaf(leaf)) {
      const problem = checkLeaf(leaf, value);
      if (problem) this.#error(problem, path);
    } else if (name === LIST_VALUE) {
      if (!isList(value)) this.#error(wrongKind('a list', value), path);
    } else if (name !== VALUE) {
      if (!isObject(value)) this.#error(wrongKind(`an object for ${quote(name)}`, value), path);
      else if (name === ANY) this.#any(value, path);
      else if (name !== STRUCT && typeof type !== 'string') this.#message(type, value, path);
    }
  }

  #error(problem: Statement, path: JsonPath): void {
    if (this.issues.length < MAX_ISSUES) this.issues.push({ kind: 'error', code: 'wrong-value', ...problem, path });
  }

  #notChecked(message: string, path: JsonPath, code: IssueCode = 'unavailable'): void {
    if (this.unchecked.length < MAX_ISSUES) this.unchecked.push({ kind: 'not-checked', code, message, path });
  }

  #enum(type: Enum, value: unknown, path: JsonPath): void {
    type.valueNames ??= new Set(type.values.map(({ name }) => name));
    if (typeof value === 'string' && type.valueNames.has(value)) return;
    if (value === null && type.fullName === NULL_VALUE) return;
    // The reference parsers also read a number in quotes.
    const number = typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value;
    const isInt32 = Number.isInteger(number) && isInRange(number as number, INT32);
    if (isInt32 && (!isClosed(type) || type.values.some((entry) => entry.number === number))) return;
    const expected = `a value of the enum ${quote(type.fullName)}`;
    if (typeof value !== 'string') {
      return this.#error({ code: typeof value === 'number' ? 'wrong-value' : 'wrong-kind', expected }, path);
    }
    const suggestion = nearest(value, type.valueNames);
    this.#error({ expected, suggestion, subject: suggestion && value }, path);
  }

  /** any.proto, "JSON". */
  #any({ '@type': url, ...content }: JsonObject, path: JsonPath): void {
    if (url === undefined && Object.keys(content).length === 0) return;
    if (typeof url !== 'string' || !/\/[\w.]+$/.test(url)) {
      const place = url === undefined ? path : [...path, '@type'];
      const message = 'An `Any` needs a `@type` such as "type.googleapis.com/pkg.Message".';
      return this.#error({ code: url === undefined ? 'missing' : 'wrong-value', message }, place);
    }
    const name = url.slice(url.lastIndexOf('/') + 1);
    const type = this.symbols.declarations.get(name);
    if (name === EMPTY) {
      // Go wraps it like the other well-known types, and C++ and Java don't.
      const { value = {}, ...rest } = content;
      const isEmpty = isObject(value) && Object.keys({ ...value, ...rest }).length === 0;
      if (!isEmpty) this.#error({ message: `An \`Any\` that holds ${quote(name)} has no fields.` }, path);
    } else if (hasOwnForm(name)) {
      const isWrapped = Object.keys(content).join() === 'value';
      if (isWrapped) this.value(name, content.value, [...path, 'value']);
      else this.#error({ message: `An \`Any\` that holds ${quote(name)} has just \`@type\` and \`value\`.` }, path);
    } else if (type?.kind === 'message') {
      this.#message(type, content, path);
    } else {
      this.#notChecked('The `@type` of this `Any` is not a message of the target or its imports.', path);
    }
  }

  #field(field: Field, value: unknown, path: JsonPath): void {
    if (isUnresolved(field)) return this.#notChecked(`The type ${quote(field.typeName)} was not found.`, path);
    const type = field.type ?? field.typeName;
    if (field.keyType) {
      if (!isObject(value)) return this.#error(wrongKind('an object for a map', value), path);
      for (const [key, item] of Object.entries(value)) {
        if (isMapKey(field.keyType, key)) this.value(type, item, [...path, key]);
        else this.#error({ message: `Expected a map key of the type ${quote(field.keyType)}.` }, [...path, key]);
      }
    } else if (field.label === 'repeated') {
      if (!isList(value)) return this.#error(wrongKind('a list for a repeated field', value), path);
      value.forEach((item, index) => this.value(type, item, [...path, index]));
    } else {
      this.value(type, value, path);
    }
  }

  #unknownField(message: Message, key: string, path: JsonPath): void {
    if (message.extensionRanges.length > 0 && /^\[[\w.]+\]$/.test(key)) {
      return this.#notChecked(`The extension ${quote(key)} is not declared in the target or its imports.`, path);
    }
    const suggestion = nearest(key, layoutOf(message).byKey.keys());
    const text = `No field ${quote(key)} in ${quote(message.fullName)}.`;
    this.#error({ code: 'unexpected', subject: key, suggestion, message: text }, path);
  }

  #message(message: Message, object: JsonObject, path: JsonPath): void {
    if (message.fault)
      return this.#notChecked(`The definition of ${quote(message.fullName)} has a fault.`, path, 'unsupported');
    const { byKey, required, uncheckedRules } = layoutOf(message);
    if (uncheckedRules) this.uncheckedRules ??= { ...uncheckedRules, path };
    const keys = new Map<Field | Oneof, string>();
    for (const [key, value] of Object.entries(object)) {
      if (this.issues.length >= MAX_ISSUES) return;
      const field = byKey.get(key);
      const place = [...path, key];
      if (!field) this.#unknownField(message, key, place);
      if (!field || (value === null && !holdsNull(field))) continue;
      const rival = keys.get(field) ?? (field.oneof && keys.get(field.oneof));
      if (rival !== undefined) {
        const shared = keys.has(field) ? 'are the same field' : `both set the oneof ${quote(field.oneof!.name)}`;
        this.#error(
          { code: 'duplicate', subject: key, message: `${quote(rival)} and ${quote(key)} ${shared}.` },
          place,
        );
      }
      keys.set(field, key);
      if (field.oneof) keys.set(field.oneof, key);
      this.#field(field, value, place);
    }
    for (const field of required) {
      if (keys.has(field)) continue;
      const subject = jsonNameOf(field);
      this.#error({ code: 'missing', subject, message: `The required field ${quote(subject)} is missing.` }, path);
    }
  }
}

/** Checks JSON data against a message by Protobuf's JSON mapping. */
export function validateMessage(message: Message | Enum, payload: unknown, symbols: Symbols): Issue[] {
  const walk = new Walk(symbols);
  walk.value(message, payload, []);
  const issues = [...walk.issues, ...walk.unchecked];
  if (walk.uncheckedRules) issues.push(walk.uncheckedRules);
  if (walk.issues.length >= MAX_ISSUES) issues.push(leftOut());
  return issues;
}
