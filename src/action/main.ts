// The GitHub Action: a lint whose report also becomes annotations, a job summary and the step's outputs.
import fs from 'node:fs';
import { lintAndReport, parseLintFlags } from '../cli/lint.js';
import { print } from '../cli/terminal.js';
import { errorCommand, format as annotations } from '../report/github-actions.js';
import { failureNote } from '../report/markdown.js';
import type { Report } from '../report/report.js';
import { whyNotRun } from '../util/errors.js';
import { lintArguments } from './arguments.js';
import { jobSummary } from './summary.js';

function append(variable: string, text: string): void {
  const file = process.env[variable];
  if (file) fs.appendFileSync(file, text);
}

function outputs({ findings }: Report): string {
  const counts = ['errors', 'warnings', 'infos', 'hints'].map(
    (name, level) => `${name}=${findings.filter(({ severity }) => severity === level).length}\n`,
  );
  return `${counts.join('')}total=${findings.length}\n`;
}

try {
  const { report, status } = await lintAndReport(parseLintFlags(lintArguments(process.env)));
  await print(annotations(report));
  append('GITHUB_STEP_SUMMARY', jobSummary(report));
  append('GITHUB_OUTPUT', outputs(report));
  process.exitCode = status;
} catch (error) {
  process.exitCode = 2;
  await print(errorCommand(whyNotRun(error)));
  append('GITHUB_STEP_SUMMARY', failureNote(whyNotRun(error)));
}
