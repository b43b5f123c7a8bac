// One rule that throws ends spectral-core's whole run. This finds such rules, and lets the others report.
import type { ISpectralDiagnostic, Rule } from '@stoplight/spectral-core';

export interface Crash {
  readonly rule: Rule;
  readonly error: unknown;
}

export interface RunOutcome {
  /** A result may be there more than once. */
  readonly results: ISpectralDiagnostic[];
  readonly crashes: Crash[];
}

type RunEnabled = () => Promise<ISpectralDiagnostic[]>;

async function runWithout(rules: readonly Rule[], run: RunEnabled): Promise<ISpectralDiagnostic[]> {
  for (const rule of rules) rule.enabled = false;
  try {
    return await run();
  } finally {
    for (const rule of rules) rule.enabled = true;
  }
}

/** `run` runs whichever rules are enabled. `suspects` are the enabled ones that are not ours. */
export async function runPastCrashes(suspects: readonly Rule[], run: RunEnabled): Promise<RunOutcome> {
  const batches: ISpectralDiagnostic[][] = [];
  const crashes: Crash[] = [];
  const groups = [suspects];
  for (const group of groups) {
    const others = suspects.filter((rule) => !group.includes(rule));
    try {
      batches.push(await runWithout(others, run));
    } catch (error) {
      const [first, second] = group;
      if (!first) throw error;
      // A run with no suspect gives our own findings, or else shows that no suspect is to blame.
      if (group === suspects) groups.push([]);
      const middle = group.length >> 1;
      if (second) groups.push(group.slice(0, middle), group.slice(middle));
      else crashes.push({ rule: first, error });
    }
  }
  return { results: batches.flat(), crashes };
}

/** The error that a rule's own code threw, which spectral-core and its JSONPath library each wrap. */
export function rootCause(error: unknown): unknown {
  const { errors, cause } = (error ?? {}) as { errors?: unknown[]; cause?: unknown };
  const inner = errors?.[0] ?? cause;
  return inner === undefined || inner === error ? error : rootCause(inner);
}
