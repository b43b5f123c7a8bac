import { describe, expect, test } from 'vitest';
import { forLanguage, inNamespace, oneLike, xsd } from '../support/xml.js';

const { open, checker, failureOf } = forLanguage('xmlSchema', 'shop.xsd');
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const withContent = (content) => xsd(`<xs:element name="a"><xs:complexType>${content}</xs:complexType></xs:element>`);

const SHOP = xsd(
  `<xs:element name="Order" id="order-id" type="OrderType"/>
  <xs:complexType name="OrderType"><xs:sequence>
    <xs:element name="line" id="line-id" maxOccurs="unbounded">
      <xs:complexType id="line-type"><xs:attribute name="n" type="xs:int" use="required"/></xs:complexType>
      <xs:unique name="once"><xs:selector xpath="."/><xs:field xpath="@n"/></xs:unique>
    </xs:element>
    <xs:element ref="Note" id="note-ref" minOccurs="0"/>
  </xs:sequence></xs:complexType>
  <xs:element name="Text" abstract="true" type="xs:string"/>
  <xs:element name="Note" substitutionGroup="Text"/>
  <xs:simpleType name="Note"><xs:restriction base="xs:int"/></xs:simpleType>
  <xs:attributeGroup name="Common"/>`,
  `${inNamespace('urn:shop')} elementFormDefault="qualified"`,
);
const shop = (name, content = '', attributes = '') => `<${name} xmlns="urn:shop" ${attributes}>${content}</${name}>`;
const LINE = '<line n="1"/>';

describe('fragments', () => {
  test.each([
    ['', shop('Note'), shop('line'), /must be `Order`, `Text` or `Note`/],
    ['element(/1)', shop('Note'), shop('Order'), /is incomplete. Expected `line`/],
    ['Order', shop('Order', LINE), shop('Note'), /is `Note`, but must be `Order`/],
    ['order-id', shop('Order', LINE), '<Order/>', /must be `{urn:shop}Order`. The namespace differs/],
    ['OrderType', shop('any', LINE), shop('any'), /^error 1: Element `any` is incomplete/],
    [
      "xpointer(/*/*[@name='OrderType'])",
      `<x>${shop('line', '', 'n="1"')}</x>`,
      `<x>${LINE}</x>`,
      /must be in the namespace `urn:shop`/,
    ],
    ['Note', shop('Note', 'text'), shop('x', '1'), /must be `Note`/],
    ['Text', shop('Note'), shop('Order', LINE), /must be `Note`/],
    ['note-ref', shop('Note'), shop('Order', LINE), /must be `Note`/],
    ['line-id', shop('line', '', 'n="1"'), shop('line'), /Element `line` lacks the required attribute `n`/],
    ['line-type', '<x n="1"/>', '<x n="one"/>', /Element `x`, attribute `n`: The value is not a valid `xs:int`/],
  ])('#%s pins the root', async (fragment, good, bad, message) => {
    const check = await checker(SHOP, fragment);
    expect(check(good)).toEqual([]);
    expect(check(bad)).toEqual(oneLike(message));
  });

  test('only a name that is no id is a convention', async () => {
    const conventionOf = async (fragment) => (await open(SHOP, fragment)).selection.convention;
    for (const fragment of ['', 'order-id', 'element(/1/2)']) expect(await conventionOf(fragment)).toBeUndefined();
    expect(await conventionOf('Order')).toContain('`#order-id`');
    expect(await conventionOf('OrderType')).toContain('`#element(/1/2)`');
  });

  test.each([
    ['Ordr', /^UnresolvedFragment No element or type `Ordr` in shop.xsd. Did you mean `Order`\?$/],
    ['line', /^UnresolvedFragment .* is local/],
    ['Common', /^UnresolvedFragment .*`xs:attributeGroup`/],
    ['element(/1/2/1)', /^UnresolvedFragment .*`xs:sequence` on line 3/],
    ['xpointer(/*/*)', /^UnresolvedFragment .*several things/],
    ['xscd(/type::OrderType)', /^NotProcessed/],
  ])('#%s fails', async (fragment, failure) => {
    expect(await failureOf(SHOP, fragment)).toMatch(failure);
  });

  test('the target namespace comes first, and a tie elsewhere is ambiguous', async () => {
    const both = '<xs:element name="Id"/><xs:element name="Name"/>';
    const files = {
      'main.xsd': xsd(
        `<xs:import namespace="urn:a" schemaLocation="a.xsd"/><xs:import namespace="urn:b" schemaLocation="b.xsd"/>
        <xs:element name="Id"/>`,
      ),
      'a.xsd': xsd(`${both}<xs:element name="Party"/>`, inNamespace('urn:a')),
      'b.xsd': xsd(both, inNamespace('urn:b')),
    };
    expect((await checker(files, 'Id'))('<Id/>')).toEqual([]);
    expect((await open(files, 'Party')).selection.convention).toContain('`a.xsd#element(/1/3)`');
    expect(await failureOf(files, 'Prty')).toContain('Did you mean `Party`?');
    expect(await failureOf(files, 'Name')).toMatch(/several things: `{urn:a}Name` in a.xsd, `{urn:b}Name` in b.xsd/);
  });
});

