import { quote } from '../../util/words.js';
import type { ComplexType, Content, Particle, Type } from './model.js';
import { ANYTHING } from './wildcard.js';

export const ANY_TYPE: ComplexType = {
  variety: 'complex',
  label: 'xs:anyType',
  base: undefined,
  method: 'restriction',
  isAbstract: false,
  block: [],
  final: [],
  content: {
    isMixed: true,
    particle: {
      least: 1,
      most: 1,
      term: { kind: 'sequence', particles: [{ least: 0, most: Infinity, term: ANYTHING }] },
    },
  },
  uses: new Map(),
  wildcard: ANYTHING,
  expected: [],
  assertions: [],
};

export const nameOfType = ({ label }: Type): string => (label === undefined ? 'an anonymous type' : quote(label));

export function contentOf(type: Type): Content {
  return type.variety === 'complex' ? type.content : { simple: type };
}

/** Whether `type` is `ancestor` or derives from it, by none of the `blocked` methods. */
export function derivesFrom(type: Type, ancestor: Type, blocked: readonly string[] = []): boolean {
  for (let at: Type | undefined = type; at; at = at === ANY_TYPE ? undefined : (at.base ?? ANY_TYPE)) {
    if (at === ancestor) return true;
    if (blocked.includes(at.variety === 'complex' ? at.method : 'restriction')) break;
  }
  if (ancestor.variety !== 'union' || ancestor.facets.length > 0 || blocked.includes('restriction')) return false;
  return ancestor.members!.some((member) => derivesFrom(type, member, blocked));
}

export function isEmptiable({ least, term }: Particle): boolean {
  if (least === 0 || term.kind === 'element' || term.kind === 'wildcard') return least === 0;
  return term.kind === 'choice' ? term.particles.some(isEmptiable) : term.particles.every(isEmptiable);
}

/** The particles of elements and wildcards in a content model. A group that is used twice is read once. */
export function leavesIn(
  particle: Particle | undefined,
  found: Particle[] = [],
  seen = new Set<unknown>(),
): Particle[] {
  if (!particle) return found;
  const { term } = particle;
  if (term.kind === 'element' || term.kind === 'wildcard') found.push(particle);
  else if (seen.size < seen.add(term).size) for (const inner of term.particles) leavesIn(inner, found, seen);
  return found;
}
