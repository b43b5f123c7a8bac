// Each validation rule, from both sides, with the code of its issue. Schemas are written without their `xs:` prefix.
import { expect, test } from 'vitest';
import { forLanguage, shortXsd } from '../support/xml.js';

const { open } = forLanguage('xmlSchema', 'shop.xsd');
const PREFIXES = `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"
  xmlns:t="urn:t" xmlns:o="urn:o"`;
const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';

/** `verdicts` maps each payload to the code of its one issue, or to null. */
async function expectCodes(content, verdicts, attributes = '') {
  const { selection, failure } = await open(shortXsd(content, attributes));
  expect(failure).toBeUndefined();
  for (const [payload, code] of Object.entries(verdicts)) {
    const issues = selection.validate(payload.replace(/<[\w:]+/, `$& ${PREFIXES}`));
    expect(
      issues.map((issue) => issue.code),
      payload,
    ).toEqual(code ? [code] : []);
  }
}

const root = (content, rest = '', attributes = '') =>
  `<element name="r"><complexType ${attributes}>${content}</complexType>${rest}</element>`;
const sequence = (content) => `<sequence>${content}</sequence>`;
const extension = (name, base, attributes = '') =>
  `<complexType name="${name}" ${attributes}><complexContent><extension base="${base}"/></complexContent></complexType>`;

test.each([
  ['namespace="##any"', ['a', 't:a', 'o:a']],
  ['namespace="##other"', ['o:a']],
  ['namespace="##local"', ['a']],
  ['namespace="##targetNamespace urn:o"', ['t:a', 'o:a']],
  ['namespace=""', []],
  ['notNamespace="##local"', ['t:a', 'o:a']],
  ['notQName="t:a"', ['a', 'o:a']],
])('a wildcard with %s takes %j', async (constraint, allowed) => {
  const wildcard = `${constraint} processContents="skip"`;
  const verdicts = ['a', 't:a', 'o:a'].flatMap((name) => {
    const code = allowed.includes(name) ? null : 'unexpected';
    return [`<t:r><${name}/></t:r>`, `<t:r ${name}=""/>`].map((payload) => [payload, code]);
  });
  const schema = root(`${sequence(`<any minOccurs="0" ${wildcard}/>`)}<anyAttribute ${wildcard}/>`);
  await expectCodes(schema, Object.fromEntries(verdicts), 'targetNamespace="urn:t" xmlns:t="urn:t"');
});

const NUMBER = '<element name="n" type="xs:int"/><attribute name="n" type="xs:int"/>';
const wild = (attributes) => root(`${sequence(`<any minOccurs="0" ${attributes}/>`)}<anyAttribute ${attributes}/>`);
const ROWS = sequence(`<element name="g" minOccurs="0" maxOccurs="9"><complexType>
  ${sequence('<element name="v" type="xs:int" nillable="true" minOccurs="0" maxOccurs="2"/><element ref="r" minOccurs="0"/>')}
  <attribute name="a" type="xs:decimal"/><attribute name="b" default="x"/></complexType></element>`);
const constraint = (kind, selector, ...fields) =>
  `<${kind} name="${kind}" ${kind === 'keyref' ? 'refer="unique"' : ''}><selector xpath="${selector}"/>
  ${fields.map((field) => `<field xpath="${field}"/>`).join('')}</${kind}>`;

