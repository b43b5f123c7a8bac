import type { BodySite } from '../description/bodies.js';
import {
  branchesOf,
  combinedIn,
  conjunctsOf,
  hasOwnKeywords,
  schemasReachingAlternatives,
  summarizer,
} from '../description/composition.js';
import type { Description, DocumentKind } from '../description/description.js';
import type { Node } from '../description/node.js';
import { walk } from '../description/walk.js';
import { followLinks, type Link } from '../links/link.js';
import type { Workspace } from '../links/workspace.js';
import type { SourceDocument } from '../parse/document.js';
import { checkExamples, type ExampleResult } from '../payload/examples.js';
import { NativeSchemas } from '../payload/native-schemas.js';
import type { JsonObject } from '../util/json.js';
import { bodyKindOf, type BodyKind } from '../util/media-types.js';
import { memo } from '../util/memo.js';
import type { Earlier } from './changes/earlier.js';
import type { LinkChange } from './changes/find.js';
import { findDeadLinks, findMovedTargets, type DeadLink, type Whereabouts } from './moved-files.js';
import { findProspects, type Prospect } from './prospects.js';
import type { UnlinkedBody } from './unlinked/match.js';
import { findXmlBodies } from './unlinked/xml-bodies.js';

/** Everything the rules know about one description. They only read it. */
export class Analysis {
  /** The uses under the keyword's current spelling. */
  readonly current: readonly Link[];
  /** The schemas from which some alternative applies. */
  readonly reaching: ReadonlySet<Node>;
  readonly bodies: readonly BodySite[];
  examples: readonly ExampleResult[] = [];
  prospects: ReadonlyMap<Node, Prospect> = new Map();
  unlinked: readonly UnlinkedBody[] = [];
  /** Only when there is an earlier version to compare with. */
  changes: readonly LinkChange[] = [];
  deadLinks: readonly DeadLink[] = [];
  movedTargets: ReadonlyMap<Link, Whereabouts> = new Map();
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
    this.bodies = description.kind.bodies(description);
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
        const trusted = own?.remarks.every(({ rule }) => rule !== 'target-type');
        if (trusted && own?.schemaType?.describes?.includes(kind) === false) return own;
        // Of several options, one that fits is enough.
        const options = ['anyOf', 'oneOf'].map((keyword) => branchesOf(description, schema, keyword).map(summaryOf));
        const forced = options.filter((branches) => branches.every(Boolean)).flat();
        return [...conjunctsOf(description, schema).map(summaryOf), ...forced].find(Boolean);
      },
    );
  }
}

export function describe(workspace: Workspace, root: SourceDocument, kind: DocumentKind): Promise<Description> {
  return walk(root, kind, (url, from) => workspace.readDocument(url, from));
}

async function findUnlinked({ workspace, description, bodies, reaching }: Analysis): Promise<UnlinkedBody[]> {
  const found = await findXmlBodies(workspace, description, bodies, reaching);
  if (found.length === 0) return [];
  const { matchBodies } = await import('./unlinked/match.js');
  return matchBodies(workspace, description, found);
}

export interface AnalysisOptions {
  readonly underSpectral?: boolean;
  readonly earlier?: Earlier;
}

/** Walks the description once, follows each link and applies the alternatives to the examples. */
export async function analyze(
  workspace: Workspace,
  root: SourceDocument,
  kind: DocumentKind,
  { underSpectral = false, earlier }: AnalysisOptions = {},
): Promise<Analysis> {
  const description = await describe(workspace, root, kind);
  const links = await followLinks(workspace, description.uses);
  const analysis = new Analysis(workspace, description, links, underSpectral);
  analysis.prospects = await findProspects(workspace, description);
  analysis.unlinked = await findUnlinked(analysis);
  const search = { workspace, rootUrl: root.url };
  analysis.deadLinks = await findDeadLinks(search, description);
  analysis.movedTargets = await findMovedTargets(search, links);
  if (links.some((link) => link.selection)) {
    const graph = new NativeSchemas(description, links);
    const wanted = (schema: unknown): boolean => analysis.reaching.has(description.nodeOf(schema)!);
    const examples = [...description.kind.examples(description, analysis.bodies, wanted)].filter(
      ({ owner, mediaType }) => mediaType === undefined || !analysis.misfit(owner.value.schema, [mediaType]),
    );
    analysis.examples = await checkExamples(examples, graph, workspace);
  }
  if (earlier)
    analysis.changes = await (
      await import('./changes/find.js')
    ).findChanges({ workspace, description }, links, earlier);
  return analysis;
}
