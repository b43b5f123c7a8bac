import { TimeBoundError, withTimeBound } from '../util/time-bound.js';
import { messageOf, sentence } from '../util/words.js';
import { Evaluator } from './native/evaluator.js';
import { nameOfBody } from './native/scope.js';
import type { Body, EvaluateOptions, Evaluation, SchemaGraph } from './schema-graph.js';

function whyStopped(error: unknown): string {
  if (error instanceof TimeBoundError) return `The check was stopped: ${sentence(error.message)}`;
  const overflow = error instanceof RangeError && error.message.includes('call stack');
  return `The check was stopped: ${overflow ? 'the schema or the payload is nested too deeply.' : sentence(messageOf(error))}`;
}

/** Applies a Schema Object's native keywords and alternatives to a body. */
export function evaluate(graph: SchemaGraph, schema: unknown, body: Body, options: EvaluateOptions): Evaluation {
  const evaluator = new Evaluator(graph, body.kind, options.direction);
  const notChecked = (message: string): Evaluation => ({
    verdict: 'not-checked',
    issues: [{ kind: 'not-checked', message }],
    usedAlternative: evaluator.usedAlternative,
  });
  const value = body.kind === 'data' ? body.value : body.kind === 'xml' ? body.text : undefined;
  try {
    const { verdict, notes, silent } = withTimeBound(options.timeoutMs, () => evaluator.apply(schema, value));
    if (silent && schema !== true) {
      return notChecked(
        `No alternative schema applies, and native keywords say nothing about ${nameOfBody(body.kind)}.`,
      );
    }
    const issues = notes.map(({ issue, path }) => (body.kind === 'data' ? { ...issue, path } : issue));
    return { verdict, issues, usedAlternative: evaluator.usedAlternative };
  } catch (error) {
    return notChecked(whyStopped(error));
  }
}
