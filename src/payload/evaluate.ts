import { TimeBoundError, eachWithTimeBound } from '../util/time-bound.js';
import { messageOf, sentence } from '../util/words.js';
import { Evaluator } from './native/evaluator.js';
import { nameOfBody } from './native/scope.js';
import type { Body, EvaluateOptions, Evaluation, SchemaGraph } from './schema-graph.js';

function whyStopped(error: unknown): string {
  if (error instanceof TimeBoundError) return `The check was stopped: ${sentence(error.message)}`;
  const overflow = error instanceof RangeError && error.message.includes('call stack');
  return `The check was stopped: ${overflow ? 'the schema or the payload is nested too deeply.' : sentence(messageOf(error))}`;
}

export interface Task extends Pick<EvaluateOptions, 'direction'> {
  readonly schema: unknown;
  readonly body: Body;
}

function notChecked(message: string, evaluator: Evaluator | undefined): Evaluation {
  return {
    verdict: 'not-checked',
    issues: [{ kind: 'not-checked', message }],
    usedAlternative: evaluator?.usedAlternative === true,
  };
}

function apply(evaluator: Evaluator, { schema, body }: Task): Evaluation {
  const value = body.kind === 'data' ? body.value : body.kind === 'xml' ? body.text : undefined;
  try {
    const { verdict, notes, silent } = evaluator.apply(schema, value);
    if (silent && schema !== true) {
      const message = `No alternative schema applies, and native keywords say nothing about ${nameOfBody(body.kind)}.`;
      return notChecked(message, evaluator);
    }
    const issues = notes.map(({ issue, path }) => (body.kind === 'data' ? { ...issue, path } : issue));
    return { verdict, issues, usedAlternative: evaluator.usedAlternative };
  } catch (error) {
    return notChecked(whyStopped(error), evaluator);
  }
}

/** Applies each Schema Object's native keywords and alternatives to its body. */
export function evaluateAll(graph: SchemaGraph, tasks: readonly Task[], timeoutMs: number): Evaluation[] {
  const evaluators = tasks.map(
    ({ body, direction }): Evaluator | undefined => new Evaluator(graph, body.kind, direction),
  );
  const works = tasks.map((task, index) => () => {
    const evaluation = apply(evaluators[index]!, task);
    // It remembers a verdict for every part of the body.
    evaluators[index] = undefined;
    return evaluation;
  });
  return eachWithTimeBound(timeoutMs, works).map((result, index) =>
    result instanceof TimeBoundError ? notChecked(whyStopped(result), evaluators[index]) : result,
  );
}

export function evaluate(graph: SchemaGraph, schema: unknown, body: Body, options: EvaluateOptions): Evaluation {
  return evaluateAll(graph, [{ schema, body, direction: options.direction }], options.timeoutMs)[0]!;
}
