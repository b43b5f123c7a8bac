// Whether one declaration restricts another of the same name.
import { quote } from '../../../util/words.js';
import { presetKey } from '../build/simple-types.js';
import { contentOf, derivesFrom, nameOfType } from '../derivation.js';
import type { Attributes, AttributeUse, ElementDeclaration, Preset, Type } from '../model.js';
import { allows, isLaxer, isSubset } from '../wildcard.js';

/** Whether `own` fixes the same value as `inherited`, if that fixes one. */
export function keepsFixed(own: Preset | undefined, inherited: Preset | undefined, type: Type): boolean {
  if (!inherited?.isFixed) return true;
  if (!own?.isFixed) return false;
  const { simple } = contentOf(type);
  return simple ? presetKey(own, simple) === presetKey(inherited, simple) : own.text === inherited.text;
}

/**
 * rcase-NameAndTypeOK, but for the counts. Gives a clause that follows "The restriction allows
 * `name`".
 */
export function faultInElement(element: ElementDeclaration, base: ElementDeclaration): string | undefined {
  if (element === base) return undefined;
  const { type } = element.body();
  if (element.isNillable && !base.isNillable) return 'to be nil, and the base does not';
  if (!derivesFrom(type, base.body().type, ['extension'])) {
    return 'with a type that does not restrict the one in the base';
  }
  if (!keepsFixed(element.preset, base.preset, type)) return 'without the fixed value that it has in the base';
  const unblocked = ['extension', 'restriction', 'substitution'].find((method) => {
    return base.block.includes(method) && !element.block.includes(method);
  });
  return unblocked && `without blocking ${unblocked}, as the base does`;
}

/** derivation-ok-restriction.2 */
function faultInUse(use: AttributeUse, base: Attributes): string | undefined {
  const inherited = base.uses.get(use.key);
  if (inherited === use) return undefined;
  if (!inherited) {
    const isUnderWildcard = base.wildcard !== undefined && allows(base.wildcard, use);
    return isUnderWildcard ? undefined : 'is not in the base, so a restriction cannot add it';
  }
  if (inherited.isRequired && !use.isRequired) return 'is required in the base';
  if (!derivesFrom(use.type, inherited.type)) return `must have a type derived from ${nameOfType(inherited.type)}`;
  if (!keepsFixed(use.preset, inherited.preset, use.type)) return 'must keep the fixed value that it has in the base';
  if (use.isInheritable !== inherited.isInheritable) return 'must keep `inheritable` as it is in the base';
  return undefined;
}

/** Why these attributes are not a restriction of the base's, as a sentence. */
export function faultInAttributes(own: Attributes, base: Attributes, mayBeLaxer = false): string | undefined {
  for (const use of own.uses.values()) {
    const fault = faultInUse(use, base);
    if (fault !== undefined) return `The attribute ${quote(use.name)} ${fault}.`;
  }
  // derivation-ok-restriction.3
  const dropped = [...base.uses.values()].find(({ key, isRequired }) => isRequired && !own.uses.has(key));
  if (dropped) return `The attribute ${quote(dropped.name)} is required in the base.`;
  // derivation-ok-restriction.4
  if (!own.wildcard) return undefined;
  if (!base.wildcard || !isSubset(own.wildcard, base.wildcard)) {
    return 'The attribute wildcard allows more than the base does.';
  }
  if (mayBeLaxer || !isLaxer(own.wildcard, base.wildcard)) return undefined;
  return 'The attribute wildcard allows more than the base does, as it checks less.';
}
