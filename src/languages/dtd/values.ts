import { quote } from '../../util/words.js';
import { listOf } from '../../engines/issues/phrases.js';
import type { AttributeDefinition } from '../../engines/xml/dtd/model.js';
import { isNmtoken, isXmlName } from '../../engines/xml/tree/names.js';

/** What a normalized value must be for its type, as a noun phrase, if it is not that. */
export function unmetType({ type, options = [] }: AttributeDefinition, value: string): string | undefined {
  switch (type) {
    case 'CDATA':
      return undefined;
    // VC: ID, VC: IDREF and VC: Entity Name
    case 'ID':
    case 'IDREF':
    case 'ENTITY':
      return isXmlName(value) ? undefined : 'an XML name';
    case 'IDREFS':
    case 'ENTITIES':
      return value.split(' ').every(isXmlName) ? undefined : 'a list of XML names';
    // VC: Name Token
    case 'NMTOKEN':
      return isNmtoken(value) ? undefined : 'a name token';
    case 'NMTOKENS':
      return value.split(' ').every(isNmtoken) ? undefined : 'a list of name tokens';
    // VC: Notation Attributes and VC: Enumeration
    case 'NOTATION':
    case 'enumeration':
      return options.includes(value) ? undefined : listOf(options.map(quote));
  }
}
