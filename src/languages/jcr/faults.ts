import type { JsonPath } from '../../util/json.js';
import { either } from '../../engines/json-schema/messages.js';
import type { Item, Spec } from './model.js';

export interface Fault {
  /** From the value that was matched. */
  readonly path: JsonPath;
  readonly message: string;
  /** What would have done, when the value as a whole is wrong. */
  readonly expected?: readonly string[];
}

/** Ends a check that can have no verdict. The message is a sentence. */
export class CannotCheck extends Error {}

/** How the parts of an object or an array are matched. No fault means a match. */
export interface Matcher {
  value(spec: Spec, value: unknown): readonly Fault[];
  /** Runs the work of one group, unless groups have led to each other for too long. */
  nested<T>(work: () => T): T;
}

export function wanting(...expected: string[]): Fault {
  return { path: [], expected, message: `Expected ${either(expected)}.` };
}

export function excluded(line: number): Fault {
  return { path: [], message: `The \`@{not}\` on line ${line} of the rules excludes this.` };
}

export function under(step: string | number, faults: readonly Fault[]): Fault[] {
  return faults.map((fault) => ({ ...fault, path: [step, ...fault.path] }));
}

/** Of the faults of several choices, those of the one that came closest. */
export function closest(choices: readonly (readonly Fault[])[]): readonly Fault[] {
  const isWhole = ([first, second]: readonly Fault[]): boolean =>
    !second && first?.expected !== undefined && first.path.length === 0;
  const partial = choices.filter((faults) => !isWhole(faults));
  if (partial.length === 0) return [wanting(...choices.flatMap(([fault]) => fault!.expected!))];
  const depthOf = (faults: readonly Fault[]): number => faults[0]!.path.length;
  return partial.reduce((best, faults) =>
    (best.length - faults.length || depthOf(faults) - depthOf(best)) > 0 ? faults : best,
  );
}

export function amountOf({ min, max, step }: Item): string {
  const span = min === max ? String(min) : max === Infinity ? `${min} or more` : `${min} to ${max}`;
  return step === 1 ? span : `${span} (in steps of ${step})`;
}
