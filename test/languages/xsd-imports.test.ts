import { describe, expect, test } from 'vitest';
import { forLanguage, inNamespace, oneLike, xsd } from '../support/xml.js';

const { open, checker, failureOf } = forLanguage('xmlSchema', 'main.xsd');
const include = (location, attributes = '') => `<xs:include schemaLocation="${location}" ${attributes}/>`;
const importOf = (namespace, location) => `<xs:import namespace="${namespace}" schemaLocation="${location}"/>`;
const element = (name) => `<xs:element name="${name}" type="xs:int"/>`;

test('follows odd folder names, xml:base, cycles and other encodings', async () => {
  const files = {
    '100% 様式/main.xsd': xsd(include('a b/wide.xsd') + include('latin.xsd', 'xml:base="50%2520/"')),
    '100% 様式/a b/wide.xsd': Buffer.from(`\uFEFF${xsd(include('../main.xsd') + element('Größe'))}`, 'utf16le'),
    '100% 様式/50%20/latin.xsd': Buffer.from(
      `<?xml version="1.0" encoding="ISO-8859-1"?>${xsd(element('Été'))}`,
      'latin1',
    ),
  };
  for (const name of ['Größe', 'Été']) expect((await checker(files, name))(`<${name}>1</${name}>`)).toEqual([]);
});

test('a file without a namespace takes on the includer’s, and a redefinition wins', async () => {
  const code = (base, facet) =>
    `<xs:simpleType name="Code"><xs:restriction base="${base}">${facet}</xs:restriction></xs:simpleType>`;
  const files = {
    'main.xsd': xsd(
      `<xs:redefine schemaLocation="base.xsd">${code('Code', '<xs:maxInclusive value="9"/>')}</xs:redefine>`,
      inNamespace('urn:m'),
    ),
    'base.xsd': xsd(`${code('xs:int', '')}<xs:element name="a" type="Code"/>`),
  };
  for (const fragment of ['a', 'Code']) {
    const check = await checker(files, fragment);
    expect(check('<a xmlns="urn:m">9</a>')).toEqual([]);
    expect(check('<a xmlns="urn:m">10</a>')).toEqual(oneLike(/at most 9/));
  }
});

test('a namespace may come in several files, or in two copies', async () => {
  const check = await checker({
    'main.xsd': xsd(['one.xsd', 'two.xsd', 'copy.xsd'].map((file) => importOf('urn:a', file)).join('')),
    'one.xsd': xsd(element('one'), inNamespace('urn:a')),
    'two.xsd': xsd(element('two'), inNamespace('urn:a')),
    'copy.xsd': xsd(element('one'), inNamespace('urn:a')),
  });
  for (const name of ['one', 'two']) expect(check(`<${name} xmlns="urn:a">1</${name}>`)).toEqual([]);
});

test('a file can be both included as a chameleon and imported', async () => {
  const check = await checker({
    'main.xsd': xsd(`${include('plain.xsd')}<xs:import schemaLocation="plain.xsd"/>`, inNamespace('urn:m')),
    'plain.xsd': xsd(element('a')),
  });
  for (const payload of ['<a>1</a>', '<a xmlns="urn:m">1</a>']) expect(check(payload)).toEqual([]);
});

test.each([
  [undefined, /^InvalidTarget main.xsd:2 Cannot read the import .*no such file/],
  [xsd('\n<xs:element name="A" type="B"/>', inNamespace('urn:a')), /^InvalidTarget an import.xsd:3 .*`{urn:a}B`/],
  [xsd('', inNamespace('urn:b')), /^InvalidTarget main.xsd:2 .*`urn:a`.*`urn:b`/],
  ['<html><body>Sign in</body></html>', /^InvalidTarget an import.xsd.* an HTML page.$/],
  ['hunter2', /^InvalidTarget an import.xsd.* plain text.$/],
  ['', /^InvalidTarget an import.xsd:1 .*empty/],
  [Buffer.from(xsd('<!-- é -->'), 'latin1'), /^InvalidTarget an import.xsd.*UTF-8/],
])('an unused import must be sound too: %#', async (content, failure) => {
  const imported = content === undefined ? {} : { 'an import.xsd': content };
  expect(await failureOf({ 'main.xsd': xsd(importOf('urn:a', 'an%20import.xsd')), ...imported })).toMatch(failure);
});