describe('targets', () => {
  const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';

  test.each([
    ['', /^InvalidTarget shop.xsd:1 .*empty/],
    ['password: hunter2', /^WrongLanguage plain text$/],
    ['<config>\n<hunter2></config>', /^InvalidTarget shop.xsd:2 Not well-formed XML.$/],
    ['<Order/>', /^WrongLanguage .*`Order`/],
    ['<schema/>', /^InvalidTarget shop.xsd:1 .*must be in the namespace/],
    [xsd('<xs:element>'), /^InvalidTarget shop.xsd:2 Not well-formed XML: .*mismatch/],
    [
      xsd('<xs:element name="A" type="Adress"/><xs:complexType name="Address"/>'),
      /shop.xsd:2 .*Did you mean `Address`/,
    ],
    [xsd(`${'\n'.repeat(70_000)}<xs:element name="A" type="B"/>`), /^InvalidTarget shop.xsd:70002 /],
    [withContent('<xs:sequense/>'), /^InvalidTarget shop.xsd:2 `xs:sequense` is not allowed .*Did you mean `sequence`/],
    [withContent('<xs:sequence minoccurs="0"/>'), /takes no attribute `minoccurs` here. Did you mean `minOccurs`/],
    [withContent('<xs:sequence maxOccurs="many"/>'), /`maxOccurs` must be a non-negative integer or `unbounded`/],
    [withContent('<xs:sequence minOccurs="2"/>'), /`minOccurs` cannot be above/],
    [withContent('<xs:attribute name="b"/><xs:sequence/>'), /The children of `xs:complexType` must follow/],
    [withContent('<xs:attribute name="b"/><xs:attribute name="b"/>'), /`b` is declared twice/],
    [withContent('<xs:attribute name="b" type="xs:int" default="x"/>'), /The default value `x` is not a valid/],
    [withContent('<xs:attribute ref="p:b"/>'), /The prefix of `p:b` is not declared/],
    [withContent('<xs:assert test="1 +"/>'), /^InvalidTarget shop.xsd:2 The test `1 \+` is not valid XPath/],
    [xsd('<xs:element name="a" type="string"/>'), /No type `string`. There is one in the namespace/],
    [xsd('<xs:element name="a"/>\n<xs:element name="a"/>'), /shop.xsd:3 .*already declared, in shop.xsd on line 2/],
    [xsd('<xs:element name="a" substitutionGroup="a"/>'), /in its own substitution group/],
    [
      xsd('<xs:element name="a" type="T"/><xs:simpleType name="T"><xs:restriction base="T"/></xs:simpleType>'),
      /`T` is defined in terms of itself/,
    ],
  ])('a faulty or unsupported one: %#', async (text, failure) => {
    expect(await failureOf(text)).toMatch(failure);
  });

  test('stays 1.0 under an editor’s stamp, or with 1.1 in its documentation', async () => {
    const notes =
      '<xs:annotation><xs:appinfo><xs:assert/><xs:include schemaLocation="no"/></xs:appinfo></xs:annotation>';
    const { schema } = await open(xsd(notes, `${VC} vc:minVersion="1.0" vc:maxVersion="1.1"`));
    expect(schema.version).toBe('1.0');
    expect(schema.versionAssumed).toBeUndefined();
  });
});

