import { childOf, isList, isObject, kindOf, type JsonObject } from '../../util/json.js';
import { quote } from '../../util/words.js';
import { MAX_ISSUES } from '../../engines/issues/limits.js';
import type { Remark, Statement } from '../../engines/issues/issue.js';
import { wordIssue } from '../../engines/issues/wording.js';
import { Nesting } from '../../engines/text/scanner.js';
import { fail, pathOf, placeOf } from './definitions.js';
import { annotationOf, whyIgnored, whyIgnoredOnField } from './logical-types.js';
import {
  isPrimitive,
  KINDS,
  NAMED_KINDS,
  nameOf,
  namespaceOf,
  qualify,
  type AvroFile,
  type Definition,
  type Place,
} from './model.js';
import type { Annotated, AvroType, EnumType, Field, FixedType, NamedType, RecordType } from './model.js';
import { validateAvro } from './validate.js';

export interface AvroSchema {
  readonly file: AvroFile;
  /** Every schema in the file, by its JSON Pointer. */
  readonly types: ReadonlyMap<string, AvroType>;
  readonly remarks: readonly Remark[];
}

/** Finds a name that the file which uses it doesn't define, or throws. `names` are the full names that it may mean. */
export type FindName = (written: string, names: readonly string[], at: Place) => Definition;

/** Avro 1.12, "Names". */
const NAME = /^[A-Za-z_]\w*$/;
const NAME_RULE = 'A name has only letters, digits and `_`, and does not start with a digit.';
const ORDERS: unknown[] = [undefined, 'ascending', 'descending', 'ignore'];

function below({ file, pointer }: Place, step: string | number): Place {
  return { file, pointer: `${pointer}/${step}` };
}

function member(node: JsonObject, key: string, at: Place, owner: string): unknown {
  return node[key] === undefined ? fail(at, `${owner} needs ${quote(key)}.`) : node[key];
}

function contentOf(at: Definition, key: string): unknown {
  return member(at.node, key, at, `The ${String(at.node.type)} ${quote(at.name)}`);
}

function listIn(at: Definition, key: string): unknown[] {
  const content = contentOf(at, key);
  return isList(content) ? content : fail(below(at, key), `${quote(key)} must be a list, not ${kindOf(content)}.`);
}

class Compiler implements AvroSchema {
  readonly types = new Map<string, AvroType>();
  readonly remarks: Remark[] = [];
  /** Through their names, records may nest far deeper than any one file does. */
  readonly #nesting = new Nesting('The schema', (message) => fail({ file: this.file, pointer: '' }, message));
  readonly #reported = new Set<string>();
  readonly #named = new Map<Definition, NamedType>();
  readonly #defaults: { field: Field; value: unknown; at: Place }[] = [];

  constructor(
    readonly file: AvroFile,
    private readonly find: FindName,
  ) {
    this.#compile(file.source.data, { file, pointer: '' }, '');
    // A default may be of a record that was still being read.
    for (const { field, value, at } of this.#defaults) {
      const exact = at.file.source.exact(pathOf(at.pointer), value);
      const [fault] = validateAvro(field.type, exact, 'default');
      if (fault) this.#remark(at, `The default of ${quote(field.name)} does not fit its type. ${wordIssue(fault)}`);
    }
  }