test.each([
  ['skip', NUMBER + wild('processContents="skip"'), { '<r n="x"><n>x</n></r>': null }],
  [
    'lax',
    NUMBER + wild('processContents="lax"'),
    { '<r m="x"><m>x</m></r>': null, '<r n="x"/>': 'wrong-value', '<r><m><n>x</n></m></r>': 'wrong-value' },
  ],
  ['strict', wild(''), { '<r><m/></r>': 'unknown-name', '<r><m xsi:type="xs:string"/></r>': null }],
  [
    '##defined',
    NUMBER + wild('processContents="skip" notQName="##defined"'),
    { '<r m=""><m/></r>': null, '<r n="1"/>': 'unexpected', '<r><n>1</n></r>': 'unexpected' },
  ],
  [
    '##definedSibling',
    root(sequence('<element name="a"/><any minOccurs="0" processContents="skip" notQName="##definedSibling"/>')),
    { '<r><a/><b/></r>': null, '<r><a/><a/></r>': 'unexpected' },
  ],
  [
    'a wildcard keeps the type that the name has beside it',
    NUMBER + root(sequence('<element name="n" type="xs:date"/><any notNamespace="urn:o"/>')),
    { '<r><n>2024-01-01</n><n>1</n></r>': 'wrong-value' },
  ],
  [
    'nil',
    `<element name="r" type="xs:int" nillable="true"/><element name="f" nillable="true" fixed="1"/>${NUMBER}`,
    {
      '<r xsi:nil=" true "/>': null,
      '<r xsi:nil="1"/>': null,
      '<r xsi:nil="false">1</r>': null,
      '<r xsi:nil="0"/>': 'wrong-value',
      '<r xsi:nil="yes">1</r>': 'wrong-value',
      '<r xsi:nil="true">1</r>': 'unexpected',
      '<r xsi:nil="true"><a/></r>': 'unexpected',
      '<n xsi:nil="false">1</n>': 'unexpected',
      '<f xsi:nil="true"/>': 'wrong-value',
    },
  ],
  [
    'presets',
    '<element name="d" type="xs:int" default="1"/><element name="f" type="xs:int" fixed="1"/><element name="m" fixed="1"/>',
    {
      '<d/>': null,
      '<d>2</d>': null,
      '<d> </d>': 'wrong-value',
      '<f>01</f>': null,
      '<f>2</f>': 'wrong-value',
      '<f><a/></f>': 'unexpected',
      '<m/>': null,
      '<m>1</m>': null,
      '<m>01</m>': 'wrong-value',
      '<m><a/></m>': 'unexpected',
    },
  ],
  [
    'xsi:type',
    `<complexType name="A" abstract="true"/>${extension('B', 'A', 'block="extension"')}${extension('C', 'B')}
    <element name="a" type="A"/><element name="b" type="B"/><element name="n" type="xs:int" block="restriction"/>
    <element name="u"><simpleType><union memberTypes="xs:int xs:date"/></simpleType></element>`,
    {
      '<a/>': 'wrong-value',
      '<a xsi:type="C"/>': null,
      '<a xsi:type="D"/>': 'unknown-name',
      '<a xsi:type="1"/>': 'wrong-value',
      '<a xsi:type="q:C"/>': 'wrong-value',
      '<a xsi:type="xs:string"/>': 'wrong-value',
      '<b xsi:type="C"/>': 'wrong-value',
      '<n xsi:type="xs:int">1</n>': null,
      '<n xsi:type="xs:byte">1</n>': 'wrong-value',
      '<u xsi:type="xs:byte">1</u>': null,
      '<u xsi:type="xs:long">1</u>': 'wrong-value',
    },
  ],
  [
    'the other xsi: attributes',
    '<element name="r" type="xs:string"/><element name="a" abstract="true"/>',
    {
      '<r xsi:schemaLocation="urn:a a.xsd" xsi:noNamespaceSchemaLocation="C:\\my files\\a.xsd"/>': null,
      '<r xsi:schemaLocation="urn:a %zz"/>': 'wrong-value',
      '<r xsi:other=""/>': 'unexpected',
      '<a/>': 'unexpected',
    },
  ],
  [
    'a type in between can block a substitution',
    `<complexType name="A"/>${extension('B', 'A', 'block="extension"')}${extension('C', 'B')}<element name="a" type="A"/>
    <element name="b" type="B" substitutionGroup="a"/><element name="c" type="C" substitutionGroup="a"/>
    ${root(sequence('<element ref="a" minOccurs="0"/>'))}`,
    { '<r><b/></r>': null, '<r><c/></r>': 'unexpected' },
  ],
  [
    'empty content',
    root(sequence('')),
    { '<r><!----></r>': null, '<r> </r>': 'unexpected', '<r> <a/></r>': 'unexpected' },
  ],
  ['an empty choice', root('<choice/>'), { '<r/>': 'missing' }],
  ['mixed content', root('', '', 'mixed="true"'), { '<r>x</r>': null, '<r><a/></r>': 'unexpected' }],
  [
    'attributes',
    root('<attribute name="unit" use="required"/><attribute name="e" type="xs:ENTITY"/>'),
    { '<r/>': 'missing', '<r unti=""/>': 'unexpected', '<r unit="" e="logo"/>': 'unknown-name' },
  ],
  [
    'a default reference',
    root('<attribute name="id" type="xs:ID"/><attribute name="to" type="xs:IDREFS" default="a"/>'),
    { '<r id="a"/>': null, '<r id="b"/>': 'unknown-name' },
  ],
  [
    'unique',
    root(ROWS, constraint('unique', 'g', '@a', '@b')),
    {
      '<r><g/><g/><g a="1"/><g a="1" b="y"/></r>': null,
      '<r><g a="1"/><g a="1.0" b="x"/></r>': 'duplicate',
      '<r><g a="1"><r><g a="1"/></r></g></r>': null,
    },
  ],
  [
    'deep and joined selectors',
    root(ROWS, constraint('unique', './/v | g/child::v', '.')),
    { '<r><g><v>1</v></g></r>': null, '<r><g><v>1</v><r><g><v>1</v></g></r></g></r>': 'duplicate' },
  ],
  [
    'key',
    root(ROWS, constraint('key', '*', 'v')),
    {
      '<r><g><v>1</v></g></r>': null,
      '<r><g/></r>': 'missing',
      '<r><g><v xsi:nil="true"/></g></r>': 'missing',
      '<r><g><v>x</v></g></r>': 'wrong-value',
      '<r><g><v>1</v><v>2</v></g></r>': 'wrong-count',
    },
  ],
  ['a field needs a simple type', root(ROWS, constraint('unique', 'g', '.')), { '<r><g/></r>': 'wrong-value' }],
  [
    'keyref',
    root(ROWS, constraint('unique', 'g', '@a') + constraint('keyref', 'g/v', '.')),
    {
      '<r><g a="1.0"><v>1</v></g></r>': null,
      '<r><g a="2"><v>1</v></g></r>': 'unknown-name',
      '<r><g a="x"><v>1</v></g></r>': 'wrong-value',
      '<r><g><v>1</v><r><g a="1"/></r></g></r>': null,
      '<r><g><v>1</v><r><g a="1"/></r></g><g><r><g a="1"/></r></g></r>': 'unknown-name',
      '<r><g a="1"><v>1</v><r><g a="1"/></r></g><g><r><g a="1"/></r></g></r>': null,
    },
  ],
  [
    'assertions see types, and only the text that counts',
    root(`${ROWS}<assert test="every $v in g/v satisfies $v instance of element(*, xs:integer) and not($v = 2)"/>
      <assert test="not(text())"/>`),
    { '<r> <g><v>1</v><v xsi:nil="1"/></g></r>': null, '<r><g><v>02</v></g></r>': 'assertion' },
  ],
  [
    'a test on one of the schema’s types',
    `<simpleType name="S"><restriction base="xs:int"/></simpleType>${root('<assert test="1 castable as S"/>')}`,
    { '<r/>': 'unsupported' },
  ],
])('%s', async (_, content, verdicts) => {
  await expectCodes(content, verdicts);
});

