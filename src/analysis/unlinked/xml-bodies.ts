// The XML bodies that have examples and no alternative schema.
import type { BodySite, Example } from '../../description/bodies.js';
import { dereference, type Description } from '../../description/description.js';
import { candidateUrls, splitReference } from '../../description/location.js';
import type { Node } from '../../description/node.js';
import { firstReadable } from '../../description/references.js';
import type { Workspace } from '../../links/workspace.js';
import { decodeText } from '../../load/encoding.js';
import { isRemote } from '../../load/urls.js';
import { looksLikeXml } from '../../payload/read/body.js';
import { attempt } from '../../util/errors.js';
import { bodyKindOf } from '../../util/media-types.js';
import { memo } from '../../util/memo.js';

export interface XmlExample {
  readonly example: Example;
  readonly text: string;
}

export interface XmlBody {
  readonly site: BodySite;
  readonly examples: readonly XmlExample[];
  /** The same object also serves a media type that is not XML, to which a link in it would apply too. */
  readonly isShared: boolean;
}

function isXml(mediaType: string): boolean {
  return bodyKindOf(mediaType) === 'xml';
}

async function textOf({ form, value, place }: Example, { loader }: Workspace): Promise<string | undefined> {
  if (typeof value !== 'string') return undefined;
  if (form !== 'external') return value;
  const { scope } = place.node;
  const { found } = await firstReadable(candidateUrls(splitReference(value).address, scope), (url) =>
    loader.load(url, { from: scope.document.url, isLocalOnly: true }),
  );
  return found && attempt(() => decodeText(found));
}

async function xmlAmong(examples: readonly Example[], workspace: Workspace): Promise<XmlExample[]> {
  const read = examples.map(async (example) => ({ example, text: (await textOf(example, workspace)) ?? '' }));
  return (await Promise.all(read)).filter(({ text }) => looksLikeXml(text));
}

/** One site for each object that holds a schema. */
function unlinkedSites(description: Description, all: readonly BodySite[], reaching: ReadonlySet<unknown>): BodySite[] {
  const linking = new Set(description.uses.map(({ holder }) => holder));
  const sites = all.filter(({ holder, mediaTypes }) => {
    const { schema, itemSchema } = holder.value;
    const isLinked = linking.has(holder) || reaching.has(description.nodeOf(schema));
    return mediaTypes.some(isXml) && !isLinked && itemSchema === undefined && !isRemote(holder.scope.document.url);
  });
  return [...new Map(sites.map((site) => [site.holder, site])).values()];
}

/** `reaching` holds the schemas from which some alternative applies. */
export async function findXmlBodies(
  workspace: Workspace,
  description: Description,
  all: readonly BodySite[],
  reaching: ReadonlySet<Node>,
): Promise<XmlBody[]> {
  const sites = unlinkedSites(description, all, reaching);
  if (sites.length === 0) return [];
  const schemasOf = ({ holder }: BodySite): unknown[] => {
    const { schema } = holder.value;
    return [schema, dereference(description, schema)?.value];
  };
  const wanted = new Set(sites.flatMap(schemasOf));
  const byOwner = new Map<unknown, Example[]>();
  for (const example of description.kind.examples(description, sites, (schema) => wanted.has(schema))) {
    memo(byOwner, example.owner.value, () => []).push(example);
  }
  const others = all.filter(({ mediaTypes }) => !mediaTypes.every(isXml));
  const shared = new Set<unknown>(others.flatMap(({ holder }) => [holder.value, holder.value.schema ?? holder.value]));
  const bodies = sites.map(async (site) => {
    const { value } = site.holder;
    const owners = new Set([value, ...schemasOf(site)]);
    const written = [...owners].flatMap((owner) => byOwner.get(owner) ?? []);
    return {
      site,
      examples: await xmlAmong(written, workspace),
      isShared: shared.has(value) || shared.has(value.schema),
    };
  });
  return (await Promise.all(bodies)).filter(({ examples }) => examples.length > 0);
}
