import { expect, test } from 'vitest';
import { resemblesCompact } from '../../src/languages/relax-ng/compact/recognise.js';
import { sampleOf } from '../../src/engines/contract/sample.js';
import { forLanguage, grammar, RNG } from '../support/xml.js';

const compact = forLanguage('relaxNg', 'a.rnc');
const xml = forLanguage('relaxNg', 'a.rng');
const root = (content) => `element r { ${content} }`;
const words = (text) => text.split(' ');
const A = 'attribute a { text }';
const E = 'element e { empty }';

test.each([
  ...Object.entries({ list: 'list { token }', element: E, attribute: A }).map(([kind, part]) => [
    root(`list { ${part} }`),
    `\`${kind}\` is not allowed in this list.`,
  ]),
  ...Object.entries({
    attribute: A,
    element: E,
    text: 'text',
    list: 'list { token }',
    group: '"a", "b"',
    interleave: '"a" & "b"',
    oneOrMore: '"a"+',
  }).map(([kind, part]) => [root(`token - (${part})`), `\`${kind}\` is not allowed in this except.`]),
  ...Object.entries({
    attribute: A,
    data: 'token',
    value: '"a"',
    list: 'list { token }',
    group: `${E}, ${E}`,
    interleave: `${E} & element f { empty }`,
    empty: 'empty',
  }).map(([kind, part]) => [
    `start = ${part}`,
    `\`${kind}\` is not allowed in the start of a schema, which must be a choice of elements.`,
  ]),
  ...['"a", text', 'list { token }, text'].map((content) => [
    root(content),
    'A datatype cannot be repeated, or stand beside other content, outside a `list`.',
  ]),
  ...words('whiteSpace assertion').map((name) => [
    root(`xsd:string { ${name} = "a" }`),
    `This datatype takes no parameter \`${name}\`.`,
  ]),
  ['namespace p = "u" element p:* - (* - a) { empty }', '`anyName` cannot be an exception here.'],
  [
    `namespace p = "http://www.w3.org/2000/xmlns" ${root('attribute p:a { text }')}`,
    'A namespace declaration is not an attribute, and cannot have a pattern.',
  ],
  [`datatypes d = "a:b" datatypes d = "a:b"`, 'The datatypes prefix `d` is declared twice.'],
  [`namespace p = "u" namespace p = "u"`, 'The prefix `p` is declared twice.'],
  ['start empty', 'Expected `=`, `|=` or `&=`, but found `empty`.'],
  ['start = empty }', 'Expected a definition, but found `}`.'],
  ['element "a"', 'Expected a name, but found a literal.'],
  ['include ## a', 'Expected a literal in quotes, but found a `##` comment.'],
  [root(''), 'Expected a pattern, but found `}`.'],
  [root('@'), '`@` is not expected here.'],
  ...['\\x{0}', '\\x{g}'].map((escape) => [
    root(`"${escape}"`),
    'An escape must be `\\x{…}` with the hexadecimal code of an XML character.',
  ]),
  [`element ${'('.repeat(502)}`, 'Names are nested deeper than the limit of 500.'],
  ['[ a '.repeat(502), 'Annotations are nested deeper than the limit of 500.'],
  [`${root('empty')}* >> a [ ]`, 'An annotation cannot stand beside the outermost pattern.'],
  ['start = a a = a', 'The define `a` refers to itself with no element in between.'],
])('refuses %s', async (text, message) =>
  expect(await compact.failureOf(text)).toBe(`InvalidTarget a.rnc:1 ${message}`),
);

test.each([
  ...words('define ref parentRef').map((name) => [
    name === 'define' ? '<grammar><define/></grammar>' : `<${name}/>`,
    `\`${name}\` needs the attribute \`name\`.`,
  ]),
  ['<data/>', '`data` needs the attribute `type`.'],
  ['<data type="token"><param/></data>', '`param` needs the attribute `name`.'],
  ['<externalRef/>', '`externalRef` needs the attribute `href`.'],
  ['<grammar><include/></grammar>', '`include` needs the attribute `href`.'],
  ...words('interleave optional zeroOrMore oneOrMore list mixed choice').map((name) => [
    `<${name}/>`,
    `\`${name}\` needs a pattern.`,
  ]),
  ['<attribute/>', '`attribute` needs a name class.'],
  ['<grammar><start><text/><text/></start></grammar>', '`text` is not expected in this `start`.'],
  ['<ref name="a:b"/>', '`a:b` is not a valid name.'],
  ['<attribute name="\u0e35a"/>', '`\u0e35a` is not a valid name.'],
  [`<empty xmlns:r="http://relaxng.org/ns/structure/1.0" r:a=""/>`, '`empty` has no attribute `r:a`.'],
  ...['a:', 'a:b#c', 'a:%1', '1a:b'].map((uri) => [
    `<text datatypeLibrary="${uri}"/>`,
    `\`datatypeLibrary\` must be an absolute URI without a fragment, not \`${uri}\`.`,
  ]),
])('refuses the pattern %s', async (content, message) => {
  expect(await xml.failureOf(`<element name="r" ${RNG}>${content}</element>`)).toBe(`InvalidTarget a.rng:1 ${message}`);
});

