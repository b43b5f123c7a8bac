// Which type governs an element: its declaration's, an alternative, or the one that it claims.
import { quote } from '../../../util/words.js';
import { expand } from '../../../engines/xml/elements.js';
import { isQName } from '../../../engines/xml/tree/names.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { derivesFrom, nameOfType } from '../derivation.js';
import type { ElementDeclaration, Type } from '../model.js';
import { XSI_NAMESPACE } from '../vocabulary.js';
import type { ValidationContext } from './context.js';

export function xsiAttribute({ attributes }: XmlNode, local: 'type' | 'nil'): XmlNode | undefined {
  // This is asked of every element, and most have no attribute.
  if (attributes.length === 0) return undefined;
  for (const attribute of attributes) {
    if (attribute.name.local === local && attribute.name.namespace === XSI_NAMESPACE) return attribute;
  }
  return undefined;
}

export function saysNil(element: XmlNode): boolean {
  const value = xsiAttribute(element, 'nil')?.value.trim();
  return value === 'true' || value === '1';
}

/** The nearest attribute of each name hides the others. */
export function mergeAttributes(outer: readonly XmlNode[], inner: readonly XmlNode[]): XmlNode[] {
  const byKey = new Map([...outer, ...inner].map((attribute) => [attribute.name.key, attribute]));
  return [...byKey.values()];
}

/** The type of the first alternative that holds. Undefined when a test can't be evaluated. */
function selectedType(
  element: XmlNode,
  declaration: ElementDeclaration,
  inherited: readonly XmlNode[],
  context: ValidationContext,
): Type | undefined {
  const { type, alternatives } = declaration.body();
  if (alternatives.length === 0) return type;
  const attributes = mergeAttributes(inherited, element.attributes);
  return context.attempt(element, () => {
    const selected = alternatives.find(({ test }) => test?.holdsForAttributes(element, attributes) ?? true);
    return selected?.type ?? type;
  });
}

/**
 * The type that an `xsi:type` names. If it may not stand for `declared`, that is reported and there
 * is none.
 */
function claimedType(
  claim: XmlNode,
  declared: Type,
  block: readonly string[],
  { schema, report }: ValidationContext,
): Type | undefined {
  const written = claim.value.trim();
  const name = expand(claim, written);
  // cvc-elt.4.1
  if (!isQName(written) || (written.includes(':') && name.namespace === '')) {
    report.fail(claim, 'wrong-value', 'The value is not a name with a declared prefix.');
    return undefined;
  }
  // cvc-elt.4.2
  const type = schema.find('type', name);
  if (!type) {
    report.fail(claim, 'unknown-name', `The schema has no type ${quote(written)}.`);
    return undefined;
  }
  // cvc-elt.4.3
  const blocked = declared.variety === 'complex' ? [...block, ...declared.block] : block;
  if (derivesFrom(type, declared, blocked)) return type;
  const relation = derivesFrom(type, declared) ? 'is blocked from standing for' : 'is not derived from';
  const problem = `The type ${nameOfType(type)} ${relation} the declared one, ${nameOfType(declared)}.`;
  report.fail(claim, 'wrong-value', problem);
  return undefined;
}

/** Why no element can have this type, as sentences. */
function faultOfType(type: Type): string | undefined {
  if (type.label === 'xs:error') return 'The schema gives it the type `xs:error`, which nothing satisfies.';
  // cvc-type.2
  if (type.variety !== 'complex' || !type.isAbstract) return undefined;
  return `The type ${nameOfType(type)} is abstract. Name a derived one in \`xsi:type\`.`;
}

/** The type by which to validate an element. When there is none, the reason has been reported. */
export function governingType(
  element: XmlNode,
  declaration: ElementDeclaration | undefined,
  fallback: Type,
  inherited: readonly XmlNode[],
  context: ValidationContext,
): Type | undefined {
  // cvc-elt.2
  if (declaration?.isAbstract) {
    const problem = 'It is abstract, so a member of its substitution group must stand for it.';
    context.report.fail(element, 'unexpected', problem);
    return undefined;
  }
  const selected = declaration ? selectedType(element, declaration, inherited, context) : fallback;
  const claim = xsiAttribute(element, 'type');
  const type = selected && claim ? claimedType(claim, selected, declaration?.block ?? [], context) : selected;
  const fault = type && faultOfType(type);
  if (fault === undefined) return type;
  context.report.fail(element, 'wrong-value', fault);
  return undefined;
}

/** cvc-elt.3, as far as the start tag tells. Gives whether the element must be empty as it is nil. */
export function checkNil(element: XmlNode, declaration: ElementDeclaration, { report }: ValidationContext): boolean {
  const attribute = xsiAttribute(element, 'nil');
  if (!attribute) return false;
  const isNil = saysNil(element);
  if (!isNil && !['false', '0'].includes(attribute.value.trim())) {
    report.fail(attribute, 'wrong-value', 'The value is not a valid `xs:boolean`.');
  } else if (!declaration.isNillable) {
    report.fail(attribute, 'unexpected', 'The element is not nillable.');
  } else if (isNil && declaration.preset?.isFixed) {
    report.fail(attribute, 'wrong-value', 'An element with a fixed value cannot be nil.');
  } else {
    return isNil;
  }
  return false;
}
