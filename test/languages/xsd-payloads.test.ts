import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forLanguage, oneLike, xsd } from '../support/xml.js';

const { checker } = forLanguage('xmlSchema', 'shop.xsd');
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const root = (content, after = '') =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType>${after}</xs:element>`;
const sequence = (content, attributes = '') => `<xs:sequence ${attributes}>${content}</xs:sequence>`;

const ORDER = xsd(`${root(
  sequence(`<xs:element name="buyer" type="xs:string" nillable="true"/>
    <xs:element name="unit" type="xs:decimal" fixed="1.0" minOccurs="0"/>
    <xs:element ref="item" maxOccurs="2147483647"/>
    <xs:element name="use" type="xs:decimal" minOccurs="0"/>
    <xs:any namespace="##other" processContents="lax" minOccurs="0"/>`),
  `<xs:key name="items"><xs:selector xpath=".//book|pen"/><xs:field xpath="@n"/></xs:key>
   <xs:keyref name="uses" refer="items"><xs:selector xpath="use"/><xs:field xpath="."/></xs:keyref>`,
)}
  <xs:element name="item" type="Item" abstract="true"/>
  <xs:element name="book" substitutionGroup="item"/>
  <xs:element name="pen" substitutionGroup="item" block="extension"/>
  <xs:complexType name="Item"><xs:attribute name="n" type="xs:int" default="7"/></xs:complexType>
  <xs:complexType name="Big"><xs:complexContent><xs:extension base="Item">
    <xs:attribute name="size" use="required"/>
  </xs:extension></xs:complexContent></xs:complexType>`);

test.each([
  ['<buyer/>|<unit>1</unit>|<book/>|<pen n="1"/>|<use>7.0</use>|<x xmlns="urn:x"><y/></x>', undefined],
  ['<buyer xsi:nil="true"/>|<unit/>|<book xsi:type="Big" size="1"/>', undefined],
  ['<book/>|<pen n="1"/>', '2: Element `book` is not allowed yet. Expected `buyer`.'],
  ['<book/>|<buyer/>', '2: Element `book` is not allowed yet. Expected `buyer`.'],
  ['<buyr/>|<book/>', '2: Element `buyr` is not allowed here. Did you mean `buyer`?'],
  ['<buyer/>|<item/>', '3: Element `item` is not allowed here. Expected `unit`, `book` or `pen`.'],
  ['<buyer/>', '1: Element `r` is incomplete. Expected `book` or `pen`.'],
  ['<buyer/>|text|<book/>', '3: Element `r`: Text is not allowed here.'],
  ['<buyer/>|<book> </book>', '3: Element `book` must be empty, even of white space.'],
  ['<buyer><b/></buyer>|<book/>', '2: Element `b` is not allowed here. Element `buyer` can hold only text.'],
  ['<buyer xsi:nil="1">x</buyer>|<book/>', '2: Element `buyer`: It is nil, and so must be empty.'],
  ['<buyer/>|<book xsi:nil="true"/>', '3: Element `book`, attribute `xsi:nil`: The element is not nillable.'],
  ['<buyer/>|<unit>2</unit>|<book/>', '3: Element `unit`: The value is fixed, and must be `1.0`.'],
  ['<buyer/>|<book size="1"/>', '3: Element `book`, attribute `size`: The attribute is not allowed here.'],
  ['<buyer/>|<book xsi:type="Big"/>', '3: Element `book` lacks the required attribute `size`.'],
  [
    '<buyer/>|<pen xsi:type="Big"/>',
    '3: Element `pen`, attribute `xsi:type`: The type `Big` is blocked from standing for the declared one, `Item`.',
  ],
  [
    '<buyer/>|<book/>|<pen n="07"/>',
    '4: Element `pen`: It has the same value as the element on line 3, against the key `items`.',
  ],
  ['<buyer/>|<book/>|<use>8</use>', '4: Element `use`: The keyref `uses` matches no value of the key `items`.'],
  ['<buyer/>|<book n="x"/>|<use>8</use>', '3: Element `book`, attribute `n`: The value is not a valid `xs:int`.'],
  [
    '<buyer/>|<book/>|<x:x xmlns:x="urn:x"><pen n="x"/></x:x>',
    '4: Element `pen`, attribute `n`: The value is not a valid `xs:int`.',
  ],
])('one mistake gives one error, where it is: %s', async (lines, error) => {
  const payload = `<r ${XSI}>\n${lines.replaceAll('|', '\n')}</r>`;
  expect((await checker(ORDER))(payload)).toEqual(error ? [`error ${error}`] : []);
});

test('IDs count in elements as in attributes', async () => {
  const check = await checker(
    xsd(
      root(
        `${sequence('<xs:element name="id" type="xs:ID" maxOccurs="2"/>')}<xs:attribute name="to" type="xs:IDREF"/>`,
      ),
    ),
  );
  expect(check('<r to="a"><id> a </id></r>')).toEqual([]);
  expect(check('<r to="b"><id>a</id></r>')).toEqual(oneLike(/No element has the ID `b`/));
  expect(check('<r><id>a</id><id>a</id></r>')).toEqual(oneLike(/already used/));
});

test('nested counts stay exact over a long list', async () => {
  const check = await checker(xsd(root(sequence('<xs:element name="i" maxOccurs="999"/>', 'maxOccurs="5"'))));
  expect(check(`<r>${'<i/>'.repeat(4995)}</r>`)).toEqual([]);
  expect(check(`<r>${'<i/>'.repeat(4996)}</r>`)).toEqual(oneLike(/Expected the end of `r`/));
});

test('counted content models agree with regular expressions', async () => {
  const counts = fc.tuple(fc.nat(2), fc.constantFrom(0, 1, 2, Infinity)).map(([least, more]) => {
    const most = Math.max(least + more, 1);
    const isOpen = most === Infinity;
    return [`minOccurs="${least}" maxOccurs="${isOpen ? 'unbounded' : most}"`, `{${least},${isOpen ? '' : most}}`];
  });
  const { particle } = fc.letrec((tie) => ({
    particle: fc.oneof(
      { maxDepth: 2 },
      fc
        .tuple(fc.constantFrom('a', 'b'), counts)
        .map(([name, [occurs, repeat]]) => [`<xs:element name="${name}" ${occurs}/>`, name + repeat]),
      fc
        .tuple(fc.constantFrom('sequence', 'choice'), tie('particle'), tie('particle'), counts)
        .map(([kind, a, b, [occurs, repeat]]) => [
          `<xs:${kind} ${occurs}>${a[0]}${b[0]}</xs:${kind}>`,
          `(${a[1]}${kind === 'choice' ? '|' : ''}${b[1]})${repeat}`,
        ]),
    ),
  }));
  const words = fc.array(fc.stringMatching(/^[ab]{0,7}$/), { minLength: 30, maxLength: 30 });
  const property = fc.asyncProperty(particle, words, async ([model, pattern], samples) => {
    const check = await checker(xsd(root(sequence(model))));
    const oracle = new RegExp(`^${pattern}$`);
    for (const word of samples)
      expect(check(`<r>${word.replace(/./g, '<$&/>')}</r>`).length === 0).toBe(oracle.test(word));
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});
