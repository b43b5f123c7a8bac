import type { Issue, Problem } from '../../engines/issues/issue.js';
import { listOf } from '../../engines/issues/phrases.js';
import type { JsonPath } from '../../util/json.js';
import type { Item, Spec } from './model.js';

/** An error whose path starts at the value that was matched. */
export interface Mismatch extends Issue {
  readonly path: JsonPath;
  /** What would have done, when the value as a whole is wrong. */
  readonly choices?: readonly string[];
}

/** None means a match. */
export type Mismatches = readonly Mismatch[];

/** Ends a check that can have no verdict. */
export class CannotCheck extends Error {
  constructor(readonly statement: Problem) {
    super();
  }
}

/** How the parts of an object or an array are matched. */
export interface Matcher {
  value(spec: Spec, value: unknown): Mismatches;
  /** Runs the work of one group, unless groups have led to each other for too long. */
  nested<T>(work: () => T): T;
}

export function mismatch(statement: Problem, ...path: JsonPath): Mismatch {
  return { kind: 'error', path, ...statement };
}

export function wanting(code: 'wrong-kind' | 'wrong-value', choices: readonly string[]): Mismatch {
  return { kind: 'error', code, path: [], choices, expected: choices.length === 1 ? choices[0] : listOf(choices) };
}

export function excluded(line: number, ...path: JsonPath): Mismatch {
  const message = `The \`@{not}\` on line ${line} of the rules excludes this.`;
  return mismatch({ code: 'wrong-value', message }, ...path);
}

export function under(step: string | number, mismatches: Mismatches): Mismatch[] {
  return mismatches.map((each) => ({ ...each, path: [step, ...each.path] }));
}

function isOfWholeValue([first, second]: Mismatches): boolean {
  return !second && first?.choices !== undefined && first.path.length === 0;
}

/** Fewer mismatches are closer, and then a deeper one, since what lies above it was right. */
function isCloser(a: Mismatches, b: Mismatches): boolean {
  if (a.length !== b.length) return a.length < b.length;
  return (a[0]?.path.length ?? 0) > (b[0]?.path.length ?? 0);
}

/** Of the mismatches of several choices, those of the one that came closest. */
export function closest(choices: readonly Mismatches[]): Mismatches {
  const partial = choices.filter((each) => !isOfWholeValue(each));
  if (partial.length > 0) return partial.reduce((best, each) => (isCloser(each, best) ? each : best));
  const all = choices.flat();
  const code = all.every((each) => each.code === 'wrong-kind') ? 'wrong-kind' : 'wrong-value';
  const wanted = all.flatMap((each) => each.choices ?? []);
  return [wanting(code, wanted)];
}

function spanOf({ min, max }: Item): string {
  if (min === max) return String(min);
  return max === Infinity ? `${min} or more` : `${min} to ${max}`;
}

export function amountOf(item: Item): string {
  return item.step === 1 ? spanOf(item) : `${spanOf(item)} (in steps of ${item.step})`;
}
