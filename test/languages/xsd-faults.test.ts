// Each constraint on schemas, from both sides. Elements are written without their `xs:` prefix.
import { describe, expect, test } from 'vitest';
import { forLanguage, inNamespace, oneLike, shortXsd } from '../support/xml.js';

const { open, failureOf } = forLanguage('xmlSchema', 'shop.xsd');
const DECLARED_11 = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"';

/** The remarks on a schema that still checks payloads, each as "rule: message". */
async function remarksOf(files) {
  const { schema, selection, failure } = await open(files);
  expect(failure).toBeUndefined();
  return [...schema.remarks, ...selection.remarks].map(({ rule, message }) => `${rule}: ${message}`);
}
const invalid = (pattern) => oneLike(new RegExp(`^target-valid: .*${pattern.source}`));
const remarkOrNone = (pattern) => (pattern ? invalid(pattern) : []);

const type = (content, attributes = '') => `<complexType name="T" ${attributes}>${content}</complexType>`;
const rootOf = (content) => `<element name="r"><complexType>${content}</complexType></element>`;
const simple = (base, facets, name = 'S') =>
  `<simpleType name="${name}"><restriction base="${base}">${facets}</restriction></simpleType>`;
const derived = (method, content, kind = 'complexContent', base = 'T') =>
  `<${kind}><${method} base="${base}">${content}</${method}></${kind}>`;
const restricting = (base, own) => type(base) + rootOf(derived('restriction', own));

/** From "seq(a? choice(b c){2,3} any*)" to a content model. */
function model(short) {
  const occurs = (mark = '{1,1}') => {
    const [least, most] = { '?': [0, 1], '*': [0, 'unbounded'], '+': [1, 'unbounded'] }[mark] ?? mark.match(/\d+/g);
    return `minOccurs="${least}" maxOccurs="${most}"`;
  };
  const LEAVES = {
    any: 'any processContents="lax"',
    skip: 'any processContents="skip"',
    other: 'any namespace="##other" processContents="lax"',
  };
  const leaf = (name) =>
    LEAVES[name] ?? (name.startsWith('@') ? `element ref="${name.slice(1)}"` : `element name="${name}"`);
  const open = [[]];
  const kinds = [];
  for (const [, kind, name, mark] of short.matchAll(/(\w+)\(|(@?\w+|\))([?*+]|\{.*?\})?/g)) {
    if (kind) {
      kinds.push(kind === 'seq' ? 'sequence' : kind);
      open.push([]);
    } else if (name === ')') {
      const [tag, parts] = [kinds.pop(), open.pop()];
      open.at(-1).push(`<${tag} ${occurs(mark)}>${parts.join('')}</${tag}>`);
    } else open.at(-1).push(`<${leaf(name)} ${occurs(mark)}/>`);
  }
  return open[0].join('');
}
const GLOBALS = `<element name="head"/><element name="one" substitutionGroup="head"/>
  <element name="two" substitutionGroup="one"/><element name="alone"/>`;

