import path from 'node:path';
import { tidy } from '../findings/finding.js';
import type { Finding } from '../public/types.js';
import { UsageError } from '../util/errors.js';
import { memo } from '../util/memo.js';
import type { LintedInput } from './lint.js';

export interface BaselineOptions {
  /** In place of the one that the settings name. */
  readonly baseline?: string;
  /** Write the findings to the baseline first. It keeps what it holds for these rules, which the run skipped. */
  readonly update?: { readonly skipped: ReadonlySet<string> };
}

/** The findings that the descriptions' baselines don't hold. */
export async function newFindings(inputs: readonly LintedInput[], options: BaselineOptions = {}): Promise<Finding[]> {
  const named = options.baseline === undefined ? undefined : path.resolve(options.baseline);
  const byBaseline = new Map<string | undefined, LintedInput[]>(named === undefined ? [] : [[named, []]]);
  for (const input of inputs) memo(byBaseline, named ?? input.baseline, () => []).push(input);
  if (options.update && [...byBaseline.keys()].every((file) => file === undefined)) {
    throw new UsageError('--update-baseline needs --baseline FILE, or the setting `baseline`.');
  }
  const groups: Finding[][] = [];
  for (const [file, group] of byBaseline) {
    const findings = tidy(group.flatMap((input) => input.findings));
    if (file === undefined) {
      groups.push(findings);
      continue;
    }
    const { Baseline } = await import('./baseline.js');
    const baseline = await Baseline.open(file, options.update !== undefined);
    if (options.update) baseline.update(group, options.update.skipped);
    groups.push(baseline.newAmong(findings));
  }
  return tidy(groups.flat());
}
