import type { Candidate } from '../description/bodies.js';
import { subschemasOf } from '../description/composition.js';
import type { Description } from '../description/description.js';
import { framedText } from '../engines/binary/framings.js';
import type { RuleTrace } from '../engines/issues/assertions.js';
import type { Issue } from '../engines/issues/issue.js';
import { followLinks, type Link } from '../links/link.js';
import type { Workspace } from '../links/workspace.js';
import { LargeContent } from '../load/large-content.js';
import { attempt, UsageError } from '../util/errors.js';
import { isObject } from '../util/json.js';
import { memo } from '../util/memo.js';
import { obstacleOf } from './apply-link.js';
import { judgeAll, type Judgement } from './judge.js';
import { NativeSchemas } from './native-schemas.js';
import { PayloadNeighbours } from './neighbours.js';
import { readBody, type Content } from './read/body.js';
import { readLarge } from './read/large.js';
import type { BodyHints, ParsedBody, Shape } from './read/parsed-body.js';
import { shapeOf } from './shape.js';

export interface CheckedPayload extends Omit<Judgement, 'usedAlternative'>, Pick<ParsedBody, 'text'> {
  /** What rule sets did with it, when the run asks for that. */
  readonly traces?: readonly RuleTrace[];
}

/** Serialised content, or data that is already parsed. */
export type Payload =
  { content: Content | LargeContent; name?: string; neighbours?: readonly string[] } | { data: unknown };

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

/** The JSON that a registry's serializer wrote behind its header. */
function framedJson(content: Content | LargeContent): Content | undefined {
  if (typeof content === 'string') return undefined;
  const isLarge = content instanceof LargeContent;
  if (isLarge && !framedText(content.head())) return undefined;
  const bytes = attempt(() => framedText(isLarge ? content.whole() : content.bytes));
  return bytes && { bytes };
}

function sizeOf(payload: Payload): number {
  if ('data' in payload) return 0;
  const { content } = payload;
  if (typeof content === 'string') return content.length;
  return content instanceof LargeContent ? content.size : content.bytes.length;
}

/** Enough of it to tell what it is. */
function headOf(content: Content | LargeContent): Content {
  return content instanceof LargeContent ? { bytes: content.head() } : content;
}

/** Checks any number of payloads against one body or schema, which it compiles once. */
export class PayloadChecker {
  readonly neighbours: PayloadNeighbours;
  readonly #shapes = new Map<Candidate, Shape>();

  private constructor(
    private readonly candidates: readonly Candidate[],
    readonly links: readonly Link[],
    private readonly graph: NativeSchemas,
    private readonly workspace: Workspace,
  ) {
    this.neighbours = new PayloadNeighbours(links, workspace.loader);
  }

  static async compile(
    workspace: Workspace,
    description: Description,
    candidates: readonly Candidate[],
  ): Promise<PayloadChecker> {
    const reached = reachableFrom(description, candidates);
    const uses = description.uses.filter(({ holder }) => reached.has(holder.value));
    const links = await followLinks(workspace, uses, description.uses);
    return new PayloadChecker(candidates, links, new NativeSchemas(description, links), workspace);
  }

  checkAll(payloads: readonly Payload[]): CheckedPayload[] {
    const read = payloads.map((payload) => {
      const candidate = this.#candidateFor(payload);
      const { schema = true, direction } = candidate;
      const traces = this.workspace.reading.tracing ? [] : undefined;
      return { candidate, schema, direction, traces, parsed: this.#read(payload, candidate, traces) };
    });
    const largest = Math.max(...payloads.map(sizeOf));
    const judgements = judgeAll(this.graph, read, this.workspace.timeLimit(this.graph.size + largest));
    return read.map(({ candidate, parsed, traces }, index): CheckedPayload => {
      const { verdict, issues, tally } = judgements[index]!;
      const unapplied = parsed.issue ? [] : this.#unapplied(candidate);
      if (unapplied.length === 0) return { verdict, issues, tally, text: parsed.text, traces };
      const doubted = { valid: 0, invalid: tally.invalid, 'not-checked': tally['not-checked'] + tally.valid };
      return {
        verdict: verdict === 'valid' ? 'not-checked' : verdict,
        issues: [...issues, ...unapplied],
        tally: doubted,
        text: parsed.text,
        traces,
      };
    });
  }

  #unapplied({ schema, holder }: Candidate): Issue[] {
    const misplaced = this.links.filter((link) => link.holder === holder && !link.inSchema).map(obstacleOf);
    return schema === undefined && misplaced.length === 0
      ? [{ kind: 'not-checked', code: 'unsupported', message: 'The body has no schema.' }]
      : misplaced;
  }

  #read(payload: Payload, candidate: Candidate, traces: RuleTrace[] | undefined): ParsedBody {
    if ('data' in payload) return { body: { kind: 'data', value: payload.data } };
    const takes = this.graph.takenBy(candidate.schema);
    // A language that takes bytes reads the header itself.
    const { content } = payload;
    const mayBeFramed = candidate.mayBeFramed && !takes?.has('bytes');
    const json = mayBeFramed ? framedJson(content) : undefined;
    const hints: BodyHints = {
      mediaType: json ? 'application/json' : candidate.mediaType,
      isList: candidate.isList,
      fields: candidate.fields,
      takes,
      shape: () => memo(this.#shapes, candidate, () => shapeOf(this.graph, candidate.schema)),
      name: payload.name,
      traces,
      neighbours: payload.neighbours,
      charset: this.workspace.reading.encoding,
      declaredCharset: this.graph.charsetFor(candidate.schema),
    };
    const read = json ?? content;
    return read instanceof LargeContent ? readLarge(read, hints) : readBody(read, hints);
  }

  #candidateFor(payload: Payload): Candidate {
    const [first, ...others] = this.candidates;
    if (others.length === 0) return first!;
    const start = 'data' in payload ? '{' : startOf(headOf(payload.content));
    const fits = SIGNS.filter(([sign]) => sign.test(start)).map(([, type]) =>
      this.candidates.filter(({ mediaType = '' }) => type.test(mediaType)),
    );
    const pool = fits.find((fitting) => fitting.length > 0) ?? this.candidates;
    const targetOf = ({ schema }: Candidate): string => JSON.stringify(schema);
    if (pool.every((each) => targetOf(each) === targetOf(pool[0]!))) return pool[0]!;
    throw new UsageError(
      `Name the media type, since the payload could be any of: ${pool.map(({ mediaType }) => mediaType).join(', ')}.`,
    );
  }
}

/** How a payload starts, and the media types that this speaks for. The first that the body offers decides. */
const SIGNS: readonly [RegExp, RegExp][] = [
  [/^</, /[/+]xml\b/i],
  [/^[[{"]/, /json|yaml/i],
  [/^--/, /^multipart\//i],
  [/^[\w%.[\]-]+=/, /urlencoded/i],
  [/^(data|event|id|retry|):/, /event-stream/i],
  [/^[^<[{]/, /csv|tab-separated|protobuf|avro|octet-stream/i],
  [/^(?!<)/, /json|yaml/i],
];

/** In any Unicode encoding, the first characters after any mark and white space. */
function startOf(content: Content): string {
  const start =
    typeof content === 'string'
      ? content.slice(0, 4096)
      : Buffer.from(content.bytes.subarray(0, 4096)).toString('latin1');
  return start.replaceAll('\0', '').replace(/^[^!-~]+/, '');
}
