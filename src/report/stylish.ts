import { fixPlans } from '../findings/finding.js';
import { isRemote } from '../load/urls.js';
import { LineIndex } from '../parse/lines.js';
import type { Finding } from '../public/types.js';
import { plainText } from '../util/plain-text.js';
import { codeFrame } from './code-frame.js';
import { shownPlace } from './places.js';
import { groupBySource, SEVERITY_LABELS, summaryOf, type Report, type Style } from './report.js';

const BOLD = 1;
const DIM = 2;
const SEVERITY_COLORS = [31, 33, 36, 34];

type Paint = (code: number | undefined, text: string) => string;

function entry(finding: Finding, line: string | undefined, paint: Paint): string {
  const color = SEVERITY_COLORS[finding.severity];
  const label = paint(color, SEVERITY_LABELS[finding.severity] ?? '');
  const rows = [
    `${paint(BOLD, shownPlace(finding))}  ${label}  ${finding.message}  ${paint(DIM, plainText(finding.code))}`,
  ];
  if (line?.trim()) {
    const { code, marks } = codeFrame(line, finding.range);
    const number = String(finding.range.start.line + 1).padStart(5);
    rows.push(
      `${paint(DIM, `${number} |`)} ${code}`,
      `${paint(DIM, `${' '.repeat(number.length)} |`)} ${paint(color, marks)}`,
    );
  }
  // An example's issues are in the message already, each with its place.
  const isRepeated = finding.code === 'altschema-example-valid' && !isRemote(finding.source);
  for (const related of isRepeated ? [] : (finding.related ?? [])) {
    rows.push(paint(DIM, `      = ${related.message}: ${shownPlace(related)}`));
  }
  if (finding.documentationUrl) rows.push(paint(DIM, `      = ${plainText(finding.documentationUrl)}`));
  const { plan } = fixPlans.get(finding) ?? {};
  if (plan) rows.push(paint(DIM, `      = ${plan.safe ? '--fix' : '--fix-unsafe'}: ${plainText(plan.description)}`));
  return rows.join('\n');
}

export function format(report: Report, { color, quiet }: Style): string {
  if (report.findings.length === 0) return quiet ? '' : `${summaryOf(report)}\n`;
  const paint: Paint = (code, text) => (color ? `\x1b[${code}m${text}\x1b[0m` : text);
  const entries = [...groupBySource(report.findings).values()].flatMap((findings) => {
    let lines: LineIndex | undefined;
    return findings.map((finding) => {
      const text = report.textOf(finding);
      if (text === undefined) return entry(finding, undefined, paint);
      lines ??= new LineIndex(text);
      return entry(finding, lines.lineText(finding.range.start.line), paint);
    });
  });
  return `${[...entries, paint(BOLD, summaryOf(report))].join('\n\n')}\n`;
}
