import { contentOf, leavesIn } from '../derivation.js';
import type { ElementDeclaration, Resolver, Type } from '../model.js';
import type { RootRequirement } from '../validate/root.js';

/**
 * Throws the first fault in anything that a payload could meet without a wildcard or `xsi:type`.
 */
export function assertSound(requirement: RootRequirement, resolver: Resolver): void {
  const elements = new Set<ElementDeclaration>('roots' in requirement ? requirement.roots.values() : []);
  const types = new Set<Type>();
  const enter = (type: Type): void => {
    if (types.has(type)) return;
    types.add(type);
    for (const { term } of leavesIn(contentOf(type).particle)) {
      if (term.kind !== 'element') continue;
      elements.add(term);
      for (const substitute of resolver.substitutes(term).values()) elements.add(substitute);
    }
  };
  if ('type' in requirement) enter(requirement.type);
  for (const element of elements) {
    const { type, alternatives } = element.body();
    enter(type);
    for (const alternative of alternatives) enter(alternative.type);
  }
}
