import { quote } from '../../../util/words.js';
import { ANY_SIMPLE_TYPE } from '../../../engines/values/xsd/simple-type.js';
import { nameKey } from '../../../engines/xml/tree/names.js';
import { clarkName, token } from '../../../engines/xml/elements.js';
import { derivesFrom, nameOfType } from '../derivation.js';
import type { Attributes, AttributeUse, ComplexType, Resolver, Type } from '../model.js';
import type { Source } from '../read/source.js';
import { XSI_NAMESPACE } from '../vocabulary.js';
import { allows, intersection, isLaxer, isSubset, readWildcard, union } from '../wildcard.js';
import { asSimple, checkPreset, givenType, presetKey, presetOf } from './simple-types.js';

/** Only a restriction may declare something local in another namespace. */
export function checkLocalNamespace(source: Source, resolver: Resolver): void {
  if ((source.get('targetNamespace') ?? source.document.namespace) === source.document.namespace) return;
  let at = source.element.parentElement;
  while (at && at.localName !== 'restriction' && at.localName !== 'complexType') at = at.parentElement;
  if (at?.localName !== 'restriction')
    resolver.remark(source, 'Another `targetNamespace` is allowed only in a restriction.');
}

export function buildAttribute(source: Source, resolver: Resolver): AttributeUse {
  const { namespace, name } = source.declaredName();
  if (name === 'xmlns' || (namespace === XSI_NAMESPACE && source.url !== XSI_NAMESPACE))
    resolver.remark(source, `The attribute ${quote(name)} is reserved, and cannot be declared.`);
  checkLocalNamespace(source, resolver);
  const type = asSimple(givenType(source, 'type', resolver) ?? ANY_SIMPLE_TYPE, source);
  const preset = presetOf(source);
  if (preset) checkPreset(preset, type, source, resolver);
  const [isRequired, isInheritable] = [source.get('use') === 'required', source.flag('inheritable') ?? false];
  return { namespace, name, key: nameKey(namespace, name), type, preset, isRequired, isInheritable, source };
}

function keepsFixed(use: AttributeUse, { preset }: AttributeUse): boolean {
  return (
    !preset?.isFixed ||
    (use.preset?.isFixed === true && presetKey(use.preset, use.type) === presetKey(preset, use.type))
  );
}

function useOf(source: Source, resolver: Resolver): AttributeUse {
  if (source.get('default') !== undefined && (source.get('use') ?? 'optional') !== 'optional')
    resolver.remark(source, 'An attribute with a `default` must be optional.');
  const reference = source.get('ref');
  if (reference === undefined) return resolver.build('attribute', source);
  const declared = resolver.resolve('attribute', reference, source);
  const preset = presetOf(source);
  if (preset) checkPreset(preset, declared.type, source, resolver);
  const [isRequired, isInheritable] = [
    source.get('use') === 'required',
    source.flag('inheritable') ?? declared.isInheritable,
  ];
  const use = { ...declared, preset: preset ?? declared.preset, isRequired, isInheritable };
  return keepsFixed(use, declared)
    ? use
    : source.fail(`The attribute ${quote(use.name)} is declared with another fixed value.`);
}

function add(uses: Map<string, AttributeUse>, use: AttributeUse, at: Source, resolver: Resolver): void {
  const first = uses.get(use.key);
  if (first && first.source !== use.source) at.fail(`The attribute ${quote(use.name)} is declared twice.`);
  const isId = ({ type }: AttributeUse): boolean => type.builtIn === 'ID';
  if (!first && isId(use) && resolver.version === '1.0' && [...uses.values()].some(isId))
    resolver.remark(at, `An element can have only one ID attribute, and ${quote(use.name)} is the second.`);
  if (!first?.isRequired) uses.set(use.key, use);
}

