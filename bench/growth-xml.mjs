// The XML dimensions of growth.mjs. Each payload ends in one fault.
import { write } from './inputs.mjs';

const repeated = (size, lineAt) => Array.from({ length: size }, (_, index) => `${lineAt(index)}\n`).join('');

/** `schemaFor` and `recordsFor` get the size. */
function dimension(size, ending, schemaFor, recordsFor) {
  const prepare = (dir, amount) => {
    write(dir, `schema.${ending}`, schemaFor(amount));
    write(dir, 'payloads/a.xml', `<r>\n${recordsFor(amount)}</r>`);
    return [['validate', '--against', `${dir}/schema.${ending}`, `${dir}/payloads/a.xml`], 1];
  };
  return [size, prepare];
}

const xsdWith = (constraints) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="l" maxOccurs="unbounded"><xs:complexType>
  <xs:sequence><xs:element name="n" type="xs:decimal"/><xs:element name="t" type="xs:string"/></xs:sequence>
  <xs:attribute name="id" type="xs:NCName"/><xs:attribute name="ref" type="xs:NCName"/>
</xs:complexType></xs:element></xs:sequence></xs:complexType>${constraints}</xs:element></xs:schema>`;

const KEYS = `<xs:key name="id"><xs:selector xpath="l"/><xs:field xpath="@id"/></xs:key>
<xs:keyref name="ref" refer="id"><xs:selector xpath="l"/><xs:field xpath="@ref"/></xs:keyref>`;

const line = (id, ref, amount = '1.50') => `<l id="k${id}" ref="k${ref}"><n>${amount}</n><t>Some text</t></l>`;
/** Each refers to another, before or after it. */
const lines = (size) => repeated(size, (index) => line(index, size - 1 - index));
const withDanglingReference = (size) => lines(size) + line(size, 'none');

const grammarOf = (content) => `<element name="r" xmlns="http://relaxng.org/ns/structure/1.0">
<zeroOrMore>${content}</zeroOrMore></element>`;

const rulesWith = (test) => () => `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
<pattern><rule context="l"><assert test="${test}">The join fails.</assert></rule></pattern></schema>`;

export const XML_DIMENSIONS = {
  'Records against an XSD': dimension(
    50_000,
    'xsd',
    () => xsdWith(''),
    (size) => lines(size) + line(size, 0, 'none'),
  ),
  'Records against an XSD with a key and a keyref': dimension(
    20_000,
    'xsd',
    () => xsdWith(KEYS),
    withDanglingReference,
  ),
  'A RELAX NG choice of values, each used once': dimension(
    2000,
    'rng',
    (size) =>
      grammarOf(
        `<element name="l"><choice>${repeated(size, (index) => `<value>v${index}</value>`)}</choice></element>`,
      ),
    (size) => repeated(size + 1, (index) => `<l>v${index}</l>`),
  ),
  'A RELAX NG choice of elements, each used once': dimension(
    2000,
    'rng',
    (size) => grammarOf(`<choice>${repeated(size, (index) => `<element name="e${index}"><text/></element>`)}</choice>`),
    (size) => repeated(size + 1, (index) => `<e${index}/>`),
  ),
  "Schematron's `//l[@id = current()/@ref]`": dimension(
    5000,
    'sch',
    rulesWith('//l[@id = current()/@ref]'),
    withDanglingReference,
  ),
  "Schematron's `@ref = //l/@id`": dimension(5000, 'sch', rulesWith('@ref = //l/@id'), withDanglingReference),
  "Schematron's `not(@id = preceding-sibling::l/@id)`": dimension(
    5000,
    'sch',
    rulesWith('not(@id = preceding-sibling::l/@id)'),
    (size) => lines(size) + line(0, 0),
  ),
};
