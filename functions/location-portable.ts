import type { Analysis } from '../src/analysis/analysis.js';
import type { Report, Rule } from '../src/analysis/rule.js';
import { candidateUrls, splitReference } from '../src/description/location.js';
import { at } from '../src/description/node.js';
import type { Link } from '../src/links/link.js';
import { displayPath } from '../src/load/paths.js';
import { isRemote, sourceOf } from '../src/load/urls.js';
import { credentialsLength } from '../src/util/secrets.js';

function hasCredentials(location: string): boolean {
  const start = /^(https?:)?\/\//i.exec(location)?.[0];
  const rest = start === undefined ? '' : location.slice(start.length);
  // An `@` further on may belong to the path, unless the host reads as a user and a password.
  return /^[^/?#]*@|^[^/?#.]*:/.test(rest) && credentialsLength(rest) > 0;
}

function problemOf({ holder, url, format }: Link, location: string): string | undefined {
  if (url === undefined) return undefined;
  if (hasCredentials(location)) return 'The location holds credentials, which every reader of the description can see.';
  if (isRemote(url) && isRemote(holder.scope.base)) return undefined;
  if (/^file:/i.test(location)) return 'A `file:` URL works only on this machine.';
  if (!location.startsWith('/')) return undefined;
  // In AsyncAPI, a path from the root may mean one beside the document.
  const [besideDocument] = candidateUrls(`.${splitReference(location).address}`, holder.scope);
  return format && url === besideDocument ? undefined : 'An absolute file path works only on this machine.';
}

/** At the link that leads to the file, or for a part or an example, at the description's start. */
function* untrackedReports({ workspace, description, links }: Analysis): Iterable<Report> {
  const { loader, reading } = workspace;
  const root = description.nodeOf(description.root.data);
  const source = sourceOf(description.root.url);
  for (const file of reading.untracked ?? []) {
    if (!root || file === source || !loader.files.has(file)) continue;
    const readers = loader.referrers.leadingTo([file]);
    if (!readers.has(source)) continue;
    const link = links.find(({ url, inline }) => url !== undefined && !inline && readers.has(sourceOf(url)));
    const message = `${displayPath(file)} has not been added to git, so other clones will lack it.`;
    yield { at: link?.location?.place ?? at(root), message };
  }
}

export const locationPortable: Rule = {
  id: 'altschema-location-portable',
  severity: 'warn',
  summary: '`location` should work on every machine, and hold no credentials.',
  remedy: 'Use a relative path. Send credentials through `headers` in `.altschema.yaml`.',
  *check(analysis) {
    for (const link of analysis.links) {
      const { location } = link;
      const message = location && problemOf(link, location.value.trim());
      if (location && message !== undefined) yield { at: location.place, message };
    }
    yield* untrackedReports(analysis);
  },
};