/** Those that a type or an attribute group lists itself. */
export function buildAttributes(holder: Source, resolver: Resolver, defaults?: Attributes): Attributes {
  const uses = new Map<string, AttributeUse>();
  const any = holder.part('anyAttribute');
  let wildcard = any && readWildcard(any);
  const include = (group: Attributes, at: Source): void => {
    for (const use of group.uses.values()) add(uses, use, at, resolver);
    if (group.wildcard) wildcard = wildcard ? intersection(wildcard, group.wildcard) : group.wildcard;
  };
  for (const part of holder.parts('attribute', 'attributeGroup')) {
    if (part.name === 'attributeGroup') include(resolver.resolve('attributeGroup', part.get('ref')!, part), part);
    else {
      const use = useOf(part, resolver);
      if (part.get('use') !== 'prohibited') add(uses, use, part, resolver);
    }
  }
  if (defaults) include(defaults, holder);
  return { uses, wildcard };
}

/** Why these attributes are no restriction of the base's, as a sentence. */
function faultInRestriction({ uses, wildcard }: Attributes, base: Attributes, mayBeLaxer = false): string | undefined {
  for (const use of uses.values()) {
    const inherited = base.uses.get(use.key);
    const subject = `The attribute ${quote(use.name)}`;
    if (inherited === use || (!inherited && base.wildcard && allows(base.wildcard, use))) continue;
    if (!inherited) return `${subject} is not in the base, so a restriction cannot add it.`;
    if (inherited.isRequired && !use.isRequired) return `${subject} is required in the base.`;
    if (!derivesFrom(use.type, inherited.type))
      return `${subject} must have a type derived from ${nameOfType(inherited.type)}.`;
    if (!keepsFixed(use, inherited)) return `${subject} must keep the fixed value that it has in the base.`;
    if (use.isInheritable !== inherited.isInheritable)
      return `${subject} must keep \`inheritable\` as it is in the base.`;
  }
  const dropped = [...base.uses.values()].find(({ key, isRequired }) => isRequired && !uses.has(key));
  if (dropped) return `The attribute ${quote(dropped.name)} is required in the base.`;
  const fits =
    !wildcard ||
    (base.wildcard && isSubset(wildcard, base.wildcard) && (mayBeLaxer || !isLaxer(wildcard, base.wildcard)));
  return fits ? undefined : 'The attribute wildcard allows more than the base does.';
}

/** The attributes of a complex type. `step` holds them: the type itself, its `restriction` or its `extension`. */
export function attributesOfType(type: Source, step: Source, base: Type, resolver: Resolver): Attributes {
  const { root } = type.document;
  const group = type.flag('defaultAttributesApply') === false ? undefined : token(root, 'defaultAttributes');
  const own = buildAttributes(
    step,
    resolver,
    group === undefined ? undefined : resolver.resolve('attributeGroup', group, type.at(root)),
  );
  if (base.variety !== 'complex' || step === type) return own;
  if (step.name === 'extension') return extended(own, base, step, resolver);
  const uses = new Map(base.uses);
  for (const part of step.parts('attribute')) {
    const reference = part.get('ref');
    if (part.get('use') === 'prohibited')
      uses.delete(clarkName(reference === undefined ? part.declaredName() : part.expand(reference)));
  }
  for (const [key, use] of own.uses) uses.set(key, use);
  const restricted = { uses, wildcard: own.wildcard };
  const fault = faultInRestriction(restricted, base, base.base === undefined);
  if (fault !== undefined) resolver.remark(step, fault);
  return restricted;
}

function extended(own: Attributes, base: ComplexType, step: Source, resolver: Resolver): Attributes {
  const wildcard = own.wildcard && base.wildcard ? union(own.wildcard, base.wildcard) : (own.wildcard ?? base.wildcard);
  if (own.uses.size === 0) return { uses: base.uses, wildcard };
  const uses = new Map(base.uses);
  for (const use of own.uses.values()) add(uses, use, step, resolver);
  return { uses, wildcard };
}
