import { expect, test } from 'vitest';
import { forLanguage, oneLike, xsd } from '../support/xml.js';

const { open, checker } = forLanguage('xmlSchema', 'shop.xsd');
const root = (content) => `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>`;
const sequence = (content) => `<xs:sequence>${content}</xs:sequence>`;
const derived = (method, base, own, attributes = '') =>
  `<xs:complexType name="B" ${attributes}>${base}</xs:complexType>
  ${root(`<xs:complexContent><xs:${method} base="B">${own}</xs:${method}></xs:complexContent>`)}`;
const anyAttribute = (namespaces, process = 'skip') =>
  `<xs:anyAttribute namespace="${namespaces}" processContents="${process}"/>`;
const withAttribute = (namespace) => `<r xmlns:p="${namespace}" p:a=""/>`;
const group = (head) =>
  `${root(sequence('<xs:element ref="head"/>'))}<xs:element name="head" type="xs:int" ${head}/>
  <xs:element name="same" substitutionGroup="head"/><xs:element name="small" substitutionGroup="same" type="xs:byte"/>`;
const field = '<xs:field xpath="@n"/>';
const numbered = (name) =>
  `<xs:element name="${name}" minOccurs="0" maxOccurs="9"><xs:complexType><xs:attribute name="n"/></xs:complexType></xs:element>`;

test.each([
  [
    'an extension follows its base',
    derived('extension', sequence('<xs:element name="a"/>'), sequence('<xs:element name="b"/>')),
    ['<r><a/><b/></r>'],
    ['<r><b/><a/></r>', '<r><a/></r>'],
  ],
  [
    'an extension joins the attribute wildcards',
    derived('extension', anyAttribute('urn:a'), anyAttribute('urn:b')),
    ['urn:a', 'urn:b'].map(withAttribute),
    [withAttribute('urn:c')],
  ],
  [
    'attribute groups intersect them',
    `<xs:attributeGroup name="G">${anyAttribute('urn:a urn:b')}</xs:attributeGroup>
    ${root(`<xs:attributeGroup ref="G"/>${anyAttribute('urn:b urn:c')}`)}`,
    [withAttribute('urn:b')],
    ['urn:a', 'urn:c'].map(withAttribute),
  ],
  [
    'a strict wildcard needs a declaration',
    `<xs:attribute name="a" type="xs:int"/>${root(sequence('<xs:any minOccurs="0"/>') + anyAttribute('##any', 'strict'))}`,
    ['<r a="1"><r/></r>'],
    ['<r a="x"/>', '<r b="1"/>', '<r><x/></r>'],
  ],
  [
    'a restriction inherits the attributes that it does not prohibit',
    derived(
      'restriction',
      '<xs:attribute name="a"/><xs:attribute name="b"/>',
      '<xs:attribute name="b" use="prohibited"/>',
    ),
    ['<r a=""/>'],
    ['<r b=""/>'],
  ],
  [
    'substitution is transitive',
    group(''),
    ['<r><small>1</small></r>'],
    ['<r><small>300</small></r>', '<r><same>x</same></r>'],
  ],
  ['a head can block a method', group('block="restriction"'), ['<r><same>1</same></r>'], ['<r><small>1</small></r>']],
  ['a head can block all', group('block="substitution"'), ['<r><head>1</head></r>'], ['<r><same>1</same></r>']],
  [
    'a key holds within each element that has it',
    root(
      sequence(`<xs:element name="g" maxOccurs="2"><xs:complexType>${sequence(numbered('k') + numbered('to'))}</xs:complexType>
      <xs:key name="k"><xs:selector xpath="k"/>${field}</xs:key>
      <xs:keyref name="to" refer="k"><xs:selector xpath="to"/>${field}</xs:keyref></xs:element>`),
    ),
    ['<r><g><k n="1"/></g><g><k n="1"/><to n="1"/></g></r>'],
    ['<r><g><k n="1"/></g><g><to n="1"/></g></r>', '<r><g><k/></g></r>'],
  ],
])('%s', async (_, content, good, bad) => {
  const check = await checker(xsd(content));
  for (const payload of good) expect(check(payload)).toEqual([]);
  for (const payload of bad) expect(check(payload)).toEqual(oneLike(/^error/));
});

test.each([
  [derived('restriction', '', '<xs:attribute name="a"/>'), /`a` is not in the base/],
  [
    derived('restriction', '<xs:attribute name="a" use="required"/>', '<xs:attribute name="a"/>'),
    /is required in the base/,
  ],
  [
    derived('restriction', '<xs:attribute name="a" type="xs:int"/>', '<xs:attribute name="a" type="xs:date"/>'),
    /derived from `xs:int`/,
  ],
  [derived('restriction', anyAttribute('urn:a'), anyAttribute('##any')), /wildcard allows more/],
  [derived('restriction', '', sequence('<xs:element name="a"/>')), /base has no content/],
  [derived('extension', '', '', 'final="#all"'), /`B` is final for extension/],
])('a derivation that breaks the rules is reported: %#', async (content, remark) => {
  expect((await open(xsd(content))).schema.remarks.map(({ message }) => message)).toEqual(oneLike(remark));
});