test.each([
  ['include "b.rnc" { x = empty }', 'b.rnc has no define `x` to override.'],
  ['include "b.rnc" { start = empty }', 'b.rnc has no `start` to override.'],
  ['include "b.rnc" { div { include "b.rnc" } }', 'An `include` cannot hold another.'],
])('refuses %s', async (text, message) => {
  expect(await compact.failureOf({ 'a.rnc': text, 'b.rnc': 'b = empty' })).toBe(`InvalidTarget a.rnc:1 ${message}`);
});

const COMPATIBLE = 'datatypes c = "http://relaxng.org/ns/compatibility/datatypes/1.0"';

test.each([
  [
    `namespace p = "u" ${root('external "b.rnc" inherit = p')}`,
    '<r><e xmlns="u"/></r>',
    '<r><e/></r>',
    'in the namespace',
  ],
  [
    `a [ b = "c" ] div { start = ${root('x')} } x &= ${A} x &= ${E}`,
    '<r a=""><e/></r>',
    '<r><e/></r>',
    'required attribute `a`',
  ],
  [`grammar { start = ${root('grammar { start = parent x }')} x = """a"b""" }`, '<r>a"b</r>', '<r/>', 'must be `a"b`'],
  ['element r | (s | text) { empty }', '<text/>', '<zzzzz/>', '`r`, `s` or `text`'],
  [`namespace p = "u" ${root('element p:* { empty }')}`, '<r><x xmlns="u"/></r>', '<r/>', 'an element in `u`'],
  [root('attribute * { text }+'), '<r x=""/>', '<r/>', 'an attribute of another name'],
  [`default namespace = "u" ${root('xsd:QName "x"')}`, '<r xmlns="u">x</r>', '<p:r xmlns:p="u">x</p:r>', 'must be `x`'],
  [
    `${COMPATIBLE} ${root('attribute a { c:ID }, attribute b { c:IDREF }, attribute c { c:IDREFS }?')}`,
    '<r a="x" b="x" c="x"/>',
    '<r a="x" b="y"/>',
    'No element has the ID `y`',
  ],
  [root('attribute a { xsd:ENTITY }?'), '<r/>', '<r a="e"/>', 'names no unparsed entity'],
  [root('list { "a"? }'), '<r/>', '<r>b</r>', 'must be a list of `a`.'],
])('%s takes %s and not %s', async (text, right, wrong, message) => {
  const check = await compact.checker({ 'a.rnc': text, 'b.rnc': E });
  expect([check(right), check(wrong)[0]]).toEqual([[], expect.stringContaining(message)]);
});

const NESTED = grammar(`<start xmlns:a="http://relaxng.org/ns/compatibility/annotations/1.0"><element>
  <choice xml:id="names"><name>r</name></choice><a:documentation> One. </a:documentation><a:documentation>Two.</a:documentation>
  <a:x><text xml:id="noted"/><externalRef href="gone.rng"/></a:x>
  <grammar><start><element name="inner" xml:id="deep"><empty/></element></start></grammar></element></start>`);

test.each([
  ['names', 'UnresolvedFragment `#names` selects `choice` on line 3 of a.rng, which is not a pattern.'],
  ['noted', 'UnresolvedFragment `#noted` selects `text` on line 4 of a.rng, which is not a pattern.'],
  ['deep', 'NotProcessed A fragment that points into a nested `grammar` is not processed.'],
  ['inner', 'UnresolvedFragment No define `inner` in a.rng. That is the name of an element, not of a define.'],
  ['deeb', 'UnresolvedFragment No define `deeb` in a.rng. Did you mean `deep`?'],
  ['element(/1)', undefined],
])('the fragment #%s', async (fragment, failure) => expect(await xml.failureOf(NESTED, fragment)).toBe(failure));

test('the documentation of a start is that of its one pattern', async () => {
  expect((await xml.open(NESTED)).selection.declaration()).toMatchObject({ line: 2, documentation: 'One.\n\nTwo.' });
});

test('the compact syntax has no XPointers', async () => {
  expect(await compact.failureOf(root('empty'), 'element(/1)')).toBe(
    'UnresolvedFragment a.rnc is in the compact syntax, so only the name of a define selects a part.',
  );
});

test('the compact syntax is known by how its statements start', () => {
  const signs = [
    '  default  namespace p = "u"',
    'namespace p=inherit',
    "datatypes d = 'u'",
    '\tstart|= a',
    'start = a',
    'grammar{',
    'include  "a"',
    'a = attribute  bc{',
  ];
  const others = ['a namespace = "u"', 'namespaces = "u"', 'restart = a', 'include a', 'subelement a {', 'element {'];
  expect([...signs, ...others].filter((text) => resemblesCompact(sampleOf(text)))).toEqual(signs);
});
