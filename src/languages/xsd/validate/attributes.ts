import type { SimpleType } from '../../../engines/values/xsd/simple-type.js';
import { XmlName } from '../../../engines/xml/tree/names.js';
import { ATTRIBUTE, XmlNode } from '../../../engines/xml/tree/node.js';
import { listOf } from '../../../engines/issues/phrases.js';
import { nameHint, spell, subjectOf } from '../../../engines/xml/report.js';
import type { AttributeUse, ComplexType } from '../model.js';
import { XSI_NAMESPACE } from '../vocabulary.js';
import { allows, DEFINED } from '../wildcard.js';
import type { Episode } from './episode.js';

const INSTRUCTIONS = ['type', 'nil', 'schemaLocation', 'noNamespaceSchemaLocation'];

/** The global declaration that governs an attribute under a wildcard, or else whether it may stand without one. */
function byWildcard({ name }: XmlNode, type: ComplexType | undefined, { schema }: Episode): AttributeUse | boolean {
  if (name.namespace === XSI_NAMESPACE && INSTRUCTIONS.includes(name.local)) return true;
  const wildcard = type?.wildcard;
  if (!wildcard || !allows(wildcard, name)) return false;
  const expanded = { namespace: name.namespace, name: name.local };
  const isDeclared = schema.set.isDeclared('attribute', expanded);
  if (wildcard.excluded.has(DEFINED) && isDeclared) return false;
  if (wildcard.process === 'skip' || (wildcard.process === 'lax' && !isDeclared)) return true;
  return schema.find('attribute', expanded) ?? false;
}

/** Identity constraints and assertions see a default as if it were written. */
function addDefault(element: XmlNode, { namespace, name, preset }: AttributeUse): XmlNode {
  const attribute = new XmlNode(
    ATTRIBUTE,
    new XmlName(namespace, name),
    element.tree,
    element,
    element.order,
    preset!.text,
    element.offset,
  );
  element.attributes = [...element.attributes, attribute];
  return attribute;
}

function mayRefer({ builtIn, item, members }: SimpleType): boolean {
  return builtIn === 'IDREF' || builtIn === 'ENTITY' || (item ? mayRefer(item) : (members?.some(mayRefer) ?? false));
}

/** Without a complex type, only the `xsi:` attributes are allowed. Gives those that its descendants inherit. */
export function checkAttributes(
  element: XmlNode,
  type: ComplexType | undefined,
  episode: Episode,
): XmlNode[] | undefined {
  let inheritable: XmlNode[] | undefined;
  let isMisspelt = false;
  for (const attribute of element.attributes) {
    const use = type?.uses.get(attribute.name.key) ?? byWildcard(attribute, type, episode);
    if (typeof use === 'object') {
      if (episode.watchers > 0) episode.types.set(attribute, use.type);
      episode.checkValue(attribute, attribute.value, use.type, use.preset);
      if (use.isInheritable) (inheritable ??= []).push(attribute);
    } else if (!use) {
      const hint = nameHint(attribute.name, [...(type?.uses.values() ?? [])], element, true);
      const isAllowed = type?.wildcard?.process === 'strict' && allows(type.wildcard, attribute.name);
      episode.fail(attribute, `The attribute is not ${isAllowed ? 'declared' : 'allowed here'}.${hint}`);
      episode.ids.excuse(attribute);
      isMisspelt ||= hint !== '';
    }
  }
  let missing: string[] | undefined;
  for (const use of type?.expected ?? []) {
    if (element.attribute(use.key) !== undefined) continue;
    if (use.isRequired) (missing ??= []).push(spell(use, element, true));
    else if (episode.watchers > 0 || use.isInheritable || mayRefer(use.type)) {
      const attribute = addDefault(element, use);
      episode.checkValue(attribute, undefined, use.type, use.preset);
      if (use.isInheritable) (inheritable ??= []).push(attribute);
    }
  }
  if (missing && !(isMisspelt && missing.length === 1)) {
    const list = `${missing.length > 1 ? 'attributes' : 'attribute'} ${listOf(missing, 'and')}`;
    episode.report.error(element, () => `${subjectOf(element)} lacks the required ${list}.`);
  }
  return inheritable;
}
