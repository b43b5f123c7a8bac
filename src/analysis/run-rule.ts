import { pathOf } from '../description/node.js';
import type { SourceDocument } from '../parse/document.js';
import { isIgnored } from '../settings/ignore.js';
import { formatPointer, type JsonPath } from '../util/json.js';
import { plainText } from '../util/plain-text.js';
import type { Analysis } from './analysis.js';
import type { Report, Rule } from './rule.js';

export interface PlacedReport extends Report {
  readonly document: SourceDocument;
  /** Where the offending member is written, which for a YAML alias is at its anchor. */
  readonly path: JsonPath;
}

export function runRule(rule: Rule, analysis: Analysis): PlacedReport[] {
  return placeReports(rule.id, rule.check(analysis), analysis);
}

/** Each report once, without those that the user silenced. */
export function placeReports(code: string, reports: Iterable<Report>, analysis: Analysis): PlacedReport[] {
  const { ignore } = analysis.workspace.settings;
  const placed = new Map<string, PlacedReport>();
  for (const report of reports) {
    const { document } = report.at.node.scope;
    const reached = pathOf(report.at);
    const path = document.writtenPath(reached);
    if ([...new Set([reached, path])].some((each) => isIgnored(ignore, code, document, each))) continue;
    const message = plainText(report.message);
    const key = report.once ?? `${document.url}#${formatPointer(path)} ${report.line} ${message}`;
    if (!placed.has(key)) placed.set(key, { ...report, message, document, path });
  }
  return [...placed.values()];
}
