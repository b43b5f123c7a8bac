import type { Finding } from '../public/types.js';
import { shownPlace, shownSource } from './places.js';
import { groupBySource, SEVERITY_LABELS, type Report } from './report.js';
import { escapeXml } from './xml.js';

function testCase(finding: Finding, file: string, fails: boolean): string {
  const { code, message, severity, range } = finding;
  const label = SEVERITY_LABELS[severity];
  const detail = escapeXml(`${shownPlace(finding)} ${label} ${message}`);
  const body = fails
    ? `<failure type="${label}" message="${escapeXml(message)}">${detail}</failure>`
    : `<system-out>${detail}</system-out>`;
  const name = escapeXml(`${code} at ${range.start.line + 1}:${range.start.character + 1}`);
  return `    <testcase classname="${file}" name="${name}" file="${file}" line="${range.start.line + 1}">${body}</testcase>`;
}

/** A suite for each file. A finding below the fail severity is a passing case with output. */
export function format({ findings, sources, failSeverity }: Report): string {
  const fails = ({ severity }: Finding): boolean => severity <= failSeverity;
  const groups = [...groupBySource(findings, sources)];
  const suites = groups.flatMap(([source, own]) => {
    const file = escapeXml(shownSource(source));
    const cases =
      own.length > 0
        ? own.map((each) => testCase(each, file, fails(each)))
        : [`    <testcase classname="${file}" name="no findings"/>`];
    return [
      `  <testsuite name="${file}" tests="${cases.length}" failures="${own.filter(fails).length}" errors="0">`,
      ...cases,
      '  </testsuite>',
    ];
  });
  const tests = groups.reduce((sum, [, own]) => sum + Math.max(1, own.length), 0);
  const open = `<testsuites name="altschema" tests="${tests}" failures="${findings.filter(fails).length}" errors="0">`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', open, ...suites, '</testsuites>\n'].join('\n');
}
