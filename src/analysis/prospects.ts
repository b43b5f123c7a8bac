import type { Description } from '../description/description.js';
import { candidateUrls } from '../description/location.js';
import { at, type Node } from '../description/node.js';
import { NODE_TYPES } from '../description/openapi/node-types.js';
import { KEYWORD } from '../description/openapi/spellings.js';
import type { TextField, Use } from '../description/use.js';
import { typeOfFile } from '../languages/lookup.js';
import type { SchemaType } from '../languages/schema-type.js';
import { followLinks, type Link } from '../links/link.js';
import { wordRemark, type LinkRule } from '../links/remarks.js';
import type { Workspace } from '../links/workspace.js';
import { isRemote } from '../load/urls.js';

/** A link that a fix would write, followed first, so that no fix writes one that we then reject. */
export interface Prospect {
  readonly type: SchemaType;
  readonly location: string;
  /** Undefined when it was not tried. */
  readonly link?: Link;
}

const TOLERATED: readonly LinkRule[] = ['not-processed', 'target-version'];

/** Why the link would be rejected, or could not be tried. Undefined when it works. */
export function obstacleTo({ link }: Prospect): string | undefined {
  if (!link) return '';
  const obstacle = link.remarks.find(({ rule }) => !TOLERATED.includes(rule));
  return obstacle && wordRemark(obstacle);
}

function prospectiveUse(holder: Node, type: SchemaType, location: string): Use {
  const place = at(holder);
  const field = (name: string, value: string): TextField => ({ role: 'current', name, value, place });
  return {
    holder,
    keyword: KEYWORD,
    legacyKeyword: false,
    inSchema: true,
    place,
    value: {},
    fields: [],
    type: field('type', type.name),
    location: field('location', location),
  };
}

/** By the node with the foreign `$ref`, or with the `externalDocs` URL. Only a run that fixes fetches documentation. */
export async function findProspects(workspace: Workspace, description: Description): Promise<Map<Node, Prospect>> {
  if (!description.kind.usesIn) return new Map();
  const docs = description
    .nodesOf(NODE_TYPES['External Documentation'])
    .filter(({ parent, referrers = [] }) => [parent, ...referrers].some((each) => each?.type === NODE_TYPES.Schema));
  const sources = [
    ...description.foreignRefs.map((node) => [node, node.value.$ref] as const),
    ...docs.map((node) => [node, node.value.url] as const),
  ];
  const prospects = new Map<Node, Prospect>();
  const tries = sources.map(async ([node, written]) => {
    const type = typeof written === 'string' ? typeOfFile(written) : undefined;
    if (!type) return;
    const location = type.xpointers ? (written as string).replace(/#\/(?=[^/]+$)/, '#') : (written as string);
    const mayRead =
      node.type === NODE_TYPES.Schema ||
      workspace.reading.fixing === true ||
      !candidateUrls(location, node.scope).some(isRemote);
    const [link] = mayRead ? await followLinks(workspace, [prospectiveUse(node, type, location)]) : [];
    prospects.set(node, { type, location, link });
  });
  await Promise.all(tries);
  return prospects;
}
