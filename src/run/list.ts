import { at, pathOf } from '../description/node.js';
import { compareText } from '../findings/finding.js';
import { followLinks, type Link } from '../links/link.js';
import { statusOf, type LinkStatus } from '../links/status.js';
import { displayUrl, sourceOf } from '../load/urls.js';
import type { Range } from '../public/types.js';
import { formatPointer } from '../util/json.js';
import { findDescriptions, mayBeDescription, noDescription, UnreadableInput } from './inputs/descriptions.js';
import type { InputOptions } from './inputs/inputs.js';
import { openDescription } from './open-description.js';
import { withRun, type RunOptions } from './run.js';

export interface ListedAlternative {
  source: string;
  path: string[];
  range: Range;
  type: string | null;
  /** An absolute path or URL, with the fragment. */
  target: string | null;
  version: string | null;
  status: LinkStatus;
}

function toListed(link: Link): ListedAlternative {
  const { document } = link.holder.scope;
  const path = document.writtenPath(pathOf(link.place));
  const fragment = link.inline ? formatPointer(path) : link.fragment;
  return {
    source: sourceOf(document.url),
    path: path.map(String),
    range: document.rangeOf(path),
    type: link.type?.value ?? null,
    target: link.url === undefined ? null : sourceOf(link.url.replace(/#.*/s, '')) + (fragment ? `#${fragment}` : ''),
    version: link.schema?.version ?? null,
    status: statusOf(link),
  };
}

export function listAlternatives(
  args: readonly string[],
  options: RunOptions & InputOptions & { warn: (message: string) => void },
): Promise<ListedAlternative[]> {
  return withRun(options, async (run) => {
    const inputs = await findDescriptions(args, options);
    const listed = new Map<string, ListedAlternative>();
    let foundAny = false;
    for (const input of inputs.filter(mayBeDescription)) {
      const workspace = await run.workspaceFor(input.url);
      const description = await openDescription(input, workspace).catch((error: unknown) => {
        if (input.named || !(error instanceof UnreadableInput && error.isUnseen)) throw error;
        options.warn(error.message);
        return undefined;
      });
      if (!description && input.named) throw noDescription([input], args);
      foundAny ||= description !== undefined;
      for (const { holder, problem } of description?.brokenRefs ?? []) {
        const { document } = holder.scope;
        const { line } = document.rangeOf(pathOf(at(holder, '$ref'))).start;
        options.warn(
          `What the reference at ${displayUrl(document.url)}:${line + 1} leads to is not listed. ${problem}`,
        );
      }
      const links = await followLinks(workspace, description?.uses ?? []);
      for (const entry of links.map(toListed)) listed.set(JSON.stringify([entry.source, entry.path]), entry);
    }
    if (!foundAny) throw noDescription(inputs, args);
    return [...listed.values()].sort(
      (a, b) => compareText(a.source, b.source) || a.range.start.line - b.range.start.line,
    );
  });
}
