// What the validator must get right although it sees each part of a payload only once.
import { describe, expect, test } from 'vitest';
import { openTarget } from '../support/targets.js';

const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:s="http://www.w3.org/2001/XMLSchema"';

/** Each fault as its line and code. A `|` in the content starts a line. */
async function faultsIn(declarations, content) {
  const schema = `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="t" targetNamespace="t">${declarations}</schema>`;
  const { selection } = await openTarget('xmlSchema', { 's.xsd': schema });
  const issues = selection.validate(`<t:r xmlns:t="t" ${XSI}>${content.replaceAll('|', '\n')}</t:r>`);
  return issues.map(({ line, code }) => `${line} ${code}`).join();
}

const anyOf = (options) => `<choice minOccurs="0" maxOccurs="unbounded">${options}</choice>`;
const constraint = (kind, name, selector, fields, refer = '') =>
  `<${kind} name="${name}" ${refer && `refer="t:${refer}"`}><selector xpath="${selector}"/>${fields
    .map((field) => `<field xpath="${field}"/>`)
    .join('')}</${kind}>`;

const nested = (onRoot, onGroup = '') => `
<complexType name="T">
  ${anyOf(`<element name="e" type="t:T"/><element name="v" type="int" nillable="true"/><element ref="t:g"/>
    <any namespace="skip" processContents="skip"/>`)}
  <attribute name="k" type="int"/><attribute name="to" type="int"/><attribute name="d" type="int" default="1"/>
</complexType>
<element name="r" type="t:T">${onRoot}</element><element name="g" type="t:T">${onGroup}</element>`;

describe('selectors and fields', () => {
  test.for([
    ['e', ['@k'], '<e k="1"/>|<e k="01"/>', '2 duplicate'],
    ['e', ['@k'], '<e k="1"><e k="1"/></e>|<e k="2" to="1"/>', ''],
    ['.//e', ['@k'], '<t:g><e k="1"/></t:g>|<e k="1"/>', '2 duplicate'],
    ['t:g/e', ['@k'], '<t:g><e k="1"/></t:g>|<e><e k="1"/></e>|<t:g><e k="1"/></t:g>', '3 duplicate'],
    ['t:*', ['@k'], '<t:g k="1"/>|<e k="1"/>|<t:g k="1"/>', '3 duplicate'],
    ['e|t:g|e', ['@k'], '<t:g k="1"/>|<e k="1"/>|<e k="2"/>', '2 duplicate'],
    ['.', ['v'], '<v>1</v>|<v>2</v>', '1 wrong-count'],
    ['.//t:r', ['v'], '<v>1</v>|<v>2</v>', ''],
    ['e', ['@k', 'v'], '<e k="1"><v>1</v></e>|<e k="1"><v>2</v></e>|<e k="1"><v>1</v></e>', '3 duplicate'],
    ['e', ['@k', 'v'], '<e k="1"/>|<e k="1"/>', ''],
    ['e', ['@d'], '<e/>|<e d="1"/>', '2 duplicate'],
    ['e', ['k'], '<e k="1"/>|<e k="1"/>', ''],
    ['e', ['.//@k'], '<e k="1"/>|<e><e k="1"/></e>', '2 duplicate'],
    ['e', ['v|v'], '<e><v>1</v></e>', ''],
    ['e', ['e'], '|<e><e/></e>', '2 wrong-value'],
    ['e', ['v'], '<e><v i:nil="1"/></e>|<e><v i:nil="1"/></e>', ''],
    ['e', ['*/@k'], '<e><x xmlns="skip" k="a"/></e>|<e><x xmlns="skip" k="a"/></e>', '2 duplicate'],
    ['e', ['*'], '<e><x xmlns="skip">a</x><v>1</v></e>', ''],
    ['*', ['@k'], '<x xmlns="skip" k="a"/>|<x xmlns="skip" k="a"/>', ''],
  ])('unique %s by %s in %s', async ([selector, fields, content, faults]) => {
    expect(await faultsIn(nested(constraint('unique', 'u', selector, fields)), content)).toBe(faults);
  });

  test.for([
    ['<e/>', '1 missing'],
    ['<e><v i:nil="1"/></e>', '1 missing'],
    ['<e>|<v>x</v></e>', '2 wrong-value'],
  ])('a key in %s', async ([content, faults]) => {
    expect(await faultsIn(nested(constraint('key', 'u', 'e', ['v'])), content)).toBe(faults);
  });
});

