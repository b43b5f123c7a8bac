import { wordIssue } from '../../engines/issues/wording.js';
import { rangeAt } from '../../findings/finding.js';
import type { Issue } from '../../engines/issues/issue.js';
import type { Workspace } from '../../links/workspace.js';
import { Loader } from '../../load/loader.js';
import { LoadError } from '../../load/resource.js';
import { displayUrl, sourceOf } from '../../load/urls.js';
import { isLinkIssue } from '../../payload/apply-link.js';
import type { CheckedPayload, PayloadChecker } from '../../payload/checker.js';
import type { Finding } from '../../public/types.js';
import { UsageError } from '../../util/errors.js';
import { formatPointer } from '../../util/json.js';
import { plainText } from '../../util/plain-text.js';
import { quote, sentence } from '../../util/words.js';
import type { Input } from '../inputs/inputs.js';

export const PAYLOAD_RULE = 'altschema-payload-valid';
const LARGE_BYTES = 256 * 1024;

export interface CheckedFile {
  readonly source: string;
  readonly findings: readonly Finding[];
  /** Kept only when there are findings. */
  readonly text?: string;
}

/** A JSON path decides the place when there is one: a `line` beside it counts within XML text held in a string. */
export function rangeOfIssue({ path, line, column }: Issue, { locate }: CheckedPayload): Finding['range'] | undefined {
  if (locate && (path !== undefined || line === undefined)) return locate(path ?? []);
  return line === undefined ? undefined : rangeAt(line, column);
}

function toFinding(issue: Issue, checked: CheckedPayload, source: string): Finding {
  const { kind, path = [] } = issue;
  // A broken link or a time-out would otherwise let every payload pass.
  const fails = kind === 'error' || checked.timedOut === true || (isLinkIssue(issue) && issue.link === 'broken');
  const place = path.length > 0 ? `At ${quote(formatPointer(path))}: ` : '';
  return {
    code: PAYLOAD_RULE,
    message: plainText(`${kind === 'not-checked' ? 'Not checked. ' : ''}${place}${wordIssue(issue)}`),
    severity: fails ? 0 : 1,
    path: path.map(String),
    range: rangeOfIssue(issue, checked) ?? rangeAt(),
    source,
  };
}

/** A payload past a limit is itself a finding. Any other failure stops the run. */
async function readPayload({ url, bytes }: Input, workspace: Workspace): Promise<{ bytes: Uint8Array } | Issue> {
  try {
    // A loader of its own, since the run's would keep every payload in memory.
    const loader = new Loader(workspace.loader.options);
    return bytes ? { bytes } : await loader.load(url).finally(() => loader.close());
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    const message = `Cannot read ${displayUrl(url)}: ${sentence(error.message)}`;
    if (error.kind !== 'limit') throw new UsageError(message);
    return { kind: 'error', message };
  }
}

function checkedFile(url: string, checked: CheckedPayload): CheckedFile {
  const source = sourceOf(url);
  const findings = checked.issues.map((issue) => toFinding(issue, checked, source));
  return { source, findings, text: findings.length > 0 ? checked.text : undefined };
}

/** Small files are checked together, and a large one as soon as it is read. */
export async function checkFiles(
  inputs: readonly Input[],
  checker: PayloadChecker,
  workspace: Workspace,
): Promise<CheckedFile[]> {
  const files: CheckedFile[] = [];
  const waiting: { content: { bytes: Uint8Array }; name: string }[] = [];
  const flush = (): void => {
    const batch = waiting.splice(0);
    if (batch.length > 0)
      files.push(...checker.checkAll(batch).map((checked, index) => checkedFile(batch[index]!.name, checked)));
  };
  for (const input of inputs) {
    const content = await readPayload(input, workspace);
    if ('bytes' in content) {
      waiting.push({ content, name: input.url });
      if (content.bytes.length > LARGE_BYTES) flush();
    } else {
      flush();
      files.push(checkedFile(input.url, { verdict: 'invalid', issues: [content] }));
    }
  }
  flush();
  return files;
}
