import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { IFunctionResult, RulesetFunctionContext } from '@stoplight/spectral-core';
import { analyze, type Analysis } from '../analysis/analysis.js';
import type { Rule } from '../analysis/rule.js';
import { runRule, type PlacedReport } from '../analysis/run-rule.js';
import { documentKindOf } from '../description/kinds.js';
import { routeOf } from '../description/node.js';
import { rangeAt } from '../findings/finding.js';
import { Workspace } from '../links/workspace.js';
import { LoadError } from '../load/resource.js';
import { displayUrl, isRemote, sourceOf } from '../load/urls.js';
import type { SourceDocument } from '../parse/document.js';
import { parseDocument } from '../parse/parse.js';
import { usesAliases } from '../parse/uses-aliases.js';
import { DEFAULT_SETTINGS, findSettingsFile, readSettings } from '../settings/settings.js';
import { UsageError } from '../util/errors.js';
import { formatPointer } from '../util/json.js';
import { memo } from '../util/memo.js';
import { plainText } from '../util/plain-text.js';
import { pinnedPath } from './pinned-place.js';

const REMOTE_AGE_MS = 5000;

function urlOf(source: string | null): string {
  return source !== null && /^(https?|file):/i.test(source) ? source : pathToFileURL(source ?? '<input>').href;
}

/** Spectral's own parse, unless it copied aliases or merged keys, which hides where things are written. */
function adopt({ document }: RulesetFunctionContext): SourceDocument {
  const url = urlOf(document.source);
  const text = 'input' in document && typeof document.input === 'string' ? document.input : '';
  try {
    const own = usesAliases(text) ? parseDocument(text.replace(/^\ufeff/, ''), url) : undefined;
    if (own && documentKindOf(own.data)) return own;
  } catch (error) {
    throw error instanceof LoadError ? new UsageError(`Cannot read ${displayUrl(url)}: ${error.message}.`) : error;
  }
  return {
    url,
    text,
    data: document.data,
    diagnostics: [],
    rangeOf: (place) => document.getRangeForJsonPath([...place], true) ?? rangeAt(),
    writtenPath: (place) => place,
  };
}

function toResult(
  report: PlacedReport,
  analysis: Analysis,
  { documentInventory, rule }: RulesetFunctionContext,
): IFunctionResult {
  const route = (report.document === analysis.description.root ? report.path : routeOf(report.at)).map(String);
  // Spectral reads a message as a template, and each step of a path as part of a JSON Pointer.
  const inert = (message: string): string => message.replace(/\{(?=\{)/g, '{ ');
  const path = route.map((step) => step.replaceAll('~', '~0'));
  const landing = documentInventory.findAssociatedItemForPath(route, rule.resolved);
  const exact =
    landing !== null &&
    sourceOf(urlOf(landing.document.source)) === sourceOf(report.document.url) &&
    formatPointer(landing.path) === formatPointer(report.path);
  if (exact && report.line === undefined) return { message: inert(report.message), path };
  if (exact || analysis.description.kind.findUses)
    return { message: inert(report.message), path: pinnedPath(report, path, documentInventory) };
  const place = `${displayUrl(report.document.url)}:${report.document.rangeOf(report.path).start.line + 1}`;
  return { message: inert(`${plainText(place)}: ${report.message}`), path };
}

/** Runs rules under stock Spectral, which doesn't say when a run ends and which an editor keeps alive for days. */
export class StockHost {
  readonly #analyses = new WeakMap<object, Promise<Analysis>>();
  #latest: { key: string; workspace: Workspace } | undefined;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly ruleIds: readonly string[]) {}

  /** All rules share one analysis of the document. */
  async run(rule: Rule, context: RulesetFunctionContext): Promise<IFunctionResult[]> {
    if (!documentKindOf(context.document.data)) return [];
    const analysis = await memo(this.#analyses, context.documentInventory, () => this.#analyze(adopt(context)));
    // Spectral gives all results of a rule one severity, so a mere warning would fail the run.
    const reports = runRule(rule, analysis).filter((report) => !report.advisory);
    return reports.map((report) => toResult(report, analysis, context));
  }

  /** Analyses take turns, since each may free what the one before it used. */
  #analyze(root: SourceDocument): Promise<Analysis> {
    const done = this.#turn.then(async () =>
      analyze(await this.#workspaceFor(root), root, documentKindOf(root.data)!, { underSpectral: true }),
    );
    this.#turn = done.catch(() => undefined);
    return done;
  }

  async #workspaceFor({ url }: SourceDocument): Promise<Workspace> {
    const file = findSettingsFile(isRemote(url) ? process.cwd() : path.dirname(sourceOf(url)));
    const key = file === undefined ? '' : `${file} ${fs.statSync(file).mtimeMs} ${fs.statSync(file).size}`;
    if (this.#latest?.key !== key) {
      const settings = file === undefined ? DEFAULT_SETTINGS : await readSettings(file, this.ruleIds);
      await this.#latest?.workspace.close();
      this.#latest = { key, workspace: new Workspace(settings) };
    }
    // The schemas that are written inside the document were compiled from the text that Spectral had then.
    await this.#latest.workspace.targets.dispose(new Set([sourceOf(url)]));
    await this.#latest.workspace.refresh(REMOTE_AGE_MS);
    return this.#latest.workspace;
  }
}
