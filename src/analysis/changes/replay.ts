// For languages that can't be compared by structure: an example that one version takes and the other refuses proves a break.
import type { Description } from '../../description/description.js';
import type { Usage } from '../../description/usage.js';
import type { Issue } from '../../engines/issues/issue.js';
import type { Link } from '../../links/link.js';
import type { Workspace } from '../../links/workspace.js';
import { checkExamples } from '../../payload/examples.js';
import { NativeSchemas } from '../../payload/native-schemas.js';

/** One version of a link, with what surrounds it. */
export interface Side {
  readonly workspace: Workspace;
  readonly description: Description;
  readonly usage: Usage;
  readonly link: Link;
}

/** The first error that `reader`'s schema finds in an example of `writer` that its own schema takes. */
export async function refusedExample(writer: Side, reader: Link): Promise<Issue | undefined> {
  const { workspace, description, usage, link } = writer;
  const { kind } = description;
  const owners = new Set(usage.owners);
  const all = kind.examples(description, kind.bodies(description), (schema) => owners.has(schema));
  const examples = [...all].filter(({ owner }) => owners.has(owner.value));
  const errorsUnder = async (applied: Link): Promise<(Issue | undefined)[]> => {
    const results = await checkExamples(examples, new NativeSchemas(description, [applied]), workspace);
    return results.map(({ issues }) => issues.find((issue) => issue.kind === 'error'));
  };
  const own = await errorsUnder(link);
  const others = await errorsUnder({ ...link, schemaType: reader.schemaType, selection: reader.selection });
  return others.find((error, index) => error && !own[index]);
}
