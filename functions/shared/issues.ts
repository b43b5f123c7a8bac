import type { Related } from '../../src/analysis/rule.js';
import type { Issue } from '../../src/engines/issues/issue.js';
import { wordIssue } from '../../src/engines/issues/wording.js';
import type { Correction } from '../../src/findings/finding.js';
import { fileName } from '../../src/load/urls.js';
import type { ExampleResult } from '../../src/payload/examples.js';
import { formatPointer } from '../../src/util/json.js';
import { quote } from '../../src/util/words.js';

const MOST_SHOWN = 3;

function withPlace(issue: Issue, url: string | undefined): string {
  const { path = [], line } = issue;
  const message = wordIssue(issue);
  if (url !== undefined && line !== undefined) return `${fileName(url)}:${line}: ${message}`;
  const places = [path.length > 0 && quote(formatPointer(path)), line !== undefined && `line ${line}`].filter(Boolean);
  return places.length > 0 ? `At ${places.join(', ')}: ${message}` : message;
}

function soleCorrection(issues: readonly Issue[]): Correction | undefined {
  const [first, ...others] = issues.filter(({ suggestion }) => suggestion !== undefined);
  if (first?.suggestion === undefined || others.length > 0) return undefined;
  return { part: 'word', subject: first.subject, suggestion: first.suggestion };
}

/** An example's issues of one kind, as the end of a message and as related places. */
export function summarizeIssues(
  { issues, url }: ExampleResult,
  kind: Issue['kind'],
): { text: string; related?: Related[]; correction?: Correction; assertion?: Issue['assertion'] } | undefined {
  const all = issues.filter((issue) => issue.kind === kind);
  if (all.length === 0) return undefined;
  const shown = all.slice(0, MOST_SHOWN);
  const more = all.length > shown.length ? ` And ${all.length - shown.length} more.` : '';
  return {
    text: shown.map((issue) => withPlace(issue, url)).join(' ') + more,
    correction: url === undefined ? soleCorrection(all) : undefined,
    assertion: all.find((issue) => issue.assertion)?.assertion,
    related:
      url === undefined ? undefined : shown.map((issue) => ({ message: wordIssue(issue), url, line: issue.line })),
  };
}
