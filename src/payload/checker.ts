import type { Candidate } from '../description/bodies.js';
import { subschemasOf } from '../description/composition.js';
import type { Description } from '../description/description.js';
import type { Issue } from '../languages/language.js';
import { followLink, type Link } from '../links/link.js';
import type { Workspace } from '../links/workspace.js';
import type { Resource } from '../load/resource.js';
import type { SchemaChoice } from '../public/types.js';
import { UsageError } from '../util/errors.js';
import { isObject } from '../util/json.js';
import { bodyKindOf } from '../util/media-types.js';
import { obstacleOf } from './apply-link.js';
import { parseBody, type BodyHints, type ParsedBody } from './body.js';
import { evaluateAll, type Evaluation } from './evaluate.js';
import { NativeSchemas } from './native-schemas.js';

export interface CheckedPayload extends Omit<Evaluation, 'usedAlternative'>, Pick<ParsedBody, 'text' | 'locate'> {}

/** Serialised content, or data that is already parsed. */
export type Payload = { content: string | Pick<Resource, 'bytes' | 'contentType'>; name?: string } | { data: unknown };

/** Only these are compiled: a description may link far more than one body needs. */
function reachableFrom(description: Description, candidates: readonly Candidate[]): Set<unknown> {
  const reached = new Set(candidates.map(({ schema }) => schema));
  for (const schema of reached) {
    if (isObject(schema))
      for (const part of [description.follow(schema), ...subschemasOf(description, schema)]) reached.add(part);
  }
  for (const { holder } of candidates) reached.add(holder?.value);
  return reached;
}

/** Checks any number of payloads against one body or schema, which it compiles once. */
export class PayloadChecker {
  private constructor(
    private readonly candidates: readonly Candidate[],
    private readonly links: readonly Link[],
    private readonly graph: NativeSchemas,
    private readonly timeoutMs: number,
    private readonly encoding: string | undefined,
  ) {}

  static async compile(
    workspace: Workspace,
    description: Description,
    choice: SchemaChoice,
    encoding?: string,
  ): Promise<PayloadChecker> {
    const candidates = description.kind.candidates(description, choice);
    const reached = reachableFrom(description, candidates);
    const uses = description.uses.filter(({ holder }) => reached.has(holder.value));
    const links = await Promise.all(uses.map((use) => followLink(workspace, use)));
    return new PayloadChecker(
      candidates,
      links,
      new NativeSchemas(description, links),
      workspace.timeLimit(),
      encoding,
    );
  }

  check(payload: Payload): CheckedPayload {
    const candidate = this.#candidateFor(payload);
    const { schema, holder, direction } = candidate;
    const { body, issue, ...source } = this.#parse(payload, {
      mediaType: candidate.mediaType,
      takes: this.graph.takenBy(schema),
    });
    if (!body)
      return { ...source, verdict: issue?.kind === 'error' ? 'invalid' : 'not-checked', issues: issue ? [issue] : [] };
    const { verdict, issues } = evaluateAll(
      this.graph,
      [{ schema: schema ?? true, body, direction }],
      this.timeoutMs,
    )[0]!;
    const unapplied: Issue[] = this.links.filter((link) => link.holder === holder).map(obstacleOf);
    if (schema === undefined && unapplied.length === 0)
      unapplied.push({ kind: 'not-checked', message: 'The body has no schema.' });
    if (unapplied.length === 0) return { ...source, verdict, issues };
    return { ...source, verdict: verdict === 'valid' ? 'not-checked' : verdict, issues: [...issues, ...unapplied] };
  }

  #parse(payload: Payload, hints: BodyHints): ParsedBody {
    if ('data' in payload) return { body: { kind: 'data', value: payload.data } };
    return parseBody(payload.content, { ...hints, name: payload.name, encoding: this.encoding });
  }

  #candidateFor(payload: Payload): Candidate {
    const [first, ...others] = this.candidates;
    if (others.length === 0) return first!;
    const kind = 'data' in payload || !startsAsXml(payload.content) ? 'json' : 'xml';
    const fitting = this.candidates.filter(({ mediaType = '' }) => bodyKindOf(mediaType) === kind);
    const pool = fitting.length > 0 ? fitting : this.candidates;
    const targetOf = ({ schema }: Candidate): string => JSON.stringify(schema);
    if (pool.every((each) => targetOf(each) === targetOf(pool[0]!))) return pool[0]!;
    throw new UsageError(
      `Name the media type, since the payload could be any of: ${pool.map(({ mediaType }) => mediaType).join(', ')}.`,
    );
  }
}

/** In any Unicode encoding, the first character that isn't a mark or white space is `<`. */
function startsAsXml(content: string | Pick<Resource, 'bytes'>): boolean {
  const start = typeof content === 'string' ? content : Buffer.from(content.bytes.subarray(0, 4096)).toString('latin1');
  return /[!-~]/.exec(start)?.[0] === '<';
}
