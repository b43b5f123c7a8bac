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
import {
  DESCRIPTION_ENDINGS,
  looksLikeDescription,
  mayBeDescription,
  noDescription,
  readInput,
  UnreadableInput,
} from './inputs/descriptions.js';
import { findInputs, type Input, type InputOptions } from './inputs/inputs.js';
import { loadRuleset } from './rulesets/load.js';
import { withRun, type Run, type RunOptions } from './run.js';

export interface CommandLintOptions extends LintOptions, RunOptions, InputOptions {
  /** Say nothing about inputs that are no description, even when all are. */
  ignoreUnknownFormat?: boolean;
  /** The arguments are changed files: report on the tracked descriptions that read one of them. */
  affected?: boolean;
  log?: (message: string) => void;
}

export interface LintedInput extends LintedDocument {
  readonly source: string;
  /** False for a named file that is no description. */
  readonly recognized: boolean;
}

export interface LintResult {
  readonly findings: readonly Finding[];
  readonly inputs: readonly LintedInput[];
  readonly ruleset: Ruleset;
  /** The ids of `skipRules`, in full. */
  readonly skipped: ReadonlySet<string>;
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

export async function lintInput(input: Input, run: Run, options: DocumentOptions): Promise<LintedInput> {
  const source = sourceOf(input.url);
  const workspace = await run.workspaceFor(input.url);
  let root;
  try {
    root = await readInput(input, workspace);
  } catch (error) {
    if (input.named || !(error instanceof UnreadableInput)) throw error;
    return { source, recognized: true, documents: [], findings: [fileFinding(source, 'parser', 0, error.message)] };
  }
  const broken = root.diagnostics.some(({ severity }) => severity === 0) && looksLikeDescription(root.text);
  const ours = broken || documentKindOf(root.data) !== undefined;
  const linted = ours || hasOtherRules(options.ruleset) ? await lintDocument(root, workspace, options) : undefined;
  const findings = linted?.findings.filter(({ code }) => code !== UNRECOGNIZED) ?? [];
  // A description that no rule's format matches keeps Spectral's own warning about that.
  if (linted && ours) return { ...linted, source, recognized: true, findings: broken ? findings : linted.findings };
  if (linted?.findings.length === findings.length) return { ...linted, source, recognized: true };
  const message = `This is not an ${KINDS.versions} description, so it was not checked.`;
  return { source, recognized: false, documents: [], findings: [fileFinding(source, UNRECOGNIZED, 1, message)] };
}

export function runLint(args: readonly string[], options: CommandLintOptions): Promise<LintResult> {
  return withRun(options, async (run) => {
    const change = options.affected ? await (await import('./affected.js')).Change.read(args) : undefined;
    const candidates = change?.candidates ?? (await findInputs(args, DESCRIPTION_ENDINGS, options));
    const ruleset = await loadRuleset(options.ruleset, run);
    const skipped = skippedRules(ruleset, options.skipRules ?? []);
    // A ruleset with none of our rules may be for other kinds of document.
    const anyKind = !RULE_IDS.some((id) => id in ruleset.rules);
    options.log?.(`Ruleset: ${ruleset.source ?? 'built in'}`);
    let inputs: LintedInput[] = [];
    const likely = candidates.filter((each) => anyKind || mayBeDescription(each));
    for (const [done, input] of likely.entries()) {
      if (likely.length > 1) options.onProgress?.({ done, total: likely.length, what: 'Linting' });
      options.log?.(`Linting ${sourceOf(input.url)}`);
      const linted = await lintInput(input, run, { ...options, ruleset });
      if (!linted.recognized && (!input.named || options.ignoreUnknownFormat)) continue;
      inputs.push({ ...linted, findings: linted.findings.filter(({ code }) => !skipped.has(code)) });
    }
    if (!change && !options.ignoreUnknownFormat && !inputs.some(({ recognized }) => recognized))
      throw noDescription(candidates, args);
    const filesRead = [...(await run.filesRead()), ...(ruleset.source === null ? [] : [ruleset.source])];
    if (change) {
      const isAffected = await change.affects(run, filesRead);
      inputs = inputs.filter(({ source }) => isAffected(source));
    }
    return { findings: tidy(inputs.flatMap(({ findings }) => findings)), inputs, ruleset, skipped, filesRead };
  });
}
