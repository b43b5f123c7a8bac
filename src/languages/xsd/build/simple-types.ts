import { FacetError, restrict, type Tolerance, type WrittenFacet } from '../../../engines/values/xsd/facets.js';
import { keyOf } from '../../../engines/values/xsd/order.js';
import { listType, readValue, unionType, type SimpleType } from '../../../engines/values/xsd/simple-type.js';
import { quote } from '../../../util/words.js';
import { tokensOf } from '../../../engines/values/lexical.js';
import { nameOfType } from '../derivation.js';
import type { Preset, Resolver, Type } from '../model.js';
import { FACETS } from '../read/conditions.js';
import type { Source } from '../read/source.js';
import { XSD_NAMESPACE } from '../vocabulary.js';

/** The type that `source` names in an attribute, or else holds. */
export function givenType(source: Source, attribute: string, resolver: Resolver): Type | undefined {
  const written = source.get(attribute);
  const inline = source.part('simpleType', 'complexType');
  if (written === undefined) return inline && resolver.build('type', inline);
  // src-element.3, src-attribute.4, and src-simple-type.2 and 3
  if (inline) source.fail(`${quote(attribute)} and a type of its own cannot stand together.`);
  return resolver.resolve('type', written, source);
}

export function asSimple(type: Type, source: Source): SimpleType {
  if (type.variety === 'complex') source.fail(`A simple type is needed here, and ${nameOfType(type)} is complex.`);
  return type;
}

/** st-props-correct.3, cos-st-restricts, cos-ct-extends.1.1 and derivation-ok-restriction.1 */
export function checkFinal(base: Type, method: string, source: Source, resolver: Resolver): void {
  if (base.final?.includes(method)) resolver.remark(source, `The type ${nameOfType(base)} is final for ${method}.`);
}

function facetOf(source: Source, base: SimpleType, resolver: Resolver): WrittenFacet {
  const { name, element } = source;
  const value = element.attribute('value') ?? '';
  if (name === 'enumeration' && base.builtIn === 'NOTATION') resolver.resolve('notation', value.trim(), source);
  const facet = { name, value, namespaces: element.namespaces, isFixed: source.flag('fixed') };
  if (name !== 'assertion') return facet;
  const test = resolver.compileTest(source);
  return { ...facet, faultIn: (found) => (test.holdsForValue(found) ? undefined : `fails ${test.label}`) };
}

export function withFacets(base: SimpleType, restriction: Source, resolver: Resolver): SimpleType {
  const sources = new Map<WrittenFacet, Source>();
  for (const source of restriction.parts(...FACETS)) sources.set(facetOf(source, base, resolver), source);
  const tolerate: Tolerance = (facet, { problem, isAllowedIn11 }) => {
    if (!isAllowedIn11 || resolver.version === '1.0') resolver.remark(sources.get(facet)!, problem);
  };
  try {
    return restrict(base, [...sources.keys()], tolerate);
  } catch (error) {
    if (error instanceof FacetError) sources.get(error.facet)!.fail(error.message);
    throw error;
  }
}

function holdsList({ variety, members = [] }: SimpleType): boolean {
  return variety === 'list' || members.some(holdsList);
}

/** A type from which `step` derives another. */
function usableBase(type: Type, step: Source, resolver: Resolver): SimpleType {
  const simple = asSimple(type, step);
  // cos-st-restricts.1.1, 2.1 and 3.1. Only the schema for schemas starts from these two.
  const isSpecial = type.label === 'xs:anySimpleType' || type.label === 'xs:anyAtomicType';
  if (isSpecial && step.document.namespace !== XSD_NAMESPACE) {
    resolver.remark(step, `No simple type can be derived from ${nameOfType(type)}.`);
  }
  checkFinal(type, step.name, step, resolver);
  return simple;
}

function buildUnion(step: Source, resolver: Resolver): SimpleType {
  const named = tokensOf(step.get('memberTypes') ?? '').map((written) => resolver.resolve('type', written, step));
  const members = [...named, ...step.parts().map((part) => resolver.build('type', part))];
  // src-union-memberTypes-or-simpleTypes
  if (members.length === 0) step.fail('A union needs a member type.');
  return unionType(members.map((member) => usableBase(member, step, resolver)));
}

function derive(step: Source, resolver: Resolver): SimpleType {
  if (step.name === 'union') return buildUnion(step, resolver);
  const attribute = step.name === 'list' ? 'itemType' : 'base';
  const given = givenType(step, attribute, resolver);
  // src-simple-type.2 and 3
  if (!given) step.fail(`The ${step.name} needs ${quote(attribute)} or a type of its own.`);
  const base = usableBase(given, step, resolver);
  if (step.name === 'restriction') return withFacets(base, step, resolver);
  // cos-list-of-atomic
  if (holdsList(base)) step.fail('The items of a list cannot be lists.');
  return listType(base);
}

export function buildSimpleType(source: Source, resolver: Resolver): SimpleType {
  const type = derive(source.part()!, resolver);
  return { ...type, label: source.get('name') ?? type.label, final: source.derivations('final') };
}

export function presetOf({ element }: Source): Preset | undefined {
  const text = element.attribute('fixed') ?? element.attribute('default');
  return text === undefined
    ? undefined
    : { text, isFixed: element.hasAttribute('fixed'), namespaces: element.namespaces };
}

/** The same for presets with equal values. */
export function presetKey({ text, namespaces }: Preset, type: SimpleType): string | undefined {
  const value = readValue(type, text, namespaces);
  return typeof value === 'string' ? undefined : keyOf(value);
}

export function checkPreset(preset: Preset, type: SimpleType, source: Source, resolver: Resolver): void {
  const what = preset.isFixed ? 'fixed' : 'default';
  const value = readValue(type, preset.text, preset.namespaces);
  // a-props-correct.2 and e-props-correct.2
  if (typeof value === 'string') source.fail(`The ${what} value ${quote(preset.text)} ${value}.`);
  // a-props-correct.3 and e-props-correct.5
  if (type.builtIn === 'ID' && resolver.version === '1.0') {
    resolver.remark(source, `An ID cannot have a ${what} value.`);
  }
}