  /** For a fault that leaves no doubt about which payloads are meant. */
  #remark(at: Place, message: string): void {
    this.#report(at, 'target-valid', { code: 'wrong-value', message });
  }

  #report(at: Place, rule: Remark['rule'], statement: Statement): void {
    const key = wordIssue(statement);
    if (this.remarks.length >= MAX_ISSUES || this.#reported.has(key)) return;
    this.#reported.add(key);
    this.remarks.push({ rule, ...statement, ...placeOf(at) });
  }

  /** Avro 1.12, "Aliases". They decide how a container file with another schema is read. */
  #aliases({ aliases = [] }: JsonObject, at: Place): string[] {
    const names = isList(aliases) ? aliases.filter((alias) => typeof alias === 'string') : [];
    const isWellFormed = aliases === null || (isList(aliases) && names.length === aliases.length);
    if (!isWellFormed) this.#remark(below(at, 'aliases'), '`aliases` must be a list of names.');
    return names;
  }

  /** What the schema's logical type demands, if it has one that applies. */
  #logicalType(node: JsonObject, at: Place): Annotated {
    const reason = whyIgnored(node);
    if (!reason) return annotationOf(node);
    this.#report(below(at, 'logicalType'), 'not-processed', reason);
    return {};
  }

  #compile(node: unknown, at: Place, namespace: string): AvroType {
    const type = this.#typeOf(node, at, namespace);
    if (at.file === this.file) this.types.set(at.pointer, type);
    return type;
  }

  #typeOf(node: unknown, at: Place, namespace: string): AvroType {
    if (typeof node === 'string') return this.#lookUp(node, at, namespace);
    if (isList(node)) return this.#union(node, at, namespace);
    if (node === null) fail(at, 'The null type is written in quotes: "null".');
    if (!isObject(node)) fail(at, `A schema is a name, an object or a list, not ${kindOf(node)}.`);
    const kind = member(node, 'type', at, 'A schema');
    if (typeof kind !== 'string') fail(below(at, 'type'), `\`type\` must be a name here, not ${kindOf(kind)}.`);
    if (NAMED_KINDS.includes(kind)) return this.#define(this.#definitionAt(node, kind, at, namespace));
    const annotation = this.#logicalType(node, at);
    if (isPrimitive(kind)) return { kind, ...annotation };
    if (kind !== 'array' && kind !== 'map') return this.#lookUp(kind, below(at, 'type'), namespace);
    const key = kind === 'array' ? 'items' : 'values';
    const content = member(node, key, at, kind === 'array' ? 'An array' : 'A map');
    return { kind, content: this.#compile(content, below(at, key), namespace) };
  }

  /** Avro 1.12, "Unions". */
  #union(nodes: unknown[], at: Place, namespace: string): AvroType {
    if (nodes.length === 0) this.#remark(at, 'A union needs at least one branch.');
    const names = new Set<string>();
    const branches = nodes.map((node, index) => {
      if (isList(node)) fail(below(at, index), 'A union cannot hold another union directly.');
      const branch = this.#compile(node, below(at, index), namespace);
      const key = 'name' in branch ? `.${branch.name}` : branch.kind;
      if (names.has(key)) fail(below(at, index), `The union has ${quote(nameOf(branch))} twice.`);
      names.add(key);
      return branch;
    });
    return { kind: 'union', branches };
  }

  #lookUp(name: string, at: Place, namespace: string): AvroType {
    if (isPrimitive(name)) return { kind: name };
    const fullName = qualify(name, namespace);
    const own = at.file.definitions.get(fullName) ?? at.file.definitions.get(name);
    if (!own && KINDS.includes(name)) {
      fail(at, `${quote(name)} needs an object of its own here: \`{"type": "${name}", ...}\`.`);
    }
    if (own?.file === this.file && !this.#named.has(own)) {
      this.#remark(at, `${quote(own.name)} is used before its definition, which many Avro libraries refuse.`);
    }
    return this.#define(own ?? this.find(name, [fullName, name], at));
  }

  #definitionAt(node: JsonObject, kind: string, at: Place, outer: string): Definition {
    const name = member(node, 'name', at, `This ${kind}`);
    const namespace = node.namespace ?? outer;
    if (typeof name !== 'string') fail(below(at, 'name'), `\`name\` must be a string, not ${kindOf(name)}.`);
    if (typeof namespace !== 'string') fail(below(at, 'namespace'), '`namespace` must be a string.');
    const definition = at.file.definitions.get(qualify(name, namespace))!;
    if (definition.pointer === at.pointer) return definition;
    fail(below(at, 'name'), `The type ${quote(definition.name)} is defined twice. Refer to it by name instead.`);
  }

  #checkName(at: Definition): void {
    if (isPrimitive(at.name)) fail(below(at, 'name'), `${quote(at.name)} is the name of a primitive type.`);
    const wrong = at.name.split('.').find((part) => !NAME.test(part));
    if (wrong === undefined) return;
    if ((at.node.name as string).split('.').includes(wrong)) {
      this.#remark(below(at, 'name'), `${quote(at.name)} is not a valid name. ${NAME_RULE}`);
    } else {
      this.#remark(below(at, 'namespace'), `${quote(namespaceOf(at.name))} is not a valid namespace. ${NAME_RULE}`);
    }
  }

  #define(at: Definition): NamedType {
    const known = this.#named.get(at);
    if (known) return known;
    this.#checkName(at);
    const annotation = this.#logicalType(at.node, at);
    if (at.node.type === 'fixed') return this.#fixed(at, annotation);
    return at.node.type === 'enum' ? this.#enum(at) : this.#record(at);
  }

  /** Avro 1.12, "Fixed". */
  #fixed(at: Definition, annotation: Annotated): FixedType {
    const size = contentOf(at, 'size');
    if (typeof size !== 'number' || !Number.isSafeInteger(size) || size < 0) {
      fail(below(at, 'size'), '`size` must be an integer, 0 or more.');
    }
    return this.#keep(at, {
      kind: 'fixed',
      name: at.name,
      aliases: this.#aliases(at.node, at),
      size,
      at,
      ...annotation,
    });
  }

  /** Avro 1.12, "Enums". */
  #enum(at: Definition): EnumType {
    const { node, name } = at;
    const known = this.#symbols(listIn(at, 'symbols'), below(at, 'symbols'));
    const hasDefault = known.has(node.default as string);
    if (!hasDefault && node.default !== undefined) {
      this.#remark(below(at, 'default'), `The default of ${quote(name)} is not one of its symbols.`);
    }
    return this.#keep(at, {
      kind: 'enum',
      at,
      name,
      aliases: this.#aliases(node, at),
      symbols: [...known],
      known,
      hasDefault,
    });
  }

  /** Avro 1.12, "Records". It is kept before its fields are read, since they may refer to it. */
  #record(at: Definition): RecordType {
    const fields = listIn(at, 'fields');
    const record: RecordType = {
      kind: 'record',
      at,
      name: at.name,
      aliases: this.#aliases(at.node, at),
      fields: new Map(),
    };
    this.#keep(at, record);
    this.#nesting.enter();
    for (const [index, field] of fields.entries()) {
      this.#addField(record, field, below(below(at, 'fields'), index));
    }
    this.#nesting.leave();
    return record;
  }

  #keep<T extends NamedType>(definition: Definition, type: T): T {
    this.#named.set(definition, type);
    return type;
  }

  #symbols(nodes: unknown[], at: Place): Set<string> {
    if (nodes.length === 0) fail(at, 'An enum needs at least one symbol.');
    const symbols = new Set<string>();
    for (const [index, symbol] of nodes.entries()) {
      if (typeof symbol !== 'string') fail(below(at, index), 'A symbol must be a string.');
      if (symbols.has(symbol)) fail(below(at, index), `The symbol ${quote(symbol)} is listed twice.`);
      if (!NAME.test(symbol)) this.#remark(below(at, index), `${quote(symbol)} is not a valid symbol. ${NAME_RULE}`);
      symbols.add(symbol);
    }
    return symbols;
  }

  #addField(record: RecordType, node: unknown, at: Place): void {
    if (!isObject(node)) fail(at, `A field must be an object, not ${kindOf(node)}.`);
    const name = member(node, 'name', at, 'A field');
    if (typeof name !== 'string') fail(below(at, 'name'), `A field's name must be a string, not ${kindOf(name)}.`);
    if (!NAME.test(name)) this.#remark(below(at, 'name'), `${quote(name)} is not a valid field name. ${NAME_RULE}`);
    if (record.fields.has(name)) fail(below(at, 'name'), `The field ${quote(name)} is declared twice.`);
    if (!ORDERS.includes(typeof node.order === 'string' ? node.order.toLowerCase() : node.order)) {
      this.#remark(below(at, 'order'), '`order` must be "ascending", "descending" or "ignore".');
    }
    const written = member(node, 'type', at, `The field ${quote(name)}`);
    const type = this.#compile(written, below(at, 'type'), namespaceOf(record.name));
    const misplaced = childOf(written, 'logicalType') === undefined ? whyIgnoredOnField(node) : undefined;
    if (misplaced) this.#report(below(at, 'logicalType'), 'not-processed', misplaced);
    const field = { name, aliases: this.#aliases(node, at), type, hasDefault: node.default !== undefined, at };
    record.fields.set(name, field);
    if (field.hasDefault) this.#defaults.push({ field, value: node.default, at: below(at, 'default') });
  }
}

/** Of other files, it compiles only the definitions that are needed. */
export function compileAvro(file: AvroFile, find: FindName): AvroSchema {
  return new Compiler(file, find);
}
