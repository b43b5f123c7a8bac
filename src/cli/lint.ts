import type { Finding } from '../engine/finding.js';
import { runLint, type LintResult } from '../engine/lint.js';
import { sourceOf } from '../load/urls.js';
import type { RuleHelp } from '../report/report.js';
import { LINT_HELP } from '../report/rule-help.js';
import { UsageError } from '../util/errors.js';
import { count } from '../util/words.js';
import { accessOptions } from './access.js';
import { ACCESS_FLAGS, parseFlags } from './arguments.js';
import { expandOutputFlags, Output, REPORT_FLAGS } from './output.js';
import { log } from './terminal.js';

const FLAGS = {
  ...ACCESS_FLAGS,
  ...REPORT_FLAGS,
  ruleset: { type: 'string', short: 'r' },
  strict: { type: 'boolean' },
  'skip-rule': { type: 'string', multiple: true },
  'ignore-unknown-format': { type: 'boolean' },
  baseline: { type: 'string' },
  'update-baseline': { type: 'boolean' },
} as const;

function helpFor({ ruleset }: LintResult): Map<string, RuleHelp> {
  const help = new Map(LINT_HELP);
  for (const { name, description, severity, enabled } of Object.values(ruleset.rules)) {
    if (enabled) help.set(name, { summary: description ?? name, ...help.get(name), severity });
  }
  return help;
}

function textFinder({ inputs }: LintResult): (finding: Finding) => string | undefined {
  const roots = new Set(inputs.map(({ source }) => source));
  const texts = new Map(inputs.flatMap(({ documents }) => documents.map(({ url, text }) => [sourceOf(url), text])));
  // A `$ref` can lead to any file, and one that doesn't parse may be no schema at all.
  return ({ code, source }) => (code === 'parser' && !roots.has(source) ? undefined : texts.get(source));
}

export async function run(args: string[]): Promise<number> {
  const { values: flags, positionals } = parseFlags(expandOutputFlags(args), FLAGS);
  const output = new Output(flags);
  const updating = flags['update-baseline'] === true;
  if (updating && flags.baseline === undefined) throw new UsageError('--update-baseline needs --baseline FILE.');
  const baseline =
    flags.baseline === undefined
      ? undefined
      : await (await import('../engine/baseline.js')).Baseline.open(flags.baseline, updating);

  const inputs = positionals.length === 0 && flags['stdin-filepath'] !== undefined ? ['-'] : positionals;
  const result = await runLint(inputs, {
    ...accessOptions(flags),
    ruleset: flags.ruleset,
    strict: flags.strict,
    skipRules: flags['skip-rule']?.flatMap((names) => names.split(',')),
    ignoreUnknownFormat: flags['ignore-unknown-format'],
    log: flags.verbose && !flags.quiet ? log : undefined,
  });

  if (updating) baseline?.update(result);
  const findings = baseline?.newAmong(result.findings) ?? result.findings;
  const known = result.findings.length - findings.length;
  if (!flags.quiet && (known > 0 || updating))
    log(`The baseline ${updating ? 'now ' : ''}holds ${count(known, 'finding')} of this run.`);
  const sources = result.inputs.filter(({ recognized }) => recognized).map(({ source }) => source);
  const report = {
    findings,
    sources,
    subject: 'description' as const,
    rules: helpFor(result),
    textOf: textFinder(result),
  };
  return output.write(report, [...result.filesRead, ...(flags.baseline === undefined ? [] : [flags.baseline])]);
}
