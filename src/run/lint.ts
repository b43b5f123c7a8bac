import type { Ruleset } from '@stoplight/spectral-core';
import { RULE_IDS } from '../../functions/index.js';
import { documentKindOf, KINDS } from '../description/kinds.js';
import { rangeAt, SPECTRAL_CODES, tidy } from '../findings/finding.js';
import { sourceOf } from '../load/urls.js';
import type { Finding, LintOptions } from '../public/types.js';
import { hasOtherRules, lintDocument, type DocumentOptions, type LintedDocument } from '../spectral/lint-document.js';
import { UsageError } from '../util/errors.js';
import { didYouMean } from '../util/suggest.js';
import { quote } from '../util/words.js';
import type { Base } from './base.js';
import {
  findDescriptions,
  hasUnknownVersion,
  looksLikeDescription,
  mayBeDescription,
  noDescription,
  readInput,
  UnreadableInput,
} from './inputs/descriptions.js';
import type { Input, InputOptions } from './inputs/inputs.js';
import { loadRuleset, rulesetOf } from './rulesets/load.js';
import { withRun, type Run, type RunOptions } from './run.js';

export interface CommandLintOptions extends LintOptions, RunOptions, InputOptions, Pick<DocumentOptions, 'resolver'> {
  /** Say nothing about inputs that are no description, even when all are. */
  ignoreUnknownFormat?: boolean;
  /** The arguments are changed files: report on the tracked descriptions that read one of them. */
  affected?: boolean;
  log?: (message: string) => void;
}

export interface LintedInput extends LintedDocument {
  readonly source: string;
  /** `not-checked` is what is or may be a description, but could not be read or has an unknown version. */
  readonly verdict: 'checked' | 'not-checked' | 'no-description';
  /** The file that its settings name. */
  readonly baseline?: string;
}

interface LintedInputs {
  readonly inputs: readonly LintedInput[];
  readonly ruleset: Ruleset;
  /** The ids of `skipRules`, in full. */
  readonly skipped: ReadonlySet<string>;
}

export interface LintResult extends LintedInputs {
  readonly findings: readonly Finding[];
  readonly filesRead: readonly string[];
}

const UNRECOGNIZED = 'unrecognized-format';

function skippedRules(ruleset: Ruleset, names: readonly string[]): Set<string> {
  const known = [...RULE_IDS, ...Object.keys(ruleset.rules), ...SPECTRAL_CODES];
  const ids = names.map((name) => {
    const id = known.find((each) => each === name || each === `altschema-${name}`);
    if (id === undefined)
      throw new UsageError(
        `There is no rule ${quote(name)} to skip.${didYouMean(name, known) || didYouMean(`altschema-${name}`, known)}`,
      );
    if (ruleset.rules[id]) ruleset.rules[id].enabled = false;
    return id;
  });
  return new Set(ids);
}

export function fileFinding(source: string, code: string, severity: number, message: string): Finding {
  return { code, message, severity, path: [], range: rangeAt(), source };
}

function unchecked(source: string, finding: Finding): LintedInput {
  return { source, verdict: 'not-checked', documents: [], findings: [finding] };
}

export async function lintInput(input: Input, run: Run, options: DocumentOptions, base?: Base): Promise<LintedInput> {
  const source = sourceOf(input.url);
  const workspace = await run.workspaceFor(input.url);
  const { baseline } = workspace.settings;
  let root;
  try {
    root = await readInput(input, workspace);
  } catch (error) {
    if (input.named || !(error instanceof UnreadableInput)) throw error;
    return { ...unchecked(source, fileFinding(source, 'parser', error.isUnseen ? 1 : 0, error.message)), baseline };
  }
  const broken = root.diagnostics.some(({ severity }) => severity === 0) && looksLikeDescription(root.text);
  const ours = broken || documentKindOf(root.data) !== undefined;
  if (ours || hasOtherRules(options.ruleset)) {
    const earlier = ours ? await base?.earlierOf(input.url, workspace) : undefined;
    const linted = await lintDocument(root, workspace, { ...options, earlier });
    const matched = linted.findings.filter(({ code }) => code !== UNRECOGNIZED);
    // A description that no rule's format matches keeps Spectral's own warning about that.
    const findings = broken ? matched : linted.findings;
    if (ours || matched.length === findings.length)
      return { ...linted, source, baseline, findings, verdict: 'checked' };
  }
  const message = `This is not an ${KINDS.versions} description, so it was not checked.`;
  const unrecognized = { ...unchecked(source, fileFinding(source, UNRECOGNIZED, 1, message)), baseline };
  return hasUnknownVersion(root.data) ? unrecognized : { ...unrecognized, verdict: 'no-description' };
}

async function openBase(name: string | undefined, inputs: readonly Input[], run: Run): Promise<Base | undefined> {
  if (name === undefined) return undefined;
  const { Base } = await import('./base.js');
  const base = new Base(
    name,
    inputs.map(({ url }) => sourceOf(url)),
  );
  run.closeWith(base);
  return base;
}

async function lintAll(candidates: readonly Input[], run: Run, options: CommandLintOptions): Promise<LintedInputs> {
  const ruleset = await loadRuleset(options.ruleset, run);
  const skipped = skippedRules(ruleset, options.skipRules ?? []);
  // A ruleset with none of our rules may be for other kinds of document.
  const anyKind = !RULE_IDS.some((id) => id in ruleset.rules);
  options.log?.(`Ruleset: ${ruleset.source ?? 'built in'}`);
  const inputs: LintedInput[] = [];
  const likely = candidates.filter((each) => anyKind || mayBeDescription(each));
  const base = await openBase(options.base, likely, run);
  for (const [done, input] of likely.entries()) {
    if (likely.length > 1) options.onProgress?.({ done, total: likely.length, what: 'Linting' });
    options.log?.(`Linting ${sourceOf(input.url)}`);
    run.reads.record(rulesetOf(), sourceOf(input.url));
    const linted = await lintInput(input, run, { ...options, ruleset }, base);
    if (linted.verdict === 'no-description' && !input.named) continue;
    const isUnknown = linted.verdict !== 'checked' && linted.findings.some(({ code }) => code === UNRECOGNIZED);
    if (isUnknown && options.ignoreUnknownFormat) continue;
    inputs.push({ ...linted, findings: linted.findings.filter(({ code }) => !skipped.has(code)) });
  }
  base?.assertUsed();
  return { inputs, ruleset, skipped };
}

/** A run that checked nothing must not pass. */
function hasResult({ verdict, findings }: LintedInput): boolean {
  return verdict === 'checked' || findings.some(({ severity }) => severity === 0);
}

export async function runLint(args: readonly string[], options: CommandLintOptions): Promise<LintResult> {
  const isFixing = options.unsaved !== undefined;
  const change = options.affected ? await (await import('./affected.js')).Change.read(args, isFixing) : undefined;
  return withRun({ ...options, ...change?.runOptions }, async (run) => {
    const candidates = change?.candidates ?? (await findDescriptions(args, options));
    const linted = await lintAll(candidates, run, options);
    if (!change && !options.ignoreUnknownFormat && !linted.inputs.some(hasResult))
      throw noDescription(candidates, args);
    const reached = await change?.reach(run);
    const inputs = linted.inputs.filter(({ source }) => reached?.has(source) ?? true);
    const findings = tidy(inputs.flatMap((input) => input.findings));
    return { ...linted, inputs, findings, filesRead: await run.filesRead() };
  });
}
