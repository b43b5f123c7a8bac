import { DEFAULT_TIMEOUT_MS } from '../load/limits.js';
import { evaluateAll } from './evaluate.js';
import type { Evaluation } from './evaluation.js';
import type { NativeSchemas } from './native-schemas.js';
import type { Shape } from './read/parsed-body.js';

function acceptsKind({ issues }: Evaluation): boolean {
  return !issues.some(({ code, path = [] }) => code === 'wrong-kind' && path.length === 0);
}

/** Asks the schema itself, with a value of each kind, so that the answer holds in any language and through any `$ref`. */
export function shapeOf(graph: NativeSchemas, schema: unknown): Shape {
  const tasks = [[], {}, '', 0, true].map((value) => ({ schema, body: { kind: 'data' as const, value } }));
  const [takesList, ...takesOthers] = evaluateAll(graph, tasks, DEFAULT_TIMEOUT_MS).map(acceptsKind);
  if (!takesList) return 'item';
  // A table also takes one row or its CSV, but its keys are checked only across a list.
  const isTable = graph.takenBy(schema)?.has('text') === true;
  if (isTable || !takesOthers.includes(true)) return 'list';
  return takesOthers.includes(false) ? 'item' : 'any';
}