test.each([
  ['minVersion="1.1"', true],
  ['minVersion="1.2"', false],
  ['maxVersion="1.1"', false],
  ['maxVersion="1.2"', true],
  ['typeAvailable="xs:int xs:IDREFS xs:error"', true],
  ['typeAvailable="xs:int xs:untypedAtomic"', false],
  ['typeAvailable="int"', false],
  ['typeUnavailable="xs:int"', false],
  ['facetAvailable="xs:assertion"', true],
  ['facetUnavailable="xs:maxScale"', true],
  ['other="1"', true],
])('a declaration with vc:%s counts: %s', async (condition, counts) => {
  await expectCodes(`<element name="r" vc:${condition}/>`, { '<r/>': counts ? null : 'unexpected' }, VC);
});

test('a payload’s internal subset supplies attributes and unparsed entities', async () => {
  const { selection } = await open(shortXsd(root('<attribute name="e" type="xs:ENTITY" use="required"/>')));
  const withDefault = (value) => `<!DOCTYPE r [<!ENTITY logo SYSTEM "l" NDATA n><!ATTLIST r e CDATA "${value}">]><r/>`;
  expect(selection.validate(withDefault('logo'))).toEqual([]);
  expect(selection.validate(withDefault('1'))).toMatchObject([{ code: 'wrong-value', subject: 'e' }]);
});

test('a misspelt name comes with its correction as the payload would write it', async () => {
  const schema = shortXsd(root(sequence('<element name="total" form="qualified"/>')), 'targetNamespace="urn:t"');
  expect((await open(schema)).selection.validate('<t:r xmlns:t="urn:t"><t:totl/></t:r>')).toMatchObject([
    { code: 'unexpected', subject: 't:totl', suggestion: 't:total' },
  ]);
});

