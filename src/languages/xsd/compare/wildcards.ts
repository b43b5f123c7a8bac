// What takes a child in each version: a declaration, or a wildcard and the global declarations behind it.
import { quote } from '../../../util/words.js';
import { ANY_TYPE } from '../derivation.js';
import type { ElementDeclaration } from '../model.js';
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

/** Whether it is one of the elements of a schema that has moved to another namespace, which is a finding already. */
function hasMoved({ versions }: Comparison, { namespace, name }: ElementDeclaration): boolean {
  if (versions.writer.namespaces.has(namespace)) return false;
  const namesakes = versions.writer.schema.set.byName.get(name) ?? [];
  return namesakes.some((each) => !versions.reader.namespaces.has(each.namespace));
}

function compareNamed(comparison: Comparison, site: Site, { writer, reader }: Pair<Taker>, key: string): void {
  const written = declarationOf(comparison, 'writer', writer, key);
  const wanted = declarationOf(comparison, 'reader', reader, key);
  if (written?.isAbstract) return;
  const isStrict = (taker: Taker): boolean => taker.kind === 'wildcard' && taker.process === 'strict';
  if (written && wanted && !wanted.isAbstract) {
    comparison.reach(written, wanted);
  } else if (written && (wanted || isStrict(reader))) {
    const { at, holder } = comparison.blameMember(site, 'any');
    const message = `The wildcard in ${holder} ${comparison.allows} ${quote(written.name)}, which needs a global declaration.`;
    comparison.report(comparison.impactOfExtra, at, message);
  } else if (wanted && !isStrict(writer) && wanted.body().type !== ANY_TYPE && !hasMoved(comparison, wanted)) {
    const at = comparison.isBackward ? wanted.source : comparison.blameMember(site, 'any').at;
    const message = `The schema ${comparison.has} a type for the element ${quote(wanted.name)}, which a wildcard allows.`;
    if (comparison.isFirstVisit(wanted, 'wildcard')) comparison.report('risky', at, message);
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
