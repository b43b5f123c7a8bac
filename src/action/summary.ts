import { format } from '../report/markdown.js';
import type { Report } from '../report/report.js';
import { count } from '../util/words.js';

/** GitHub drops a summary of over 1 MiB whole. The rest is room for the closing line. */
const MOST_BYTES = 1024 * 1024 - 256;

/** The Markdown report, with the gravest findings first so that a cut loses the least. */
export function jobSummary(report: Report): string {
  const whole = format({ ...report, findings: report.findings.toSorted((a, b) => a.severity - b.severity) });
  const bytes = Buffer.from(whole);
  if (bytes.length <= MOST_BYTES) return whole;
  const end = bytes.lastIndexOf('\n', MOST_BYTES) + 1;
  const left = bytes.toString('utf8', end).split('\n').length - 1;
  return `${bytes.toString('utf8', 0, end)}\nThe step's log has the other ${count(left, 'finding')}.\n`;
}
