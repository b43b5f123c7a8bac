import { wordIssue } from '../../engines/issues/wording.js';
import { rangeAt } from '../../findings/finding.js';
import type { Issue } from '../../engines/issues/issue.js';
import type { Workspace } from '../../links/workspace.js';
import { LargeContent } from '../../load/large-content.js';
import { STREAMED_BYTES } from '../../load/limits.js';
import { Loader } from '../../load/loader.js';
import { LoadError, type Resource } from '../../load/resource.js';
import { displayUrl, sourceOf } from '../../load/urls.js';
import { isLinkIssue } from '../../payload/apply-link.js';
import type { CheckedPayload, PayloadChecker } from '../../payload/checker.js';
import type { PlacedIssue } from '../../payload/judge.js';
import { tallyOf, type Tally } from '../../payload/tally.js';
import type { Finding } from '../../public/types.js';
import { formatPointer } from '../../util/json.js';
import { plainText } from '../../util/plain-text.js';
import { quote, sentence } from '../../util/words.js';
import type { Input } from '../inputs/inputs.js';

export const PAYLOAD_RULE = 'altschema-payload-valid';
const LARGE_BYTES = 256 * 1024;

type Content = Pick<Resource, 'bytes' | 'contentType'> | LargeContent;

export interface CheckedFile {
  readonly source: string;
  readonly findings: readonly Finding[];
  readonly tally: Tally;
  /** Kept only when there are findings. */
  readonly text?: string;
  readonly traces?: CheckedPayload['traces'];
}

/** Where the user could mend what stopped the check, a mere warning would let every payload pass. */
function fails(issue: Issue): boolean {
  if (issue.kind !== 'not-checked') return issue.kind === 'error';
  return issue.code === 'limit' || (isLinkIssue(issue) && issue.code === 'unavailable');
}

function toFinding(issue: PlacedIssue, source: string): Finding {
  const { kind, path = [], range = rangeAt() } = issue;
  const lead = kind === 'not-checked' ? 'Not checked. ' : '';
  const place = path.length > 0 ? `At ${quote(formatPointer(path))}: ` : '';
  const message = plainText(lead + place + wordIssue(issue));
  const finding = {
    code: PAYLOAD_RULE,
    message,
    severity: fails(issue) ? 0 : 1,
    path: path.map(String),
    range,
    source,
  };
  return issue.assertion ? { ...finding, assertion: issue.assertion } : finding;
}

function contentOf(content: Pick<Resource, 'bytes' | 'contentType'>): Content {
  const { bytes, contentType } = content;
  return bytes.length > STREAMED_BYTES ? LargeContent.ofBytes(bytes, contentType) : content;
}

async function readPayload({ url, bytes, unreadable }: Input, workspace: Workspace): Promise<Content | LoadError> {
  if (unreadable !== undefined) return new LoadError('failed', unreadable);
  if (bytes) return contentOf({ bytes });
  // A loader of its own, since the run's would keep every payload in memory.
  const loader = new Loader(workspace.loader.options);
  try {
    return loader.openLarge(url) ?? contentOf(await loader.load(url));
  } catch (error) {
    if (error instanceof LoadError) return error;
    throw error;
  } finally {
    await loader.close();
  }
}

function checkedFile(url: string, { issues, tally, text, traces }: CheckedPayload): CheckedFile {
  const source = sourceOf(url);
  const findings = issues.map((issue) => toFinding(issue, source));
  return { source, findings, tally, traces, text: findings.length > 0 ? text : undefined };
}

function unreadFile(url: string, error: LoadError): CheckedFile {
  const message = `Cannot read ${displayUrl(url)}: ${sentence(error.message)}`;
  const issue: Issue = { kind: 'error', code: 'unavailable', message };
  return checkedFile(url, { verdict: 'not-checked', tally: tallyOf('not-checked'), issues: [issue] });
}

/** Small files are checked together, and a large one as soon as it is read. */
export async function checkFiles(
  inputs: readonly Input[],
  checker: PayloadChecker,
  workspace: Workspace,
): Promise<CheckedFile[]> {
  const files: CheckedFile[] = [];
  const waiting: { content: Content; name: string; neighbours?: readonly string[] }[] = [];
  const flush = (): void => {
    const batch = waiting.splice(0);
    if (batch.length === 0) return;
    try {
      const checked = checker.checkAll(batch);
      files.push(...batch.map(({ name }, index) => checkedFile(name, checked[index]!)));
    } finally {
      for (const { content } of batch) if (content instanceof LargeContent) content.close();
    }
  };
  for (const input of inputs) {
    const content = await readPayload(input, workspace);
    if (content instanceof LoadError) {
      flush();
      files.push(unreadFile(input.url, content));
    } else {
      waiting.push({ content, name: input.url, neighbours: await checker.neighbours.textsBeside(input.url) });
      if (content instanceof LargeContent || content.bytes.length > LARGE_BYTES) flush();
    }
  }
  flush();
  return files;
}
