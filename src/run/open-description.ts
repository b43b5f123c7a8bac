import { describe } from '../analysis/analysis.js';
import type { Description } from '../description/description.js';
import { documentKindOf } from '../description/kinds.js';
import type { Workspace } from '../links/workspace.js';
import { displayUrl } from '../load/urls.js';
import { UsageError } from '../util/errors.js';
import { sentence } from '../util/words.js';
import { looksLikeDescription, readInput } from './inputs/descriptions.js';
import type { Input } from './inputs/inputs.js';

/** For commands that report no findings on the description itself. Undefined when the input is no description. */
export async function openDescription(input: Input, workspace: Workspace): Promise<Description | undefined> {
  const root = await readInput(input, workspace);
  const kind = documentKindOf(root.data);
  const description = kind && (await describe(workspace, root, kind));
  if (!description && !looksLikeDescription(root.text)) return undefined;
  for (const { url, diagnostics } of [root, ...(description?.parts ?? [])]) {
    const fault = diagnostics.find(({ severity }) => severity === 0);
    if (fault)
      throw new UsageError(`Cannot parse ${displayUrl(url)}:${fault.range.start.line + 1}: ${sentence(fault.message)}`);
  }
  return description;
}
