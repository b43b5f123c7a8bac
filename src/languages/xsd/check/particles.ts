// cos-particle-restrict of XSD 1.0 (section 3.9.6): a restriction must follow its base particle by
// particle.
import { isEmptiable } from '../derivation.js';
import type { ElementDeclaration, ModelGroup, Particle, Resolver, Term } from '../model.js';
import { allows, ANYTHING, isLaxer, isSubset, type Wildcard } from '../wildcard.js';
import { faultInElement } from './declarations.js';

interface Range {
  readonly least: number;
  readonly most: number;
}

function isGroup(term: Term): term is ModelGroup {
  return term.kind !== 'element' && term.kind !== 'wildcard';
}

function isOnce({ least, most }: Range): boolean {
  return least === 1 && most === 1;
}

/** range-ok */
function isWithin(range: Range, base: Range): boolean {
  return range.least >= base.least && range.most <= base.most;
}

/** Infinity times 0 is 0 here. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** cos-seq-range and cos-choice-range: how many elements a particle matches in all. */
function totalRange({ least, most, term }: Particle): Range {
  if (!isGroup(term)) return { least, most };
  const ranges = term.particles.map(totalRange);
  if (ranges.length === 0) return { least: 0, most: 0 };
  const sum = (a: number, b: number): number => a + b;
  const isChoice = term.kind === 'choice';
  const fewest = ranges.map((range) => range.least).reduce(isChoice ? (a, b) => Math.min(a, b) : sum);
  const greatest = ranges.map((range) => range.most).reduce(isChoice ? (a, b) => Math.max(a, b) : sum);
  return { least: times(least, fewest), most: times(most, greatest) };
}

/**
 * Clause 2.2: the members of a group, with those of the pointless groups inside it in their place.
 */
function membersOf(group: ModelGroup): Particle[] {
  return group.particles.map(unwrapped).flatMap((particle) => {
    const { term } = particle;
    if (!isGroup(term)) return [particle];
    const inner = membersOf(term);
    if (inner.length === 0 && isEmptiable(particle)) return [];
    return term.kind === group.kind && isOnce(particle) ? inner : [particle];
  });
}

/** Clause 2.2: a group that occurs once and has one member is that member. */
function unwrapped(particle: Particle): Particle {
  const { term } = particle;
  const isWrapper = isGroup(term) && isOnce(particle) && term.particles.length === 1;
  return isWrapper ? unwrapped(term.particles[0]!) : particle;
}

class Comparison {
  constructor(private readonly resolver: Resolver) {}

  restricts(own: Particle, base: Particle): boolean {
    const { term } = base;
    if (term.kind === 'wildcard') return this.#restrictsWildcard(own, base, term);
    if (term.kind === 'element') return this.#restrictsElement(own, base, term);
    if (own.term.kind === 'wildcard') return false;
    // rcase-RecurseAsIfGroup
    if (own.term.kind === 'element') return this.#restrictsGroup({ least: 1, most: 1 }, term.kind, [own], base, term);
    return this.#restrictsGroup(own, own.term.kind, membersOf(own.term), base, term);
  }

  #restrictsWildcard(own: Particle, base: Range, wildcard: Wildcard): boolean {
    const { term } = own;
    if (!isWithin(totalRange(own), base)) return false;
    // rcase-NSCompat
    if (term.kind === 'element') return allows(wildcard, term);
    // rcase-NSSubset
    if (term.kind === 'wildcard') {
      return isSubset(term, wildcard) && (wildcard === ANYTHING || !isLaxer(term, wildcard));
    }
    // rcase-NSRecurseCheckCardinality
    const anyCount = { least: 0, most: Infinity };
    return term.particles.every((part) => this.#restrictsWildcard(part, anyCount, wildcard));
  }

  /**
   * rcase-NameAndTypeOK. By clause 2.1, the head of a substitution group is a choice of its
   * members.
   */
  #restrictsElement(own: Particle, base: Range, element: ElementDeclaration): boolean {
    const { term } = own;
    if (term.kind === 'wildcard' || !isWithin(totalRange(own), base)) return false;
    if (term.kind === 'element') {
      const namesake = [...this.resolver.substitutionGroup(element)].find(({ key }) => key === term.key);
      return namesake !== undefined && faultInElement(term, namesake) === undefined;
    }
    if (!this.resolver.isHead(element)) return false;
    const anyCount = { least: 0, most: Infinity };
    return term.particles.every((part) => this.#restrictsElement(part, anyCount, element));
  }

  #restrictsGroup(
    range: Range,
    kind: ModelGroup['kind'],
    members: readonly Particle[],
    baseRange: Range,
    group: ModelGroup,
  ): boolean {
    const baseMembers = membersOf(group);
    if (kind === 'sequence' && group.kind === 'choice') {
      // rcase-MapAndSum
      const total = { least: times(range.least, members.length), most: times(range.most, members.length) };
      const hasMatch = (member: Particle): boolean => baseMembers.some((base) => this.restricts(member, base));
      return isWithin(total, baseRange) && members.every(hasMatch);
    }
    if (!isWithin(range, baseRange)) return false;
    if (kind === 'sequence' && group.kind === 'all') return this.#mapsInAnyOrder(members, baseMembers);
    return kind === group.kind && this.#mapsInOrder(members, baseMembers, kind === 'choice');
  }

  /** rcase-Recurse, or rcase-RecurseLax, where required members of the base may be left out too. */
  #mapsInOrder(members: readonly Particle[], baseMembers: readonly Particle[], isLax: boolean): boolean {
    let mapped = 0;
    for (const base of baseMembers) {
      const member = members[mapped];
      if (member && this.restricts(member, base)) mapped++;
      else if (!isLax && !isEmptiable(base)) return false;
    }
    return mapped === members.length;
  }

  /** rcase-RecurseUnordered */
  #mapsInAnyOrder(members: readonly Particle[], baseMembers: readonly Particle[]): boolean {
    const unmapped = new Set(baseMembers);
    for (const member of members) {
      const match = [...unmapped].find((base) => this.restricts(member, base));
      if (!match) return false;
      unmapped.delete(match);
    }
    return [...unmapped].every(isEmptiable);
  }
}

export function followsBase(own: Particle, base: Particle, resolver: Resolver): boolean {
  if (totalRange(own).most === 0) return isEmptiable(base);
  return new Comparison(resolver).restricts(unwrapped(own), unwrapped(base));
}