describe('payloads', () => {
  test('issues carry the line of the attribute, or where the tag opens, however far down', async () => {
    const check = await checker(SHOP);
    expect(check(shop('Order', `\r\n<line\r\n n="x"/>${'\n'.repeat(70_000)}<line/>`))).toEqual([
      'error 3: Element `line`, attribute `n`: The value is not a valid `xs:int`.',
      'error 70003: Element `line` lacks the required attribute `n`.',
    ]);
  });

  test('an undeclared root can claim one of the schema’s types, and no other', async () => {
    const check = await checker(SHOP);
    expect(check(shop('x', LINE, `${XSI} xsi:type=" OrderType "`))).toEqual([]);
    expect(check(shop('x', '', `${XSI} xsi:type="OrderType"`))).toEqual(oneLike(/is incomplete/));
    const anyType = `${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xsi:type="xs:anyType"`;
    expect(check(shop('x', '', anyType))).toEqual(oneLike(/root element/));
  });

  test('white space around a date is fine, and still counts in a string', async () => {
    const check = await checker(
      withContent(`<xs:sequence><xs:element name="d" type="xs:date" maxOccurs="unbounded"/></xs:sequence>
        <xs:attribute name="p" type="xs:duration"/><xs:attribute name="f" type="xs:double"/><xs:attribute name="i" type="xs:ID"/>
        <xs:attribute name="s"><xs:simpleType><xs:restriction base="xs:string"><xs:length value="2"/></xs:restriction></xs:simpleType></xs:attribute>`),
    );
    expect(check(`<a p=" P1D " f=" INF " i="x">${'<d>\n 2024-02-29\n</d>'.repeat(1500)}</a>`)).toEqual([]);
    expect(check('<a><d> 2023-02-29 </d></a>')).toEqual(oneLike(/is not a valid `xs:date`/));
    expect(check('<a s=" 12 "><d> 2024-02-29 </d></a>')).toEqual(oneLike(/exactly 2 characters/));
  });

  test('a reference must lead to an ID', async () => {
    const check = await checker(
      withContent('<xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREFS"/>'),
    );
    expect(check('<a id="x" to=" x x"/>')).toEqual([]);
    expect(check('<a id="x" to="x y"/>')).toEqual(oneLike(/No element has the ID `y`/));
  });

  test('`fixed` holds beside `ref`', async () => {
    const check = await checker({
      'main.xsd': xsd(
        `<xs:import namespace="urn:l" schemaLocation="l.xsd"/><xs:element name="a"><xs:complexType>
        <xs:attribute ref="l:type" fixed="simple" use="required"/></xs:complexType></xs:element>`,
        'xmlns:l="urn:l"',
      ),
      'l.xsd': xsd('<xs:attribute name="type" type="xs:token"/>', inNamespace('urn:l')),
    });
    expect(check('<a xmlns:l="urn:l" l:type=" simple"/>')).toEqual([]);
    expect(check('<a xmlns:l="urn:l" l:type="arc"/>')).toEqual(oneLike(/is fixed/));
    expect(check('<a/>')).toEqual(oneLike(/required/));
  });

  test.each([
    ['[\\p{L} -]+', '漢 字', '漢1'],
    ['[\\p{L}-[a-z]]+', '漢A', '漢a'],
    ['(a|b{0,2}){2}c', 'c', 'aaac'],
    ['[\\w-.]+', 'a-.', 'a,'],
  ])('the pattern %s takes %s and not %s', async (pattern, good, bad) => {
    const type = `<xs:simpleType name="T"><xs:restriction base=" xs:string "><xs:pattern value="${pattern}"/></xs:restriction></xs:simpleType>`;
    const check = await checker(xsd(type), 'T');
    expect(check(`<a>${good}</a>`)).toEqual([]);
    expect(check(`<a>${bad}</a>`)).toEqual(oneLike(/^error 1: .*must match the pattern/));
  });
});