describe('a restriction of a content model in XSD 1.0', () => {
  const remarksFor = (base, own) => remarksOf(shortXsd(GLOBALS + restricting(model(base), model(own))));

  test.each([
    ['seq(a{1,3} b? c)', 'seq(a{2,3} c)'],
    ['seq(a seq(b c))', 'seq(seq(a b) seq() choice(c))'],
    ['seq(a? b?)', 'seq(b)'],
    ['seq(a?)', 'seq(a{0,0})'],
    ['choice(a b c)', 'choice(a c)'],
    ['choice(a b)', 'seq(b)'],
    ['choice(a b){2,4}', 'seq(b a){1,2}'],
    ['all(a b c?)', 'seq(b a)'],
    ['all(a b? c)', 'all(a c)'],
    ['seq(any{2,3})', 'seq(a b?  c)'],
    ['seq(any{1,2})', 'choice(a seq(b c))'],
    ['seq(any*)', 'seq(other{1,5})'],
    ['seq(skip)', 'seq(any)'],
    ['seq(@head)', 'seq(@two)'],
    ['seq(@head)', 'choice(@one)'],
    ['seq(@head{2,2})', 'seq(@two @one)'],
  ])('%s to %s is sound', async (base, own) => {
    expect(await remarksFor(base, own)).toEqual([]);
  });

  test.each([
    ['seq(a)', 'seq(a b)', /allows `b` where the base does not/],
    ['seq(a b)', 'seq(b a)', /allows `b` where/],
    ['seq(a b c)', 'seq(a c)', /allows `c` where/],
    ['seq(a b)', 'seq(a)', /lets the content end/],
    ['seq(a)', 'seq(a{0,0})', /lets the content end/],
    ['seq(a{2,3})', 'seq(a{1,3})', /lets the content end/],
    ['seq(a{2,3})', 'seq(a{2,4})', /allows `a` where/],
    ['seq(a b)', 'seq(a b){1,2}', /allows `a` where/],
    ['seq(a b)', 'choice(a b)', /allows `b` where/],
    ['seq(a b)', 'all(a b)', /allows `b` where/],
    ['choice(a b)', 'choice(a c)', /allows `c` where/],
    ['choice(a b)', 'seq(a b)', /allows `b` where/],
    ['choice(a b)+', 'seq(a c)', /allows `c` where/],
    ['all(a b c)', 'seq(b a)', /lets the content end/],
    ['all(a b?)', 'seq(a a)', /allows `a` where/],
    ['seq(a)', 'seq(any)', /allows an element where/],
    ['seq(a? b?)', 'seq(any)', /allows an element where/],
    ['seq(other)', 'seq(a)', /allows `a` where/],
    ['seq(other*)', 'seq(other a)', /allows `a` where/],
    ['seq(other)', 'seq(any)', /allows an element where/],
    ['seq(any)', 'seq(skip)', /less checking/],
    ['seq(any{1,2})', 'seq(a b c)', /allows `c` where/],
    ['seq(any{2,2})', 'choice(a seq(b c))', /lets the content end/],
    ['seq(any{1,1})', 'choice(a seq(b c))', /allows `c` where/],
    ['seq(@one)', 'seq(@head)', /allows `head` where/],
    ['seq(@head+)', 'seq(@one @alone)', /allows `alone` where/],
    ['seq(a{0,4000})', 'seq(a{0,5000})', /does not follow the structure/],
  ])('%s to %s is a fault', async (base, own, problem) => {
    expect(await remarksFor(base, own)).toEqual(invalid(problem));
  });

  test.each([
    ['choice(a b)', 'choice(b a)'],
    ['seq(a{2,2})', 'seq(a a)'],
    ['all(a? b?)', 'choice(a b)'],
  ])('%s to %s needs XSD 1.1', async (base, own) => {
    expect(await remarksFor(base, own)).toEqual(oneLike(/^target-version: .*particle by particle/));
  });

  test.each([
    ['', 'nillable="true"', /to be nil/],
    ['nillable="true"', 'nillable="true"'],
    ['type="xs:int"', 'type="xs:long"', /type that does not restrict/],
    ['type="xs:int" fixed="1"', 'type="xs:byte" fixed="01"'],
    ['type="xs:int" fixed="1"', 'type="xs:int" fixed="2"', /without the fixed value/],
    ['fixed="1"', 'default="1"', /without the fixed value/],
    ['fixed="1"', 'fixed="01"', /without the fixed value/],
    ['default="1"', ''],
    ['block="extension"', 'block="#all"'],
    ['block="#all"', 'block="extension restriction"', /without blocking substitution/],
  ])('an element with %s to one with %s', async (base, own, problem) => {
    const holding = (attributes) => `<sequence><element name="a" ${attributes}/></sequence>`;
    expect(await remarksOf(shortXsd(restricting(holding(base), holding(own))))).toEqual(remarkOrNone(problem));
  });
});

test.each([
  ['seq(a? a)', true],
  ['seq(a a?)', false],
  ['choice(a seq(a b))', true],
  ['seq(a? b a)', false],
  ['seq(a{1,2} a)', true],
  ['seq(seq(a b?)+ b)', true],
  ['seq(seq(b a?) c a)', false],
  ['all(a a)', true],
  ['seq(a choice(a b+))', false],
  ['seq(a choice(seq(b a?) a))', false],
  ['seq(any? skip)', true],
  ['seq(other? a)', false],
  ['seq(@head? @two)', true],
  ['seq(@one? @alone)', false],
])('%s is ambiguous: %s', async (short, isAmbiguous) => {
  const remarks = await remarksOf(shortXsd(GLOBALS + rootOf(model(short))));
  expect(remarks).toEqual(isAmbiguous ? invalid(/not deterministic/) : []);
});

