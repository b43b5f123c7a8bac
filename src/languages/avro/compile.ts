import avsc, { type Schema, type Type } from 'avsc';
import { formatPointer, isList, isObject, kindOf, type JsonObject, type JsonPath } from '../../util/json.js';
import { didYouMean } from '../../util/suggest.js';
import { messageOf, quote, sentence } from '../../util/words.js';
import type { DataSource } from '../data/source.js';
import { InvalidTarget } from '../language.js';
import { escapeName, KINDS, NAMED_KINDS, PRIMITIVES, qualify, shortName, unescapeNames } from './names.js';
import { validateAvro, type Defaulted } from './validate.js';

export interface AvroSchema {
  /** Every schema in the file, by its JSON Pointer. */
  readonly types: ReadonlyMap<string, Type>;
  /** The pointer to each named type's definition, by its full name. */
  readonly definitions: ReadonlyMap<string, string>;
  readonly defaulted: Defaulted;
}

/** A schema inside another. avsc hands it back when it gets there, which is how each fault gets its place. */
class Inner {
  constructor(
    readonly node: unknown,
    readonly path: JsonPath,
    readonly namespace: string,
  ) {}
}

const NAME = /^[A-Za-z_]\w*$/;
const NAME_RULE = 'A name has only letters, digits and `_`, and starts with no digit.';
const ORDERS: unknown[] = [undefined, 'ascending', 'descending', 'ignore'];

class Compiler implements AvroSchema {
  readonly types = new Map<string, Type>();
  readonly definitions = new Map<string, string>();
  readonly defaulted = new Map<Type, Set<string>>();
  readonly #registry = Object.create(null) as Record<string, Type>;
  readonly #defaults: { name: string; value: unknown; field: JsonPath }[] = [];

  constructor(private readonly source: DataSource) {}

  run(): this {
    this.#compile(new Inner(this.source.data, [], ''));
    // avsc would refuse a 64-bit default, and one for any branch of a union but the first.
    for (const { name, value, field } of this.#defaults) {
      const type = this.types.get(formatPointer([...field, 'type']))!;
      const [fault] = validateAvro(type, value, this.defaulted, 'default');
      if (!fault) continue;
      const message = `The default of ${quote(name)} does not fit its type. ${fault.message}`;
      this.source.fail([...field, 'default', ...(fault.path ?? [])], message);
    }
    return this;
  }

