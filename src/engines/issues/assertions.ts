// What a language of assertions, such as Schematron, tells about a payload besides its issues. All of it is plain data.
import type { FailedAssertion } from '../../public/types.js';

/** The `assertions` setting: what becomes of a failed assertion, by its id. */
export type AssertionLevels = Readonly<Record<string, 'error' | 'warn' | 'off'>>;

export interface AssertionOutcome extends Readonly<FailedAssertion> {
  /** A report that applies, and not an assert that fails. */
  readonly isReport: boolean;
  readonly text: string;
  readonly diagnostics: readonly { readonly id: string; readonly text: string }[];
}

/** One rule at one node. */
export interface FiredRule {
  readonly id?: string;
  readonly context: string;
  readonly flag?: string;
  readonly role?: string;
  readonly outcomes: readonly AssertionOutcome[];
}

export interface ActivePattern {
  readonly id?: string;
  readonly name?: string;
  readonly role?: string;
  /** In document order. */
  readonly fired: readonly FiredRule[];
}

/** All that one rule set did with one payload. */
export interface RuleTrace {
  readonly title?: string;
  readonly phase?: string;
  readonly schemaVersion?: string;
  readonly prefixes: readonly (readonly [prefix: string, namespace: string])[];
  readonly patterns: readonly ActivePattern[];
}
