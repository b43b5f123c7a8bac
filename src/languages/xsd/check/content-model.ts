// Two rules on content models that other processors need. Ours gives a verdict either way, so a breach is a remark.
import { memo } from '../../../util/memo.js';
import { quote } from '../../../util/words.js';
import { isEmptiable, leavesIn } from '../derivation.js';
import type { ElementDeclaration, Particle, Resolver } from '../model.js';
import type { Source } from '../read/source.js';
import { allows, overlaps, type Wildcard } from '../wildcard.js';

/** For each particle, the others that can match the same element, with its name. */
type Rivals = Map<Particle, Map<Particle, string>>;

function areAlike(a: ElementDeclaration, b: ElementDeclaration): boolean {
  const [x, y] = [a.body(), b.body()];
  const isSame = ({ test, type }: (typeof x.alternatives)[number], index: number): boolean =>
    type === y.alternatives[index]!.type && test?.label === y.alternatives[index]!.test?.label;
  return x.type === y.type && x.alternatives.length === y.alternatives.length && x.alternatives.every(isSame);
}

function rivalsAmong(leaves: readonly Particle[], source: Source, resolver: Resolver): Rivals {
  const rivals: Rivals = new Map();
  const note = (a: Particle, b: Particle, what: string): void => {
    memo(rivals, a, () => new Map<Particle, string>()).set(b, what);
    memo(rivals, b, () => new Map<Particle, string>()).set(a, what);
  };
  const wildcards = leaves.filter(({ term }) => term.kind === 'wildcard');
  const byKey = new Map<string, [Particle, ElementDeclaration][]>();
  for (const leaf of leaves) {
    const { term } = leaf;
    if (term.kind === 'wildcard') {
      for (const other of wildcards)
        if (other !== leaf && overlaps(term, other.term as Wildcard)) note(leaf, other, 'An element');
    } else if (term.kind === 'element') {
      for (const element of resolver.substitutes(term).values()) {
        const namesakes = memo(byKey, element.key, () => []);
        for (const [other] of namesakes) note(leaf, other, `The element ${quote(element.name)}`);
        for (const other of wildcards)
          if (allows(other.term as Wildcard, element)) note(leaf, other, `The element ${quote(element.name)}`);
        if (namesakes[0] && !areAlike(namesakes[0][1], element))
          resolver.remark(source, `The element ${quote(element.name)} has two different types in one content model.`);
        namesakes.push([leaf, element]);
      }
    }
  }
  return rivals;
}

/** Calls `meet` with each set of contested particles that can come next at some point. */
function eachChoice(whole: Particle, rivals: Rivals, meet: (next: readonly Particle[]) => void): void {
  const firsts = new Map<Particle, readonly Particle[]>();
  const firstOf = (particle: Particle): readonly Particle[] =>
    memo(firsts, particle, () => {
      const { term } = particle;
      if (!('particles' in term)) return rivals.has(particle) ? [particle] : [];
      const end = term.kind === 'sequence' ? term.particles.findIndex((part) => !isEmptiable(part)) : -1;
      return [...new Set(term.particles.slice(0, end < 0 ? undefined : end + 1).flatMap(firstOf))];
    });
  const visit = (particle: Particle, after: readonly Particle[]): void => {
    const { least, most, term } = particle;
    // With an exact count, it is always known whether another round comes.
    const again = most > 1 && (least < most || isEmptiable(particle));
    let follow = again ? [...new Set([...after, ...firstOf(particle)])] : after;
    meet(follow);
    if (!('particles' in term)) return;
    if (term.kind === 'all') follow = [...follow, ...firstOf(particle)];
    for (const part of term.particles.toReversed()) {
      visit(part, follow);
      if (term.kind === 'sequence')
        follow = isEmptiable(part) ? [...new Set([...firstOf(part), ...follow])] : firstOf(part);
    }
  };
  meet(firstOf(whole));
  visit(whole, []);
}

export function checkContentModel(particle: Particle, source: Source, resolver: Resolver): void {
  const leaves = leavesIn(particle);
  const keys = new Set<string>();
  const standsAlone = ({ term }: Particle): boolean =>
    term.kind === 'element' && !resolver.isHead(term) && keys.size < keys.add(term.key).size;
  if (leaves.length < 2 || leaves.every(standsAlone)) return;
  const rivals = rivalsAmong(leaves, source, resolver);
  if (rivals.size === 0) return;
  eachChoice(particle, rivals, (next) => {
    for (const one of next) {
      for (const [other, what] of rivals.get(one)!) {
        if (!next.includes(other)) continue;
        rivals.get(one)!.delete(other);
        if (one.term.kind !== other.term.kind)
          resolver.needsVersion11(source, `${what} also matches a wildcard, and is taken as declared`);
        else resolver.remark(source, `The content model is not deterministic. ${what} could match it in two ways.`);
      }
    }
  });
}
