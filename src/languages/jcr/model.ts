import type { Problem } from '../../engines/issues/issue.js';
import type { Pattern } from '../../engines/values/patterns/pattern.js';

interface Common {
  readonly line: number;
  /** It has `@{not}`. */
  negated?: boolean;
}

export interface Primitive extends Common {
  readonly kind: 'primitive';
  /** Follows "Expected". */
  readonly expected: string;
  /** Whether the value is of the kind that `test` judges. */
  readonly takes: (value: unknown) => boolean;
  readonly test: (value: unknown) => boolean;
}

export interface Container extends Common {
  readonly kind: 'object' | 'array' | 'group';
  readonly items: readonly Item[];
  readonly isChoice: boolean;
  unordered?: boolean;
}

export interface Member extends Common {
  readonly kind: 'member';
  readonly name: string | Pattern;
  readonly value: Spec;
}

export interface Reference extends Common {
  readonly kind: 'reference';
  readonly name: string;
  readonly alias?: string;
  /** Set by linking. */
  target?: Spec;
  unordered?: boolean;
}

/** Stands for what we can't check. */
export interface Unknown extends Common {
  readonly kind: 'unknown';
  readonly why: Problem;
}

export type Spec = Primitive | Container | Member | Reference | Unknown;

export interface Item {
  readonly spec: Spec;
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

export interface Rule {
  readonly spec: Spec;
  readonly line: number;
  readonly comment?: string;
}

export interface Ruleset {
  readonly url: string;
  readonly rules: Map<string, Rule>;
  readonly roots: Spec[];
  readonly references: Reference[];
  readonly imports: { id: string; alias?: string; line: number }[];
  /** What is not applied. */
  readonly unknowns: Pick<Unknown, 'why' | 'line'>[];
  id?: string;
  version?: string;
}

export interface Resolved {
  readonly spec: Exclude<Spec, Reference>;
  readonly negated: boolean;
  readonly unordered: boolean;
}

/** Follows references, and gathers the annotations on the way. */
export function resolve(start: Spec): Resolved {
  let negated = false;
  let unordered = false;
  for (let spec = start; ; spec = spec.target!) {
    negated = negated !== (spec.negated === true);
    unordered ||= 'unordered' in spec && spec.unordered === true;
    if (spec.kind !== 'reference') return { spec, negated, unordered };
  }
}

export function allows({ min, max, step }: Item, times: number): boolean {
  return times >= min && times <= max && (times - min) % step === 0;
}

export const once = (spec: Spec): Item => ({ spec, min: 1, max: 1, step: 1 });
