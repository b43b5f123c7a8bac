import { isObject, type JsonObject } from '../../util/json.js';
import type { Body, SchemaGraph } from '../schema-graph.js';
import type { Outcome } from './outcome.js';

/** What keywords need from the evaluator. */
export interface Scope {
  readonly graph: SchemaGraph;
  readonly bodyKind: Body['kind'];
  /** `tracked` asks for the members that were evaluated. */
  apply(schema: unknown, value: unknown, tracked?: boolean): Outcome;
  /** As `apply`, for a schema that the value may or may not match. */
  attempt(schema: unknown, value: unknown, tracked?: boolean): Outcome;
}

export function nameOfBody(kind: Body['kind']): string {
  return kind === 'xml' ? 'XML text' : 'a binary body';
}

/** A map of schemas, which may itself be written as a `$ref`. */
export function schemaMap(graph: SchemaGraph, map: unknown): JsonObject | undefined {
  if (!isObject(map)) return undefined;
  const target = graph.follow(map);
  return isObject(target) ? target : map;
}
