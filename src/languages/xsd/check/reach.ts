import { contentOf, leavesIn } from '../derivation.js';
import type { ElementDeclaration, Resolver, Type } from '../model.js';
import type { Pin } from '../validate/root.js';

/** Throws the first fault in anything that a payload could meet without a wildcard or `xsi:type`. */
export function assertSound(pin: Pin, resolver: Resolver): void {
  const elements = new Set<ElementDeclaration>('roots' in pin ? pin.roots.values() : []);
  const types = new Set<Type>();
  const enter = (type: Type): void => {
    if (types.size === types.add(type).size) return;
    for (const { term } of leavesIn(contentOf(type).particle)) {
      if (term.kind === 'element')
        for (const each of [term, ...resolver.substitutes(term).values()]) elements.add(each);
    }
  };
  if ('type' in pin) enter(pin.type);
  for (const element of elements) {
    const { type, alternatives } = element.body();
    for (const each of [type, ...alternatives.map((alternative) => alternative.type)]) enter(each);
  }
}