  #compile(inner: Inner): Type {
    const type = this.#typeOf(inner);
    this.types.set(formatPointer(inner.path), type);
    return type;
  }

  #typeOf({ node, path, namespace }: Inner): Type {
    if (typeof node === 'string') return this.#lookUp(node, path, namespace);
    if (isList(node))
      return this.#build(
        node.map((branch, index) => new Inner(branch, [...path, index], namespace)),
        path,
      );
    if (node === null) this.source.fail(path, 'The null type is written in quotes: "null".');
    if (!isObject(node)) this.source.fail(path, `A schema is a name, an object or a list, not ${kindOf(node)}.`);
    const kind = this.#member(node, 'type', path, 'A schema');
    if (typeof kind !== 'string')
      this.source.fail([...path, 'type'], `\`type\` must be a name here, not ${kindOf(kind)}.`);
    if (NAMED_KINDS.includes(kind)) return this.#define(node, kind, path, namespace);
    if (kind !== 'array' && kind !== 'map') return this.#lookUp(kind, [...path, 'type'], namespace, KINDS);
    const key = kind === 'array' ? 'items' : 'values';
    const content = this.#member(node, key, path, kind === 'array' ? 'An array' : 'A map');
    return this.#build({ type: kind, [key]: new Inner(content, [...path, key], namespace) }, path);
  }

  #member(node: JsonObject, key: string, path: JsonPath, owner: string): unknown {
    return node[key] === undefined ? this.source.fail(path, `${owner} needs ${quote(key)}.`) : node[key];
  }

  #lookUp(name: string, path: JsonPath, namespace: string, builtIn = PRIMITIVES): Type {
    if (PRIMITIVES.includes(name)) return this.#build(name, path);
    const found = [qualify(name, namespace), name].find((fullName) => this.definitions.has(fullName));
    if (found !== undefined) return this.#registry[escapeName(found)]!;
    if (KINDS.includes(name)) {
      this.source.fail(path, `${quote(name)} needs an object of its own here: \`{"type": "${name}", ...}\`.`);
    }
    const defined = [...this.definitions.keys()];
    const elsewhere = defined.find((fullName) => shortName(fullName) === name);
    const hint = didYouMean(elsewhere ?? name, [...builtIn, ...defined, ...defined.map(shortName)]);
    this.source.fail(path, `No type ${quote(name)} is defined earlier in this file.${hint}`);
  }

  #fullNameOf(node: JsonObject, kind: string, path: JsonPath, outer: string): string {
    const name = this.#member(node, 'name', path, `This ${kind}`);
    const namespace = node.namespace ?? outer;
    if (typeof name !== 'string')
      this.source.fail([...path, 'name'], `\`name\` must be a string, not ${kindOf(name)}.`);
    if (typeof namespace !== 'string') this.source.fail([...path, 'namespace'], '`namespace` must be a string.');
    const fullName = qualify(name, namespace);
    const wrong = fullName.split('.').find((part) => !NAME.test(part));
    if (wrong !== undefined) {
      const key = name.split('.').includes(wrong) ? 'name' : 'namespace';
      this.source.fail([...path, key], `${quote(fullName)} is no valid name. ${NAME_RULE}`);
    }
    if (this.definitions.has(fullName)) {
      this.source.fail([...path, 'name'], `The type ${quote(fullName)} is defined twice. Refer to it by name instead.`);
    }
    return fullName;
  }

  #define(node: JsonObject, kind: string, path: JsonPath, outer: string): Type {
    const fullName = this.#fullNameOf(node, kind, path, outer);
    this.definitions.set(fullName, formatPointer(path));
    const named = { type: kind, name: escapeName(fullName), namespace: '' };
    const owner = `The ${kind} ${quote(fullName)}`;
    if (kind === 'fixed') return this.#build({ ...named, size: this.#member(node, 'size', path, owner) }, path);
    const key = kind === 'enum' ? 'symbols' : 'fields';
    const members = this.#member(node, key, path, owner);
    if (!isList(members)) this.source.fail([...path, key], `${quote(key)} must be a list, not ${kindOf(members)}.`);
    if (kind === 'enum') {
      const other = members.findIndex((symbol) => typeof symbol !== 'string');
      if (other >= 0) this.source.fail([...path, key, other], 'A symbol must be a string.');
      return this.#build({ ...named, symbols: members.map(escapeName), default: escapeName(node.default) }, path);
    }
    const namespace = fullName.slice(0, Math.max(0, fullName.lastIndexOf('.')));
    const hasDefault = new Map<string, boolean>();
    const fields = members.map((field, index) => this.#field(field, [...path, key, index], namespace, hasDefault));
    const record = this.#build({ ...named, fields }, path);
    this.defaulted.set(record, new Set([...hasDefault.keys()].filter((name) => hasDefault.get(name))));
    return record;
  }

  #field(node: unknown, path: JsonPath, namespace: string, hasDefault: Map<string, boolean>): JsonObject {
    if (!isObject(node)) this.source.fail(path, `A field must be an object, not ${kindOf(node)}.`);
    const name = this.#member(node, 'name', path, 'A field');
    if (typeof name !== 'string' || !NAME.test(name)) {
      this.source.fail([...path, 'name'], `${quote(JSON.stringify(name))} is no valid field name. ${NAME_RULE}`);
    }
    if (hasDefault.has(name)) this.source.fail([...path, 'name'], `The field ${quote(name)} is declared twice.`);
    if (!ORDERS.includes(typeof node.order === 'string' ? node.order.toLowerCase() : node.order)) {
      this.source.fail([...path, 'order'], '`order` must be "ascending", "descending" or "ignore".');
    }
    hasDefault.set(name, node.default !== undefined);
    if (node.default !== undefined) this.#defaults.push({ name, value: node.default, field: path });
    const type = this.#member(node, 'type', path, `The field ${quote(name)}`);
    return { name: escapeName(name), type: new Inner(type, [...path, 'type'], namespace) };
  }

  #build(schema: unknown, path: JsonPath): Type {
    try {
      return avsc.Type.forSchema(schema as Schema, {
        registry: this.#registry,
        wrapUnions: true,
        omitRecordMethods: true,
        typeHook: (inner: unknown) => (inner instanceof Inner ? this.#compile(inner) : undefined),
      });
    } catch (error) {
      // avsc refuses a schema with a plain Error. Anything else says nothing about the file.
      if (error instanceof InvalidTarget || (error as Error).constructor !== Error) throw error;
      const text = unescapeNames(messageOf(error));
      this.source.fail(path, sentence(text.charAt(0).toUpperCase() + text.slice(1)));
    }
  }
}

export function compileAvro(source: DataSource): AvroSchema {
  return new Compiler(source).run();
}
