import { fixPlans } from '../findings/finding.js';
import { applyFixes, planEdits } from '../fix/apply.js';
import type { FixPlan } from '../fix/plan.js';
import type { FixedFile } from '../fix/save.js';
import { Item } from '../fix/tree.js';
import type { SourceDocument } from '../parse/document.js';
import { LineIndex } from '../parse/lines.js';
import type { Finding } from '../public/types.js';
import { memo } from '../util/memo.js';
import { maskSecrets } from '../util/secrets.js';
import { runLint, type CommandLintOptions, type LintResult } from './lint.js';

/** One fix can uncover another, as a `$ref` that becomes a location with a wrong fragment does. */
const MOST_PASSES = 10;

function plansByDocument(findings: readonly Finding[], unsafe: boolean): Map<SourceDocument, FixPlan[]> {
  // Descriptions under different settings each have their own parse of a part that they share.
  const documents = new Map<string, SourceDocument>();
  const plans = new Map<SourceDocument, FixPlan[]>();
  for (const { document, plan } of findings.flatMap((finding) => fixPlans.get(finding) ?? [])) {
    if (unsafe || plan.safe)
      memo(
        plans,
        memo(documents, document.url, () => document),
        () => [],
      ).push(plan);
  }
  return plans;
}

/** The findings, with the text edits of each that has a fix. */
export function withFixes(findings: readonly Finding[]): Finding[] {
  const fixes = new Map<FixPlan | undefined, Finding['fix']>();
  for (const [document, plans] of plansByDocument(findings, true)) {
    const lines = new LineIndex(document.text);
    for (const [plan, { edits }] of planEdits(Item.rootOf(document), plans)) {
      if (edits.some(({ text }) => maskSecrets(text) !== text)) continue;
      const placed = edits.map(({ start, end, text }) => ({ range: lines.rangeAt(start, end), text }));
      fixes.set(plan, { description: plan.description, safe: plan.safe, edits: placed });
    }
  }
  return findings.map((finding) => {
    const fix = fixes.get(fixPlans.get(finding)?.plan);
    return fix ? { ...finding, fix } : finding;
  });
}

/** Lints and fixes in memory until nothing more can be fixed. The result is that of the fixed texts. */
export async function runFixes(
  args: readonly string[],
  options: CommandLintOptions,
  unsafe: boolean,
  passes = MOST_PASSES,
): Promise<{ result: LintResult; files: FixedFile[] }> {
  const files = new Map<string, FixedFile>();
  for (let pass = 0; ; pass++) {
    const unsaved = new Map([...files].map(([url, { after }]) => [url, after]));
    const result = await runLint(args, { ...options, unsaved, fixing: unsafe });
    let changed = false;
    for (const [document, plans] of pass < passes ? plansByDocument(result.findings, unsafe) : []) {
      const { text, fixes } = applyFixes(document, plans);
      if (fixes.size === 0) continue;
      const earlier = files.get(document.url) ?? { url: document.url, before: document.text, fixes: 0 };
      files.set(document.url, { ...earlier, after: text, fixes: earlier.fixes + fixes.size });
      changed = true;
    }
    if (!changed) return { result, files: [...files.values()] };
  }
}
