import { once } from '../../util/memo.js';
import { nearest } from '../../util/suggest.js';
import { quote } from '../../util/words.js';
import { builtInTypes } from '../../engines/values/xsd/built-in.js';
import { FacetError, restrict } from '../../engines/values/xsd/facets.js';
import { keyOf } from '../../engines/values/xsd/order.js';
import { readValue, type SimpleType } from '../../engines/values/xsd/simple-type.js';
import { NotProcessed } from '../../engines/issues/failures.js';
import { token } from '../../engines/xml/elements.js';
import { faultAt, placeChild, type Placed } from './components.js';
import { is, XSD_DATATYPES } from './vocabulary.js';

const xsdTypes = once(() => builtInTypes('1.0'));
/** The types of the other libraries are XSD's too, but take no parameters. */
const LIBRARIES = new Map([
  ['', ['string', 'token']],
  ['http://relaxng.org/ns/compatibility/datatypes/1.0', ['ID', 'IDREF', 'IDREFS']],
]);

function typeNamed(placed: Placed, name: string, library: string): SimpleType {
  const names = library === XSD_DATATYPES ? [...xsdTypes().keys()] : LIBRARIES.get(library);
  if (!names) throw new NotProcessed(`The datatype library ${quote(library)} is not processed.`);
  if (names.includes(name)) return xsdTypes().get(name)!;
  // Section 4.16
  const message = `No datatype ${quote(name)}.`;
  const lacksLibrary = library === '' && xsdTypes().has(name);
  if (lacksLibrary) throw faultAt(placed, `${message} Set \`datatypeLibrary\` to ${quote(XSD_DATATYPES)}.`);
  throw faultAt(placed, message, { subject: name, suggestion: nearest(name, names) });
}

/** The type of a `data` pattern, with its parameters. */
export function datatypeOf(placed: Placed): SimpleType {
  let type = typeNamed(placed, token(placed.element, 'type')!, placed.datatypeLibrary);
  // Each is a step of its own, since a value must match every pattern.
  for (const element of placed.element.childElements().filter((child) => is(child, 'param'))) {
    const name = token(element, 'name')!;
    const at = placeChild(placed, element);
    if (placed.datatypeLibrary !== XSD_DATATYPES || ['enumeration', 'whiteSpace', 'assertion'].includes(name)) {
      throw faultAt(at, `This datatype takes no parameter ${quote(name)}.`);
    }
    try {
      type = restrict(type, [{ name, value: element.ownText, namespaces: element.namespaces }]);
    } catch (error) {
      throw error instanceof FacetError ? faultAt(at, error.message) : error;
    }
  }
  return type;
}

/** The type of a `value` pattern, and its value as written and as that type compares it. */
export function valueOf(placed: Placed): { datatype: SimpleType; value: { text: string; key: string } } {
  const { element, ns } = placed;
  const name = token(element, 'type');
  const datatype = typeNamed(placed, name ?? 'token', name === undefined ? '' : placed.datatypeLibrary);
  const namespaces =
    name === 'QName' || name === 'NOTATION' ? new Map(element.namespaces).set('', ns) : element.namespaces;
  const value = readValue(datatype, element.ownText, namespaces);
  if (typeof value === 'string') throw faultAt(placed, `The value ${quote(element.ownText)} ${value}.`);
  return { datatype, value: { text: value.text, key: keyOf(value) } };
}
