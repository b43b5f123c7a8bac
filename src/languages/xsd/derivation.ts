import { quote } from '../../util/words.js';
import type { ComplexType, Content, ModelGroup, Particle, Type } from './model.js';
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

function baseOf(type: Type): Type | undefined {
  return type === ANY_TYPE ? undefined : (type.base ?? ANY_TYPE);
}

/**
 * cos-ct-derived-ok and cos-st-derived-ok: `type` is `ancestor`, or derives from it by none of the
 * `blocked` methods.
 */
export function derivesFrom(type: Type, ancestor: Type, blocked: readonly string[] = []): boolean {
  for (let at: Type | undefined = type; at; at = baseOf(at)) {
    if (at === ancestor) return true;
    if (blocked.includes(at.variety === 'complex' ? at.method : 'restriction')) break;
  }
  // A member stands for its union, unless facets have narrowed that.
  if (ancestor.variety !== 'union' || ancestor.facets.length > 0 || blocked.includes('restriction')) return false;
  return ancestor.members!.some((member) => derivesFrom(type, member, blocked));
}

/** cos-group-emptiable */
export function isEmptiable({ least, term }: Particle): boolean {
  if (least === 0) return true;
  if (term.kind === 'element' || term.kind === 'wildcard') return false;
  return term.kind === 'choice' ? term.particles.some(isEmptiable) : term.particles.every(isEmptiable);
}

/**
 * The particles of elements and wildcards in a content model. A group that is used twice is read
 * once.
 */
export function leavesIn(model: Particle | undefined): Particle[] {
  const leaves: Particle[] = [];
  const groups = new Set<ModelGroup>();
  const visit = (particle: Particle): void => {
    const { term } = particle;
    if (term.kind === 'element' || term.kind === 'wildcard') {
      leaves.push(particle);
    } else if (!groups.has(term)) {
      groups.add(term);
      term.particles.forEach(visit);
    }
  };
  if (model) visit(model);
  return leaves;
}
