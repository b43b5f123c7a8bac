import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { IFunctionResult, RulesetFunctionContext } from '@stoplight/spectral-core';
import { LoadError } from '../load/resource.js';
import { displayUrl, isRemote, sourceOf } from '../load/urls.js';
import { routeOf } from '../openapi/node.js';
import { dialectOf } from '../openapi/version.js';
import { usesAliases } from '../parse/uses-aliases.js';
import type { SourceDocument } from '../parse/document.js';
import { parseDocument } from '../parse/parse.js';
import { UsageError } from '../util/errors.js';
import { formatPointer } from '../util/json.js';
import { memo } from '../util/memo.js';
import { plainText } from '../util/plain-text.js';
import { analyze, type Analysis } from './analysis.js';
import type { Rule } from './rule.js';
import { runRule, type PlacedReport } from './run-rule.js';
import { DEFAULT_SETTINGS, findSettingsFile, readSettings } from './settings/settings.js';
import { Workspace } from './workspace.js';

const ORIGIN = { line: 0, character: 0 };
const analyses = new WeakMap<object, Promise<Analysis>>();
let latest: { key: string; workspace: Workspace } | undefined;

function urlOf(source: string | null): string {
  return source !== null && /^(https?|file):/i.test(source) ? source : pathToFileURL(source ?? '<input>').href;
}

/** Spectral's own parse, unless it copied aliases or merged keys, which hides where things are written. */
function adopt({ document }: RulesetFunctionContext): SourceDocument {
  const url = urlOf(document.source);
  const text = 'input' in document && typeof document.input === 'string' ? document.input : '';
  try {
    const own = usesAliases(text) ? parseDocument(text.replace(/^\ufeff/, ''), url) : undefined;
    if (own && dialectOf(own.data)) return own;
  } catch (error) {
    throw error instanceof LoadError ? new UsageError(`Cannot read ${displayUrl(url)}: ${error.message}.`) : error;
  }
  return {
    url,
    text,
    data: document.data,
    diagnostics: [],
    rangeOf: (place) => document.getRangeForJsonPath([...place], true) ?? { start: ORIGIN, end: ORIGIN },
    writtenPath: (place) => place,
  };
}

/** Spectral doesn't say when a run ends, and an editor keeps it alive for days: reuse work only while nothing changed. */
async function workspaceFor(url: string, ruleIds: readonly string[]): Promise<Workspace> {
  const file = findSettingsFile(isRemote(url) ? process.cwd() : path.dirname(sourceOf(url)));
  const key = file === undefined ? '' : `${file} ${fs.statSync(file).mtimeMs} ${fs.statSync(file).size}`;
  if (latest?.key === key && latest.workspace.loader.isFresh()) return latest.workspace;
  const workspace = new Workspace(file === undefined ? DEFAULT_SETTINGS : await readSettings(file, ruleIds));
  latest = { key, workspace };
  return workspace;
}

function toResult(
  report: PlacedReport,
  analysis: Analysis,
  { documentInventory, rule }: RulesetFunctionContext,
): IFunctionResult {
  const route = (report.document === analysis.description.root ? report.path : routeOf(report.at)).map(String);
  const landing = documentInventory.findAssociatedItemForPath(route, rule.resolved);
  const exact =
    landing !== null &&
    sourceOf(urlOf(landing.document.source)) === sourceOf(report.document.url) &&
    formatPointer(landing.path) === formatPointer(report.path);
  const place = (): string =>
    `${displayUrl(report.document.url)}:${report.document.rangeOf(report.path).start.line + 1}`;
  const message = exact ? report.message : `${plainText(place())}: ${report.message}`;
  // Spectral reads a message as a template, and each step of a path as part of a JSON Pointer.
  return { message: message.replace(/\{(?=\{)/g, '{ '), path: route.map((step) => step.replaceAll('~', '~0')) };
}

/** Runs one rule under stock Spectral. All rules share one analysis of the document. */
export async function runUnderSpectral(
  rule: Rule,
  context: RulesetFunctionContext,
  ruleIds: readonly string[],
): Promise<IFunctionResult[]> {
  if (!dialectOf(context.document.data)) return [];
  const analysis = await memo(analyses, context.documentInventory, async () => {
    const root = adopt(context);
    return analyze(await workspaceFor(root.url, ruleIds), root, dialectOf(root.data)!, true);
  });
  // Spectral gives all results of a rule one severity, so a mere warning would fail the run.
  const reports = runRule(rule, analysis).filter((report) => !report.advisory);
  return reports.map((report) => toResult(report, analysis, context));
}
