import { refHidesSiblings } from '../engines/json-schema/dialect.js';
import { isList, isObject, type JsonObject } from '../util/json.js';
import type { Description } from './description.js';
import { DEFINITION_MAPS, SUBSCHEMA_FIELDS, SUBSCHEMA_MAPS } from './node-types.js';
import type { Node } from './node.js';

export function hasOwnKeywords(description: Description, schema: JsonObject): boolean {
  return typeof schema.$ref !== 'string' || !refHidesSiblings((description.nodeOf(schema) ?? description.kind).dialect);
}

export function branchesOf(description: Description, schema: JsonObject, keyword: string): unknown[] {
  const branches = schema[keyword];
  return isList(branches) && hasOwnKeywords(description, schema) ? branches : [];
}

/** The schemas that a value must match as well as this one: its `$ref` and its `allOf`. */
export function conjunctsOf(description: Description, schema: JsonObject): JsonObject[] {
  return [description.follow(schema), ...branchesOf(description, schema, 'allOf')].filter(isObject);
}

/** The conjuncts, and the branches of `anyOf` and `oneOf`. */
export function combinedIn(description: Description, schema: JsonObject): JsonObject[] {
  const options = ['anyOf', 'oneOf'].flatMap((keyword) => branchesOf(description, schema, keyword));
  return [...conjunctsOf(description, schema), ...options.filter(isObject)];
}

/** The schemas written inside this one that apply to a value or its parts. */
export function subschemasOf(description: Description, schema: JsonObject): JsonObject[] {
  const maps = SUBSCHEMA_MAPS.map((field) => dereferenceMap(description, schema[field])).filter(isObject);
  const members = [...SUBSCHEMA_FIELDS.map((field) => schema[field]), ...maps.flatMap((map) => Object.values(map))];
  return members.flat().filter(isObject);
}

function dereferenceMap(description: Description, map: unknown): unknown {
  return description.follow(map) ?? map;
}

/**
 * Makes a memoised function that sums up a schema from the summaries of its parts. It uses no recursion, as chains of
 * references can be long. A part that is still open, in a cycle, has no summary.
 */
export function summarizer<T>(
  partsOf: (schema: JsonObject) => JsonObject[],
  summarize: (schema: JsonObject, summaryOf: (part: unknown) => T | undefined) => T,
): (schema: unknown) => T | undefined {
  const done = new Map<unknown, T>();
  const opened = new Set<unknown>();
  const summaryOf = (part: unknown): T | undefined => done.get(part);
  return (start) => {
    if (!isObject(start) || done.has(start)) return done.get(start);
    const stack = [{ schema: start, ready: false }];
    for (let top = stack.pop(); top; top = stack.pop()) {
      if (top.ready) done.set(top.schema, summarize(top.schema, summaryOf));
      else if (!opened.has(top.schema)) {
        opened.add(top.schema);
        stack.push({ schema: top.schema, ready: true });
        for (const schema of partsOf(top.schema)) stack.push({ schema, ready: false });
      }
    }
    return done.get(start);
  };
}

/** Every schema from which some alternative applies, to the value or to a part of it. */
export function schemasReachingAlternatives(description: Description): Set<Node> {
  const reaching = new Set(description.uses.filter((use) => use.inSchema).map((use) => use.holder));
  const isSchemaPart = ({ type }: Node): boolean => (type.named ? type.entries : type) === description.kind.schemaType;
  for (const node of reaching) {
    const onlyDefines = node.type.named === true && DEFINITION_MAPS.includes(String(node.steps.at(-1)));
    if (node.parent && !onlyDefines && isSchemaPart(node.parent)) reaching.add(node.parent);
    for (const referrer of node.referrers ?? []) if (isSchemaPart(referrer)) reaching.add(referrer);
  }
  for (const node of reaching) if (node.type.named) reaching.delete(node);
  return reaching;
}