describe('references', () => {
  const keys = constraint('unique', 'u', 'e', ['@k']);
  const references = constraint('keyref', 'f', 'e', ['@to'], 'u');

  test.for([
    ['<e to="1"/>|<e k="1"/>|<e to="1"/>', ''],
    ['<e k="1"/>|<e to="2"/>|<e to="2"/>', '2 unknown-name,3 unknown-name'],
    ['<e k="x"/>|<e to="2"/>', '1 wrong-value'],
    ['<e i:type="t:none" k="2"/>|<e to="2"/>', '1 unknown-name'],
  ])('to the keys of the same element: %s', async ([content, faults]) => {
    expect(await faultsIn(nested(references + keys), content)).toBe(faults);
  });

  test.for([
    ['<e to="1"/>|<t:g><e k="1"/></t:g>', ''],
    ['<t:g><e k="1"/></t:g>|<e to="2"/>', '2 unknown-name'],
    ['<t:g><e k="1"/></t:g><t:g><e k="1"/></t:g>|<e to="1"/>', '2 unknown-name'],
    ['<t:g><t:g><e k="1"/></t:g><e k="1"/></t:g>|<e to="1"/>', ''],
  ])('to the keys of elements inside: %s', async ([content, faults]) => {
    expect(await faultsIn(nested(references, keys), content)).toBe(faults);
  });

  test.for([
    [keys, references, '<e k="1"/>|<t:g><e to="1"/></t:g>'],
    ['', keys + references, '<t:g><e k="1"/></t:g>|<t:g><e to="1"/></t:g>'],
  ])('never to keys outside: %#', async ([onRoot, onGroup, content]) => {
    expect(await faultsIn(nested(onRoot, onGroup), content)).toBe('2 unknown-name');
  });
});

const CONTENTS = `<element name="r"><complexType>${anyOf(`
  <element name="empty"><complexType/></element>
  <element name="int" type="int" nillable="true"/>
  <element name="solid" type="int"/>
  <element name="word" type="token" fixed="a"/>
  <element name="short"><simpleType><restriction base="string"><maxLength value="1"/></restriction></simpleType></element>
  <element name="mixed" fixed="ab"/>
  <element name="to" type="IDREF"/>
  <element name="prose"><complexType mixed="true">
    ${anyOf('<element name="b" type="string"/>')}<attribute name="n" type="string"/>
    <assert test="string(.) = concat('a b', @n) and count(text()) = 1"/>
  </complexType></element>
  <any namespace="skip" processContents="skip"/>`)}</complexType></element>`;

test.for([
  ['<empty><![CDATA[]]></empty>', ''],
  ['<empty>|<!---->|</empty>', '1 unexpected'],
  ['<empty>|x<!---->|y</empty>', '2 unexpected'],
  ['<empty>|<a/></empty>', '2 unexpected'],
  ['|x<empty/>|y', '2 unexpected'],
  ['<int>1<!---->2</int>', ''],
  ['<int>|<a/>|<a/></int>', '2 unexpected'],
  ['<int i:nil="1"/>', ''],
  ['<int i:nil="1">|<a/>1<a/></int>', '1 unexpected'],
  ['<int i:nil="1"><a/></int>', '1 unexpected'],
  ['<solid i:nil="1">|x</solid>', '1 unexpected'],
  ['<word> a </word><word/>|<word>b</word>', '2 wrong-value'],
  ['<short>a</short>|<short>ab</short>', '2 wrong-value'],
  ['<mixed>a<!---->b</mixed><mixed/>|<mixed>a</mixed>', '2 wrong-value'],
  ['<mixed>|<a/></mixed>', '2 unexpected'],
  ['<x xmlns="skip" k="a"><y>a</y></x>|<to>a</to>', '2 unknown-name'],
  ['<x><y>a</y></x>|<to>a</to>', '1 unexpected'],
  ['<x>a<y/></x>|<to>a</to>', '1 unexpected,2 unknown-name'],
  ['<prose n="c">a<!----> <b>bc</b></prose>|<prose>a<b>b</b></prose>|<prose><b>a</b> b</prose>', '2 assertion'],
  ['<prose>|<c/></prose>', '2 unexpected'],
])('the content %s', async ([content, faults]) => {
  expect(await faultsIn(CONTENTS, content)).toBe(faults);
});
