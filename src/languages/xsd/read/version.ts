// XSD 1.1 shares its namespace with 1.0, so only its constructs give it away.
import { TYPES_SINCE_1_1 } from '../../../engines/values/xsd/built-in.js';
import { expand } from '../../../engines/xml/elements.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { tokensOf } from '../../../engines/values/lexical.js';
import { XSD_NAMESPACE } from '../vocabulary.js';

const NEW_ELEMENTS = new Set(
  'assert assertion alternative openContent defaultOpenContent override explicitTimezone'.split(' '),
);
const NEW_ATTRIBUTES = new Set(
  'defaultAttributes defaultAttributesApply xpathDefaultNamespace inheritable notNamespace notQName'.split(' '),
);
const NEW_TYPE = new RegExp(TYPES_SINCE_1_1.join('|'));

export function isNewAttribute(element: XmlNode, attribute: string, value: string): boolean {
  switch (attribute) {
    case 'type':
    case 'base':
    case 'itemType':
    case 'memberTypes':
      return (
        NEW_TYPE.test(value) &&
        tokensOf(value)
          .map((each) => expand(element, each))
          .some(({ namespace, name }) => namespace === XSD_NAMESPACE && TYPES_SINCE_1_1.includes(name))
      );
    case 'targetNamespace':
      return element.localName !== 'schema';
    case 'ref':
      return ['key', 'keyref', 'unique'].includes(element.localName);
    case 'substitutionGroup':
      return tokensOf(value).length > 1;
    case 'maxOccurs':
      return element.parentElement!.localName === 'all' && !(Number(value) <= 1);
    default:
      return NEW_ATTRIBUTES.has(attribute);
  }
}

/** Whether only XSD 1.1 has the element in this place, whatever its attributes and children. */
export function isNewElement({ localName: name, parentElement: parent }: XmlNode): boolean {
  return NEW_ELEMENTS.has(name) || (parent?.localName === 'all' && (name === 'any' || name === 'group'));
}
