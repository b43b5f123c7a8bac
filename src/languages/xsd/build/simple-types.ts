import { FacetError, restrict, type WrittenFacet } from '../../../engines/values/xsd/facets.js';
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
  if (inline) source.fail(`${quote(attribute)} and a type of its own cannot stand together.`);
  return resolver.resolve('type', written, source);
}

export function asSimple(type: Type, source: Source): SimpleType {
  return type.variety === 'complex'
    ? source.fail(`A simple type is needed here, and ${nameOfType(type)} is complex.`)
    : type;
}

export function checkFinal(base: Type, method: string, source: Source, resolver: Resolver): void {
  if (base.final?.includes(method)) resolver.remark(source, `The type ${nameOfType(base)} is final for ${method}.`);
}

export function withFacets(base: SimpleType, restriction: Source, resolver: Resolver): SimpleType {
  const sources = new Map<WrittenFacet, Source>();
  for (const source of restriction.parts(...FACETS)) {
    const { name, element } = source;
    const test = name === 'assertion' ? resolver.compileTest(source) : undefined;
    const faultIn: WrittenFacet['faultIn'] =
      test && ((value) => (test.holdsForValue(value) ? undefined : `fails ${test.label}`));
    const value = element.attribute('value') ?? '';
    if (name === 'enumeration' && base.builtIn === 'NOTATION') resolver.resolve('notation', value.trim(), source);
    sources.set({ name, value, namespaces: element.namespaces, isFixed: source.flag('fixed'), faultIn }, source);
  }
  try {
    return restrict(base, [...sources.keys()]);
  } catch (error) {
    if (error instanceof FacetError) sources.get(error.facet)!.fail(error.message);
    throw error;
  }
}

const holdsList = ({ variety, members }: SimpleType): boolean =>
  variety === 'list' || (members?.some(holdsList) ?? false);

function derive(step: Source, resolver: Resolver): SimpleType {
  const usable = (type: Type): SimpleType => {
    const simple = asSimple(type, step);
    if (['xs:anySimpleType', 'xs:anyAtomicType'].includes(type.label!) && step.document.namespace !== XSD_NAMESPACE)
      resolver.remark(step, `No simple type can be derived from ${nameOfType(type)}.`);
    checkFinal(type, step.name, step, resolver);
    return simple;
  };
  if (step.name === 'union') {
    const named = tokensOf(step.get('memberTypes') ?? '').map((written) => resolver.resolve('type', written, step));
    const members = [...named, ...step.parts().map((part) => resolver.build('type', part))];
    return members.length > 0 ? unionType(members.map(usable)) : step.fail('A union needs a member type.');
  }
  const attribute = step.name === 'list' ? 'itemType' : 'base';
  const base = usable(
    givenType(step, attribute, resolver) ??
      step.fail(`The ${step.name} needs ${quote(attribute)} or a type of its own.`),
  );
  if (step.name === 'restriction') return withFacets(base, step, resolver);
  return holdsList(base) ? step.fail('The items of a list cannot be lists.') : listType(base);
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
  if (typeof value === 'string') source.fail(`The ${what} value ${quote(preset.text)} ${value}.`);
  if (type.builtIn === 'ID' && resolver.version === '1.0')
    resolver.remark(source, `An ID cannot have a ${what} value.`);
}
