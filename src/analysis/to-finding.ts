import { pathToFileURL } from 'node:url';
import type { ISpectralDiagnostic } from '@stoplight/spectral-core';
import { at, pathOf, type Node, type Place } from '../description/node.js';
import { corrections, fixPlans, rangeAt } from '../findings/finding.js';
import { isRemote, sourceOf } from '../load/urls.js';
import type { SourceDocument } from '../parse/document.js';
import { LineIndex } from '../parse/lines.js';
import type { Finding, Range, RelatedPlace } from '../public/types.js';
import { plainText } from '../util/plain-text.js';
import { maskUrls } from '../util/secrets.js';
import type { Related } from './rule.js';
import type { PlacedReport } from './run-rule.js';

function placeRelated(related: Related): RelatedPlace {
  const message = plainText(related.message);
  if ('url' in related) return { message, source: sourceOf(related.url), range: rangeAt(related.line) };
  const { document } = related.at.node.scope;
  return { message, source: sourceOf(document.url), range: document.rangeOf(pathOf(related.at)) };
}

/** For a place in a remote file, the local `$ref` that leads there: reports on a repository can point only at that. */
function localReference({ node }: Place): Related[] {
  let step: Node | undefined = node;
  while (step && isRemote(step.scope.document.url)) step = step.parent ?? step.via;
  return step && step !== node ? [{ at: at(step, '$ref'), message: 'The reference that leads here' }] : [];
}

export function rangeOfReport({ document, path, line }: PlacedReport): Range {
  if (line === undefined) return document.rangeOf(path);
  const lines = new LineIndex(document.text);
  if (line > lines.lineCount) return document.rangeOf(path);
  const text = lines.lineText(line - 1);
  return {
    start: { line: line - 1, character: Math.max(0, text.search(/\S/)) },
    end: { line: line - 1, character: text.trimEnd().length },
  };
}

export function toFinding(code: string, severity: number, report: PlacedReport): Finding {
  const { document, path, message, fix: plan } = report;
  const related = [...localReference(report.at), ...(report.related ?? [])].map(placeRelated);
  const finding = {
    code,
    message,
    severity,
    path: path.map(String),
    range: rangeOfReport(report),
    source: sourceOf(document.url),
    ...(related.length > 0 && { related }),
    ...(report.assertion && { assertion: report.assertion }),
  };
  if (plan && plan.changes.length > 0 && !isRemote(document.url)) fixPlans.set(finding, { plan, document });
  if (report.correction) corrections.set(finding, report.correction);
  return finding;
}

export function fromSpectral(result: ISpectralDiagnostic, document: SourceDocument | undefined): Finding {
  const { code, message, severity, path, range, source = '' } = result;
  const place = document ? sourceOf(document.url) : sourceOf(isRemote(source) ? source : pathToFileURL(source).href);
  return {
    code: String(code),
    message: plainText(maskUrls(message)),
    severity,
    path: path.map(String),
    range,
    source: place,
  };
}
