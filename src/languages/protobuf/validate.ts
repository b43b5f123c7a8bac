import { isList, isObject, type JsonObject, type JsonPath } from '../../util/json.js';
import { didYouMean } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { expected, leftOut, MAX_ISSUES } from '../../engines/issues/limits.js';
import type { Issue } from '../../engines/issues/issue.js';
import { isLeaf, isMapKey, leafExpectation } from './leaves.js';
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
function hasOwnForm(name: string): boolean {
  return isLeaf(name) || WRAPPER.test(name) || [ANY, VALUE, STRUCT, LIST_VALUE].includes(name);
}

/** Elsewhere, null leaves a field unset. */
function holdsNull(field: Field): boolean {
  return !isRepeated(field) && (field.type?.fullName === VALUE || field.type?.fullName === NULL_VALUE);
}

/** Follows the payload's structure, to give each fault its path. protobufjs judges the single values. */
class Walk {
  readonly issues: Issue[] = [];
  /** These don't count towards the limit, so that they can't crowd out an error. */
  readonly unchecked: Issue[] = [];

  constructor(private readonly symbols: Symbols) {}

  value(type: Message | Enum | string, value: unknown, path: JsonPath): void {
    if (this.issues.length >= MAX_ISSUES) return;
    if (typeof type !== 'string' && type.kind === 'enum') return this.#enum(type, value, path);
    const name = typeof type === 'string' ? type : type.fullName;
    const leaf = WRAPPER.exec(name)?.[1]?.toLowerCase() ?? name;
    if (isLeaf(leaf)) {
      const expectation = leafExpectation(leaf, value);
      if (expectation) this.#error(`Expected ${expectation}.`, path);
    } else if (name === LIST_VALUE) {
      if (!isList(value)) this.#error(expected('a list', value), path);
    } else if (name !== VALUE) {
      if (!isObject(value)) this.#error(expected(`an object for ${quote(name)}`, value), path);
      else if (name === ANY) this.#any(value, path);
      else if (name !== STRUCT && typeof type !== 'string') this.#message(type, value, path);
    }
  }

  #error(message: string, path: JsonPath): void {
    if (this.issues.length < MAX_ISSUES) this.issues.push({ kind: 'error', message, path });
  }

  #notChecked(message: string, path: JsonPath): void {
    if (this.unchecked.length < MAX_ISSUES) this.unchecked.push({ kind: 'not-checked', message, path });
  }

  #enum(type: Enum, value: unknown, path: JsonPath): void {
    const names = (type.valueNames ??= new Set(type.values.map(({ name }) => name)));
    if (typeof value === 'string' ? names.has(value) : value === null && type.fullName === NULL_VALUE) return;
    // The reference parsers also read a number in quotes.
    const number = typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value;
    const isInt32 = typeof number === 'number' && (number | 0) === number;
    if (isInt32 && (!isClosed(type) || type.values.some((entry) => entry.number === number))) return;
    const hint = typeof value === 'string' ? didYouMean(value, names) : '';
    this.#error(`Expected a value of the enum ${quote(type.fullName)}.${hint}`, path);
  }

  #any({ '@type': url, ...content }: JsonObject, path: JsonPath): void {
    if (url === undefined && Object.keys(content).length === 0) return;
    if (typeof url !== 'string' || !/\/[\w.]+$/.test(url)) {
      const place = url === undefined ? path : [...path, '@type'];
      return this.#error('An `Any` needs a `@type` such as "type.googleapis.com/pkg.Message".', place);
    }
    const name = url.slice(url.lastIndexOf('/') + 1);
    const type = this.symbols.declarations.get(name);
    if (name === EMPTY) {
      // Go wraps it like the other well-known types, and C++ and Java don't.
      const { value = {}, ...rest } = content;
      const isEmpty = isObject(value) && Object.keys({ ...value, ...rest }).length === 0;
      if (!isEmpty) this.#error(`An \`Any\` that holds ${quote(name)} has no fields.`, path);
    } else if (hasOwnForm(name)) {
      const isWrapped = Object.keys(content).join() === 'value';
      if (isWrapped) this.value(name, content.value, [...path, 'value']);
      else this.#error(`An \`Any\` that holds ${quote(name)} has just \`@type\` and \`value\`.`, path);
    } else if (type?.kind === 'message') {
      this.#message(type, content, path);
    } else {
      this.#notChecked('The `@type` of this `Any` is no message of the target or its imports.', path);
    }
  }

  #field(field: Field, value: unknown, path: JsonPath): void {
    if (isUnresolved(field)) return this.#notChecked(`The type ${quote(field.typeName)} was not found.`, path);
    const type = field.type ?? field.typeName;
    if (field.keyType) {
      if (!isObject(value)) return this.#error(expected('an object for a map', value), path);
      for (const [key, item] of Object.entries(value)) {
        if (isMapKey(field.keyType, key)) this.value(type, item, [...path, key]);
        else this.#error(`Expected a map key of the type ${quote(field.keyType)}.`, [...path, key]);
      }
    } else if (field.label === 'repeated') {
      if (!isList(value)) return this.#error(expected('a list for a repeated field', value), path);
      value.forEach((item, index) => this.value(type, item, [...path, index]));
    } else {
      this.value(type, value, path);
    }
  }

  #unknownField(message: Message, key: string, path: JsonPath): void {
    if (message.extensionRanges.length > 0 && /^\[[\w.]+\]$/.test(key)) {
      return this.#notChecked(`The extension ${quote(key)} is not declared in the target or its imports.`, path);
    }
    const hint = didYouMean(key, layoutOf(message).byKey.keys());
    this.#error(`No field ${quote(key)} in ${quote(message.fullName)}.${hint}`, path);
  }

  #message(message: Message, object: JsonObject, path: JsonPath): void {
    if (message.fault) return this.#notChecked(`The definition of ${quote(message.fullName)} has a fault.`, path);
    const { byKey, required } = layoutOf(message);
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
        this.#error(`${quote(rival)} and ${quote(key)} ${shared}.`, place);
      }
      keys.set(field, key).set(field.oneof ?? field, key);
      this.#field(field, value, place);
    }
    for (const field of required) {
      if (!keys.has(field)) this.#error(`The required field ${quote(jsonNameOf(field))} is missing.`, path);
    }
  }
}

/** Checks JSON data against a message by Protobuf's JSON mapping. */
export function validateMessage(message: Message | Enum, payload: unknown, symbols: Symbols): Issue[] {
  const walk = new Walk(symbols);
  walk.value(message, payload, []);
  return [...walk.issues, ...walk.unchecked, ...(walk.issues.length < MAX_ISSUES ? [] : [leftOut()])];
}
