import path from 'node:path';
import type {
  ISpectralDiagnostic,
  Rule as SpectralRule,
  Ruleset,
  RulesetFunctionContext,
} from '@stoplight/spectral-core';
import { RULE_IDS } from '../../functions/index.js';
import { analyze, type Analysis } from '../analysis/analysis.js';
import { SEVERITY_NAMES, strictSeverity, type Rule } from '../analysis/rule.js';
import { placeReports, runRule } from '../analysis/run-rule.js';
import { fromSpectral, toFinding } from '../analysis/to-finding.js';
import { documentKindOf } from '../description/kinds.js';
import { at } from '../description/node.js';
import type { Link } from '../links/link.js';
import type { Workspace } from '../links/workspace.js';
import { sourceOf } from '../load/urls.js';
import type { SourceDocument } from '../parse/document.js';
import { withoutStyleFaults } from '../parse/style-faults.js';
import type { Finding } from '../public/types.js';
import { isIgnored } from '../settings/ignore.js';
import { isObject, valueAt } from '../util/json.js';
import { core } from './core.js';
import { loaderResolver, PASS_THROUGH } from './resolvers.js';
import { commandHandlers } from './to-ruleset.js';

export interface DocumentOptions {
  readonly ruleset: Ruleset;
  readonly strict?: boolean;
  readonly keepsLinks?: boolean;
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

export function hasOtherRules(ruleset: Ruleset): boolean {
  return Object.values(ruleset.rules).some((rule) => rule.enabled && !RULE_IDS.includes(rule.name));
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
  const broken = brokenRefs
    .filter(({ error }) => error?.kind !== 'offline')
    .map(({ holder, problem }) => ({ at: at(holder, '$ref'), message: problem }));
  const unparsed = [...parts].flatMap((part) =>
    new core.ParsedDocument(asParsed(part, options)).diagnostics.map((diagnostic) => fromSpectral(diagnostic, part)),
  );
  return [
    ...placeReports('invalid-ref', broken, analysis).map((report) => toFinding('invalid-ref', 0, report)),
    ...unparsed,
  ];
}

/** Spectral's resolver sees references that our walk doesn't, but what both see we place better. */
function repeatsOurs(
  result: ISpectralDiagnostic,
  document: SourceDocument | undefined,
  { description }: Analysis,
): boolean {
  if (result.code === 'parser') return document !== undefined && document !== description.root;
  return (
    result.code === 'invalid-ref' && description.nodeOf(valueAt(document?.data, result.path.slice(0, -1))) !== undefined
  );
}

/** Runs a ruleset over one document on spectral-core. */
export async function lintDocument(
  root: SourceDocument,
  workspace: Workspace,
  options: DocumentOptions,
): Promise<LintedDocument> {
  const kind = documentKindOf(root.data);
  const analysis = kind && (await analyze(workspace, root, kind));
  const found: Finding[][] = analysis ? [referenceFindings(analysis, options)] : [];
  if (analysis && isObject(root.data)) {
    commandHandlers.set(
      root.data,
      (rule, context) => void found.push(ruleFindings(rule, context, analysis, options.strict === true)),
    );
  }
  // Even a rule on the unresolved document may read the resolver's graph, as `oas3-unused-component` does.
  const needsResolving = hasOtherRules(options.ruleset.fromSource(sourceOf(root.url)));
  const spectral = new core.Spectral({
    resolver: needsResolving ? await loaderResolver(workspace) : PASS_THROUGH,
  });
  spectral.setRuleset(options.ruleset);
  const results = await spectral.run(asParsed(root, options));
  commandHandlers.delete(root.data as object);

  const documents = [root, ...(analysis?.description.parts ?? [])];
  const bySource = new Map(documents.map((document) => [sourceOf(document.url), document]));
  const documentOf = ({ source = '' }: { source?: string }): SourceDocument | undefined =>
    bySource.get(source) ?? bySource.get(path.resolve(source));
  const theirs = results.filter((result) => !analysis || !repeatsOurs(result, documentOf(result), analysis));
  const silenced = (finding: Finding): boolean => {
    const document = documentOf(finding);
    return (
      !RULE_IDS.includes(finding.code) &&
      document !== undefined &&
      isIgnored(workspace.settings.ignore, finding.code, document, finding.path)
    );
  };
  const findings = [...found.flat(), ...theirs.map((result) => fromSpectral(result, documentOf(result)))];
  return {
    findings: findings.filter((finding) => !silenced(finding)),
    documents,
    links: options.keepsLinks ? analysis?.links : undefined,
  };
}
