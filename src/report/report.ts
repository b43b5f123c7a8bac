import type { Finding } from '../public/types.js';
import { memo } from '../util/memo.js';
import { count } from '../util/words.js';

export interface RuleHelp {
  readonly summary: string;
  readonly remedy?: string;
  readonly severity: number;
}

/** Everything that a format may show. */
export interface Report {
  readonly findings: readonly Finding[];
  /** What was checked, with or without findings. */
  readonly sources: readonly string[];
  readonly subject: 'description' | 'payload';
  readonly failSeverity: number;
  readonly rules: ReadonlyMap<string, RuleHelp>;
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

/** "2 errors and 1 hint in 3 descriptions." */
export function summaryOf({ findings, sources, subject }: Report): string {
  const counts = ['error', 'warning', 'note', 'hint'].flatMap((noun, severity) => {
    const amount = findings.filter((finding) => finding.severity === severity).length;
    return amount > 0 ? count(amount, noun) : [];
  });
  const listed = counts.length > 1 ? `${counts.slice(0, -1).join(', ')} and ${counts.at(-1)}` : counts[0];
  return `${listed ?? 'No findings'} in ${count(sources.length, subject)}.`;
}
