import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { lib } from '../../src/languages/xml/engine.js';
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
    ['', shop('Note'), shop('line'), /must be one of `Order`, `Text`, `Note`/],
    ['element(/1)', shop('Note'), shop('Order'), /Missing child element. Expected `line`/],
    ['Order', shop('Order', LINE), shop('Note'), /is `Note`, but must be `Order`/],
    ['order-id', shop('Order', LINE), '<Order/>', /must be `{urn:shop}Order`. The namespace differs/],
    ['OrderType', shop('any', LINE), shop('any'), /^error 1: Element `any`: Missing child/],
    ["xpointer(/*/*[@name='OrderType'])", `<x>${shop('line', '', 'n="1"')}</x>`, `<x>${LINE}</x>`, /`{urn:shop}line`/],
    ['Note', shop('Note', 'text'), shop('x', '1'), /must be `Note`/],
    ['Text', shop('Note'), shop('Order', LINE), /must be `Note`/],
    ['note-ref', shop('Note'), shop('Order', LINE), /must be `Note`/],
    ['line-id', shop('line', '', 'n="1"'), shop('line'), /Element `line`: The attribute `n` is required/],
    ['line-type', '<x n="1"/>', '<x n="one"/>', /Element `x`, attribute `n`: `one` is not a valid/],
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
    [withContent('<xs:assert test="true()"/>'), /^NotProcessed XSD 1.1 .*`xs:assert` on line 2/],
    [xsd('<xs:element name="a" type="xs:dateTimeStamp"/>'), /^NotProcessed XSD 1.1/],
    [xsd('<xs:element name="a"/>', `${VC} vc:minVersion="1.1"`), /^NotProcessed XSD 1.1/],
    [withContent('<xs:sequence><xs:element name="b" minOccurs="0"/><xs:any/></xs:sequence>'), /^NotProcessed .*1.1/],
    [withContent('<xs:sequence maxOccurs="9999999999"/>'), /^NotProcessed/],
    [withContent('<xs:sequence>'.repeat(300) + '</xs:sequence>'.repeat(300)), /^NotProcessed .*nested/],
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
  test('issues carry the line where the tag opens, however far down', async () => {
    const check = await checker(SHOP);
    expect(check(shop('Order', `\r\n<line\r\n n="x"/>${'\n'.repeat(70_000)}<line/>`))).toEqual([
      'error 2: Element `line`, attribute `n`: `x` is not a valid value of the atomic type `xs:int`.',
      'error 70003: Element `line`: The attribute `n` is required but missing.',
    ]);
  });

  test('an undeclared root can claim one of the schema’s types, and no other', async () => {
    const check = await checker(SHOP);
    expect(check(shop('x', LINE, `${XSI} xsi:type=" OrderType "`))).toEqual([]);
    expect(check(shop('x', '', `${XSI} xsi:type="OrderType"`))).toEqual(oneLike(/Missing child/));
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
    expect(check('<a><d> 2023-02-29 </d></a>')).toEqual(oneLike(/`2023-02-29` is not a valid/));
    expect(check('<a s=" 12 "><d> 2024-02-29 </d></a>')).toEqual(oneLike(/length/));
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
    expect(check('<a xmlns:l="urn:l" l:type="arc"/>')).toEqual(oneLike(/fixed value/));
    expect(check('<a/>')).toEqual(oneLike(/required/));
  });

  test.each([
    ['[\\p{L} -]+', '漢 字', 'not-checked'],
    ['[\\p{L}-[a-z]]+', '漢a', 'error'],
    ['\\p{L}+', '漢1', 'error'],
    ['(a|b{0,2}){2}c', 'c', 'not-checked'],
    ['(a|b{0,2}){2}c', 'aaac', 'error'],
    ['[\\w-.]+', 'a-.', 'not-checked'],
    ['\\p{IsNoSuchBlock}', 'a', 'not-checked'],
  ])('the pattern %s on %s is %s, and never a false alarm', async (pattern, value, kind) => {
    const type = `<xs:simpleType name="T"><xs:restriction base="xs:string"><xs:pattern value="${pattern}"/></xs:restriction></xs:simpleType>`;
    expect((await checker(xsd(type), 'T'))(`<a>${value}</a>`)).toEqual(oneLike(new RegExp(`^${kind} 1`)));
  });
});

test('a thousand fragments cost one compile and one more parse, and payloads for their types one more', async () => {
  const names = Array.from({ length: 1000 }, (_, n) => `T${n}`);
  const { schema } = await open(xsd(names.map((name) => `<xs:complexType name="${name}"/>`).join('')));
  const compiles = vi.spyOn(lib, '_xmlSchemaParse');
  const parses = vi.spyOn(lib, '_xmlCtxtReadMemory');
  onTestFinished(() => void vi.restoreAllMocks());
  const selections = names.map((name, n) =>
    schema.select([name, `element(/1/${n + 1})`, `xpointer(/*/*[${n + 1}])`][n % 3]),
  );
  expect([compiles.mock.calls.length, parses.mock.calls.length]).toEqual([0, 1]);
  expect(selections.flatMap((selection) => selection.validate('<a/>'))).toEqual([]);
  expect(compiles).toHaveBeenCalledOnce();
});
