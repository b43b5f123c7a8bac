// The facets that cannot stand together, in one restriction or down a chain of them. See XSD part
// 2, section 4.3.
import { quote } from '../../../util/words.js';
import { XSD_INTEGER_RANGES, isInRange } from '../integers.js';
import { unlabelled } from '../atomic.js';
import { order } from './order.js';
import type { Facet, SimpleType } from './simple-type.js';

/**
 * Wherever they stand, the first must not be above the second:
 * minLength-less-than-equal-to-maxLength and the like.
 */
const AT_MOST = new Set([
  'minLength maxLength',
  'minLength length',
  'length maxLength',
  'length length',
  'fractionDigits totalDigits',
  'minInclusive maxInclusive',
  'minExclusive maxExclusive',
]);
/** The first must be below the second. */
const BELOW = new Set(['minInclusive maxExclusive', 'minExclusive maxInclusive']);
const SPACE_RULES = ['preserve', 'replace', 'collapse'];

function show({ name, written }: Facet): string {
  return `${quote(name)} of ${written}`;
}

function exceeds(low: Facet, high: Facet): boolean {
  const pair = `${low.name} ${high.name}`;
  if (AT_MOST.has(pair)) return order(low.limit!, high.limit!) > 0;
  return BELOW.has(pair) && order(low.limit!, high.limit!) >= 0;
}

/** "min" or "max" for the two facets that bound one end, and otherwise the name. */
function sideOf({ name }: Facet): string {
  return name.replace(/(In|Ex)clusive/, '');
}

/** maxLength-valid-restriction, and its like for each facet. */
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
  // src-single-facet-value, minInclusive-minExclusive and maxInclusive-maxExclusive
  const twin = siblings.find((other) => sideOf(other) === sideOf(facet) && show(other) !== show(facet));
  if (twin) return `${show(facet)} cannot stand beside ${show(twin)}.`;
  // whiteSpace-valid-restriction
  if (facet.name === 'whiteSpace' && SPACE_RULES.indexOf(facet.written!) < SPACE_RULES.indexOf(base.whiteSpace)) {
    return `\`whiteSpace\` cannot be less strict than the base type's ${quote(base.whiteSpace)}.`;
  }
  const inherited = base.facets.filter(({ limit }) => limit !== undefined);
  const rival = [...siblings, ...inherited].find((other) => exceeds(facet, other) || exceeds(other, facet));
  if (rival) return `${show(facet)} contradicts ${show(rival)}.`;
  const narrower = inherited.find((other) => widens(facet, other));
  if (!narrower) return undefined;
  const verb = narrower.isFixed ? 'changes the fixed' : 'goes beyond the';
  return `${show(facet)} ${verb} ${show(narrower)} in the base type.`;
}

/** Whether a `maxExclusive` is the lowest value of a built-in integer type. */
function leavesNoInteger({ name, limit }: Facet, base: SimpleType): boolean {
  const range = XSD_INTEGER_RANGES.get(base.builtIn);
  if (name !== 'maxExclusive' || !range) return false;
  return !isInRange((unlabelled(limit!) as bigint) - 1n, range);
}

/**
 * A clash that the standard forbids, though it is clear which values pass. `own` are all the
 * restriction's facets.
 */
export function clashOf(facet: Facet, own: readonly Facet[], base: SimpleType): string | undefined {
  const { name, limit } = facet;
  // src-single-facet-value
  if (own.find((other) => other.name === name) !== facet) return `${quote(name)} is given twice.`;
  // maxExclusive-valid-restriction
  if (leavesNoInteger(facet, base)) return `${show(facet)} leaves no value of \`xs:${base.builtIn}\`.`;
  // length-minLength-maxLength: beside a length, a bound can only be one that is inherited.
  if (name !== 'minLength' && name !== 'maxLength') return undefined;
  const length = [...own, ...base.facets].find((other) => other.name === 'length');
  const isInherited = base.facets.some((other) => other.name === name && other.limit === limit);
  return length && !isInherited ? `${show(facet)} cannot be combined with ${show(length)}.` : undefined;
}
