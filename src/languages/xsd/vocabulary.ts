import { XML_NAMESPACE } from '../../engines/xml/tree/names.js';
import { token } from '../../engines/xml/elements.js';
import type { XmlNode } from '../../engines/xml/tree/node.js';
import { fullTextOf } from '../../engines/xml/tree/whole.js';

export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

export function is(element: XmlNode | undefined, ...names: string[]): boolean {
  return element?.namespace === XSD_NAMESPACE && names.includes(element.localName);
}

export function isProse({ localName, namespace }: XmlNode): boolean {
  return (localName === 'documentation' || localName === 'appinfo') && namespace === XSD_NAMESPACE;
}

export function isType(element: XmlNode): boolean {
  return is(element, 'complexType', 'simpleType');
}

export function targetNamespaceOf(schema: XmlNode): string {
  return token(schema, 'targetNamespace') ?? '';
}

/**
 * Whether an import of the `xml:` namespace leaves it to us: it has no location, or one of the
 * W3C's.
 */
export function importsBuiltIn(element: XmlNode): boolean {
  if (!is(element, 'import') || token(element, 'namespace') !== XML_NAMESPACE) return false;
  const location = token(element, 'schemaLocation');
  const atW3c = /^https?:\/\/(www\.)?w3\.org\/(([\w/]+\/)?xml\.xsd|XML\/1998\/namespace\/?)$/i;
  return location === undefined || atW3c.test(location);
}

/** What its author wrote about a declaration. */
export function documentationOf(element: XmlNode): string | undefined {
  const notes = element.childElements().flatMap((child) => (is(child, 'annotation') ? child.childElements() : []));
  const texts = notes.filter((note) => is(note, 'documentation')).map(fullTextOf);
  return texts.join('\n\n') || undefined;
}

/** The attributes that every schema may use, unless it brings its own for that namespace. */
export const BUILT_IN_SCHEMAS: ReadonlyMap<string, string> = new Map([
  [
    XML_NAMESPACE,
    `<attribute name="id" type="ID"/>
    <attribute name="base" type="anyURI"/>
    <attribute name="space">
      <simpleType><restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction></simpleType>
    </attribute>
    <attribute name="lang">
      <simpleType>
        <union memberTypes="language">
          <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
        </union>
      </simpleType>
    </attribute>
    <attributeGroup name="specialAttrs">
      <attribute ref="xml:id"/><attribute ref="xml:base"/><attribute ref="xml:space"/><attribute ref="xml:lang"/>
    </attributeGroup>`,
  ],
  [
    XSI_NAMESPACE,
    `<attribute name="type" type="QName"/>
    <attribute name="nil" type="boolean"/>
    <attribute name="schemaLocation"><simpleType><list itemType="anyURI"/></simpleType></attribute>
    <attribute name="noNamespaceSchemaLocation" type="anyURI"/>`,
  ],
]);
