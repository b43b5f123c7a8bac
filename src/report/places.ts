import { isRemote } from '../load/urls.js';
import type { Finding, RelatedPlace } from '../public/types.js';
import { plainText } from '../util/plain-text.js';
import { findRepositoryRoot, relativeSource } from '../util/repository.js';

/** A source for people to read. A CI runner takes a line that starts with `::` for a command. */
export function shownSource(source: string): string {
  return plainText(relativeSource(process.cwd(), source)).replace(/^(?=\s*::)/, './');
}

export function shownPlace({ source, range }: Pick<Finding, 'source' | 'range'>): string {
  return `${shownSource(source)}:${range.start.line + 1}:${range.start.character + 1}`;
}

/** The folder that GitHub resolves file names against. */
export function repositoryRoot(): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  const inWorkspace = workspace && !relativeSource(workspace, process.cwd()).startsWith('..');
  return findRepositoryRoot(process.cwd()) ?? (inWorkspace ? workspace : process.cwd());
}

/** A finding in a remote file moves to the local reference that leads there, and names its true place. */
export function anchored(finding: Finding): RelatedPlace {
  const local = isRemote(finding.source) ? finding.related?.find(({ source }) => !isRemote(source)) : undefined;
  return local ? { ...local, message: `${shownPlace(finding)}: ${finding.message}` } : finding;
}
