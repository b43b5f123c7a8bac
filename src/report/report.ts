import type { RuleTrace } from '../engines/issues/assertions.js';
import { listOf } from '../engines/issues/phrases.js';
import type { Tally } from '../payload/tally.js';
import type { Finding } from '../public/types.js';
import { memo } from '../util/memo.js';
import { count } from '../util/words.js';

export interface RuleHelp {
  readonly summary: string;
  readonly remedy?: string;
  readonly severity: number;
  readonly documentationUrl?: string;
}

/** Everything that a format may show. */
export interface Report {
  readonly findings: readonly Finding[];
  /** What was checked, with or without findings. */
  readonly sources: readonly string[];
  /** For descriptions: how many more files could not be checked. */
  readonly unchecked?: number;
  /** For payloads: how many got each verdict. */
  readonly tally?: Tally;
  /** For payloads: how many files in a folder were left out for their name. */
  readonly passedOver?: number;
  readonly failSeverity: number;
  readonly rules: ReadonlyMap<string, RuleHelp>;
  /** What rule sets did with each payload, by its source. Kept only for a format that shows it. */
  readonly traces?: ReadonlyMap<string, readonly RuleTrace[]>;
  /** The text to show a finding in, when it may be shown. */
  textOf(finding: Finding): string | undefined;
}

export interface Style {
  readonly color: boolean;
  readonly quiet: boolean;
}

export const SEVERITY_LABELS = ['error', 'warning', 'info', 'hint'];

export function groupBySource(findings: readonly Finding[], sources: readonly string[] = []): Map<string, Finding[]> {
  const groups = new Map(sources.map((source): [string, Finding[]] => [source, []]));
  for (const finding of findings) memo(groups, finding.source, () => []).push(finding);
  return groups;
}

function findingCounts(findings: readonly Finding[]): string {
  const counts = ['error', 'warning', 'note', 'hint'].flatMap((noun, severity) => {
    const amount = findings.filter((finding) => finding.severity === severity).length;
    return amount > 0 ? count(amount, noun) : [];
  });
  return counts.length > 0 ? listOf(counts, 'and') : 'No findings';
}

function payloadCounts({ valid, invalid, 'not-checked': unchecked }: Tally): string {
  const total = count(valid + invalid + unchecked, 'payload');
  return `${total}: ${valid} valid, ${invalid} invalid, ${unchecked} not checked`;
}

/** "2 errors and 1 hint in 3 descriptions." It accounts for every input. */
export function summaryOf({ findings, sources, tally, unchecked = 0, passedOver = 0 }: Report): string {
  const inputs = tally ? payloadCounts(tally) : count(sources.length, 'description');
  const sentences = [`${findingCounts(findings)} in ${inputs}.`];
  if (unchecked > 0) sentences.push(`Could not check ${count(unchecked, 'other file')}.`);
  if (passedOver > 0) sentences.push(`Passed over ${count(passedOver, 'file')} with another ending or a hidden name.`);
  return sentences.join(' ');
}
