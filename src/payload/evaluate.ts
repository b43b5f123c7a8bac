import type { Issue } from '../engines/issues/issue.js';
import { issuesOf } from '../engines/json-schema/messages.js';
import type { Direction } from '../engines/contract/language.js';
import { LimitError } from '../util/errors.js';
import { eachWithDeadline, TimeBoundError } from '../util/time-bound.js';
import { messageOf, sentence } from '../util/words.js';
import { withBestReadings } from './choose-readings.js';
import type { Evaluation } from './evaluation.js';
import { BodyEvaluator, type NativeSchemas } from './native-schemas.js';
import type { Body } from './read/parsed-body.js';

function whyStopped(error: unknown): Issue {
  // Work throws a RangeError when it runs out of stack, or makes a string or a list longer than there can be.
  const isTooLarge = error instanceof RangeError;
  const cause = isTooLarge ? 'the schema or the payload is too large or too deeply nested' : messageOf(error);
  const code = isTooLarge || error instanceof TimeBoundError || error instanceof LimitError ? 'limit' : 'unsupported';
  return { kind: 'not-checked', code, message: `The check was stopped: ${sentence(cause)}` };
}

export interface Task {
  readonly schema: unknown;
  readonly body: Body;
  readonly direction?: Direction;
}

function notChecked(issue: Issue, usedAlternative: boolean): Evaluation {
  return { verdict: 'not-checked', issues: [issue], usedAlternative };
}

function apply(schemas: NativeSchemas, { schema, body, direction }: Task, value: unknown): Evaluation {
  const evaluator = new BodyEvaluator(body, direction);
  try {
    const outcome = evaluator.apply(schemas.view(schema) ?? schemas.view(true)!, value);
    if (outcome.silent && schema !== true) {
      const message = `No alternative schema applies, and native keywords say nothing about ${evaluator.opaque}.`;
      return notChecked({ kind: 'not-checked', code: 'unsupported', message }, evaluator.usedAlternative);
    }
    const issues = issuesOf(outcome).map((issue) =>
      body.kind === 'data' || issue.path?.length ? issue : { ...issue, path: undefined },
    );
    return { verdict: outcome.verdict, issues, usedAlternative: evaluator.usedAlternative };
  } catch (error) {
    return notChecked(whyStopped(error), evaluator.usedAlternative);
  }
}

/** Applies each schema's native keywords and alternatives to its body. */
export function evaluateAll(schemas: NativeSchemas, tasks: readonly Task[], timeoutMs: number): Evaluation[] {
  const work = (task: Task): Evaluation => {
    const { body } = task;
    // The time bound starts a work again that it interrupted for the sake of the others.
    if (body.kind === 'xml') body.context?.traces?.splice(0);
    const evaluate = (value: unknown): Evaluation => apply(schemas, task, value);
    return body.kind === 'data' && body.hasReadings ? withBestReadings(body.value, evaluate) : evaluate(body.value);
  };
  return eachWithDeadline(timeoutMs, tasks, work).map((result) =>
    result instanceof TimeBoundError ? notChecked(whyStopped(result), true) : result,
  );
}
