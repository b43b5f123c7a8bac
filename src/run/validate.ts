import { rangeAt, tidy } from '../findings/finding.js';
import type { Issue } from '../languages/language.js';
import type { Workspace } from '../links/workspace.js';
import { Loader } from '../load/loader.js';
import { LoadError } from '../load/resource.js';
import { displayUrl, fileName, sourceOf } from '../load/urls.js';
import { isLinkIssue } from '../payload/apply-link.js';
import { PayloadChecker, type CheckedPayload } from '../payload/checker.js';
import type { AgainstOptions, Finding, SchemaChoice } from '../public/types.js';
import { UsageError } from '../util/errors.js';
import { formatPointer } from '../util/json.js';
import { plainText } from '../util/plain-text.js';
import { quote, sentence } from '../util/words.js';
import { noDescription } from './inputs/descriptions.js';
import { findInputs, namedInput, type Input, type InputOptions } from './inputs/inputs.js';
import { openDescription } from './open-description.js';
import { withRun, type Run, type RunOptions } from './run.js';

export const PAYLOAD_RULE = 'altschema-payload-valid';
const DATA_ENDINGS = ['.xml', '.gml', '.json', '.jsonl', '.ndjson', '.geojson', '.yaml', '.yml'];

/** What payloads are checked against: a part of a description, or schemas alone. */
export type Subject = ({ description: string } & SchemaChoice) | AgainstOptions;

export interface ValidateResult {
  readonly findings: readonly Finding[];
  readonly sources: readonly string[];
  /** The text of each payload that has findings. */
  readonly texts: ReadonlyMap<string, string>;
  readonly filesRead: readonly string[];
}

export async function openChecker(
  subject: Subject,
  run: Run,
): Promise<{ checker: PayloadChecker; workspace: Workspace }> {
  if (!('description' in subject)) return (await import('./against.js')).checkerAgainst(subject, run);
  const input = namedInput(subject.description);
  const workspace = await run.workspaceFor(input.url);
  const description = await openDescription(input, workspace);
  if (!description) throw noDescription([input], [subject.description]);
  return {
    checker: await PayloadChecker.compile(workspace, description, description.kind.candidates(description, subject)),
    workspace,
  };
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
    message: plainText(`${kind === 'not-checked' ? 'Not checked. ' : ''}${place}${issue.message}`),
    severity: fails ? 0 : 1,
    path: path.map(String),
    range: rangeOfIssue(issue, checked) ?? rangeAt(),
    source,
  };
}

async function checkInput(
  { url, bytes }: Input,
  checker: PayloadChecker,
  workspace: Workspace,
): Promise<CheckedPayload> {
  try {
    // A loader of its own, since the run's would keep every payload in memory.
    const loader = new Loader(workspace.loader.options);
    const content = bytes ? { bytes } : await loader.load(url).finally(() => loader.close());
    return checker.check({ content, name: url });
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    const message = `Cannot read ${displayUrl(url)}: ${sentence(error.message)}`;
    if (error.kind !== 'limit') throw new UsageError(message);
    return { verdict: 'invalid', issues: [{ kind: 'error', message }] };
  }
}

/** A folder gives the files that its languages may take, less the schemas and settings that lie among them. */
async function findPayloads(
  args: readonly string[],
  { links }: PayloadChecker,
  run: Run,
  options: InputOptions,
): Promise<Input[]> {
  const endings = [...DATA_ENDINGS, ...links.flatMap(({ schemaType }) => schemaType?.payloadEndings ?? [])];
  const found = await findInputs(args, new RegExp(`(${endings.join('|').replaceAll('.', '\\.')})$`, 'i'), options);
  const steering = new Set(await run.filesRead());
  const inputs = found.filter(
    ({ url, named }) => named || !(steering.has(sourceOf(url)) || fileName(url).startsWith('.')),
  );
  if (inputs.length === 0) throw new UsageError(`Found no payload in ${args.join(', ')}.`);
  return inputs;
}

export function runValidate(
  subject: Subject,
  payloads: readonly string[],
  options: RunOptions & InputOptions = {},
): Promise<ValidateResult> {
  return withRun(options, async (run) => {
    const { checker, workspace } = await openChecker(subject, run);
    const inputs = await findPayloads(payloads, checker, run, options);
    const findings: Finding[][] = [];
    const texts = new Map<string, string>();
    for (const input of inputs) {
      const source = sourceOf(input.url);
      const checked = await checkInput(input, checker, workspace);
      findings.push(checked.issues.map((issue) => toFinding(issue, checked, source)));
      if (checked.issues.length > 0 && checked.text !== undefined) texts.set(source, checked.text);
    }
    const sources = inputs.map(({ url }) => sourceOf(url));
    return { findings: tidy(findings.flat()), sources, texts, filesRead: [...(await run.filesRead()), ...sources] };
  });
}
