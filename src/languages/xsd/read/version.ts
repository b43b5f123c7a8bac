// XSD 1.1 shares its namespace with 1.0, so only its constructs give it away.
import { quote } from '../../../util/words.js';
import { tokensOf } from '../../../engines/values/lexical.js';
import { TYPES_SINCE_1_1 } from '../../../engines/values/xsd/built-in.js';
import { expand } from '../../../engines/xml/elements.js';
import type { XmlNode } from '../../../engines/xml/tree/node.js';
import { XSD_NAMESPACE } from '../vocabulary.js';

const NEW_ELEMENTS = new Set(
  tokensOf('assert assertion alternative openContent defaultOpenContent override explicitTimezone'),
);
const NEW_ATTRIBUTES = new Set(
  tokensOf('defaultAttributes defaultAttributesApply xpathDefaultNamespace inheritable notNamespace notQName'),
);
const NEW_TYPE = new RegExp(TYPES_SINCE_1_1.join('|'));

function newTypeIn(element: XmlNode, value: string): string | undefined {
  if (!NEW_TYPE.test(value)) return undefined;
  const type = tokensOf(value).find((written) => {
    const { namespace, name } = expand(element, written);
    return namespace === XSD_NAMESPACE && TYPES_SINCE_1_1.includes(name);
  });
  return type && `The type ${quote(type)}`;
}

/** What makes this attribute one of XSD 1.1, as the start of a sentence. */
export function noveltyOfAttribute(element: XmlNode, attribute: string, value: string): string | undefined {
  const { localName } = element;
  switch (attribute) {
    case 'type':
    case 'base':
    case 'itemType':
    case 'memberTypes':
      return newTypeIn(element, value);
    case 'targetNamespace':
      return localName === 'schema' ? undefined : `\`targetNamespace\` on a local ${localName}`;
    case 'ref':
      return ['key', 'keyref', 'unique'].includes(localName) ? `\`ref\` on a ${quote(localName)}` : undefined;
    case 'substitutionGroup':
      return tokensOf(value).length > 1 ? 'A `substitutionGroup` with several heads' : undefined;
    case 'maxOccurs': {
      const isRepeatedInAll = element.parent?.localName === 'all' && !(Number(value) <= 1);
      return isRepeatedInAll ? `${quote(`maxOccurs="${value}"`)} inside \`all\`` : undefined;
    }
    case 'final': {
      const isNew = localName === 'simpleType' && tokensOf(value).includes('extension');
      return isNew ? 'A simple type that is final for extension' : undefined;
    }
    default:
      return NEW_ATTRIBUTES.has(attribute) ? `The attribute ${quote(attribute)}` : undefined;
  }
}

/** What makes the element one of XSD 1.1 in this place, whatever its attributes and children. */
export function noveltyOfElement({ name, parent }: XmlNode): string | undefined {
  if (NEW_ELEMENTS.has(name.local)) return quote(name.qualified);
  const isNewInAll = parent?.localName === 'all' && (name.local === 'any' || name.local === 'group');
  return isNewInAll ? `${quote(name.qualified)} inside \`all\`` : undefined;
}