describe('a redefinition', () => {
  const ORIGINALS = shortXsd(`${simple('xs:int', '')}${type(model('seq(a)'))}
    <group name="G"><sequence><element name="a"/><element name="b" minOccurs="0"/></sequence></group>
    <attributeGroup name="A"><attribute name="x" type="xs:int"/></attributeGroup>`);
  const group = (content) => `<group name="G"><sequence>${content}</sequence></group>`;
  const attributes = (content) => `<attributeGroup name="A">${content}</attributeGroup>`;

  test.each([
    [simple('S', '')],
    [simple('xs:int', ''), /must have `S` as its base/],
    ['<simpleType name="S"><list itemType="xs:int"/></simpleType>', /must have `S` as its base/],
    [type(derived('extension', ''))],
    [type(model('seq(a)')), /must have `T` as its base/],
    [group('<group ref="G"/><element name="c"/>')],
    [group('<group ref="G"/><group ref="G"/>'), /only once/],
    [group('<group ref="G" minOccurs="0"/>'), /exactly once/],
    [group('<group ref="G" maxOccurs="unbounded"/>'), /exactly once/],
    [group('<element name="a"/>')],
    [group('<element name="c"/>'), /allows `c` where/],
    [attributes('<attributeGroup ref="A"/><attribute name="y"/>')],
    [attributes('<attribute name="x" type="xs:byte"/>')],
    [attributes('<attribute name="y"/>'), /`y` is not in the base/],
  ])('%s', async (content, problem) => {
    const main = shortXsd(`<redefine schemaLocation="b.xsd">${content}</redefine>`);
    expect(await remarksOf({ 'shop.xsd': main, 'b.xsd': ORIGINALS })).toEqual(remarkOrNone(problem));
  });
});

const attribute = (attributes) => `<attribute name="a" ${attributes}/>`;
const TEXT_TYPE = type(derived('extension', '', 'simpleContent', 'xs:int'));
const OPTIONAL_GROUP = '<group name="G"><sequence><element name="a" minOccurs="0"/></sequence></group>';

