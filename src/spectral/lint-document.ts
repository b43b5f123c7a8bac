import path from 'node:path';
import type {
  ISpectralDiagnostic,
  Rule as SpectralRule,
  Ruleset,
  RulesetFunctionContext,
} from '@stoplight/spectral-core';
import { analyze, type Analysis } from '../analysis/analysis.js';
import type { Earlier } from '../analysis/changes/earlier.js';
import { SEVERITY_NAMES, strictSeverity, type Rule } from '../analysis/rule.js';
import { placeReports, runRule } from '../analysis/run-rule.js';
import { fromSpectral, toFinding } from '../analysis/to-finding.js';
import { documentKindOf } from '../description/kinds.js';
import { at } from '../description/node.js';
import { rangeAt } from '../findings/finding.js';
import { typeOfFile } from '../languages/lookup.js';
import type { Link } from '../links/link.js';
import type { Workspace } from '../links/workspace.js';
import { sourceOf } from '../load/urls.js';
import type { SourceDocument } from '../parse/document.js';
import { withoutStyleFaults } from '../parse/style-faults.js';
import type { Finding } from '../public/types.js';
import { isIgnored } from '../settings/ignore.js';
import { childOf, isObject, valueAt } from '../util/json.js';
import { memo } from '../util/memo.js';
import { plainText } from '../util/plain-text.js';
import { maskUrls } from '../util/secrets.js';
import { messageOf, quote, sentence } from '../util/words.js';
import { core } from './core.js';
import { customResolver, loaderResolver, PASS_THROUGH } from './resolvers.js';
import { rootCause, runPastCrashes, type Crash, type RunOutcome } from './run-rules.js';
import { commandHandlers, isOwnRule } from './to-ruleset.js';

export interface DocumentOptions {
  readonly ruleset: Ruleset;
  readonly strict?: boolean;
  readonly keepsLinks?: boolean;
  readonly earlier?: Earlier;
  /** The file of a Spectral resolver, which follows `$ref`s in place of our loader. */
  readonly resolver?: string;
}

export interface LintedDocument {
  readonly findings: readonly Finding[];
  /** The description and its parts. */
  readonly documents: readonly SourceDocument[];
  /** Kept only when the options ask. */
  readonly links?: readonly Link[];
}

/** Our parse in the form that Spectral takes in place of its own. */
function asParsed(
  document: SourceDocument,
  { ruleset }: DocumentOptions,
): ConstructorParameters<typeof core.ParsedDocument>[0] {
  // With no config of the user's, what is well-formed YAML is not our job.
  const diagnostics = ruleset.source === null ? withoutStyleFaults(document) : [...document.diagnostics];
  return {
    source: sourceOf(document.url),
    parsed: { data: document.data, diagnostics, ast: {}, lineMap: [] } as never,
    getLocationForJsonPath: (_parsed, place) => ({ range: document.rangeOf(place) }),
  };
}

/** The enabled rules that run on spectral-core alone: other people's, and those of our `basic` ruleset. */
function otherRules(ruleset: Ruleset): SpectralRule[] {
  return Object.values(ruleset.rules).filter((rule) => rule.enabled && !isOwnRule(rule));
}

export function hasOtherRules(ruleset: Ruleset): boolean {
  return otherRules(ruleset).length > 0;
}

function ruleFindings(rule: Rule, context: RulesetFunctionContext, analysis: Analysis, strict: boolean): Finding[] {
  return runRule(rule, analysis).flatMap((report) => {
    const configured =
      SEVERITY_NAMES[
        (context.rule as SpectralRule).getSeverityForSource(sourceOf(report.document.url), [...report.path])
      ];
    if (configured === undefined) return [];
    const severity = SEVERITY_NAMES.indexOf(strict ? strictSeverity(rule, configured) : configured);
    return toFinding(rule.id, report.advisory ? Math.max(severity, 1) : severity, report);
  });
}

