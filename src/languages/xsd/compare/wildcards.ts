// What takes a child in each version: a declaration, or a wildcard and the global declarations behind it.
import { quote } from '../../../util/words.js';
import type { Impact } from '../../../engines/comparison/changes.js';
import { ANY_TYPE } from '../derivation.js';
import type { ElementDeclaration } from '../model.js';
import type { Source } from '../read/source.js';
import { allows, DEFINED, isLaxer, type Wildcard } from '../wildcard.js';
import type { Comparison, Pair, Role, Site } from './comparison.js';

export type Taker = ElementDeclaration | Wildcard;

export function reportStricterProcessing(
  comparison: Comparison,
  site: Site,
  tag: 'any' | 'anyAttribute',
  wildcards: Pair<Wildcard>,
): void {
  const { at, holder } = comparison.blameMember(site, tag);
  const change = `from ${quote(wildcards[comparison.before].process)} to ${quote(wildcards[comparison.after].process)}`;
  // A lax wildcard refuses only what has a declaration and breaks it.
  const impact = wildcards.reader.process === 'strict' ? 'breaking' : 'risky';
  comparison.report(impact, at, `In ${holder}, \`processContents\` of ${quote(tag)} changed ${change}.`);
}

function declarationOf(comparison: Comparison, role: Role, taker: Taker, key: string): ElementDeclaration | undefined {
  if (taker.kind === 'element') return taker;
  return taker.process === 'skip' ? undefined : comparison.versions[role].schema.elements.get(key);
}

function takesAnything(element: ElementDeclaration): boolean {
  return element.body().type === ANY_TYPE && !element.isAbstract && !element.preset?.isFixed;
}

function compareNamed(comparison: Comparison, site: Site, { writer, reader }: Pair<Taker>, key: string): void {
  const written = declarationOf(comparison, 'writer', writer, key);
  const wanted = declarationOf(comparison, 'reader', reader, key);
  if (written?.isAbstract) return;
  const isStrict = (taker: Taker): boolean => taker.kind === 'wildcard' && taker.process === 'strict';
  const note = (element: ElementDeclaration, role: Role, impact: Impact): void => {
    const wildcard = (): Source => comparison.blameMember(site, 'any').at;
    if (!comparison.unmatched.has(key)) comparison.unmatched.set(key, { element, role, impact, wildcard });
  };
  if (written && wanted && !wanted.isAbstract) {
    comparison.reach(written, wanted);
  } else if (written && wanted) {
    const at = (comparison.isBackward ? wanted : written).source;
    comparison.report(comparison.impactOfExtra, at, `The element ${quote(wanted.name)} ${comparison.is} abstract.`);
  } else if (written && isStrict(reader)) {
    note(written, 'writer', comparison.isRemote ? 'risky' : comparison.impactOfExtra);
  } else if (wanted && !isStrict(writer) && !takesAnything(wanted)) {
    note(wanted, 'reader', 'risky');
  }
}

function compareGlobals(comparison: Comparison, site: Site, wildcards: Pair<Wildcard>): void {
  const { writer, reader } = comparison.versions;
  for (const element of new Map([...writer.schema.elements, ...reader.schema.elements]).values()) {
    const isExcluded = wildcards.writer.excluded.has(DEFINED) && writer.schema.elements.has(element.key);
    const isShared = allows(wildcards.writer, element) && allows(wildcards.reader, element);
    if (isShared && !isExcluded) compareNamed(comparison, site, wildcards, element.key);
  }
}

function compareWildcards(comparison: Comparison, site: Site, wildcards: Pair<Wildcard>): void {
  const { writer, reader } = wildcards;
  if (reader.process === 'skip') return;
  if (isLaxer(writer, reader)) reportStricterProcessing(comparison, site, 'any', wildcards);
  if (writer.process === 'skip' || !comparison.isFirstVisit(writer, reader)) return;
  if (writer.process === 'strict') compareGlobals(comparison, site, wildcards);
  else comparison.remote.push(() => compareGlobals(comparison, site, wildcards));
}

export function compareTakers(comparison: Comparison, site: Site, { writer, reader }: Pair<Taker>): void {
  if (writer.kind === 'element') compareNamed(comparison, site, { writer, reader }, writer.key);
  else if (reader.kind === 'element') compareNamed(comparison, site, { writer, reader }, reader.key);
  else compareWildcards(comparison, site, { writer, reader });
}
