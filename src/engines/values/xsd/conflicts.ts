// The facets that cannot stand together, in one restriction or down a chain of them.
import { quote } from '../../../util/words.js';
import { order } from './order.js';
import type { Facet, SimpleType } from './simple-type.js';

/** Wherever they stand, the first must not be above the second. After `<` it must be below. */
const ASCENDING = new Set(
  `minLength≤maxLength minLength≤length length≤maxLength length≤length fractionDigits≤totalDigits
  minInclusive≤maxInclusive minExclusive≤maxExclusive minInclusive<maxExclusive minExclusive<maxInclusive`.split(/\s+/),
);
const SPACE_RULES = ['preserve', 'replace', 'collapse'];

function exceeds(low: Facet, high: Facet): boolean {
  if (ASCENDING.has(`${low.name}≤${high.name}`)) return order(low.limit!, high.limit!) > 0;
  return ASCENDING.has(`${low.name}<${high.name}`) && order(low.limit!, high.limit!) >= 0;
}

/** "min" or "max" for the two facets that bound one end, and otherwise the name. */
const sideOf = ({ name }: Facet): string => name.replace(/(In|Ex)clusive/, '');

function widens(facet: Facet, inherited: Facet): boolean {
  if (sideOf(facet) !== sideOf(inherited)) return false;
  const sign = order(facet.limit!, inherited.limit!);
  if (inherited.isFixed && inherited.name === facet.name) return sign !== 0;
  if (facet.name === 'whiteSpace') return false;
  if (facet.name === 'explicitTimezone') return inherited.limit !== 'optional' && sign !== 0;
  if (sign === 0) return facet.name.endsWith('Inclusive') && inherited.name.endsWith('Exclusive');
  return facet.name.startsWith('min') ? sign < 0 : sign > 0;
}

/** Why a facet can't join its `siblings` in a restriction of `base`, as a sentence. */
export function conflictOf(facet: Facet, siblings: readonly Facet[], base: SimpleType): string | undefined {
  const show = ({ name, written }: Facet): string => `${quote(name)} of ${written}`;
  const twin = siblings.find((other) => sideOf(other) === sideOf(facet) && show(other) !== show(facet));
  if (twin) return `${show(facet)} cannot stand beside ${show(twin)}.`;
  if (facet.name === 'whiteSpace' && SPACE_RULES.indexOf(facet.written!) < SPACE_RULES.indexOf(base.whiteSpace))
    return `\`whiteSpace\` cannot be less strict than the base type's ${quote(base.whiteSpace)}.`;
  const inherited = base.facets.filter(({ limit }) => limit !== undefined);
  const rival = [...siblings, ...inherited].find((other) => exceeds(facet, other) || exceeds(other, facet));
  if (rival) return `${show(facet)} contradicts ${show(rival)}.`;
  const narrower = inherited.find((other) => widens(facet, other));
  if (!narrower) return undefined;
  return `${show(facet)} ${narrower.isFixed ? 'changes the fixed' : 'goes beyond the'} ${show(narrower)} in the base type.`;
}
