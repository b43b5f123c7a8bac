import { isList, isObject, kindOf, type JsonObject, type JsonPath } from '../../util/json.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import type { DataSource } from '../../engines/text/data-source.js';
import { KEYWORDS, TYPES } from './recognise.js';

/** A checked schema without its metadata. */
export interface Schema {
  nullable?: boolean;
  ref?: string;
  type?: string;
  enum?: string[];
  elements?: Schema;
  values?: Schema;
  properties?: Record<string, Schema>;
  optionalProperties?: Record<string, Schema>;
  additionalProperties?: boolean;
  discriminator?: string;
  mapping?: Record<string, Schema>;
}

export interface Schemas {
  readonly root: Schema;
  readonly definitions: ReadonlyMap<string, Schema>;
}

const FORMS = new Map([
  ...['ref', 'type', 'enum', 'elements', 'values'].map((keyword) => [keyword, keyword] as const),
  ...['properties', 'optionalProperties', 'additionalProperties'].map((keyword) => [keyword, 'properties'] as const),
  ...['discriminator', 'mapping'].map((keyword) => [keyword, 'discriminator'] as const),
]);

/** The rules of RFC 8927, section 2. */
class Checker {
  constructor(
    private readonly source: DataSource,
    private readonly names: ReadonlySet<string>,
  ) {}

  schema(node: unknown, path: JsonPath): Schema {
    if (!isObject(node)) return this.source.fail(path, `A schema must be an object, not ${kindOf(node)}.`);
    this.#checkKeywords(node, path);
    const entries = Object.entries(node).map(([key, value]) => [key, this.#value(key, value, [...path, key])] as const);
    const schema: Schema = Object.fromEntries(entries.filter(([key]) => key !== 'metadata' && key !== 'definitions'));
    const twice = Object.keys(schema.optionalProperties ?? {}).find((key) =>
      Object.hasOwn(schema.properties ?? {}, key),
    );
    // Section 2.2.6.
    if (twice !== undefined) {
      this.source.fail([...path, 'optionalProperties', twice], `${quote(twice)} is both required and optional.`);
    }
    this.#checkMapping(schema, path);
    return schema;
  }

  members(value: unknown, path: JsonPath): Record<string, Schema> {
    if (!isObject(value)) return this.#wrongKind('an object', value, path);
    return Object.fromEntries(Object.entries(value).map(([key, node]) => [key, this.schema(node, [...path, key])]));
  }

  #wrongKind(wanted: string, value: unknown, path: JsonPath): never {
    return this.source.fail(path, `${quote(String(path.at(-1)))} must be ${wanted}, not ${kindOf(value)}.`);
  }

  #checkKeywords(node: JsonObject, path: JsonPath): void {
    let first: string | undefined;
    for (const key of Object.keys(node)) {
      const fail = (message: string): never => this.source.fail([...path, key], message);
      if (!KEYWORDS.includes(key)) this.#unknownKeyword(key, path);
      // Section 2.1.
      if (key === 'definitions' && path.length > 0) fail('`definitions` may stand only at the root.');
      if (!FORMS.has(key)) continue;
      // Section 2.2: a schema has exactly one form.
      first ??= key;
      if (FORMS.get(key) !== FORMS.get(first)) fail(`${quote(key)} cannot stand beside ${quote(first)}.`);
    }
    if ('additionalProperties' in node && !('properties' in node || 'optionalProperties' in node)) {
      this.source.fail(
        [...path, 'additionalProperties'],
        '`additionalProperties` needs `properties` or `optionalProperties`.',
      );
    }
    const [half, otherHalf] = ['discriminator', 'mapping'].filter((keyword) => keyword in node);
    if (half !== undefined && otherHalf === undefined) {
      this.source.fail([...path, half], '`discriminator` and `mapping` need each other.');
    }
  }