test.each([
  [simple('xs:string', '<length value="3"/><maxLength value="8"/>'), /cannot be combined with `length` of 3/],
  [simple('xs:string', '<length value="3"/>') + simple('S', '<minLength value="1"/>', 'U'), /cannot be combined/],
  [simple('xs:string', '<maxLength value="8"/>') + simple('S', '<length value="3"/><maxLength value="8"/>', 'U')],
  [simple('xs:string', '<length value="3"/><length value="3"/>'), /given twice/],
  [simple('xs:byte', '<maxExclusive value="-128"/>'), /leaves no value/],
  [simple('xs:byte', '<maxExclusive value="-127"/>')],
  [simple('xs:string', '<pattern value="[\\w-.]"/>'), /inside a character class/],
  [simple('xs:string', '<pattern value="a" fixed="true"/>'), /takes no attribute `fixed`/],
  [simple('xs:anySimpleType', ''), /No simple type can be derived/],
  ['<simpleType name="S" final="list"><list itemType="xs:int"/></simpleType>' + simple('S', '', 'U')],
  [simple('xs:int', '').replace('>', ' final="#all">') + simple('S', '', 'U'), /final for restriction/],
  ['<import/>', /must name the namespace/],
  ['<import namespace=""/>', /leave out `namespace`/],
  ['<import namespace="urn:b"/>'],
  ['<import namespace="a#b#c"/>', /`namespace` must be a URI/],
  ['<annotation><appinfo source="%"/></annotation>', /`source` must be a URI/],
  ['<annotation><documentation xml:lang="en_US"/></annotation>', /a language tag/],
  ['<annotation><documentation xml:lang="en-US"/><documentation xml:lang=""/></annotation><annotation/>'],
  ['<annotation>x</annotation>', /text of its own/],
  ['<annotation><element/></annotation>', /not allowed in `xs:annotation`/],
  ['<annotation name="a"/>', /takes no attribute `name`/],
  [type('<sequence/><annotation/>'), /must be the first child/],
  [type('', 'id="1"'), /id `1` is not a valid name/],
  [type('<annotation id="i"/>', 'id="i"'), /used twice/],
  ['<notation name="n"/>', /`public` or a `system`/],
  ['<notation name="n" system="s"/><notation name="m" public="p"/>'],
  ['<attribute name="xmlns"/>', /reserved/],
  [attribute('type="xs:ID" default="a"'), /An ID cannot have a default/],
  [type(attribute('default="a" use="required"')), /must be optional/],
  [type(attribute('type="xs:ID"') + '<attribute name="b" type="xs:ID"/>'), /`b` is the second/],
  [attribute('') + type('<attribute ref="a"/><attribute ref="a"/>'), /referred to twice/],
  [`<attributeGroup name="A">${attribute('')}</attributeGroup>${type('<attributeGroup ref="A"/>'.repeat(2))}`],
  [OPTIONAL_GROUP + type('<sequence><group ref="G"/><group ref="G"/></sequence>'), /not deterministic/],
  [OPTIONAL_GROUP + type('<sequence><group ref="G"/><element name="b"/><group ref="G"/></sequence>')],
  ['<group name="G"><sequence maxOccurs="2"/></group>', /belong on the reference/],
  [type('<sequence><element name="a" type="xs:int"/><element name="a"/></sequence>'), /two different types/],
  [restricting(attribute('fixed="1"'), attribute('fixed="2"')), /keep the fixed value/],
  [restricting(attribute('use="required"'), attribute('use="prohibited"')), /required in the base/],
  [restricting('<anyAttribute/>', attribute(''))],
  [restricting('<anyAttribute namespace="##other"/>', attribute('')), /not in the base/],
  [restricting('<anyAttribute/>', '<anyAttribute processContents="lax"/>'), /checks less/],
  [restricting('', '<anyAttribute/>'), /wildcard allows more/],
  [rootOf(derived('restriction', '<anyAttribute processContents="skip"/>', 'complexContent', 'xs:anyType'))],
  [restricting(model('seq(a)'), ''), /content is empty/],
  [restricting(model('seq(a?)'), '')],
  [restricting(model('choice(a? b)'), '')],
  [restricting(model('seq(a? b)'), ''), /content is empty/],
  [restricting(model('choice(a b)'), ''), /content is empty/],
  [restricting(model('seq(a)'), model('seq(a)')).replace('<complexContent', '$& mixed="true"'), /type is mixed/],
  [type(model('seq(a)'), 'mixed="1"') + rootOf(derived('extension', model('seq(b)'))), /both be mixed/],
  [TEXT_TYPE + rootOf(derived('restriction', '')), /restricted with `simpleContent`/],
  [
    TEXT_TYPE + rootOf(derived('restriction', simple('xs:date', '').replace(' name="S"', ''), 'simpleContent')),
    /derived from `xs:int`/,
  ],
])('payloads are still checked under %s', async (content, problem) => {
  expect(await remarksOf(shortXsd(content))).toEqual(remarkOrNone(problem));
});

test('a schema cannot import its own namespace, and still gets what the file declares', async () => {
  const files = {
    'shop.xsd': shortXsd('<import namespace="urn:s" schemaLocation="b.xsd"/>', inNamespace('urn:s')),
    'b.xsd': shortXsd('<element name="n" type="xs:int"/>', inNamespace('urn:s')),
  };
  expect(await remarksOf(files)).toEqual(invalid(/its own namespace/));
  expect((await open(files)).selection.validate('<n xmlns="urn:s">x</n>')).toMatchObject([{ code: 'wrong-value' }]);
});

const element = (attributes, content = '') => `<element name="r" ${attributes}>${content}</element>`;
const key = (kind, selector, field, attributes = 'name="k"') =>
  `<${kind} ${attributes}><selector xpath="${selector}"/><field xpath="${field}"/></${kind}>`;
const ALL_GROUP = '<group name="G"><all><element name="a"/></all></group>';
const USING_S = element('type="S"');

