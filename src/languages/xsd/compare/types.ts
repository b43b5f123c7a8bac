// Two types of one element, and those that `xsi:type` may put in their place.
import { quote } from '../../../util/words.js';
import { collapse } from '../../../engines/values/lexical.js';
import { ANY_TYPE, derivesFrom } from '../derivation.js';
import type { ElementDeclaration, Type } from '../model.js';
import { globalOf } from '../read/globals.js';
import type { Source } from '../read/source.js';
import { compareAttributes } from './attributes.js';
import { compareChildren } from './children.js';
import { pairOf, type Comparison, type Pair, type Site } from './comparison.js';
import { compareText } from './text.js';
import { stepOf, type Version } from './version.js';

/** Absent when a fragment selects a type. */
type Elements = Pair<ElementDeclaration> | undefined;

function isAbstract(type: Type): boolean {
  return type.variety === 'complex' && type.isAbstract;
}

/** By the text of their tests. */
function assertionsOf(version: Version, type: Type | undefined): Map<string, Source> {
  const definition = type?.variety === 'complex' && type.assertions.length > 0 && version.definitionOf(type);
  if (!definition) return new Map();
  const assertions = assertionsOf(version, type.base);
  for (const source of stepOf(definition).parts('assert')) assertions.set(collapse(source.get('test')!), source);
  return assertions;
}

function compareAssertions(comparison: Comparison, site: Site): void {
  const assertions = pairOf((role) => assertionsOf(comparison.versions[role], site.types[role]));
  for (const test of assertions.reader.keys()) {
    if (assertions.writer.has(test)) continue;
    const { at, holder } = comparison.blame(site, (role) => {
      const source = assertions[role].get(test);
      return source ? [comparison.versions[role].definitionOf(site.types[role])!, source] : [];
    });
    comparison.report('risky', at, `${holder} ${comparison.has} the assertion ${quote(test)}.`);
  }
}

function compareTypes(comparison: Comparison, site: Site, elements: Elements): void {
  const { writer, reader } = site.types;
  if (isAbstract(writer)) return;
  if (isAbstract(reader)) {
    const { at, holder } = comparison.blameType(site);
    comparison.report('breaking', at, `The type ${holder} ${comparison.is} abstract.`);
    return;
  }
  const haveSameKind = compareText(
    comparison,
    site,
    pairOf((role) => elements?.[role].preset),
  );
  // An element that was given another type is a change of its own, even if another was given the same.
  if (writer.label === reader.label && !comparison.isFirstVisit(writer, reader)) return;
  compareAttributes(comparison, site);
  compareAssertions(comparison, site);
  if (haveSameKind) compareChildren(comparison, site);
}

/** cvc-elt.4.3. By the key of their names. */
function substitutesOf(version: Version, declared: Type, element: ElementDeclaration | undefined): Map<string, Type> {
  const blocked = [...(element?.block ?? []), ...(declared.variety === 'complex' ? declared.block : [])];
  const usable = version.descendantsOf(declared).filter((type) => {
    return !isAbstract(type) && derivesFrom(type, declared, blocked);
  });
  return new Map(usable.map((type) => [globalOf(version.definitionOf(type)!).key, type]));
}

/**
 * Documents certainly name a substitute if the declared type is abstract, or no element has it as its own type.
 * Otherwise its name is taken for the schema's own affair, unless no other type has come in its place.
 */
function reportLostSubstitute(comparison: Comparison, site: Site, type: Type, mayBeRenamed: boolean): void {
  const { writer, reader } = comparison.versions;
  const isNamed = isAbstract(site.types.writer) || !writer.isTypeOfAnElement(type);
  const definition = writer.definitionOf(type)!;
  const namesake = reader.namesakeOf(definition);
  if (!isNamed && !namesake && mayBeRenamed) return;
  const present = comparison.isBackward ? namesake : definition;
  const declared = comparison.versions[comparison.after].definitionOf(site.types[comparison.after]);
  const at = present ?? declared ?? site.sources[comparison.after];
  const message = `The schema ${comparison.allows} ${quote(type.label!)} as an \`xsi:type\`.`;
  comparison.report(isNamed ? comparison.impactOfExtra : 'risky', at, message);
}

function compareSubstitutes(comparison: Comparison, site: Site, elements: Elements): void {
  const { versions } = comparison;
  const written = substitutesOf(versions.writer, site.types.writer, elements?.writer);
  if (written.size === 0) return;
  const wanted = substitutesOf(versions.reader, site.types.reader, elements?.reader);
  const declared = versions.reader.definitionOf(site.types.reader);
  const mayBeRenamed = [...wanted.keys()].some((key) => !written.has(key));
  if (declared?.get('name') !== undefined) wanted.set(globalOf(declared).key, site.types.reader);
  for (const [key, type] of written) {
    const namesake = wanted.get(key);
    if (namesake) compareTypes(comparison, { ...site, types: { writer: type, reader: namesake } }, elements);
    else if (type.variety === 'complex' && site.types.writer !== ANY_TYPE) {
      reportLostSubstitute(comparison, site, type, mayBeRenamed);
    }
  }
}

export function compareDeclaredTypes(comparison: Comparison, site: Site, elements?: Elements): void {
  compareTypes(comparison, site, elements);
  const { writer, reader } = site.types;
  if (writer === ANY_TYPE && reader === ANY_TYPE) {
    if (!comparison.isFirstVisit(ANY_TYPE, 'substitutes')) return;
    comparison.remote.push(() => compareSubstitutes(comparison, site, undefined));
  } else if (comparison.versions.writer.definitionOf(writer)) {
    compareSubstitutes(comparison, site, elements);
  }
}
