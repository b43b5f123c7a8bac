import { plainText } from '../util/plain-text.js';
import { shownPlace } from './places.js';
import { SEVERITY_LABELS, summaryOf, type Report } from './report.js';

/** Besides markup, this stops mentions, issue numbers, emoji and bare URLs from coming alive. */
function escape(text: string): string {
  return plainText(text)
    .replace(/[&<>]/g, (found) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[found] ?? found)
    .replace(/[\\`*_[\]|~!$]/g, '\\$&')
    .replace(/[@#](?=\w)|:(?=\/\/|[a-z])|(?<=www)\./gi, '$&<!---->');
}

/** Keeps quotes as code, unless the message's own backticks or bars could break out of a code span or the cell. */
function cell(message: string): string {
  const parts = message.split('`');
  if (parts.length % 2 === 0 || message.includes('``')) return escape(message);
  const quoted = (part: string): string => (/[|\\<\]]/.test(part) ? escape(`\`${part}\``) : `\`${part}\``);
  return parts.map((part, index) => (index % 2 === 1 ? quoted(part) : escape(part))).join('');
}

const HEADING = '## altschema\n\n';

/** In place of the report, when the run could not finish. */
export function failureNote(message: string): string {
  return `${HEADING}Nothing was checked. ${cell(plainText(message))}\n`;
}

export function format(report: Report): string {
  const rows = report.findings.map((finding) => {
    const cells = [
      SEVERITY_LABELS[finding.severity],
      escape(shownPlace(finding)),
      escape(finding.code),
      cell(finding.message),
    ];
    return `| ${cells.join(' | ')} |\n`;
  });
  const table = rows.length > 0 ? `\n| Severity | Place | Rule | Message |\n|---|---|---|---|\n${rows.join('')}` : '';
  return `${HEADING}${summaryOf(report)}\n${table}`;
}