test.each([
  ['1.0', 'duplicate', 'duplicate'],
  ['1.1', null, null],
])('in XSD %s, what an ID stands for', async (version, onOneElement, inRootText) => {
  const schema = `${root(sequence('<element name="id" type="xs:ID" maxOccurs="2"/><element ref="r" minOccurs="0"/>'))}
    <element name="t"><complexType><simpleContent><extension base="xs:ID">
      <attribute name="id" type="xs:ID"/></extension></simpleContent></complexType></element>`;
  const verdicts = {
    '<r><id>a</id><id>a</id></r>': onOneElement,
    '<r><id>a</id><r><id>a</id></r></r>': 'duplicate',
    '<t id="a">a</t>': inRootText,
  };
  await expectCodes(schema, verdicts, `${VC} vc:minVersion="${version}"`);
});

test.each([
  ['@n instance of attribute(*, xs:int)', true],
  ['@n instance of attribute(*, xs:date)', false],
  ['@free instance of attribute(*, xs:untypedAtomic)', true],
  ['@free instance of attribute(*, xs:int)', false],
  ['. instance of element(*, xs:anyType)', true],
  ['. instance of element(*, xs:anySimpleType)', false],
  ['empty(data(empty))', true],
  ['empty(data(nil))', true],
  ["data(mixed) = 'x'", true],
  ['exists(data(list))', false],
  ['empty(data(list))', false],
  ["string(list) = '5' and data(list/n) = 5", true],
  ['empty($value)', true],
])('the assertion %s is %s', async (expression, holds) => {
  const children = `<element name="empty"><complexType/></element><element name="nil" type="xs:int" nillable="true"/>
    <element name="mixed"/>
    <element name="list"><complexType>${sequence('<element name="n" type="xs:int" default="5"/>')}</complexType></element>`;
  const attributes = '<attribute name="n" type="xs:int"/><anyAttribute processContents="skip"/>';
  const payload = '<r n="1" free="1"><empty/><nil xsi:nil="true"/><mixed>x</mixed><list> <n/> </list></r>';
  const schema = root(`${sequence(children)}${attributes}<assert test="${expression}"/>`);
  await expectCodes(schema, { [payload]: holds ? null : 'assertion' });
});

const REQUIRED = sequence('<element name="a"/>');
const openContent = (mode, namespace = 'urn:o') =>
  `<openContent mode="${mode}"><any namespace="${namespace}" processContents="skip"/></openContent>`;
const defaultOpenContent = (attributes) =>
  `<defaultOpenContent ${attributes}><any namespace="urn:o" processContents="skip"/></defaultOpenContent>`;

test.each([
  [root(openContent('interleave') + REQUIRED), { '<r><o:x/><a/><o:x/></r>': null, '<r><a/><t:x/></r>': 'unexpected' }],
  [root(openContent('suffix') + REQUIRED), { '<r><a/><o:x/></r>': null, '<r><o:x/><a/></r>': 'unexpected' }],
  [defaultOpenContent('') + root(''), { '<r><o:x/></r>': 'unexpected' }],
  [defaultOpenContent('appliesToEmpty="true"') + root(''), { '<r><o:x/></r>': null }],
  [defaultOpenContent('') + root(`<openContent mode="none"/>${REQUIRED}`), { '<r><a/><o:x/></r>': 'unexpected' }],
  [
    `<complexType name="B">${openContent('suffix')}${REQUIRED}</complexType>
    ${root(`<complexContent><extension base="B">${openContent('suffix', 'urn:t')}</extension></complexContent>`)}`,
    { '<r><a/><o:x/><t:x/></r>': null },
  ],
])('open content: %#', expectCodes);

test.each([
  ['namespace="##local urn:o"', 'an element in no namespace or `urn:o`'],
  ['namespace="##other"', 'an element in another namespace'],
  ['notQName="a"', 'another element'],
  ['', 'any element'],
])('a wildcard with %s is described as %s', async (attributes, expected) => {
  const { selection } = await open(shortXsd(root(sequence(`<any ${attributes}/>`))));
  expect(selection.validate('<r/>')).toMatchObject([{ code: 'missing', expected }]);
});
