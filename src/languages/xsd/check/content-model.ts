// Two rules on content models that other processors need. Ours gives a verdict either way, so a
// breach is a remark.
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { isEmptiable, leavesIn } from '../derivation.js';
import type { ElementDeclaration, ModelGroup, Particle, Resolver } from '../model.js';
import type { Source } from '../read/source.js';
import { allows, overlaps } from '../wildcard.js';

/** Groups that use each other twice over grow exponentially when they are written out. */
const MOST_COPIES = 500;

/**
 * For each particle, the others that can match the same element, with a phrase for that element.
 */
type Rivals = Map<Particle, Map<Particle, string>>;

interface Use {
  readonly particle: Particle;
  readonly element: ElementDeclaration;
}

function areConsistent(a: ElementDeclaration, b: ElementDeclaration): boolean {
  const first = a.body();
  const second = b.body();
  if (first.type !== second.type || first.alternatives.length !== second.alternatives.length) return false;
  return first.alternatives.every(({ test, type }, index) => {
    const other = second.alternatives[index]!;
    return type === other.type && test?.label === other.test?.label;
  });
}

/** The declarations that the particles can match, by key. */
function usesIn(leaves: readonly Particle[], resolver: Resolver): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  for (const particle of leaves) {
    if (particle.term.kind !== 'element') continue;
    for (const element of resolver.substitutes(particle.term).values()) {
      memo(uses, element.key, () => []).push({ particle, element });
    }
  }
  return uses;
}

/** cos-element-consistent */
function checkConsistency(uses: ReadonlyMap<string, Use[]>, source: Source, resolver: Resolver): void {
  for (const namesakes of uses.values()) {
    const first = namesakes[0]!.element;
    if (namesakes.every(({ element }) => element === first || areConsistent(first, element))) continue;
    resolver.remark(source, `The element ${quote(first.name)} has two different types in one content model.`);
  }
}

function rivalsAmong(leaves: readonly Particle[], uses: ReadonlyMap<string, Use[]>): Rivals {
  const rivals: Rivals = new Map();
  const note = (a: Particle, b: Particle, what: string): void => {
    if (a === b) return;
    memo(rivals, a, () => new Map<Particle, string>()).set(b, what);
    memo(rivals, b, () => new Map<Particle, string>()).set(a, what);
  };
  const wildcards = leaves.flatMap((particle) => {
    return particle.term.kind === 'wildcard' ? [{ particle, wildcard: particle.term }] : [];
  });
  for (const one of wildcards) {
    for (const other of wildcards) {
      if (overlaps(one.wildcard, other.wildcard)) note(one.particle, other.particle, 'An element');
    }
  }
  for (const namesakes of uses.values()) {
    for (const { particle, element } of namesakes) {
      const what = `The element ${quote(element.name)}`;
      for (const other of namesakes) note(particle, other.particle, what);
      for (const other of wildcards) {
        if (allows(other.wildcard, element)) note(particle, other.particle, what);
      }
    }
  }
  return rivals;
}

function unionOf(...lists: (readonly Particle[])[]): Particle[] {
  return [...new Set(lists.flat())];
}

/** The particles of a group with which it can start. */
function openers({ kind, particles }: ModelGroup): readonly Particle[] {
  const firstRequired = kind === 'sequence' ? particles.findIndex((part) => !isEmptiable(part)) : -1;
  return firstRequired < 0 ? particles : particles.slice(0, firstRequired + 1);
}

/** Calls `meet` with each set of contested particles that can come next at some point. */
function eachChoice(whole: Particle, rivals: Rivals, meet: (next: readonly Particle[]) => void): void {
  const firsts = new Map<Particle, readonly Particle[]>();
  const firstOf = (particle: Particle): readonly Particle[] =>
    memo(firsts, particle, () => {
      const { term } = particle;
      if ('particles' in term) return unionOf(openers(term).flatMap(firstOf));
      return rivals.has(particle) ? [particle] : [];
    });
  const visit = (particle: Particle, after: readonly Particle[]): void => {
    const { least, most, term } = particle;
    // With an exact count, it is always known whether another round comes.
    const mayRepeat = most > 1 && (least < most || isEmptiable(particle));
    let follow = mayRepeat ? unionOf(after, firstOf(particle)) : after;
    meet(follow);
    if (!('particles' in term)) return;
    if (term.kind === 'all') follow = [...follow, ...firstOf(particle)];
    for (const part of term.particles.toReversed()) {
      visit(part, follow);
      if (term.kind !== 'sequence') continue;
      follow = isEmptiable(part) ? unionOf(firstOf(part), follow) : firstOf(part);
    }
  };
  meet(firstOf(whole));
  visit(whole, []);
}

/** cos-nonambig */
function checkUniqueAttribution(particle: Particle, rivals: Rivals, source: Source, resolver: Resolver): void {
  eachChoice(particle, rivals, (next) => {
    for (const one of next) {
      const contested = rivals.get(one)!;
      for (const [other, what] of contested) {
        if (!next.includes(other)) continue;
        contested.delete(other);
        if (one.term.kind === other.term.kind) {
          resolver.remark(source, `The content model is not deterministic. ${what} could match it in two ways.`);
        } else {
          resolver.needsVersion11(source, `${what} also matches a wildcard, and is taken as declared`);
        }
      }
    }
  });
}

/** The common case, in which neither rule can be broken. */
function areDistinctElements(leaves: readonly Particle[], resolver: Resolver): boolean {
  const keys = new Set<string>();
  for (const { term } of leaves) {
    if (term.kind !== 'element' || resolver.isHead(term) || keys.has(term.key)) return false;
    keys.add(term.key);
  }
  return true;
}

function reusesGroup({ term }: Particle, seen = new Set<ModelGroup>()): boolean {
  if (!('particles' in term)) return false;
  if (seen.has(term)) return true;
  seen.add(term);
  return term.particles.some((part) => reusesGroup(part, seen));
}

/**
 * A copy in which each use of a named group has particles of its own, so that two uses can be
 * rivals.
 */
function unshared(model: Particle): Particle {
  let copies = 0;
  const copy = (particle: Particle): Particle => {
    const { term } = particle;
    copies++;
    if (!('particles' in term)) return { ...particle };
    if (copies > MOST_COPIES) return particle;
    return { ...particle, term: { kind: term.kind, particles: term.particles.map(copy) } };
  };
  return copy(model);
}

export function checkContentModel(model: Particle, source: Source, resolver: Resolver): void {
  const particle = reusesGroup(model) ? unshared(model) : model;
  const leaves = leavesIn(particle);
  if (leaves.length < 2 || areDistinctElements(leaves, resolver)) return;
  const uses = usesIn(leaves, resolver);
  checkConsistency(uses, source, resolver);
  const rivals = rivalsAmong(leaves, uses);
  if (rivals.size > 0) checkUniqueAttribution(particle, rivals, source, resolver);
}
