import { quote } from '../../../util/words.js';
import { ANY_SIMPLE_TYPE } from '../../../engines/values/xsd/simple-type.js';
import { clarkName, token } from '../../../engines/xml/elements.js';
import { nameKey } from '../../../engines/xml/tree/names.js';
import { faultInAttributes, keepsFixed } from '../check/declarations.js';
import { ANY_TYPE } from '../derivation.js';
import type { Attributes, AttributeUse, ComplexType, Resolver, Type } from '../model.js';
import type { Source } from '../read/source.js';
import { is, XSI_NAMESPACE } from '../vocabulary.js';
import { intersection, readWildcard, union } from '../wildcard.js';
import { asSimple, checkPreset, givenType, presetOf } from './simple-types.js';

/**
 * src-element.4 and src-attribute.6 of XSD 1.1: only a restriction may declare something local in
 * another namespace.
 */
export function checkLocalNamespace(source: Source, resolver: Resolver): void {
  const namespace = source.get('targetNamespace');
  if (namespace === undefined || namespace === source.document.namespace) return;
  let ancestor = source.element.parentElement;
  while (ancestor && !is(ancestor, 'restriction', 'complexType')) ancestor = ancestor.parentElement;
  if (is(ancestor, 'restriction')) return;
  resolver.remark(source, 'Another `targetNamespace` is allowed only in a restriction.');
}

export function buildAttribute(source: Source, resolver: Resolver): AttributeUse {
  const { namespace, name } = source.declaredName();
  // no-xmlns and no-xsi
  if (name === 'xmlns' || (namespace === XSI_NAMESPACE && source.url !== XSI_NAMESPACE)) {
    resolver.remark(source, `The attribute ${quote(name)} is reserved, and cannot be declared.`);
  }
  checkLocalNamespace(source, resolver);
  const type = asSimple(givenType(source, 'type', resolver) ?? ANY_SIMPLE_TYPE, source);
  const preset = presetOf(source);
  if (preset) checkPreset(preset, type, source, resolver);
  const isRequired = source.get('use') === 'required';
  const isInheritable = source.flag('inheritable') ?? false;
  return { namespace, name, key: nameKey(namespace, name), type, preset, isRequired, isInheritable, source };
}

function useOf(source: Source, resolver: Resolver): AttributeUse {
  const presence = source.get('use') ?? 'optional';
  // src-attribute.2
  if (source.get('default') !== undefined && presence !== 'optional') {
    resolver.remark(source, 'An attribute with a `default` must be optional.');
  }
  const reference = source.get('ref');
  if (reference === undefined) return resolver.build('attribute', source);
  const declared = resolver.resolve('attribute', reference, source);
  const preset = presetOf(source);
  if (preset) checkPreset(preset, declared.type, source, resolver);
  // au-props-correct.2
  if (preset && !keepsFixed(preset, declared.preset, declared.type)) {
    source.fail(`The attribute ${quote(declared.name)} is declared with another fixed value.`);
  }
  return {
    ...declared,
    preset: preset ?? declared.preset,
    isRequired: presence === 'required',
    isInheritable: source.flag('inheritable') ?? declared.isInheritable,
  };
}

function isId({ type }: AttributeUse): boolean {
  return type.builtIn === 'ID';
}

function add(uses: Map<string, AttributeUse>, use: AttributeUse, at: Source, resolver: Resolver): void {
  const first = uses.get(use.key);
  // ct-props-correct.4 and ag-props-correct.2
  if (first && first.source !== use.source) at.fail(`The attribute ${quote(use.name)} is declared twice.`);
  // One attribute group may be reached in two ways, and then gives the very same use.
  if (first && first !== use) resolver.remark(at, `The attribute ${quote(use.name)} is referred to twice.`);
  // ct-props-correct.5 and ag-props-correct.3
  if (!first && isId(use) && resolver.version === '1.0' && [...uses.values()].some(isId)) {
    resolver.remark(at, `An element can have only one ID attribute, and ${quote(use.name)} is the second.`);
  }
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
    if (part.name === 'attributeGroup') {
      include(resolver.resolve('attributeGroup', part.get('ref')!, part), part);
      continue;
    }
    const use = useOf(part, resolver);
    if (part.get('use') !== 'prohibited') add(uses, use, part, resolver);
  }
  if (defaults) include(defaults, holder);
  return { uses, wildcard };
}

function extended(own: Attributes, base: ComplexType, step: Source, resolver: Resolver): Attributes {
  const wildcard = own.wildcard && base.wildcard ? union(own.wildcard, base.wildcard) : (own.wildcard ?? base.wildcard);
  if (own.uses.size === 0) return { uses: base.uses, wildcard };
  const uses = new Map(base.uses);
  for (const use of own.uses.values()) add(uses, use, step, resolver);
  return { uses, wildcard };
}

function restricted(own: Attributes, base: ComplexType, step: Source, resolver: Resolver): Attributes {
  const uses = new Map(base.uses);
  for (const part of step.parts('attribute')) {
    if (part.get('use') !== 'prohibited') continue;
    const reference = part.get('ref');
    uses.delete(clarkName(reference === undefined ? part.declaredName() : part.expand(reference)));
  }
  for (const [key, use] of own.uses) uses.set(key, use);
  const attributes = { uses, wildcard: own.wildcard };
  const fault = faultInAttributes(attributes, base, base === ANY_TYPE);
  if (fault !== undefined) resolver.remark(step, fault);
  return attributes;
}

function defaultAttributesOf(type: Source, resolver: Resolver): Attributes | undefined {
  const { root } = type.document;
  const group = token(root, 'defaultAttributes');
  if (group === undefined || type.flag('defaultAttributesApply') === false) return undefined;
  return resolver.resolve('attributeGroup', group, type.at(root));
}

/**
 * The attributes of a complex type. `step` holds them: the type itself, its `restriction` or its
 * `extension`.
 */
export function attributesOfType(type: Source, step: Source, base: Type, resolver: Resolver): Attributes {
  const own = buildAttributes(step, resolver, defaultAttributesOf(type, resolver));
  if (base.variety !== 'complex' || step === type) return own;
  return step.name === 'extension' ? extended(own, base, step, resolver) : restricted(own, base, step, resolver);
}
