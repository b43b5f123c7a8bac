// The formats that Spectral's own formatters write.
import * as formatters from '@stoplight/spectral-formatters';
import type { Finding } from '../public/types.js';
import { plainText } from '../util/plain-text.js';
import { inertJson } from './json.js';
import { anchored } from './places.js';
import type { Report } from './report.js';

const DEFAULT_COLUMNS = 200;

type Formatter = typeof formatters.text;

/** The formatters write names and paths as they are. */
function inertFinding(finding: Finding): Finding {
  const { code, source, path } = finding;
  return { ...finding, code: plainText(code), source: plainText(source), path: path.map(plainText) };
}

function run(formatter: Formatter, findings: readonly Finding[], { failSeverity }: Report): string {
  const text = formatter(findings.map(inertFinding), { failSeverity });
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

/** GitLab shows one finding for each fingerprint, which the formatter makes from the file, the path and the rule. */
function withDistinctPaths(findings: readonly Finding[]): Finding[] {
  const counts = new Map<string, number>();
  return findings.map((finding) => {
    const key = JSON.stringify([finding.source, finding.path, finding.code]);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count === 1 ? finding : { ...finding, path: [...finding.path, `(${count})`] };
  });
}

export function codeClimate(report: Report): string {
  const local = report.findings.map((finding) => ({ ...finding, ...anchored(finding) }));
  return inertJson(JSON.parse(run(formatters.codeClimate, withDistinctPaths(local), report)));
}

export function html(report: Report): string {
  return run(formatters.html, report.findings, report);
}

export function text(report: Report): string {
  return run(formatters.text, report.findings, report);
}

export function teamcity(report: Report): string {
  // The formatter escapes all but the file's name.
  const escaped = report.findings.map((each) => ({ ...each, source: each.source.replace(/[|'[\]]/g, '|$&') }));
  return run(formatters.teamcity, escaped, report);
}

export function pretty(report: Report): string {
  if (report.findings.length === 0) return '';
  // The formatter divides up the terminal's width, and a pipe has none.
  process.stdout.columns ||= DEFAULT_COLUMNS;
  return run(formatters.pretty, report.findings, report);
}
