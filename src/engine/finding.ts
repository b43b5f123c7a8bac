import type { FixPlan } from '../fix/plan.js';
import type { Range, SourceDocument } from '../parse/document.js';

export interface RelatedPlace {
  message: string;
  source: string;
  range: Range;
}

export interface Fix {
  description: string;
  /** `--fix` applies it. The others need `--fix-unsafe`. */
  safe: boolean;
  /** Each replaces its range in the finding's `source`. They are in order and never overlap. */
  edits: { range: Range; text: string }[];
}

/** Spectral's result, and what we add to it. */
export interface Finding {
  code: string;
  message: string;
  /** 0 error, 1 warning, 2 information, 3 hint. */
  severity: number;
  path: string[];
  /** Lines and characters count from 0. */
  range: Range;
  /** An absolute file path, or a URL. */
  source: string;
  related?: RelatedPlace[];
  fix?: Fix;
}

/** Text edits are made from these only when someone asks. */
export const fixPlans = new WeakMap<Finding, { readonly plan: FixPlan; readonly document: SourceDocument }>();

/** The findings that come from Spectral itself rather than from a rule. */
export const SPECTRAL_CODES = ['invalid-ref', 'parser', 'unrecognized-format'];

/** The start of a line that counts from 1. */
export function rangeAt(line = 1, column = 1): Range {
  const position = { line: Math.max(0, line - 1), character: Math.max(0, column - 1) };
  return { start: position, end: position };
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** In reading order, with a place that several descriptions share reported once. */
export function tidy(findings: readonly Finding[]): Finding[] {
  const unique = new Map<string, Finding>();
  for (const finding of findings) {
    const { code, source, path, range, message, severity } = finding;
    const key = JSON.stringify([code, source, path, range.start, message]);
    if (severity < (unique.get(key)?.severity ?? Infinity)) unique.set(key, finding);
  }
  return [...unique.values()].sort(
    (a, b) =>
      compareText(a.source, b.source) ||
      a.range.start.line - b.range.start.line ||
      a.range.start.character - b.range.start.character ||
      compareText(a.code, b.code),
  );
}
