// What text an element may hold: a value, mixed content or none.
import { ANY_SIMPLE_TYPE, type SimpleType } from '../../../engines/values/xsd/simple-type.js';
import { contentOf, isEmptiable, leavesIn } from '../derivation.js';
import type { Content, Preset } from '../model.js';
import { pairOf, type Comparison, type Pair, type Site } from './comparison.js';
import { accepts, EMPTY, samplesFor } from './samples.js';
import { compareValues } from './values.js';

function hasChildren({ particle, open }: Content): boolean {
  return open !== undefined || leavesIn(particle).length > 0;
}

function mayLackChildren({ particle }: Content): boolean {
  return !particle || isEmptiable(particle);
}

/** The type of its text when it has no children, if it may then have text. */
function textTypeOf(content: Content): SimpleType | undefined {
  return content.simple ?? (content.isMixed && mayLackChildren(content) ? ANY_SIMPLE_TYPE : undefined);
}

function describe(content: Content): string {
  if (content.simple) return 'text';
  if (content.isMixed) return 'mixed';
  return content.particle ? 'element-only' : 'empty';
}

/** Whether the reader refuses what the writer holds, where one has a simple type and the other has none. */
function refusesKind(comparison: Comparison, { writer, reader }: Pair<Content>, preset: Preset | undefined): boolean {
  if (reader.simple) return hasChildren(writer) || !(preset || writer.isMixed || accepts(reader.simple, EMPTY));
  if (textTypeOf(reader)) return false;
  const samples = samplesFor(comparison.versions, { writer: writer.simple!, reader: ANY_SIMPLE_TYPE });
  return (
    !mayLackChildren(reader) || samples.some((sample) => sample.text.trim() !== '' && accepts(writer.simple!, sample))
  );
}

/** Gives whether both versions have a content model, or none, so that the children can be compared. */
export function compareText(comparison: Comparison, site: Site, presets: Pair<Preset | undefined>): boolean {
  const contents = pairOf((role) => contentOf(site.types[role]));
  const { writer, reader } = contents;
  const report = (isCertain: boolean): void => {
    const isRetyped = site.types.writer.label !== site.types.reader.label;
    const own = { at: site.sources[comparison.after], holder: comparison.nameOf(site) };
    const { at, holder } = isRetyped ? own : comparison.blameType(site);
    const change = `from ${describe(contents[comparison.before])} to ${describe(contents[comparison.after])}`;
    comparison.report(isCertain ? 'breaking' : 'risky', at, `The content of ${holder} changed ${change}.`);
  };
  const hasOneSimpleType = !writer.simple !== !reader.simple;
  if (hasOneSimpleType && refusesKind(comparison, contents, presets.reader)) {
    report(true);
    return false;
  }
  const written = textTypeOf(writer);
  const wanted = textTypeOf(reader);
  // cvc-complex-type.2.1: empty content refuses even white space.
  const losesSpace = writer.particle && !hasChildren(writer) && !reader.particle;
  if (written && wanted) compareValues(comparison, site, { writer: written, reader: wanted }, presets);
  else if (writer.isMixed && !reader.isMixed) report(true);
  else if (writer.simple || losesSpace) report(false);
  return !writer.simple && !reader.simple;
}
