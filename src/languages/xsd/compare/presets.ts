// Default and fixed values.
import { quote } from '../../../util/words.js';
import type { Impact } from '../../../engines/comparison/changes.js';
import type { SimpleType } from '../../../engines/values/xsd/simple-type.js';
import type { Preset } from '../model.js';
import type { Comparison, Pair, Site } from './comparison.js';
import { accepts, codesOf, EMPTY, refuses, samplesFor, valueOf } from './samples.js';

export type Presets = Pair<Preset | undefined>;

function isElement({ sources }: Site): boolean {
  return sources.writer.name !== 'attribute';
}

/** The reader has a fixed value, and the writer has none. */
function impactOfFixing(
  { versions }: Comparison,
  site: Site,
  types: Pair<SimpleType>,
  fixed: Preset,
): Impact | undefined {
  const wanted = valueOf(types.reader, fixed);
  const samples = samplesFor(versions, types).filter(({ text }) => text !== '' || !isElement(site));
  const hasOthers = samples.some((sample) => accepts(types.writer, sample) && valueOf(types.reader, sample) !== wanted);
  if (hasOthers) return 'breaking';
  // All codes are among the samples.
  return codesOf(versions.writer, types.writer) ? undefined : 'risky';
}

function impactOf(comparison: Comparison, site: Site, types: Pair<SimpleType>, presets: Presets): Impact | undefined {
  const { writer, reader } = presets;
  if (reader?.isFixed && !writer?.isFixed) return impactOfFixing(comparison, site, types, reader);
  if (!writer) return undefined;
  if (reader) {
    if (valueOf(types.reader, writer) === valueOf(types.reader, reader)) return undefined;
    return reader.isFixed ? 'breaking' : 'risky';
  }
  // cvc-elt.5.1: an empty element takes the preset.
  if (isElement(site) && refuses(types.reader, EMPTY)) return 'breaking';
  // Leaving it out no longer means the default.
  return writer.isFixed ? undefined : 'risky';
}

function describe(preset: Preset | undefined): string {
  if (!preset) return 'no default or fixed value';
  return `the ${preset.isFixed ? 'fixed' : 'default'} value ${quote(preset.text)}`;
}

export function comparePresets(comparison: Comparison, site: Site, types: Pair<SimpleType>, presets: Presets): void {
  const impact = impactOf(comparison, site, types, presets);
  if (!impact) return;
  const change = `from ${describe(presets[comparison.before])} to ${describe(presets[comparison.after])}`;
  comparison.report(impact, site.sources[comparison.after], `${comparison.nameOf(site)} changed ${change}.`);
}
