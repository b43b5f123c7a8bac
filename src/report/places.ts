import path from 'node:path';
import { isInside } from '../load/paths.js';
import { isRemote } from '../load/urls.js';
import type { Finding, RelatedPlace } from '../public/types.js';
import { memo } from '../util/memo.js';
import { plainText } from '../util/plain-text.js';
import { findRepositoryRoot, foldersUpFrom, relativeSource } from '../util/repository.js';

/** A source for people to read. A CI runner takes a line that starts with `::` for a command. */
export function shownSource(source: string): string {
  return plainText(relativeSource(process.cwd(), source)).replace(/^(?=\s*::)/, './');
}

export function shownPlace({ source, range }: Pick<Finding, 'source' | 'range'>): string {
  return `${shownSource(source)}:${range.start.line + 1}:${range.start.character + 1}`;
}

/** Makes a function that names a source as GitHub does: by its path in its repository. */
export function repositoryPaths(): (source: string) => string {
  const workspace = process.env.GITHUB_WORKSPACE;
  const top = workspace && isInside(workspace, process.cwd()) ? workspace : process.cwd();
  const own = findRepositoryRoot(process.cwd());
  const roots = new Map<string, string>();
  // A checkout may lie below the workspace. The outermost repository there is the one, as the rest are its submodules.
  const rootOf = (folder: string): string =>
    foldersUpFrom(folder).findLast((each) => isInside(top, each) && findRepositoryRoot(each) === each) ?? top;
  return (source) => {
    const folder = path.dirname(source);
    return isRemote(source) ? source : relativeSource(own ?? memo(roots, folder, () => rootOf(folder)), source);
  };
}

/** A finding in a remote file moves to the local reference that leads there, and names its true place. */
export function anchored(finding: Finding): RelatedPlace {
  const local = isRemote(finding.source) ? finding.related?.find(({ source }) => !isRemote(source)) : undefined;
  return local ? { ...local, message: `${shownPlace(finding)}: ${finding.message}` } : finding;
}
