import { expect, test } from 'vitest';
import { forLanguage, oneLike, xsd } from '../support/xml.js';

const { open, checker } = forLanguage('xmlSchema', 'shop.xsd');
const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';
const root = (content) => `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>`;
const restricting = (base, facets) =>
  `<xs:element name="r"><xs:simpleType><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType></xs:element>`;
const SPAN = '<xs:attribute name="min" type="xs:int" default="5"/><xs:attribute name="max" type="xs:int"/>';
const PARTS = '<xs:sequence><xs:element name="n" type="xs:decimal" maxOccurs="unbounded"/></xs:sequence>';
const A = '<xs:sequence><xs:element name="a"/></xs:sequence>';
const OTHERS = '<xs:any notQName="no" processContents="skip"/>';

test.each([
  [
    'an assertion on typed attributes',
    root(`${SPAN}<xs:assert test="@min le @max"/>`),
    ['<r min="9" max="10"/>', '<r max="5"/>'],
    ['<r min="10" max="9"/>', '<r max="4"/>'],
  ],
  [
    'one on exact decimals',
    root(`${PARTS}<xs:assert test="sum(n) = 0.3"/>`),
    ['<r><n>0.1</n><n>0.2</n></r>'],
    ['<r><n>0.1</n></r>', '<r><n>x</n></r>'],
  ],
  [
    'one that raises an error',
    root(`${SPAN}<xs:assert test="@min idiv @max = 1"/>`),
    ['<r max="5"/>'],
    ['<r max="0"/>'],
  ],
  [
    'one that cannot see outside',
    root(
      '<xs:sequence><xs:element name="a"><xs:complexType><xs:attribute name="b"/><xs:assert test=".. or @b"/></xs:complexType></xs:element></xs:sequence>',
    ),
    ['<r><a b=""/></r>'],
    ['<r><a/></r>'],
  ],
  ['one on a value', restricting('xs:int', '<xs:assertion test="$value mod 2 = 0"/>'), ['<r>2</r>'], ['<r>3</r>']],
  [
    'new types',
    '<xs:element name="r" type="xs:dateTimeStamp"/>',
    ['<r>2024-01-01T00:00:00Z</r>'],
    ['<r>2024-01-01T00:00:00</r>'],
  ],
  [
    'alternatives, on inherited attributes too',
    root(`<xs:sequence><xs:element name="v">
      <xs:alternative test="@kind = 'n'" type="xs:int"/><xs:alternative test="@kind" type="xs:error"/><xs:alternative type="xs:date"/>
    </xs:element></xs:sequence><xs:attribute name="kind" inheritable="true"/>`),
    ['<r kind="n"><v>1</v></r>', '<r><v>2024-01-01</v></r>'],
    ['<r><v>1</v></r>', '<r kind="x"><v>1</v></r>', '<r kind="n"><v>x</v></r>'],
  ],
  [
    'counts and wildcards in `all`',
    root(
      '<xs:all><xs:element name="a" type="xs:int" minOccurs="2" maxOccurs="3"/><xs:any notQName="##definedSibling" processContents="skip"/></xs:all>',
    ),
    ['<r><a>1</a><x/><a>1</a></r>'],
    ['<r><a>1</a><x/></r>', '<r><a>1</a><a>1</a></r>', `<r><x/>${'<a>1</a>'.repeat(4)}</r>`],
  ],
  [
    'open content',
    root(`<xs:openContent>${OTHERS}</xs:openContent>${A}`),
    ['<r><x/><a/><a/></r>'],
    ['<r><x/></r>', '<r><a/><no/></r>'],
  ],
  [
    'a default suffix',
    `<xs:defaultOpenContent mode="suffix">${OTHERS}</xs:defaultOpenContent>${root(A)}`,
    ['<r><a/><x/></r>'],
    ['<r><x/><a/></r>'],
  ],
  [
    'conditions',
    restricting(
      'xs:int',
      `<xs:maxInclusive value="1" ${VC} vc:maxVersion="1.1"/><xs:maxInclusive value="5" ${VC} vc:minVersion="1.1"/><xs:prime ${VC} vc:facetAvailable="xs:prime"/>`,
    ),
    ['<r>4</r>'],
    ['<r>6</r>'],
  ],
])('%s', async (_, content, good, bad) => {
  const { schema } = await open(xsd(content));
  expect(schema.version).toBe('1.1');
  expect(schema.remarks).toMatchObject(content.includes('vc:minVersion') ? [] : [{ rule: 'target-version' }]);
  const check = await checker(xsd(content));
  for (const payload of good) expect(check(payload)).toEqual([]);
  for (const payload of bad) expect(check(payload)).toEqual(oneLike(/^error/));
});

test('`vc:minVersion` alone switches nothing off', async () => {
  const check = await checker(xsd('<xs:element name="r" type="xs:int"/>', `${VC} vc:minVersion="1.1"`));
  expect([check('<r>1</r>'), check('<r>x</r>')]).toEqual([[], oneLike(/^error/)]);
});

test('an override reaches into what the other file includes, and default attributes apply', async () => {
  const check = await checker({
    'main.xsd': xsd('<xs:override schemaLocation="a.xsd"><xs:element name="v" type="xs:int"/></xs:override>'),
    'a.xsd': xsd(
      `<xs:include schemaLocation="b.xsd"/>${root('<xs:sequence><xs:element ref="v"/></xs:sequence>')}
      <xs:attributeGroup name="all"><xs:attribute name="by"/></xs:attributeGroup>`,
      'defaultAttributes="all"',
    ),
    'b.xsd': xsd('<xs:element name="v" type="xs:date"/>'),
  });
  expect([check('<r by="x"><v>1</v></r>'), check('<r><v>2024-01-01</v></r>')]).toEqual([[], oneLike(/xs:int/)]);
});

test('a failed assertion gives its test and its author’s message', async () => {
  const assert = '<xs:assert test="@max" xmlns:s="http://saxon.sf.net/" s:message="Give a maximum"/>';
  expect((await checker(xsd(root(SPAN + assert))))('<r/>')).toEqual([
    'error 1: Element `r` fails the assertion `@max` (Give a maximum).',
  ]);
});

test.each(['doc("a.xml")', '@max castable as T'])('%s is not checked, and the rest still is', async (test) => {
  const type = '<xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType>';
  const check = await checker(xsd(root(`${SPAN}<xs:assert test='${test}'/>`) + type));
  expect([check('<r max="1"/>'), check('<r max="x"/>')]).toEqual([oneLike(/^not-checked/), oneLike(/^error/)]);
});

test.each([
  ['<xs:element name="a" type="xs:short"/>', []],
  ['<xs:element name="a" type="xs:int" maxOccurs="3"/>', oneLike(/allows `a` where the base does not/)],
  ['<xs:element name="a" type="xs:int" minOccurs="0"/>', oneLike(/lets the content end/)],
  ['<xs:element name="a" type="xs:long"/>', oneLike(/with a type that does not restrict/)],
])('a restriction must allow no more than its base: %s', async (element, remarks) => {
  const { schema } = await open(
    xsd(`<xs:complexType name="B"><xs:all><xs:element name="a" type="xs:int" maxOccurs="2"/></xs:all></xs:complexType>
      ${root(`<xs:complexContent><xs:restriction base="B"><xs:sequence>${element}</xs:sequence></xs:restriction></xs:complexContent>`)}`),
  );
  expect(schema.remarks.slice(1).map(({ message }) => message)).toEqual(remarks);
});
