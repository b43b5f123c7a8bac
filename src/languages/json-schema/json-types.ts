import { isList } from '../../util/json.js';
import { isOnlyReference } from '../../engines/json-schema/schema.js';
import { typeOf } from '../../engines/json-schema/values.js';
import type { JsonType } from '../../engines/contract/language.js';
import { TYPES } from './keyword-checks.js';
import { keywordOf, subschemas, type Links, type Schema } from './model.js';

/** Further down, a schema is taken to accept every type, which is never a wrong claim. */
const DEEPEST_LOOK = 200;

/** Tells which types the schemas of one target can accept. */
export class TypeFinder {
  readonly #known = new Map<Schema, readonly JsonType[]>();

  constructor(private readonly links: Links) {}

  /** Undefined when it may be every type, or is none. */
  typesOf(schema: Schema): JsonType[] | undefined {
    const types = this.#find(schema, 0);
    if (types.length === 0 || types.length === TYPES.length) return undefined;
    return types.filter((type) => type !== 'integer' || !types.includes('number'));
  }

  #find(schema: Schema, depth: number): readonly JsonType[] {
    if (schema.value === false) return [];
    const known = this.#known.get(schema);
    if (known || depth > DEEPEST_LOOK) return known ?? TYPES;
    this.#known.set(schema, TYPES);
    const limits = this.#limits(schema, (inner) => this.#find(inner, depth + 1));
    const types = TYPES.filter((type) => limits.every((limit) => limit.includes(type)));
    this.#known.set(schema, types);
    return types;
  }

  #limits(schema: Schema, find: (inner: Schema) => readonly JsonType[]): (readonly JsonType[])[] {
    const limits = schema.references
      .filter(({ keyword }) => keyword === '$ref')
      .flatMap((each) => this.links(each) ?? [])
      .map(find);
    if (isOnlyReference(schema)) return limits;
    const type = keywordOf(schema, 'type');
    const values = keywordOf(schema, 'enum');
    const constant = keywordOf(schema, 'const');
    if (type !== undefined) {
      const declared = [type].flat() as JsonType[];
      if (declared.includes('number')) declared.push('integer');
      if (schema.dialect.nullable && keywordOf(schema, 'nullable') === true) declared.push('null');
      limits.push(declared);
    }
    if (isList(values)) limits.push(values.map(typeOf));
    if (constant !== undefined) limits.push([typeOf(constant)]);
    for (const part of subschemas(schema, 'allOf')) limits.push(find(part));
    for (const keyword of ['anyOf', 'oneOf']) {
      if (schema.children.has(keyword)) limits.push(subschemas(schema, keyword).flatMap(find));
    }
    return limits;
  }
}
