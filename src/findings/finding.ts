import type { FixPlan } from '../fix/plan.js';
import type { SourceDocument } from '../parse/document.js';
import type { Finding, Range } from '../public/types.js';

/** Text edits are made from these only when someone asks. */
export const fixPlans = new WeakMap<Finding, { readonly plan: FixPlan; readonly document: SourceDocument }>();

/** The edit that a finding's "Did you mean" stands for. It is a guess, so only an editor offers it. */
export interface Correction {
  /** What the suggestion replaces. A `word` stands somewhere in the finding's range. */
  readonly part: 'value' | 'key' | 'fragment' | 'word';
  /** The word as it is written, where that is known. */
  readonly subject?: string;
  readonly suggestion: string;
}

export const corrections = new WeakMap<Finding, Correction>();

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
    const { code, source, path, range, message, severity, assertion } = finding;
    const key = JSON.stringify([code, source, path, range.start, message, assertion?.location]);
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
