import { allBodySites, type BodySite } from '../openapi/bodies.js';
import {
  branchesOf,
  combinedIn,
  conjunctsOf,
  hasOwnKeywords,
  schemasReachingAlternatives,
  summarizer,
} from '../openapi/composition.js';
import { examplesOf } from '../openapi/examples.js';
import type { Node } from '../openapi/node.js';
import { walk, type Description } from '../openapi/walk.js';
import type { SourceDocument } from '../parse/document.js';
import { checkExamples, type ExampleResult } from '../payload/examples.js';
import { LinkGraph } from '../payload/link-graph.js';
import type { Dialect } from '../payload/schema-graph.js';
import { bodyKindOf, type BodyKind } from '../registry/media-types.js';
import type { JsonObject } from '../util/json.js';
import { memo } from '../util/memo.js';
import { followLink, type Link } from './links.js';
import type { Workspace } from './workspace.js';

/** Everything the rules know about one description. They only read it. */
export class Analysis {
  /** The uses under the keyword's current spelling. */
  readonly current: readonly Link[];
  /** The schemas from which some alternative applies. */
  readonly reaching: ReadonlySet<Node>;
  readonly bodies: readonly BodySite[];
  examples: readonly ExampleResult[] = [];
  readonly #bySchema = new Map<unknown, Link>();
  readonly #misfits = new Map<BodyKind, (schema: unknown) => Link | undefined>();

  constructor(
    readonly workspace: Workspace,
    readonly description: Description,
    readonly links: readonly Link[],
    /** Under stock Spectral, which follows `$ref`s itself and reports those that it can't. */
    readonly underSpectral: boolean,
  ) {
    this.current = links.filter((link) => !link.legacyKeyword);
    this.reaching = schemasReachingAlternatives(description);
    this.bodies = this.reaching.size > 0 ? allBodySites(description) : [];
    for (const link of this.current) {
      if (link.inSchema && hasOwnKeywords(description, link.holder.value)) this.#bySchema.set(link.holder.value, link);
    }
  }

  /** The alternative that is written directly in a schema and takes effect there. */
  linkIn(schema: unknown): Link | undefined {
    return this.#bySchema.get(schema);
  }

  /** Makes a function that finds a matching alternative in a schema: directly, by `$ref` or by `allOf`. */
  finder(matches: (link: Link) => boolean): (schema: unknown) => Link | undefined {
    const partsOf = (schema: JsonObject): JsonObject[] => conjunctsOf(this.description, schema);
    return summarizer<Link | undefined>(partsOf, (schema, summaryOf) => {
      const own = this.linkIn(schema);
      return own && matches(own) ? own : partsOf(schema).map(summaryOf).find(Boolean);
    });
  }

  /** An alternative that the whole body must obey, though its language can describe none of the media types. */
  misfit(schema: unknown, mediaTypes: readonly string[]): Link | undefined {
    const misfits = mediaTypes.map((mediaType) => {
      const kind = bodyKindOf(mediaType);
      return kind && memo(this.#misfits, kind, () => this.#misfitFinder(kind))(schema);
    });
    return misfits.every(Boolean) ? misfits[0] : undefined;
  }

  #misfitFinder(kind: BodyKind): (schema: unknown) => Link | undefined {
    const { description } = this;
    return summarizer<Link | undefined>(
      (schema) => combinedIn(description, schema),
      (schema, summaryOf) => {
        const own = this.linkIn(schema);
        const trusted = own?.faults.every((fault) => fault.kind !== 'target-type');
        if (trusted && own?.schemaType?.describes?.includes(kind) === false) return own;
        // Of several options, one that fits is enough.
        const options = ['anyOf', 'oneOf'].map((keyword) => branchesOf(description, schema, keyword).map(summaryOf));
        const forced = options.filter((branches) => branches.every(Boolean)).flat();
        return [...conjunctsOf(description, schema).map(summaryOf), ...forced].find(Boolean);
      },
    );
  }
}

export function describe(workspace: Workspace, root: SourceDocument, dialect: Dialect): Promise<Description> {
  return walk(root, dialect, (url, from) => workspace.readDocument(url, from));
}

/** Walks the description once, follows each link and applies the alternatives to the examples. */
export async function analyze(
  workspace: Workspace,
  root: SourceDocument,
  dialect: Dialect,
  underSpectral = false,
): Promise<Analysis> {
  const description = await describe(workspace, root, dialect);
  const links = await Promise.all(description.uses.map((use) => followLink(workspace, use)));
  const analysis = new Analysis(workspace, description, links, underSpectral);
  if (links.some((link) => link.selection)) {
    const graph = new LinkGraph(description, links);
    const wanted = (schema: unknown): boolean => analysis.reaching.has(description.nodeOf(schema)!);
    const examples = [...examplesOf(description, analysis.bodies, wanted)].filter(
      ({ owner, mediaType }) => mediaType === undefined || !analysis.misfit(owner.value.schema, [mediaType]),
    );
    analysis.examples = await checkExamples(examples, graph, workspace);
  }
  return analysis;
}
