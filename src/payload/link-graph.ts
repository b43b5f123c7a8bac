import type { Link } from '../engine/links.js';
import type { Issue } from '../languages/language.js';
import { combinedIn, hasOwnKeywords, schemasReachingAlternatives, summarizer } from '../openapi/composition.js';
import type { Node } from '../openapi/node.js';
import type { Description } from '../openapi/walk.js';
import type { JsonObject } from '../util/json.js';
import { quote } from '../util/words.js';
import type { Alternative, SchemaGraph } from './schema-graph.js';

/** An issue that comes from the link itself rather than from the payload, so that lint reports it at the link. */
export interface LinkIssue extends Issue {
  /** `broken` is a mistake in the description; `skipped` is a limit of ours. */
  readonly link: 'broken' | 'skipped';
}

export function isLinkIssue(issue: Issue): issue is LinkIssue {
  return 'link' in issue;
}

/** Why a link can't be applied to payloads. */
export function obstacleOf(link: Link): LinkIssue {
  const issue = (kind: LinkIssue['link'], message: string): LinkIssue => ({ kind: 'not-checked', link: kind, message });
  const [fault] = link.faults;
  if (link.legacyKeyword) return issue('broken', `${quote(link.keyword)} is not the keyword's current spelling.`);
  if (!link.inSchema) return issue('broken', 'An alternative schema stands outside the Schema Object.');
  if (fault)
    return issue(['not-processed', 'location-skipped'].includes(fault.kind) ? 'skipped' : 'broken', fault.message);
  if (!link.type || !link.location) return issue('broken', 'An alternative schema lacks its `type` or `location`.');
  return link.schemaType
    ? issue('skipped', `The type ${quote(link.type.value)} is not processed.`)
    : issue('broken', `The type ${quote(link.type.value)} is not registered.`);
}

function alternativeFor(link: Link): Alternative {
  const { selection } = link;
  const xml = link.schemaType?.layer !== undefined;
  if (!selection) return { xml, obstacle: obstacleOf(link) };
  const binary = link.schemaType?.describes?.some((kind) => kind === 'protobuf' || kind === 'avro');
  return { xml, binary, validate: (payload) => selection.validate(payload) };
}

/** A description with its followed links, as the evaluator reads it. */
export class LinkGraph implements SchemaGraph {
  readonly dialect: SchemaGraph['dialect'];
  /** Whether some alternative for the schema's whole value is in an XML language. */
  readonly takesXml: (schema: unknown) => boolean | undefined;
  readonly #alternatives = new Map<JsonObject, Alternative>();
  #reaching: ReadonlySet<Node> | undefined;

  constructor(
    private readonly description: Description,
    links: readonly Link[],
  ) {
    this.dialect = description.dialect;
    for (const link of links.filter(({ inSchema, holder }) => inSchema && hasOwnKeywords(description, holder.value))) {
      const schema = link.holder.value;
      if (!link.legacyKeyword || !this.#alternatives.has(schema)) this.#alternatives.set(schema, alternativeFor(link));
    }
    const partsOf = (schema: JsonObject): JsonObject[] => combinedIn(description, schema);
    this.takesXml = summarizer<boolean>(
      partsOf,
      (schema, summaryOf) => this.#alternatives.get(schema)?.xml === true || partsOf(schema).some(summaryOf),
    );
  }

  follow(schema: JsonObject): unknown {
    return this.description.follow(schema);
  }

  reachesAlternative(schema: unknown): boolean {
    this.#reaching ??= schemasReachingAlternatives(this.description);
    return this.#reaching.has(this.description.nodeOf(schema)!);
  }

  alternativeOf(schema: JsonObject): Alternative | undefined {
    return this.#alternatives.get(schema);
  }
}
