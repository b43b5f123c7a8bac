import { issuesOf } from '../languages/evaluator/messages.js';
import type { Verdict } from '../languages/evaluator/outcome.js';
import type { Direction, Issue } from '../languages/language.js';
import { memo } from '../util/memo.js';
import { eachWithTimeBound, TimeBoundError } from '../util/time-bound.js';
import { messageOf, sentence } from '../util/words.js';
import type { Body } from './apply-link.js';
import { BodyEvaluator, type NativeSchemas } from './native-schemas.js';

function whyStopped(error: unknown): string {
  if (error instanceof TimeBoundError) return `The check was stopped: ${sentence(error.message)}`;
  const overflow = error instanceof RangeError && error.message.includes('call stack');
  return `The check was stopped: ${overflow ? 'the schema or the payload is nested too deeply.' : sentence(messageOf(error))}`;
}

export interface Task {
  readonly schema: unknown;
  readonly body: Body;
  readonly direction?: Direction;
}

export interface Evaluation {
  readonly verdict: Verdict;
  /** Those from an alternative keep any extra fields it gave them. */
  readonly issues: readonly Issue[];
  /** Some alternative was applied to the body or to a part of it. */
  readonly usedAlternative: boolean;
}

function notChecked(message: string, evaluator: BodyEvaluator | undefined): Evaluation {
  return {
    verdict: 'not-checked',
    issues: [{ kind: 'not-checked', message }],
    usedAlternative: evaluator?.usedAlternative === true,
  };
}

function apply(evaluator: BodyEvaluator, schemas: NativeSchemas, { schema, body }: Task): Evaluation {
  try {
    const outcome = evaluator.apply(schemas.view(schema) ?? schemas.view(true)!, body.value);
    if (outcome.silent && schema !== true) {
      return notChecked(
        `No alternative schema applies, and native keywords say nothing about ${evaluator.opaque}.`,
        evaluator,
      );
    }
    const issues = issuesOf(outcome).map((issue) =>
      body.kind === 'data' || issue.path?.length ? issue : { ...issue, path: undefined },
    );
    return { verdict: outcome.verdict, issues, usedAlternative: evaluator.usedAlternative };
  } catch (error) {
    return notChecked(whyStopped(error), evaluator);
  }
}

/** Applies each schema's native keywords and alternatives to its body. */
export function evaluateAll(schemas: NativeSchemas, tasks: readonly Task[], timeoutMs: number): Evaluation[] {
  // An evaluator remembers a verdict for every part of its body, so only those that were stopped are kept.
  const unfinished = new Map<number, BodyEvaluator>();
  const works = tasks.map((task, index) => () => {
    const evaluation = apply(
      memo(unfinished, index, () => new BodyEvaluator(task.body.kind, task.direction)),
      schemas,
      task,
    );
    unfinished.delete(index);
    return evaluation;
  });
  return eachWithTimeBound(timeoutMs, works).map((result, index) =>
    result instanceof TimeBoundError ? notChecked(whyStopped(result), unfinished.get(index)) : result,
  );
}
