// For checks that return the issues of a value, each with its path from that value.
import { memo } from '../../util/memo.js';
import type { Issue, Statement } from './issue.js';
import { errorsFirst, leftOut, MAX_ISSUES } from './limits.js';

export type Issues = readonly Issue[];

export const NONE: Issues = [];

/** One error. A bare message says that the value is not one that the schema allows. */
export function fault(problem: Statement | string, ...path: (string | number)[]): Issues {
  if (typeof problem === 'string') return [{ kind: 'error', code: 'wrong-value', message: problem, path }];
  return [{ kind: 'error', code: 'wrong-value', ...problem, path }];
}

/** The issues of an object's or a list's members. Those that are no errors can't crowd out one that is. */
export function below<K extends string | number, V>(
  members: Iterable<readonly [K, V]>,
  check: (member: V, key: K) => Issues,
): Issues {
  const issues: Issue[] = [];
  let errors = 0;
  for (const [key, member] of members) {
    for (const issue of check(member, key)) {
      const isError = issue.kind === 'error';
      if (isError || issues.length < MAX_ISSUES) {
        issues.push({ ...issue, path: [key, ...(issue.path ?? [])] });
      }
      if (isError) errors++;
      if (errors >= MAX_ISSUES) return issues;
    }
  }
  return issues;
}

/** A fault deep down shows that what lies above it was right. */
export function distanceOf(issues: Issues): number {
  let distance = 0;
  for (const { kind, path = [] } of issues) {
    if (kind === 'error') distance += 1 / (path.length + 1);
  }
  return distance;
}

/** The issues of the choice that fits best. */
export function closest<T>(choices: Iterable<T>, check: (choice: T) => Issues, start?: Issues): Issues | undefined {
  let best = start;
  for (const choice of choices) {
    if (best?.length === 0) break;
    const issues = check(choice);
    if (!best || issues.length === 0 || distanceOf(issues) < distanceOf(best)) best = issues;
  }
  return best;
}

/** What each schema said of each value. Choices may overlap at every level, which would take exponential time. */
export class Checked<S> {
  readonly #results = new Map<S, Map<unknown, Issues>>();

  get(schema: S, value: unknown, check: () => Issues): Issues {
    if (typeof value !== 'object' || value === null) return check();
    const byValue = memo(this.#results, schema, () => new Map<unknown, Issues>());
    return memo(byValue, value, check);
  }
}

/** As a user gets them: errors first, and a note if any were cut. */
export function reported(issues: Issues): Issue[] {
  const sorted = errorsFirst(issues);
  return sorted.length < MAX_ISSUES ? sorted : [...sorted.slice(0, MAX_ISSUES), leftOut()];
}
