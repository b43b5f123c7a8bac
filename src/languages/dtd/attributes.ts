import { quote } from '../../util/words.js';
import { normalizeFor, type AttributeDefinition } from '../../engines/xml/dtd/model.js';
import { missingAttributes, subjectOf } from '../../engines/xml/report.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import type { ValidationContext } from './payload.js';
import { unmetType } from './values.js';

/** Follows the names in a value of the right form. For a default value, `node` is the element. */
function checkNames(node: XmlNode, { type }: AttributeDefinition, value: string, context: ValidationContext): void {
  // VC: ID
  if (type === 'ID') context.ids.declare(value, node);
  // VC: IDREF
  if (type === 'IDREF' || type === 'IDREFS') {
    for (const id of value.split(' ')) context.ids.refer(id, node);
  }
  // VC: Entity Name
  if (type === 'ENTITY' || type === 'ENTITIES') {
    for (const name of value.split(' ')) context.ids.referToEntity(name, node, context.dtd);
  }
}

function checkValue(attribute: XmlNode, definition: AttributeDefinition, context: ValidationContext): void {
  const value = normalizeFor(definition.type, attribute.value);
  if (context.doctype.isStandalone && value !== attribute.value) {
    context.refuseStandalone(attribute, 'the DTD removes spaces from this value');
  }
  // VC: Fixed Attribute Default
  const breaksFixed = definition.presence === 'fixed' && value !== definition.defaultValue;
  const expected = breaksFixed ? quote(definition.defaultValue!) : unmetType(definition, value);
  if (expected === undefined) {
    checkNames(attribute, definition, value, context);
    return;
  }
  const message = `${subjectOf(attribute)}: The value must be ${expected}.`;
  context.report.error(attribute, () => ({ code: 'wrong-value', expected, message }));
  context.ids.excuse(attribute);
}

function applyDefault(element: XmlNode, definition: AttributeDefinition, context: ValidationContext): void {
  const { name, defaultValue, type } = definition;
  if (defaultValue === undefined) return;
  if (context.doctype.isStandalone) {
    context.refuseStandalone(element, `the DTD supplies the attribute ${quote(name)}`);
  }
  // A default for an ID is the DTD's fault, and is reported there.
  if (type !== 'ID') checkNames(element, definition, defaultValue, context);
}

export function checkAttributes(element: XmlNode, context: ValidationContext): void {
  const { report } = context;
  const definitions = context.dtd.attributes.get(element.localName);
  let isMisspelt = false;
  for (const attribute of element.attributes) {
    const definition = definitions?.get(attribute.localName);
    if (definition) {
      checkValue(attribute, definition, context);
      continue;
    }
    // VC: Attribute Value Type
    const declared = [...(definitions?.keys() ?? [])].map((name) => ({ namespace: '', name }));
    if (report.strayAttribute(attribute, declared, 'is not declared')) isMisspelt = true;
    context.ids.excuse(attribute);
  }

  const missing: string[] = [];
  for (const definition of definitions?.values() ?? []) {
    if (definition.presence === 'implied' || element.hasAttribute(definition.name)) continue;
    // VC: Required Attribute
    if (definition.presence === 'required') missing.push(quote(definition.name));
    else applyDefault(element, definition, context);
  }
  const isExplained = isMisspelt && missing.length === 1;
  if (missing.length > 0 && !isExplained) report.error(element, () => missingAttributes(element, missing));
}
