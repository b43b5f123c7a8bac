// Two content models, as languages of series of children.
import { quote } from '../../../util/words.js';
import type { Impact } from '../../../engines/comparison/changes.js';
import { contentOf } from '../derivation.js';
import type { ElementDeclaration } from '../model.js';
import { align } from './alignment.js';
import { pairOf, type Comparison, type Pair, type Site } from './comparison.js';
import { Model } from './model.js';
import { reportMoves } from './namespaces.js';
import { Occurrences } from './occurrences.js';
import { search, type Refusal } from './search.js';
import { compareTakers, type Taker } from './wildcards.js';

const MOST_SHOWN = 3;

function describeChild(taker: Taker): string {
  return taker.kind === 'element' ? quote(taker.name) : 'some elements that match a wildcard';
}

function describeRefusal({ earlier, next }: Refusal): string {
  if (earlier.length === 0) return next ? `${describeChild(next)} at the start` : 'content without children';
  const shown = earlier.slice(-MOST_SHOWN).map(describeChild);
  if (earlier.length > MOST_SHOWN) shown.unshift('…');
  return `${next ? describeChild(next) : 'the content to end'} after ${shown.join(', ')}`;
}

function impactOf(comparison: Comparison, reader: Model, { next }: Refusal): Impact {
  const isExtra = next && (next.kind === 'wildcard' || !reader.elements.has(next.key));
  return isExtra ? comparison.impactOfExtra : 'breaking';
}

/** One edit can cause many refusals, so only the first of the worst is reported. */
function reportRefusal(comparison: Comparison, site: Site, reader: Model, refusals: readonly Refusal[]): void {
  const refusal = refusals.find((each) => impactOf(comparison, reader, each) === 'breaking') ?? refusals[0]!;
  const child = refusal.next ?? refusal.earlier.at(-1);
  const { at, holder } =
    child?.kind === 'element'
      ? comparison.blameMember(site, 'element', child.name)
      : comparison.blameMember(site, 'any');
  const message = `${holder} ${comparison.allows} ${describeRefusal(refusal)}.`;
  comparison.report(impactOf(comparison, reader, refusal), at, message);
}

/** For models that could not be followed to their ends. Which declarations meet is certain only if there is no other. */
function reachNamesakes(comparison: Comparison, { writer, reader }: Pair<Model>): void {
  for (const [key, declarations] of writer.elements) {
    const namesakes = reader.elements.get(key) ?? [];
    const pairs = declarations.flatMap((written) => namesakes.map((wanted) => [written, wanted] as const));
    for (const [written, wanted] of pairs) {
      if (namesakes.length === 1 && !reader.hasWildcardFor(wanted)) comparison.reach(written, wanted);
      else comparison.remote.push(() => comparison.reach(written, wanted));
    }
  }
}

/** Gives whether the alignment is a proof. */
function followAlignment(comparison: Comparison, site: Site, models: Pair<Model>): boolean {
  const takers = align(models);
  for (const pair of takers ?? []) compareTakers(comparison, site, pair);
  return takers !== undefined;
}

function followSearch(comparison: Comparison, site: Site, models: Pair<Model>, extra: ReadonlySet<string>): void {
  const { refusals, takers, isComplete } = search(models, extra);
  for (const pair of takers) compareTakers(comparison, site, pair);
  if (refusals.length > 0) {
    reportRefusal(comparison, site, models.reader, refusals);
  } else if (!isComplete) {
    const { at, holder } = comparison.blameType(site);
    comparison.report('risky', at, `The content model of ${holder} changed, and is too large to compare in full.`);
  }
  if (refusals.length > 0 || !isComplete) reachNamesakes(comparison, models);
}

/** The writer's elements, less those that have only given way to a wildcard. */
function movableIn({ versions }: Comparison, { writer, reader }: Pair<Model>): Map<string, ElementDeclaration> {
  const hasGivenWay = (element: ElementDeclaration): boolean =>
    !reader.elements.has(element.key) &&
    reader.hasWildcardFor(element) &&
    versions.reader.namespaces.has(element.source.document.namespace);
  return new Map([...writer.names].filter(([, element]) => !hasGivenWay(element)));
}

export function compareChildren(comparison: Comparison, site: Site): void {
  const whole = pairOf((role) => new Model(contentOf(site.types[role]), comparison.versions[role].schema));
  const { writer, reader } = whole;
  if (writer.isImpossible || followAlignment(comparison, site, whole)) return;
  if (reportMoves(comparison, { writer: movableIn(comparison, whole), reader: reader.names }).size > 0) {
    reachNamesakes(comparison, whole);
    return;
  }
  const occurrences = new Occurrences(comparison, site, whole);
  const extra = occurrences.reportExtra();
  if (reader.isImpossible && extra.size > 0) return;
  // What follows from the extra elements alone is no further change.
  const rest = { writer: new Model(writer.content, writer.schema, extra), reader };
  if (occurrences.reportCounts(rest.writer)) reachNamesakes(comparison, rest);
  else if (!followAlignment(comparison, site, rest)) followSearch(comparison, site, rest, extra);
}
