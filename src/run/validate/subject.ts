import type { Workspace } from '../../links/workspace.js';
import { PayloadChecker } from '../../payload/checker.js';
import type { AgainstOptions, SchemaChoice } from '../../public/types.js';
import { noDescription } from '../inputs/descriptions.js';
import { namedInput } from '../inputs/inputs.js';
import { openDescription } from '../open-description.js';
import type { Run } from '../run.js';

/** What payloads are checked against: a part of a description, or schemas alone. */
export type Subject = ({ description: string } & SchemaChoice) | AgainstOptions;

export async function openChecker(
  subject: Subject,
  run: Run,
): Promise<{ checker: PayloadChecker; workspace: Workspace }> {
  if (!('description' in subject)) return (await import('./against.js')).checkerAgainst(subject, run);
  const input = namedInput(subject.description);
  const workspace = await run.workspaceFor(input.url);
  const description = await openDescription(input, workspace);
  if (!description) throw noDescription([input], [subject.description]);
  return {
    checker: await PayloadChecker.compile(workspace, description, description.kind.candidates(description, subject)),
    workspace,
  };
}
