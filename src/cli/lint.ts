import fs from 'node:fs';
import { sourceOf } from '../load/urls.js';
import type { Finding } from '../public/types.js';
import type { RuleHelp } from '../report/report.js';
import { LINT_HELP } from '../report/rule-help.js';
import { newFindings } from '../run/known-findings.js';
import { runLint, type CommandLintOptions, type LintResult } from '../run/lint.js';
import { UsageError } from '../util/errors.js';
import { count } from '../util/words.js';
import { accessOptions } from './access.js';
import { ACCESS_FLAGS, parseFlags, type Parsed } from './arguments.js';
import type { Fixing } from './fix.js';
import { expandOutputFlags, Output, REPORT_FLAGS, type WrittenReport } from './output.js';
import { log } from './terminal.js';

const FLAGS = {
  ...ACCESS_FLAGS,
  ...REPORT_FLAGS,
  ruleset: { type: 'string', short: 'r' },
  strict: { type: 'boolean' },
  'skip-rule': { type: 'string', multiple: true },
  'ignore-unknown-format': { type: 'boolean' },
  resolver: { type: 'string' },
  affected: { type: 'boolean' },
  fix: { type: 'boolean' },
  'fix-unsafe': { type: 'boolean' },
  diff: { type: 'boolean' },
  base: { type: 'string' },
  baseline: { type: 'string' },
  'update-baseline': { type: 'boolean' },
} as const;

function helpFor({ ruleset }: LintResult): Map<string, RuleHelp> {
  const help = new Map(LINT_HELP);
  for (const { name, description, severity, enabled, documentationUrl } of Object.values(ruleset.rules)) {
    const own = { severity, documentationUrl: documentationUrl ?? undefined };
    if (enabled) help.set(name, { summary: description ?? name, ...help.get(name), ...own });
  }
  return help;
}

function textFinder({ inputs }: LintResult): (finding: Finding) => string | undefined {
  const roots = new Set(inputs.map(({ source }) => source));
  const texts = new Map(inputs.flatMap(({ documents }) => documents.map(({ url, text }) => [sourceOf(url), text])));
  // A `$ref` can lead to any file, and one that doesn't parse may be no schema at all.
  return ({ code, source }) => (code === 'parser' && !roots.has(source) ? undefined : texts.get(source));
}

function requestOf({ values: flags, positionals }: Parsed<typeof FLAGS>): {
  inputs: string[];
  options: CommandLintOptions;
  fixing?: Fixing;
} {
  const unsafe = flags['fix-unsafe'] === true;
  return {
    inputs: positionals.length === 0 && flags['stdin-filepath'] !== undefined ? ['-'] : positionals,
    options: {
      ...accessOptions(flags),
      ruleset: flags.ruleset,
      strict: flags.strict,
      skipRules: flags['skip-rule']?.flatMap((names) => names.split(',')),
      ignoreUnknownFormat: flags['ignore-unknown-format'],
      base: flags.base,
      affected: flags.affected,
      resolver: flags.resolver,
      log: flags.verbose && !flags.quiet ? log : undefined,
    },
    fixing: flags.fix || flags.diff || unsafe ? { unsafe, quiet: flags.quiet === true } : undefined,
  };
}

export function parseLintFlags(args: string[]): Parsed<typeof FLAGS> {
  // pre-commit appends the names of files, with no `--` before them.
  const isFileName = (arg: string): boolean => args.includes('--affected') && arg.startsWith('-') && fs.existsSync(arg);
  return parseFlags(expandOutputFlags(args.map((arg) => (isFileName(arg) ? `./${arg}` : arg))), FLAGS);
}

/** Lints and writes the reports that the flags ask for. */
export async function lintAndReport(parsed: Parsed<typeof FLAGS>): Promise<WrittenReport> {
  const flags = parsed.values;
  const output = new Output(flags);
  if (output.writes('svrl')) throw new UsageError('The format `svrl` is for `validate`.');
  const updating = flags['update-baseline'] === true;
  const { inputs, options, fixing } = requestOf(parsed);
  if (fixing && inputs.includes('-')) throw new UsageError('Standard input cannot be fixed in place. Use --diff.');
  const result = fixing
    ? await (await import('./fix.js')).fixAndLint(inputs, options, fixing)
    : await runLint(inputs, options);

  const update = updating ? { skipped: result.skipped } : undefined;
  const findings = await newFindings(result.inputs, { baseline: flags.baseline, update });
  const known = result.findings.length - findings.length;
  if (!flags.quiet && (known > 0 || updating)) {
    log(`The baseline ${updating ? 'now ' : ''}holds ${count(known, 'finding')} of this run.`);
  }
  const sources = result.inputs.filter(({ verdict }) => verdict === 'checked').map(({ source }) => source);
  const unchecked = result.inputs.length - sources.length;
  const report = { findings, sources, unchecked, rules: helpFor(result), textOf: textFinder(result) };
  return output.write(report, [...result.filesRead, ...(flags.baseline === undefined ? [] : [flags.baseline])]);
}

export async function run(args: string[]): Promise<number> {
  const parsed = parseLintFlags(args);
  if (!parsed.values.diff) return (await lintAndReport(parsed)).status;
  const clash = Object.keys(parsed.values).find((name) => /^(format|output|update-baseline)/.test(name));
  if (clash) throw new UsageError(`--diff prints only a patch, so it doesn't go with --${clash}.`);
  const { inputs, options, fixing } = requestOf(parsed);
  return (await import('./fix.js')).showDiff(inputs, options, fixing!);
}