test.each([
  [element('', 'text'), /cannot hold text/],
  [element('default="1" fixed="1"'), /cannot stand together/],
  [element('nillable="yes"'), /`true` or `false`/],
  [element('block="list"'), /`#all`, or a list/],
  [element('minOccurs="0"'), /takes no attribute `minOccurs` here/],
  [element('xs:type="xs:int"'), /takes no attribute `xs:type`/],
  [element('type="xs:int"', '<complexType/>'), /a type of its own cannot/],
  [element('type="p:T"'), /prefix of `p:T`/],
  [element('type="a b"'), /not a valid name/],
  [element('type="int"'), /There is one in the namespace/],
  [element('type="xs:int" default="x"'), /default value `x` is not/],
  [element('default="x"', `<complexType>${model('seq(a?)')}</complexType>`), /can hold just text/],
  [element('default="x"', `<complexType mixed="true">${model('seq(a)')}</complexType>`), /can hold just text/],
  [element('substitutionGroup="r"'), /its own substitution group/],
  ['<element name="h" type="xs:int"/>' + element('type="xs:date" substitutionGroup="h"'), /needs a type derived/],
  ['<element name="h" final="#all"/>' + element('type="xs:int" substitutionGroup="h"'), /is final/],
  [element('') + element(''), /already declared/],
  ['<element/>', /needs the attribute `name`/],
  [rootOf('<sequence><element ref="r" type="xs:int"/></sequence>'), /beside `ref`/],
  [rootOf(attribute('') + '<sequence/>'), /must follow/],
  [rootOf('<sequence minOccurs="2"/>'), /cannot be above/],
  [rootOf('<sequence minOccurs="-1"/>'), /non-negative/],
  [rootOf('<all maxOccurs="2"/>'), /cannot be repeated/],
  [ALL_GROUP + rootOf('<choice><group ref="G"/></choice>'), /inside a `choice`/],
  [ALL_GROUP + rootOf('<all><group ref="G" minOccurs="0"/></all>'), /occurs once/],
  [type(model('all(a)')) + rootOf(derived('extension', model('seq(b)'))), /only another `all`/],
  [rootOf('<anyAttribute namespace="##any ##local"/>'), /a list of namespaces/],
  [rootOf('<anyAttribute notNamespace=""/>'), /cannot be empty/],
  [rootOf('<anyAttribute namespace="urn:a" notQName="b"/>'), /does not allow/],
  [rootOf(attribute('') + attribute('')), /declared twice/],
  [attribute('fixed="1"') + rootOf('<attribute ref="a" fixed="2"/>'), /another fixed value/],
  [type('') + rootOf(attribute('type="T"')), /A simple type is needed/],
  [type('') + rootOf(derived('extension', '', 'simpleContent')), /has no simple content/],
  [type('') + rootOf(derived('restriction', '', 'simpleContent')), /has no simple content/],
  [rootOf(derived('restriction', '', 'simpleContent', 'xs:int')), /can only be extended/],
  [rootOf(derived('extension', '', 'complexContent', 'xs:int')), /cannot derive from the simple type/],
  [TEXT_TYPE + rootOf(derived('extension', model('seq(a)'))), /cannot be extended with elements/],
  [rootOf('<openContent/><sequence/>'), /needs an `any`/],
  [
    `${USING_S}<simpleType name="U"><union memberTypes="xs:string"/></simpleType>${simple('U', '<length value="1"/>')}`,
    /`length` does not apply to `U`/,
  ],
  [USING_S + simple('S', ''), /in terms of itself/],
  [USING_S + '<simpleType name="S"><union/></simpleType>', /needs a member/],
  [USING_S + '<simpleType name="S"><list/></simpleType>', /needs `itemType`/],
  [USING_S + '<simpleType name="S"><list itemType="xs:IDREFS"/></simpleType>', /cannot be lists/],
  [USING_S + simple('xs:NOTATION', '<enumeration value="n"/>'), /No notation `n`/],
  [USING_S + simple('xs:string', '<pattern value="[0-9]{,5}"/>'), /not a regular expression/],
  [
    USING_S + simple('xs:int', '<maxInclusive value="5" fixed="1"/>', 'U') + simple('U', '<maxInclusive value="4"/>'),
    /changes the fixed/,
  ],
  [element('', key('key', '@a', '.')), /not a path that a selector/],
  [element('', key('key', 'a', '@a/b')), /not a path that a field/],
  [element('', key('key', 'a[1]', '.')), /not a path/],
  [element('', key('key', 'p:a', '.')), /prefix `p`/],
  [element('', key('key', 'a', '.') + '<unique ref="k"/>'), /is not a `unique`/],
  [
    element('', key('key', 'a', '."/><field xpath=".') + key('keyref', 'a', '.', 'name="f" refer="k"')),
    /as many fields/,
  ],
  [element('', '<alternative test="@a"/>'), /needs a type/],
])('no payload is checked under %s', async (content, problem) => {
  expect(await failureOf(shortXsd(content))).toMatch(new RegExp(`^InvalidTarget shop.xsd:2 .*${problem.source}`));
});