/** What Spectral's resolver would have reported, had it run: faults in the parts, and references that lead nowhere. */
function referenceFindings(analysis: Analysis, options: DocumentOptions): Finding[] {
  const { parts, brokenRefs } = analysis.description;
  // A custom resolver may follow what we can't, and reports what it can't.
  const broken = (options.resolver === undefined ? brokenRefs : [])
    .filter(({ error }) => error?.kind !== 'offline')
    .map(({ holder, problem, suggestion }) => ({
      at: at(holder, '$ref'),
      message: problem,
      correction: suggestion === undefined ? undefined : ({ part: 'word', suggestion } as const),
    }));
  const unparsed = [...parts].flatMap((part) =>
    new core.ParsedDocument(asParsed(part, options)).diagnostics.map((diagnostic) => fromSpectral(diagnostic, part)),
  );
  return [
    ...placeReports('invalid-ref', broken, analysis).map((report) => toFinding('invalid-ref', 0, report)),
    ...unparsed,
  ];
}

/**
 * Spectral's resolver sees references that our walk doesn't, but what both see we place better. It also takes a schema in
 * another language for YAML, where our rules read it as what it is.
 */
function repeatsOurs(result: ISpectralDiagnostic, document: SourceDocument | undefined, analysis: Analysis): boolean {
  const { description, links, underSpectral } = analysis;
  const { code, source = '', path: steps } = result;
  const isTarget = (): boolean =>
    typeOfFile(source) !== undefined || links.some(({ url }) => url !== undefined && sourceOf(url) === source);
  if (document === description.root && code === 'parser') return false;
  if (code === 'parser') return document !== undefined || isTarget();
  if (code !== 'invalid-ref' || underSpectral) return false;
  const holder = valueAt(document?.data, steps.slice(0, -1));
  const ref = childOf(holder, '$ref');
  return description.nodeOf(holder) !== undefined || links.some(({ location }) => location && location.value === ref);
}

function crashFinding({ rule, error }: Crash, root: SourceDocument): Finding {
  const [cause = ''] = messageOf(rootCause(error)).split('\n');
  const message = plainText(
    maskUrls(`The rule ${quote(rule.name)} crashed, so it was not applied: ${sentence(cause)}`),
  );
  return { code: rule.name, message, severity: 1, path: [], range: rangeAt(), source: sourceOf(root.url) };
}

async function runSpectral(root: SourceDocument, workspace: Workspace, options: DocumentOptions): Promise<RunOutcome> {
  const ruleset = options.ruleset.fromSource(sourceOf(root.url));
  const others = otherRules(ruleset);
  let resolver = PASS_THROUGH;
  if (options.resolver !== undefined) resolver = customResolver(options.resolver);
  // Even a rule on the unresolved document may read the resolver's graph, as `oas3-unused-component` does.
  else if (others.length > 0) resolver = await loaderResolver(workspace);
  const spectral = new core.Spectral({ resolver });
  spectral.setRuleset(ruleset);
  return runPastCrashes(others, () => spectral.run(asParsed(root, options)));
}

/** Runs a ruleset over one document on spectral-core. */
export async function lintDocument(
  root: SourceDocument,
  workspace: Workspace,
  options: DocumentOptions,
): Promise<LintedDocument> {
  const kind = documentKindOf(root.data);
  const analysis =
    kind &&
    (await analyze(workspace, root, kind, { underSpectral: options.resolver !== undefined, earlier: options.earlier }));
  const byRule = new Map<Rule, Finding[]>();
  if (analysis && isObject(root.data)) {
    commandHandlers.set(root.data, (rule, context) => {
      memo(byRule, rule, () => ruleFindings(rule, context, analysis, options.strict === true));
    });
  }
  const { results, crashes } = await runSpectral(root, workspace, options);
  commandHandlers.delete(root.data as object);

  const documents = [root, ...(analysis?.description.parts ?? [])];
  const bySource = new Map(documents.map((document) => [sourceOf(document.url), document]));
  const documentOf = ({ source = '' }: { source?: string }): SourceDocument | undefined =>
    bySource.get(source) ?? bySource.get(path.resolve(source));
  const isSilenced = (finding: Finding): boolean => {
    const document = documentOf(finding);
    return document !== undefined && isIgnored(workspace.settings.ignore, finding.code, document, finding.path);
  };
  const spectrals = results.filter((result) => !analysis || !repeatsOurs(result, documentOf(result), analysis));
  const others = [
    ...(analysis ? referenceFindings(analysis, options) : []),
    ...spectrals.map((result) => fromSpectral(result, documentOf(result))),
    ...crashes.map((crash) => crashFinding(crash, root)),
  ];
  return {
    findings: [...[...byRule.values()].flat(), ...others.filter((finding) => !isSilenced(finding))],
    documents,
    links: options.keepsLinks ? analysis?.links : undefined,
  };
}
