// From content that has been read to verdicts, with each issue at its place in the text.
import type { Direction } from '../engines/contract/language.js';
import type { Issue } from '../engines/issues/issue.js';
import { rangeAt } from '../findings/finding.js';
import type { Range } from '../public/types.js';
import { evaluateAll, type Task } from './evaluate.js';
import type { Evaluation } from './evaluation.js';
import type { NativeSchemas } from './native-schemas.js';
import type { ParsedBody } from './read/parsed-body.js';
import { tallyOf, worstVerdict, type Tally } from './tally.js';

/** Records are read and checked this many at a time, so that a long stream is never whole in memory as data. */
const BATCH_SIZE = 500;
const MOST_STREAM_ISSUES = 1000;

export interface Submission {
  readonly parsed: ParsedBody;
  readonly schema: unknown;
  readonly direction?: Direction;
}

export interface PlacedIssue extends Issue {
  readonly range?: Range;
}

export interface Judgement extends Evaluation {
  readonly issues: readonly PlacedIssue[];
  /** One verdict, or one for each record of a stream. */
  readonly tally: Tally;
}

/** A JSON path decides the place when there is one: a `line` beside it counts within XML text held in a string. */
function placed(issue: Issue, { locate }: ParsedBody): PlacedIssue {
  const { path, line, column } = issue;
  if (locate && (path !== undefined || line === undefined)) return { ...issue, range: locate(path ?? []) };
  return line === undefined ? issue : { ...issue, range: rangeAt(line, column) };
}

/** An error that only says that the payload could not be read whole. */
function isRefusal({ code }: Issue): boolean {
  return code === 'limit' || code === 'unavailable';
}

/** A payload that was refused fails, but counts as not checked. */
function judgementOf({ verdict, issues, usedAlternative }: Evaluation, parsed: ParsedBody): Judgement {
  const wasRefused = verdict === 'invalid' && issues.every((issue) => issue.kind !== 'error' || isRefusal(issue));
  const tally = tallyOf(wasRefused ? 'not-checked' : verdict);
  return { verdict, usedAlternative, issues: issues.map((issue) => placed(issue, parsed)), tally };
}

function unevaluated({ issue }: ParsedBody): Evaluation {
  const verdict = issue?.kind === 'error' ? 'invalid' : 'not-checked';
  return { verdict, issues: issue ? [issue] : [], usedAlternative: true };
}

function* batchesOf<T>(items: Iterable<T>): Iterable<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    batch.push(item);
    if (batch.length < BATCH_SIZE) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}

/** A schema with no `type` may say what it wants through `items` alone, so a record must also pass as an item. */
function alsoAsItems(graph: NativeSchemas, records: Submission[], own: Judgement[], timeoutMs: number): Judgement[] {
  const tasks = records.map(({ parsed, schema, direction }) => {
    const body = { kind: 'data' as const, value: [parsed.body?.value ?? null] };
    return { schema, direction, body };
  });
  return evaluateAll(graph, tasks, timeoutMs).map((evaluation, index) => {
    const inItem = evaluation.issues.filter(({ kind, path = [] }) => kind === 'error' && path.length > 0);
    if (inItem.length === 0 || own[index]!.verdict !== 'valid') return own[index]!;
    const issues = inItem.map((issue) => ({ ...issue, path: issue.path?.slice(1) }));
    return judgementOf({ ...evaluation, issues }, records[index]!.parsed);
  });
}

function judgeStream(graph: NativeSchemas, stream: Submission, timeoutMs: number): Judgement {
  const tally = tallyOf();
  const issues: PlacedIssue[] = [];
  let hasFailed = false;
  let leftOut = 0;
  let usedAlternative = false;
  for (const batch of batchesOf(stream.parsed.records ?? [])) {
    const records = batch.map((parsed) => ({ ...stream, parsed }));
    const own = judgeAll(graph, records, timeoutMs);
    for (const judgement of stream.parsed.mayBeList ? alsoAsItems(graph, records, own, timeoutMs) : own) {
      // Warnings must not crowd out the first error.
      const isFirstInvalid: boolean = judgement.verdict === 'invalid' && !hasFailed;
      hasFailed ||= isFirstInvalid;
      if (issues.length < MOST_STREAM_ISSUES || isFirstInvalid) issues.push(...judgement.issues);
      else leftOut += judgement.issues.length;
      tally[worstVerdict(judgement.tally)]++;
      usedAlternative ||= judgement.usedAlternative;
    }
  }
  if (leftOut > 0) {
    const message = `The report stops after ${issues.length} issues, and leaves out ${leftOut} more.`;
    issues.push({ kind: 'warning', code: 'truncated', message });
  }
  return { verdict: hasFailed ? 'invalid' : worstVerdict(tally), issues, tally, usedAlternative };
}

/** Payloads are judged together, so that those which need the hard time bound can share its thread. */
export function judgeAll(graph: NativeSchemas, submissions: readonly Submission[], timeoutMs: number): Judgement[] {
  const tasks: Task[] = [];
  for (const { parsed, schema, direction } of submissions) {
    if (parsed.body) tasks.push({ schema, body: parsed.body, direction });
  }
  const evaluations = evaluateAll(graph, tasks, timeoutMs).reverse();
  return submissions.map((submission) => {
    const { parsed } = submission;
    if (parsed.records) return judgeStream(graph, submission, timeoutMs);
    return judgementOf(parsed.body ? evaluations.pop()! : unevaluated(parsed), parsed);
  });
}
