import { childOf, isList, isObject, type JsonObject } from '../util/json.js';
import { conjunctsOf, hasOwnKeywords, summarizer } from './composition.js';
import type { Description } from './description.js';

/** Undefined means that anything goes. */
export type Allowed = ReadonlySet<string> | undefined;

const JSON_TYPES = new Set(['null', 'boolean', 'integer', 'number', 'string', 'array', 'object']);

export function intersect(a: Allowed, b: Allowed): Allowed {
  return a && b ? new Set([...a].filter((item) => b.has(item))) : (a ?? b);
}

export function disjoint(a: Allowed, b: Allowed): boolean {
  return a !== undefined && b !== undefined && intersect(a, b)?.size === 0;
}

/** With `integer` wherever there is `number`, so that sets compare by what they accept. */
export function typeSet(names: readonly unknown[]): Allowed {
  if (names.length === 0 || !names.every((name) => JSON_TYPES.has(name as string))) return undefined;
  return new Set([...(names as string[]), ...(names.includes('number') ? ['integer'] : [])]);
}

/** What this schema's own `type` and `nullable` allow. */
export function declaredTypes(description: Description, schema: JsonObject): Allowed {
  if (schema.type === undefined || !hasOwnKeywords(description, schema)) return undefined;
  const nullable = description.kind.dialect.nullable === true && schema.nullable === true;
  return typeSet([schema.type, nullable ? ['null'] : []].flat());
}

function declaredValues(description: Description, schema: JsonObject): Allowed {
  if (!hasOwnKeywords(description, schema)) return undefined;
  const values = Object.hasOwn(schema, 'const') ? [schema.const] : schema.enum;
  return isList(values) ? new Set(values.map((value) => JSON.stringify(value))) : undefined;
}

interface Shape {
  readonly types: Allowed;
  readonly required: ReadonlySet<unknown>;
  /** The values allowed for each property that lists them. */
  readonly tags: ReadonlyMap<string, Allowed>;
}

/** Makes a test of whether native keywords alone stop any value from matching both branches of `parent`. */
export function separator(description: Description): (parent: JsonObject, a: unknown, b: unknown) => boolean {
  const conjuncts = (schema: JsonObject): JsonObject[] => conjunctsOf(description, schema);
  const valuesOf = summarizer<Allowed>(conjuncts, (schema, summaryOf) =>
    conjuncts(schema).map(summaryOf).reduce(intersect, declaredValues(description, schema)),
  );
  const shapeOf = summarizer<Shape>(conjuncts, (schema, summaryOf) => {
    const own = hasOwnKeywords(description, schema) ? schema : {};
    const parts = conjuncts(schema).flatMap((part) => summaryOf(part) ?? []);
    const ownTags = Object.keys(isObject(own.properties) ? own.properties : {}).map((name): [string, Allowed] => [
      name,
      valuesOf(childOf(own.properties, name)),
    ]);
    const tags = new Map<string, Allowed>();
    for (const [name, values] of [...ownTags, ...parts.flatMap((part) => [...part.tags])]) {
      if (values) tags.set(name, intersect(tags.get(name), values));
    }
    return {
      types: parts.map((part) => part.types).reduce(intersect, declaredTypes(description, schema)),
      required: new Set([
        ...(isList(own.required) ? own.required : []),
        ...parts.flatMap((part) => [...part.required]),
      ]),
      tags,
    };
  });
  return (parent, a, b) => {
    const [outer, first, second] = [shapeOf(parent), shapeOf(a), shapeOf(b)];
    if (!first || !second) return a === false || b === false;
    if (disjoint(first.types, second.types) || disjoint(valuesOf(a), valuesOf(b))) return true;
    const isRequired = (name: string): boolean => [outer, first, second].some((shape) => shape?.required.has(name));
    return [...first.tags].some(([name, values]) => isRequired(name) && disjoint(values, second.tags.get(name)));
  };
}
