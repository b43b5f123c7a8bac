// Links to files that are gone, and where in the repository a file of that name is now.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Description } from '../description/description.js';
import { referenceTo } from '../description/location.js';
import { proseLinks, type ProseLink } from '../description/prose-links.js';
import { typeOfFile } from '../languages/lookup.js';
import { BUNDLED_TYPES } from '../languages/registry.js';
import type { Link } from '../links/link.js';
import type { Workspace } from '../links/workspace.js';
import { HostedFiles } from '../load/hosted-files.js';
import { isInside } from '../load/paths.js';
import { isRemote, sourceOf } from '../load/urls.js';
import { attempt } from '../util/errors.js';
import { once } from '../util/memo.js';
import { escapeRegExp } from '../util/regexp.js';
import { findRepositoryRoot, relativeSource } from '../util/repository.js';

const ENDINGS = BUNDLED_TYPES.flatMap(({ endings = [] }) => endings);
const SCHEMA_ENDING = new RegExp(String.raw`(${ENDINGS.map(escapeRegExp).join('|')})\b`, 'i');
/** A path from `/` belongs to a portal, and one with a placeholder to a template. */
const RELATIVE_PATH = /^(?![a-z][a-z\d+.-]*:|\/)[^{}]+$/i;

export interface Whereabouts {
  /** The files of the repository that have the name. */
  readonly namesakes: readonly string[];
  /** The address to write, when there is just one. */
  readonly replacement?: string;
}

export interface DeadLink extends ProseLink, Whereabouts {
  readonly file: string;
}

/** Where a description looks for its files. */
interface Search {
  readonly workspace: Workspace;
  readonly rootUrl: string;
}

async function whereabouts(missing: string, search: Search, addressOf: (file: string) => string): Promise<Whereabouts> {
  const repository = search.workspace.repositoryAround(sourceOf(search.rootUrl));
  const namesakes = await repository.named(path.basename(missing));
  const [only, ...others] = namesakes;
  return { namesakes, replacement: only === undefined || others.length > 0 ? undefined : addressOf(only) };
}

/** For the links whose local target is missing. */
export async function findMovedTargets(search: Search, links: readonly Link[]): Promise<Map<Link, Whereabouts>> {
  const moved = new Map<Link, Whereabouts>();
  for (const link of links) {
    const { url, location, remarks } = link;
    const from = location?.place.node.scope.document.url;
    const isUnread = remarks.some(({ rule }) => rule === 'location-resolvable');
    if (!isUnread || !url?.startsWith('file:') || from === undefined || isRemote(from)) continue;
    const file = sourceOf(url.replace(/#.*/s, ''));
    if (!search.workspace.loader.isMissing(file, from)) continue;
    moved.set(link, await whereabouts(file, search, (found) => referenceTo(found, sourceOf(from))));
  }
  return moved;
}

function hostedFilesAround(file: string, { loader }: Workspace): HostedFiles | undefined {
  const { root } = loader.options;
  const top = findRepositoryRoot(path.dirname(file));
  return top === undefined || (root !== undefined && !isInside(root, top)) ? undefined : new HostedFiles(top);
}

async function deadHostedLink(link: ProseLink, hosted: HostedFiles, search: Search): Promise<DeadLink | undefined> {
  const { url } = link.place.node.scope.document;
  const { file, base = '' } = hosted.fileAt(link.address) ?? {};
  if (file === undefined || !search.workspace.loader.isMissing(file, url)) return undefined;
  const addressOf = (found: string): string => base + encodeURI(relativeSource(hosted.top, found));
  return { ...link, file, ...(await whereabouts(file, search, addressOf)) };
}

/** A portal may serve any relative path, so only a file of that name elsewhere shows that the link meant the repository. */
async function deadRelativeLink(link: ProseLink, search: Search): Promise<DeadLink | undefined> {
  const { workspace, rootUrl } = search;
  const { url } = link.place.node.scope.document;
  // The prose of a part is shown on the page of the whole description.
  const places = [url, rootUrl].flatMap((base) => attempt(() => fileURLToPath(new URL(link.address, base))) ?? []);
  const [file] = places;
  if (file === undefined || !places.every((each) => workspace.loader.isMissing(each, url))) return undefined;
  const from = sourceOf(url);
  const found = await whereabouts(file, search, (each) => referenceTo(each, from).replaceAll(' ', '%20'));
  return found.namesakes.length > 0 ? { ...link, file, ...found } : undefined;
}

/** The links in prose to schema files of this repository that are gone. */
export async function findDeadLinks(search: Search, description: Description): Promise<DeadLink[]> {
  const { workspace, rootUrl } = search;
  if (isRemote(rootUrl)) return [];
  const hostedFiles = once(() => hostedFilesAround(sourceOf(rootUrl), workspace));
  const dead: (DeadLink | undefined)[] = [];
  for (const link of proseLinks(description, SCHEMA_ENDING)) {
    if (!typeOfFile(link.address) || isRemote(link.place.node.scope.document.url)) continue;
    const hosted = isRemote(link.address) ? hostedFiles() : undefined;
    if (hosted) dead.push(await deadHostedLink(link, hosted, search));
    else if (RELATIVE_PATH.test(link.address)) dead.push(await deadRelativeLink(link, search));
  }
  return dead.filter((link) => link !== undefined);
}