  #unknownKeyword(subject: string, path: JsonPath): never {
    const suggestion = nearest(subject, KEYWORDS);
    const remedy = suggestion === undefined ? ' Other data goes in `metadata`.' : '';
    const message = `JTD has no keyword ${quote(subject)}.${remedy}`;
    return this.source.fail([...path, subject], message, { subject, suggestion });
  }

  #value(keyword: string, value: unknown, path: JsonPath): unknown {
    switch (keyword) {
      case 'elements':
      case 'values':
        return this.schema(value, path);
      case 'properties':
      case 'optionalProperties':
      case 'mapping':
        return this.members(value, path);
      case 'nullable':
      case 'additionalProperties':
        return typeof value === 'boolean' ? value : this.#wrongKind('a boolean', value, path);
      case 'enum':
        return this.#enum(value, path);
      case 'metadata':
      case 'definitions':
        return isObject(value) ? value : this.#wrongKind('an object', value, path);
    }
    if (typeof value !== 'string') return this.#wrongKind('a string', value, path);
    // Section 2.2.2.
    if (keyword === 'ref' && !this.names.has(value)) {
      const suggestion = nearest(value.replace(/^#\/definitions\//, ''), this.names);
      this.source.fail(path, `No definition ${quote(value)}.`, { subject: value, suggestion });
    }
    // Section 2.2.3.
    if (keyword === 'type' && !TYPES.includes(value)) {
      const suggestion = nearest(value, TYPES);
      this.source.fail(path, `\`type\` must be one of ${TYPES.join(', ')}.`, { subject: value, suggestion });
    }
    return value;
  }

  /** Section 2.2.4. */
  #enum(values: unknown, path: JsonPath): unknown {
    if (!isList(values)) return this.#wrongKind('a list', values, path);
    if (values.length === 0) this.source.fail(path, '`enum` needs at least one value.');
    const seen = new Set<string>();
    for (const [index, value] of values.entries()) {
      if (typeof value !== 'string') return this.source.fail([...path, index], '`enum` holds only strings.');
      if (seen.has(value)) this.source.fail([...path, index], `\`enum\` has ${quote(value)} twice.`);
      seen.add(value);
    }
    return values;
  }

  /** Section 2.2.8. */
  #checkMapping({ discriminator = '', mapping = {} }: Schema, path: JsonPath): void {
    for (const [tag, { properties, optionalProperties, nullable }] of Object.entries(mapping)) {
      const fail = (problem: string): never =>
        this.source.fail([...path, 'mapping', tag], `The mapping ${quote(tag)} ${problem}.`);
      if (!properties && !optionalProperties) fail('needs `properties` or `optionalProperties`');
      if (nullable) fail('cannot be nullable');
      if (Object.hasOwn({ ...properties, ...optionalProperties }, discriminator)) {
        fail(`cannot define the discriminator ${quote(discriminator)}`);
      }
    }
  }
}

/** A loop of bare references never reaches a schema. Recursion through any other form is fine. */
function checkCycles(source: DataSource, definitions: Schemas['definitions']): void {
  const firstReachedFrom = new Map<string, string>();
  for (const start of definitions.keys()) {
    let name: string | undefined = start;
    while (name !== undefined && !firstReachedFrom.has(name)) {
      firstReachedFrom.set(name, start);
      name = definitions.get(name)?.ref;
    }
    if (name !== undefined && firstReachedFrom.get(name) === start) {
      source.fail(
        ['definitions', name, 'ref'],
        `The definition ${quote(name)} is a cycle of references with no schema.`,
      );
    }
  }
}

export function checkSchema(source: DataSource): Schemas {
  const written = isObject(source.data) && isObject(source.data.definitions) ? source.data.definitions : {};
  const checker = new Checker(source, new Set(Object.keys(written)));
  const root = checker.schema(source.data, []);
  const definitions = new Map(Object.entries(checker.members(written, ['definitions'])));
  checkCycles(source, definitions);
  return { root, definitions };
}
