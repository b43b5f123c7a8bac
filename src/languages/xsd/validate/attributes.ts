import type { SimpleType } from '../../../engines/values/xsd/simple-type.js';
import { missingAttributes, spell } from '../../../engines/xml/report.js';
import { XmlName } from '../../../engines/xml/tree/names.js';
import { ATTRIBUTE, XmlNode } from '../../../engines/xml/tree/node.js';
import type { AttributeUse, ComplexType } from '../model.js';
import { XSI_NAMESPACE } from '../vocabulary.js';
import { allows, DEFINED } from '../wildcard.js';
import type { ValidationContext } from './context.js';

const XSI_LOCATIONS = ['schemaLocation', 'noNamespaceSchemaLocation'];
const NO_USES: readonly AttributeUse[] = [];

/**
 * cvc-complex-type.3.2: the global declaration that governs an attribute, or else whether it needs
 * none.
 */
function byWildcard(
  { name }: XmlNode,
  type: ComplexType | undefined,
  { schema }: ValidationContext,
): AttributeUse | boolean {
  if (name.namespace === XSI_NAMESPACE) {
    // These two are checked where they take effect.
    if (name.local === 'type' || name.local === 'nil') return true;
    if (XSI_LOCATIONS.includes(name.local)) {
      return schema.find('attribute', { namespace: XSI_NAMESPACE, name: name.local }) ?? true;
    }
  }
  const wildcard = type?.wildcard;
  if (!wildcard || !allows(wildcard, name)) return false;
  const expanded = { namespace: name.namespace, name: name.local };
  const isDeclared = schema.set.isDeclared('attribute', expanded);
  if (wildcard.excluded.has(DEFINED) && isDeclared) return false;
  if (wildcard.process === 'skip' || (wildcard.process === 'lax' && !isDeclared)) return true;
  return schema.find('attribute', expanded) ?? false;
}

/** Gives whether it seems to be a slip for an attribute that is allowed. */
function reportStray(attribute: XmlNode, type: ComplexType | undefined, context: ValidationContext): boolean {
  const lacksDeclaration = type?.wildcard?.process === 'strict' && allows(type.wildcard, attribute.name);
  const problem = lacksDeclaration ? 'is not declared' : 'is not allowed here';
  context.ids.excuse(attribute);
  return context.report.strayAttribute(attribute, [...(type?.uses.values() ?? [])], problem);
}

/** Identity constraints and assertions see a default as if it were written. */
function addDefault(element: XmlNode, use: AttributeUse): XmlNode {
  const { tree, order, offset } = element;
  const name = new XmlName(use.namespace, use.name);
  const attribute = new XmlNode(ATTRIBUTE, name, tree, element, order, use.preset!.text, offset);
  element.attributes = [...element.attributes, attribute];
  return attribute;
}

function mayRefer({ builtIn, item, members }: SimpleType): boolean {
  if (builtIn === 'IDREF' || builtIn === 'ENTITY') return true;
  if (item) return mayRefer(item);
  return members?.some(mayRefer) ?? false;
}

function plus<T>(list: T[] | undefined, item: T): T[] {
  if (!list) return [item];
  list.push(item);
  return list;
}

/**
 * Without a complex type, only the `xsi:` attributes are allowed. Gives those that its descendants
 * inherit.
 */
export function checkAttributes(
  element: XmlNode,
  type: ComplexType | undefined,
  context: ValidationContext,
): XmlNode[] | undefined {
  if (element.attributes.length === 0 && !type?.expected.length) return undefined;
  let inheritable: XmlNode[] | undefined;
  let isMisspelt = false;
  // cvc-complex-type.3 and cvc-type.3.1.1
  for (const attribute of element.attributes) {
    const use = type?.uses.get(attribute.name.key) ?? byWildcard(attribute, type, context);
    if (use === false && reportStray(attribute, type, context)) isMisspelt = true;
    if (typeof use === 'boolean') continue;
    if (context.watchers > 0) context.types.set(attribute, use.type);
    if (context.needsValue(use.type, use.preset)) context.checkValue(attribute, attribute.value, use.type, use.preset);
    if (use.isInheritable) inheritable = plus(inheritable, attribute);
  }

  let missing: string[] | undefined;
  for (const use of type?.expected ?? NO_USES) {
    if (element.hasAttribute(use.key)) continue;
    // cvc-complex-type.4
    if (use.isRequired) {
      missing = plus(missing, spell(use, element, true));
    } else if (context.watchers > 0 || use.isInheritable || mayRefer(use.type)) {
      const attribute = addDefault(element, use);
      context.checkValue(attribute, undefined, use.type, use.preset);
      if (use.isInheritable) inheritable = plus(inheritable, attribute);
    }
  }
  const isExplained = isMisspelt && missing?.length === 1;
  if (missing && !isExplained) context.report.error(element, () => missingAttributes(element, missing));
  return inheritable;
}
