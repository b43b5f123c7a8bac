// Names that have moved to another namespace. A whole file's move is one finding.
import { quote } from '../../../util/words.js';
import { describeNamespace } from '../../../engines/xml/elements.js';
import type { Named } from '../model.js';
import { Source } from '../read/source.js';
import type { Comparison, Pair } from './comparison.js';

export type Declared = Named & { readonly source: Source };

function report(comparison: Comparison, moved: Pair<Declared>): void {
  const before = moved[comparison.before];
  const after = moved[comparison.after];
  const { document } = after.source;
  const setting = `${after.source.name}FormDefault`;
  const formOf = ({ source }: Declared): string => source.document.root.attribute(setting) ?? 'unqualified';
  const move = `from ${describeNamespace(before.namespace)} to ${describeNamespace(after.namespace)}`;
  const { schema, namespaces } = comparison.versions[comparison.after];
  if (!namespaces.has(before.source.document.namespace)) {
    const first = schema.set.documents.find(({ namespace }) => namespace === document.namespace) ?? document;
    comparison.report('breaking', new Source(first.root, first), `The schema moved ${move}.`);
  } else if (formOf(before) !== formOf(after) && [before.namespace, after.namespace].includes('')) {
    const message = `${quote(setting)} is now ${quote(formOf(after))}, which moves local names ${move}.`;
    comparison.report('breaking', new Source(document.root, document), message);
  } else {
    comparison.report('breaking', after.source, `${quote(after.name)} moved ${move}.`);
  }
}

/** Reports the names that each version has in a namespace of its own, and gives their keys. */
export function reportMoves(
  comparison: Comparison,
  { writer, reader }: Pair<ReadonlyMap<string, Declared>>,
): Set<string> {
  const moved = new Set<string>();
  const unmatched = [...reader.values()].filter(({ key }) => !writer.has(key));
  const byName = new Map(unmatched.map((each) => [each.name, each]));
  for (const written of writer.values()) {
    const namesake = reader.has(written.key) ? undefined : byName.get(written.name);
    if (!namesake) continue;
    report(comparison, { writer: written, reader: namesake });
    moved.add(written.key).add(namesake.key);
  }
  return moved;
}
