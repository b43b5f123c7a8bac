import type { Related } from '../../src/analysis/rule.js';
import type { Issue } from '../../src/languages/language.js';
import { fileName } from '../../src/load/urls.js';
import type { ExampleResult } from '../../src/payload/examples.js';
import { formatPointer } from '../../src/util/json.js';
import { quote } from '../../src/util/words.js';

const MOST_SHOWN = 3;

function withPlace({ message, path = [], line }: Issue, url: string | undefined): string {
  if (url !== undefined && line !== undefined) return `${fileName(url)}:${line}: ${message}`;
  const places = [path.length > 0 && quote(formatPointer(path)), line !== undefined && `line ${line}`].filter(Boolean);
  return places.length > 0 ? `At ${places.join(', ')}: ${message}` : message;
}

/** An example's issues of one kind, as the end of a message and as related places. */
export function summarizeIssues(
  { issues, url }: ExampleResult,
  kind: Issue['kind'],
): { text: string; related?: Related[] } | undefined {
  const all = issues.filter((issue) => issue.kind === kind);
  if (all.length === 0) return undefined;
  const shown = all.slice(0, MOST_SHOWN);
  const more = all.length > shown.length ? ` And ${all.length - shown.length} more.` : '';
  return {
    text: shown.map((issue) => withPlace(issue, url)).join(' ') + more,
    related: url === undefined ? undefined : shown.map(({ message, line }) => ({ message, url, line })),
  };
}