test('an import skipped when offline keeps its cause', async () => {
  expect((await open(xsd(importOf('urn:a', 'https://example.org/a.xsd')))).failure.cause.kind).toBe('offline');
});

test.each([
  '',
  'http://www.w3.org/2001/xml.xsd',
  'https://www.w3.org/2009/01/xml.xsd',
  'http://www.w3.org/2001/03/xml.xsd',
])('the xml: attributes and the DTD for schemas need no network: %s', async (location) => {
  const check = await checker(
    `<!DOCTYPE xs:schema PUBLIC "-//W3C//DTD XMLSCHEMA 200102//EN" "XMLSchema.dtd" [<!ENTITY % p "xs:"><!ENTITY root "a">]>
      ${xsd(`<xs:import namespace="http://www.w3.org/XML/1998/namespace" ${location && `schemaLocation="${location}"`}/>
      <xs:element name="&root;"><xs:complexType><xs:attributeGroup ref="xml:specialAttrs"/></xs:complexType></xs:element>`)}`,
  );
  expect(check('<a xml:lang="de-CH" xml:space="preserve" xml:base="b/" xml:id="i"/>')).toEqual([]);
  expect(check('<a xml:lang=""/>')).toEqual([]);
  expect(check('<a xml:lang="not a language"/>')).toEqual(oneLike(/^error/));
});

test('an external entity in an included file is not read', async () => {
  const part = `<!DOCTYPE x [<!ENTITY e SYSTEM "e.txt">]>${xsd('&e;')}`;
  const failure = await failureOf({ 'main.xsd': xsd(include('part.xsd')), 'part.xsd': part, 'e.txt': 'hunter2' });
  expect(failure).toBe(
    'NotProcessed part.xsd is not processed. The entity `e` is defined in another file, which is not read.',
  );
});

describe('a WSDL', () => {
  const wsdl = (content) =>
    `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:c="urn:c">${content}</definitions>`;
  const FILES = {
    'shop.wsdl': wsdl(`<import namespace="urn:more" location="more.wsdl"/><types>
      ${xsd('<xs:import namespace="urn:c"/><xs:element name="order" type="c:Count"/>', inNamespace('urn:shop'))}
      ${xsd(include('count.xsd'), inNamespace('urn:c'))}
      ${xsd(element('fault'), inNamespace('urn:f'))}</types><message name="order"/>`),
    'count.xsd': xsd('<xs:simpleType name="Count"><xs:restriction base="xs:int"/></xs:simpleType>'),
    'more.wsdl': wsdl(`<types>${xsd(element('more'))}</types>`),
  };
  const PAYLOADS = ['<order xmlns="urn:shop">1</order>', '<fault xmlns="urn:f">1</fault>', '<more>1</more>'];

  test.each([
    ['', [true, true, true]],
    ['order', [true, false, false]],
    ['more', [false, false, true]],
    ['element(/1/2/1)', [true, false, false]],
    ['element(/1/2/3/1)', [false, true, false]],
  ])('has schemas that serve each other: #%s', async (fragment, verdicts) => {
    const check = await checker(FILES, fragment);
    expect(PAYLOADS.map((payload) => check(payload).length === 0)).toEqual(verdicts);
    for (const payload of PAYLOADS) expect(check(payload.replace('>1', '>x'))).toEqual(oneLike(/^error/));
  });

  test('of version 2.0 may import a schema itself', async () => {
    const types = `<types xmlns:xs="http://www.w3.org/2001/XMLSchema">${importOf('urn:a', 'a.xsd')}</types>`;
    const files = { 'a.wsdl': `<description xmlns="http://www.w3.org/ns/wsdl">${types}</description>` };
    const check = await checker({ ...files, 'a.xsd': xsd(element('a'), inNamespace('urn:a')) }, 'a');
    expect(check('<a xmlns="urn:a">x</a>')).toEqual(oneLike(/xs:int/));
  });

  test('has faults on its own lines, and parts that are no schema', async () => {
    expect(await failureOf({ 'a.wsdl': wsdl(`<types>\n${xsd('<xs:element/>')}</types>`) })).toMatch(
      /a.wsdl:3 .*`name`/,
    );
    expect(await failureOf(FILES, 'element(/1/3)')).toMatch(/^UnresolvedFragment .*`message`/);
  });
});
