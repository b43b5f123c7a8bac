import type { Place } from '../description/node.js';
import type { Correction } from '../findings/finding.js';
import type { FixPlan } from '../fix/plan.js';
import type { Analysis } from './analysis.js';
import type { FailedAssertion } from '../public/types.js';

export type SeverityName = 'error' | 'warn' | 'info' | 'hint';

/** In the order of Spectral's numbers. */
export const SEVERITY_NAMES: readonly SeverityName[] = ['error', 'warn', 'info', 'hint'];

/** Another place that explains a finding: in the description, or at a line (from 1) of some other file. */
export type Related = { readonly message: string } & (
  { readonly at: Place } | { readonly url: string; readonly line?: number }
);

export interface Report {
  readonly at: Place;
  /** From 1, in the same file: where the fault lies in a schema that is written at that place. */
  readonly line?: number;
  readonly message: string;
  readonly related?: readonly Related[];
  /** The first assertion that an example fails. */
  readonly assertion?: FailedAssertion;
  readonly fix?: FixPlan;
  readonly correction?: Correction;
  /** Of a description's reports that share this key, only the first is kept. */
  readonly once?: string;
  /** At most a warning, whatever the rule's severity. */
  readonly advisory?: boolean;
}

/** One record feeds the rulesets, `altschema rules`, SARIF help and the rule index. */
export interface Rule {
  readonly id: `altschema-${string}`;
  /** In the `recommended` ruleset. */
  readonly severity: SeverityName;
  /** An error in `strict`, although it is no warning. */
  readonly strict?: boolean;
  readonly summary: string;
  readonly remedy: string;
  /** It reports at `$ref`s, which Spectral's resolved view of a document has replaced by their targets. */
  readonly pointsAtRefs?: boolean;
  check(analysis: Analysis): Iterable<Report>;
}

export function strictSeverity(rule: Rule, severity: SeverityName = rule.severity): SeverityName {
  return rule.strict === true || severity === 'warn' ? 'error' : severity;
}
