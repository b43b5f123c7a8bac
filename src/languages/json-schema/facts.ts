import { isList } from '../../util/json.js';
import { memo } from '../../util/memo.js';
import type { JsonType, Selection } from '../language.js';
import { lineOf } from './files.js';
import { TYPES } from './keywords.js';
import { isOnlyReference, keywordOf, subschemas, type Links, type Schema } from './model.js';
import { typeOf } from './values.js';

type OasKeyword = NonNullable<Selection['oasKeywords']>[number];

/** Further down, a schema is taken to accept every type, which is never a wrong claim. */
const DEEPEST_LOOK = 200;

const ownOasKeywords = new WeakMap<Schema, OasKeyword[]>();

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
    const limits = schema.references.filter(({ keyword }) => keyword === '$ref').map((each) => find(this.links(each)));
    if (isOnlyReference(schema)) return limits;
    const [type, values, constant] = ['type', 'enum', 'const'].map((keyword) => keywordOf(schema, keyword));
    const declared = [type].flat() as JsonType[];
    if (type !== undefined) limits.push(declared.includes('number') ? [...declared, 'integer'] : declared);
    if (isList(values)) limits.push(values.map(typeOf));
    if (constant !== undefined) limits.push([typeOf(constant)]);
    for (const part of subschemas(schema, 'allOf')) limits.push(find(part));
    for (const keyword of ['anyOf', 'oneOf']) {
      if (schema.children.has(keyword)) limits.push(subschemas(schema, keyword).flatMap(find));
    }
    return limits;
  }
}

function oasKeywordsIn(schema: Schema): OasKeyword[] {
  const { value, draft, path, tree } = schema;
  if (typeof value === 'boolean' || !('nullable' in value || 'discriminator' in value)) return [];
  return memo(ownOasKeywords, schema, () =>
    (draft.isOpenApi ? (['nullable'] as const) : (['nullable', 'discriminator'] as const))
      .filter((keyword) => keyword in value)
      .map((keyword) => ({ keyword, url: tree.file.source.url, line: lineOf(tree.file, [...path, keyword]) })),
  );
}

/** In the schema and in what it refers to, nearest first. */
export function findOasKeywords(start: Schema, links: Links): OasKeyword[] {
  const found: OasKeyword[] = [];
  const reached = new Set([start]);
  for (const schema of reached) {
    found.push(...oasKeywordsIn(schema));
    for (const reference of schema.references) reached.add(links(reference));
    for (const child of schema.children.values()) {
      if (child instanceof Map) for (const each of child.values()) reached.add(each);
      else reached.add(child);
    }
  }
  return found;
}