describe('remarks', () => {
  const remarksOn = async (text) => {
    const { schema, selection } = await open(text);
    return [...schema.remarks, ...selection.remarks].map(({ rule, line, message }) => `${rule} ${line}: ${message}`);
  };
  const optional = (name) => `<xs:element name="${name}" minOccurs="0"/>`;
  const sequence = (content) => withContent(`<xs:sequence>${content}</xs:sequence>`);

  test.each([
    [withContent('<xs:sequence/><xs:annotation/>'), /^target-valid 2: .*must be the first child/],
    [sequence(optional('b') + optional('c') + optional('b')), /^target-valid 2: .*not deterministic. The element `b`/],
    [
      sequence('<xs:element name="b" type="xs:int" minOccurs="0"/><xs:element name="c"/>' + optional('b')),
      /two different types/,
    ],
    [sequence(`${optional('b')}<xs:any minOccurs="0"/>`), /^target-version 2: .*XSD 1.1 allows that/],
    [
      xsd('<xs:element name="a"/>\n<xs:simpleType name="T"><xs:list itemType="U"/></xs:simpleType>'),
      /^target-valid 3: No type `U`/,
    ],
  ])('a fault with no say in a verdict is one, and payloads are still checked: %#', async (text, remark) => {
    expect(await remarksOn(text)).toEqual(oneLike(remark));
    expect((await checker(text))('<z/>')).toEqual(oneLike(/^error/));
  });

  test('an exact count keeps a model deterministic', async () => {
    expect(await remarksOn(sequence(`<xs:element name="b" minOccurs="2" maxOccurs="2"/>${optional('b')}`))).toEqual([]);
  });

  test('a faulty element stops only the fragments that reach it', async () => {
    const text = xsd(`<xs:element name="a" type="xs:int"/><xs:element name="b" type="Gone"/>
      <xs:complexType name="T"><xs:sequence><xs:element ref="b"/></xs:sequence></xs:complexType>`);
    for (const fragment of ['', 'b', 'T']) expect(await failureOf(text, fragment)).toMatch(/^InvalidTarget .*`Gone`/);
    expect((await open(text, 'a')).selection.remarks).toMatchObject([{ line: 2, message: 'No type `Gone`.' }]);
    expect((await checker(text, 'a'))('<a>x</a>')).toEqual(oneLike(/^error/));
  });

  test('a payload that reaches a faulty definition is not checked there', async () => {
    const text = xsd(`<xs:element name="a"/>
      <xs:complexType name="T"><xs:sequence><xs:element name="b" type="Gone"/></xs:sequence></xs:complexType>`);
    expect((await checker(text))(`<a ${XSI} xsi:type="T"><b/></a>`)).toEqual(oneLike(/^not-checked .*No type `Gone`/));
  });
});

test('an editor gets the names, and each one’s place and documentation', async () => {
  const note = '<xs:annotation><xs:documentation>An\n order. <p>Be</p><p>brief.</p></xs:documentation></xs:annotation>';
  const { schema, selection } = await open(
    xsd(`<xs:complexType name="T"/>\n<xs:element name="a">${note}</xs:element>`),
    'a',
  );
  expect(schema.fragments()).toEqual(['T', 'a']);
  expect(selection.declaration()).toMatchObject({ line: 3, documentation: 'An order. Be brief.' });
});