test.each([
  [element('type="xs:strng"'), 'strng', 'string'],
  [element('tpye="xs:int"'), 'tpye', 'type'],
  [rootOf('<sequense/>'), 'sequense', 'sequence'],
])('a slip in %s comes with its correction as data', async (content, subject, suggestion) => {
  expect((await open(shortXsd(content))).failure.statement).toMatchObject({ subject, suggestion });
});

describe('XSD 1.1', () => {
  test.each([
    [type(model('all(a*)')), '`maxOccurs="unbounded"` inside `all`'],
    [type(model('all(any)')), '`xs:any` inside `all`'],
    [type('<assert test="@a"/><assert test="@b"/>'), '`xs:assert`'],
    [element('type="xs:dateTimeStamp"'), 'The type `xs:dateTimeStamp`'],
    [attribute('inheritable="true"'), 'The attribute `inheritable`'],
    [GLOBALS + element('substitutionGroup="one alone"'), 'A `substitutionGroup` with several heads'],
    [simple('xs:int', '').replace('>', ' final="extension">'), 'A simple type that is final for extension'],
    [element('', key('key', 'a', '.')) + '<element name="s"><key ref="k"/></element>', '`ref` on a `key`'],
    [type(attribute('targetNamespace=""')), '`targetNamespace` on a local attribute'],
  ])('is named as the reason in %s, unless the schema declares it', async (content, construct) => {
    expect(await remarksOf(shortXsd(content))).toEqual([
      expect.stringContaining(`target-version: ${construct} exists only in XSD 1.1`),
    ]);
    expect(await remarksOf(shortXsd(content, DECLARED_11))).toEqual([]);
  });

  test.each([
    [simple('xs:string', '<pattern value="[\\w-.]"/>')],
    [restricting(model('choice(a b)'), model('choice(b a)'))],
    [type(model('seq(any? a)') + attribute('type="xs:ID" default="a"') + '<attribute name="b" type="xs:ID"/>')],
    [type(attribute('targetNamespace="urn:b"')), /only in a restriction/],
    [restricting('<anyAttribute/>', attribute('targetNamespace="urn:b"'))],
    [restricting(attribute(''), attribute('inheritable="true"')), /keep `inheritable`/],
    [restricting('<anyAttribute notQName="a"/>', '<anyAttribute/>'), /wildcard allows more/],
    [restricting('<anyAttribute notQName="a ##defined"/>', '<anyAttribute notQName="##defined a b"/>')],
    [type(model('all(a)')) + rootOf(derived('extension', model('all(b)?'))), /same `minOccurs`/],
    [element('', '<alternative type="xs:int"/><alternative type="xs:int"/>'), /Only the last/],
    [element('type="xs:int"', '<alternative type="xs:date"/>'), /must be derived from the element's/],
    [element('type="xs:int"', '<alternative test="@a" type="xs:error"/>')],
    [element('vc:maxVersion="x"'), /must be a decimal/],
    [element('vc:typeUnavailable="p:t"'), /prefixes are declared/],
  ])('has rules of its own: %s', async (content, problem) => {
    expect(await remarksOf(shortXsd(content, DECLARED_11))).toEqual(remarkOrNone(problem));
  });
});

test('a WSDL whose types are all in another language is not processed', async () => {
  const wsdl = (types) => `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"><types>${types}</types></definitions>`;
  const draft = '<schema xmlns="http://www.w3.org/1999/XMLSchema"/>';
  expect(await failureOf(wsdl(draft))).toMatch(/^NotProcessed .*1999/);
  expect(await failureOf(wsdl(draft + shortXsd('')))).toBeUndefined();
  expect(await failureOf(wsdl('<documentation/>'))).toBeUndefined();
  expect(await failureOf(wsdl(draft).replaceAll('types>', 'binding>'))).toBeUndefined();
});
