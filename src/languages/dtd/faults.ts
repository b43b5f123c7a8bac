import { leftOut } from '../../engines/issues/limits.js';
import type { Issue } from '../../engines/issues/issue.js';
import { lib } from './libxml2/engine.js';
import { positionsOf } from './libxml2/positions.js';

export interface Fault extends Pick<Issue, 'kind' | 'message'> {
  /** In libxml2's memory. 0 stands for the root. */
  readonly node: number;
}

/** Places faults in the payload's text, each once and in the text's order. Call it inside `enter`. */
export function toIssues(faults: readonly Fault[], document: number, text: string, isCut: boolean): Issue[] {
  const root = lib._xmlDocGetRootElement(document);
  const distinct = [...new Map(faults.map((fault) => [`${fault.node} ${fault.message}`, fault])).values()];
  const positions = positionsOf(
    document,
    text,
    distinct.map(({ node }) => node || root),
  );
  const issues = distinct
    .map(({ node, message, kind }): Issue => ({ kind, message, ...positions.get(node || root) }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  if (!isCut) return issues;
  if (issues.some(({ kind }) => kind === 'error')) return [...issues, leftOut()];
  return [
    ...issues,
    { kind: 'not-checked', message: 'The validator stopped reporting before the end of the payload.' },
  ];
}
