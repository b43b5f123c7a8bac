// Compares two versions of a schema by the documents that they accept.
import { memo } from '../../../util/memo.js';
import { listNames } from '../../../engines/comparison/changes.js';
import type { Compare } from '../../../engines/contract/comparison.js';
import type { CompileContext } from '../../../engines/contract/language.js';
import { InvalidTarget } from '../../../engines/issues/failures.js';
import type { Selected } from '../fragments.js';
import type { ElementDeclaration, Type } from '../model.js';
import { Source } from '../read/source.js';
import type { Schema } from '../schema.js';
import { Comparison, pairOf, type Pair } from './comparison.js';
import { compareElements } from './elements.js';
import { reportUnmatched } from './globals.js';
import { reportMoves } from './namespaces.js';
import { compareDeclaredTypes } from './types.js';
import { Version } from './version.js';

/** What a selection hands over. */
export interface XsdModel extends Pick<Selected, 'requirement' | 'origin'> {
  readonly schema: Schema;
  readonly context: Pick<CompileContext, 'shared'>;
}

type Roots = ReadonlyMap<string, ElementDeclaration>;

const versions = (): WeakMap<Schema, Version> => new WeakMap();

function sourceOf({ schema, origin }: XsdModel): Source {
  const { documents } = schema.set;
  const document = documents.find(({ file }) => file.url === origin.url) ?? documents[0]!;
  return new Source(origin.element, document, origin.url);
}

function concrete(roots: Roots): Roots {
  return new Map([...roots].filter(([, { isAbstract }]) => !isAbstract));
}

function compareRoots(comparison: Comparison, roots: Pair<Roots>, at: Source): void {
  const moved = reportMoves(comparison, roots);
  const extra: ElementDeclaration[] = [];
  for (const [key, written] of roots.writer) {
    const wanted = roots.reader.get(key);
    if (wanted) comparison.reach(written, wanted);
    else if (!moved.has(key)) extra.push(written);
  }
  if (extra.length === 0) return;
  for (const { key } of extra) comparison.mentioned.add(key);
  const names = listNames(extra.map(({ name }) => name));
  const impact = extra.length === roots.writer.size ? 'breaking' : comparison.impactOfExtra;
  comparison.report(impact, at, `The schema ${comparison.allows} ${names} as the root element.`);
}

function compareSelections(comparison: Comparison, models: Pair<XsdModel>): void {
  const sources = pairOf((role) => sourceOf(models[role]));
  const at = sources[comparison.after];
  const written = models.writer.requirement;
  const wanted = models.reader.requirement;
  if ('type' in wanted) {
    const types: Type[] =
      'type' in written ? [written.type] : [...written.roots.values()].map((root) => root.body().type);
    for (const type of types)
      compareDeclaredTypes(comparison, { sources, types: { writer: type, reader: wanted.type } });
  } else if ('type' in written) {
    comparison.report('breaking', at, `The link ${comparison.allows} a root element of any name.`);
  } else {
    compareRoots(comparison, { writer: concrete(written.roots), reader: concrete(wanted.roots) }, at);
  }
}

/** Through `xsi:type` or a wildcard, a document can reach a faulty definition that its fragment does not. */
function run(comparison: Comparison, at: Source, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InvalidTarget)) throw error;
    comparison.report('risky', at, `A faulty definition was not compared. ${error.message}`);
  }
}

function compareReached(comparison: Comparison): void {
  for (const elements of comparison.reached) {
    run(comparison, elements[comparison.after].source, () => compareElements(comparison, elements));
  }
  comparison.reached.length = 0;
}

export const compare: Compare = (before, after, { compatibility }) => {
  const isBackward = compatibility === 'backward';
  const selections = isBackward ? { writer: before, reader: after } : { writer: after, reader: before };
  const models = pairOf((role) => selections[role].model as XsdModel);
  const versionOf = ({ schema, context }: XsdModel): Version =>
    memo(context.shared(versions), schema, () => new Version(schema));
  const comparison = new Comparison({ writer: versionOf(models.writer), reader: versionOf(models.reader) }, isBackward);
  const start = sourceOf(models[comparison.after]);
  run(comparison, start, () => compareSelections(comparison, models));
  compareReached(comparison);
  comparison.isRemote = true;
  for (const work of comparison.remote) {
    run(comparison, start, work);
    compareReached(comparison);
  }
  reportUnmatched(comparison);
  return comparison.changes.all();
};
