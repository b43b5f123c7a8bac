import { isList, isObject, type JsonObject } from '../../util/json.js';
import { isSchema } from './choices.js';
import { namesIn, refuseProperty } from './objects.js';
import type { Key, Outcome } from './outcome.js';
import { schemaMap, type Scope } from './scope.js';

export function hasUnevaluated(schema: unknown): boolean {
  return isObject(schema) && (schema.unevaluatedProperties !== undefined || schema.unevaluatedItems !== undefined);
}

function membersOf(value: unknown): Iterable<[Key, unknown]> {
  if (isList(value)) return value.entries();
  return isObject(value) ? namesIn(value).map((name) => [name, value[name]]) : [];
}

/** Comes after every other keyword of the schema. */
export function applyUnevaluated(scope: Scope, schema: JsonObject, value: unknown, outcome: Outcome): void {
  const rest = isList(value) ? schema.unevaluatedItems : schema.unevaluatedProperties;
  if (!isSchema(rest)) return;
  for (const [key, member] of membersOf(value)) {
    if (outcome.evaluated?.has(key)) continue;
    const result = scope.apply(rest, member);
    if (result.verdict === 'invalid' && outcome.unsure) {
      outcome.leaveOpen(outcome.unsure);
      outcome.evaluated?.add(key);
    } else if (rest === false && typeof key === 'string') {
      refuseProperty(key, schemaMap(scope.graph, schema.properties) ?? {}, outcome);
    } else outcome.includeMember(key, result.notes);
  }
}
