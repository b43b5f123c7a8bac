// Each rule of RELAX NG, from both sides.
import { expect, test } from 'vitest';
import { forLanguage, RNG } from '../support/xml.js';

const compact = forLanguage('relaxNg', 'shop.rnc');
const xml = forLanguage('relaxNg', 'shop.rng');
const root = (content) => `element r { ${content} }`;

test.each([
  [root('attribute a { attribute b { text } }'), /`attribute` is not allowed in this attribute/],
  [root('attribute a { element b { text } }'), /`element` is not allowed in this attribute/],
  [root('(attribute a { text }, element b { empty })+'), /in this repeated group/],
  [root('(attribute a { text } & element b { empty })+'), /in this repeated group/],
  [root('(attribute a { text } | element b { empty })+')],
  [root('list { text }'), /`text` is not allowed in this list/],
  [root('list { "a" & "b" }'), /`interleave` is not allowed in this list/],
  [root('list { "a", token+ }')],
  [root('string - (empty)'), /`empty` is not allowed in this except/],
  ['start = text', /the start of a schema/],
  [`${root('empty')}+`, /`oneOrMore` is not allowed in the start/],
  [root('token, token'), /A datatype cannot be repeated/],
  [root('token+'), /A datatype cannot be repeated/],
  [root('token, element a { empty }'), /A datatype cannot be repeated/],
  [root('attribute a { text }, (token | element b { empty })')],
  [root('attribute * { text }'), /must be repeated/],
  [root('attribute a { text }, attribute a { text }?'), /`a` can occur twice/],
  [root('attribute a { text }, attribute * { text }*'), /`a` can occur twice/],
  [root('attribute * { text }*, attribute a { text }'), /`a` can occur twice/],
  [root('attribute * { text }* & attribute * { token }*'), /of any name can occur twice/],
  [root('attribute a { text }, attribute * - a { text }*')],
  [root('element a { empty } & element a { text }'), /`a` stands on both sides/],
  [root('element a { empty }, element a { text }')],
  [root('text & (text, element a { empty })'), /Text stands on both sides/],
  ['element * - (* - a) { empty }', /`anyName` cannot be an exception/],
  ['namespace p = "u" element p:* - p:* { empty }', /`nsName` cannot be an exception/],
  ['start = a a = b b = a', /refers to itself/],
  [`start = ${root('empty')} start = notAllowed`, /given twice/],
  [`start |= ${root('empty')} start &= notAllowed`, /both by `choice` and by `interleave`/],
  [root('parent a'), /no grammar around/],
  [root('grammar { a = empty }'), /has no `start`/],
  [root('string { length = "1" }'), /takes no parameter `length`/],
  [root('xsd:string { enumeration = "a" }'), /takes no parameter `enumeration`/],
  [root('xsd:int { length = "1" }'), /does not apply/],
  [root('xsd:int "x"'), /`x` is not a valid/],
  [root('xsd:strng'), /Did you mean `string`/],
  [root('p:int'), /No `datatypes` declares `p`/],
  ['element p:r { empty }', /prefix `p` is not declared/],
  ['namespace p = "u" namespace p = "v" element r { empty }', /declared twice/],
  ['datatypes d = "a:b" datatypes d = "a:b" element r { empty }', /declared twice/],
  ['namespace xml = "u" element r { empty }', /reserved/],
  ['namespace p = "http://www.w3.org/XML/1998/namespace" element r { empty }', /reserved/],
  ['default namespace xml = "http://www.w3.org/XML/1998/namespace" element r { empty }'],
  ['default namespace = "u" default namespace = "v" element r { empty }', /default namespace is declared twice/],
  ['start = r r = element r { r*, \\text } div { \\text = "a" ~ "b" | empty }', /A datatype cannot/],
  ['start = r r = element r { r*, \\text } div { \\text = attribute a { "a" ~ "b" } }'],
  ['namespace p = inherit namespace q = "u" element q:* - p:a { empty }', /prefix that inherits/],
  ['namespace p = "http://relaxng.org/ns/structure/1.0" element r { empty >> p:a [ ] }', /namespace of RELAX NG/],
  ['namespace p = "http://relaxng.org/ns/structure/1.0" [ p:a = "" ] element r { empty }', /namespace of its own/],
  ['element r { [ a [ xmlns = "" ] ] empty }', /namespace of its own/],
  [root('"a" ~'), /Expected a literal in quotes, but found `}`/],
  [root('string - "a"*'), /needs parentheses/],
  [root('"b" | string - "a"'), /needs parentheses/],
  ['namespace xmlns = "u" element r { empty }', /reserved/],
  ['[ a = "1" ] element r { empty }', /needs a namespace of its own/],
  ['namespace p = "u" [ p:a = "1" p:a = "2" ] element r { empty }', /given twice/],
  ['namespace p = "u" [ p:a = "1" p:b [ a = "1" "text" c [ ] ] ] element r { empty >> p:c [ ] }'],
  ['namespace p = inherit [ p:a = "1" ] element r { empty }', /cannot inherit/],
  ['element r { empty } >> a [ ]', /beside the outermost pattern/],
  [root('string - "a" | "b"'), /needs parentheses/],
  [root('empty } element s { empty'), /Expected the end of the file/],
])('the schema %s', async (text, problem) => {
  const failure = await compact.failureOf(text);
  expect(failure).toEqual(
    problem && expect.stringMatching(new RegExp(`^InvalidTarget shop.rnc:1 .*${problem.source}`)),
  );
});

test.each([
  ['<ref/>', /needs the attribute `name`/],
  ['<empty name="a"/>', /has no attribute `name`/],
  ['<empty xmlns:p="u" p:name="a" ns="u"/>'],
  ['<empty><empty/></empty>', /not expected in this `empty`/],
  ['<group/>', /needs a pattern/],
  ['<group>x<empty/></group>', /cannot hold text/],
  ['<value><empty/></value>', /only text/],
  ['<element><empty/></element>', /Expected a name class/],
  ['<element name="1"><empty/></element>', /not a valid name/],
  ['<element><name>p:a</name><empty/></element>', /prefix `p`/],
  ['<attribute name="a"><text/><text/></attribute>', /not expected/],
  ['<data type="token" datatypeLibrary="x"/>', /absolute URI/],
  ['<data type="int"/>', /Set `datatypeLibrary`/],
  ['<data type="token"><empty/></data>', /Expected a parameter/],
  ['<externalRef href="a#b"/>', /cannot have a fragment/],
  ['<grammar><start combine="group"><empty/></start></grammar>', /`combine` must be/],
  ['<grammar><empty/></grammar>', /Expected a definition/],
  ['<optinal/>', /Did you mean `optional`/],
])('the pattern %s', async (content, problem) => {
  const failure = await xml.failureOf(`<element name="r" ${RNG}>${content}</element>`);
  expect(failure).toEqual(problem && expect.stringMatching(problem));
});

const IDS = 'element a { attribute id { xsd:ID }?, attribute to { xsd:IDREFS }? }*';

test.each([
  ['"a"', { '<r> a </r>': null, '<r>b</r>': /must be `a`/ }],
  ['string "a"', { '<r>a</r>': null, '<r> a</r>': /must be `a`/ }],
  ['xsd:int "1"?', { '<r>01</r>': null, '<r> </r>': null, '<r>2</r>': /must be `1` or empty/ }],
  ['token - "a"', { '<r>b</r>': null, '<r>a</r>': /one that the schema excludes/ }],
  ['xsd:string { pattern = "a." pattern = ".b" }', { '<r>ab</r>': null, '<r>aa</r>': /pattern `.b`/ }],
  ['list { xsd:int, "x"? }', { '<r>1 x</r>': null, '<r>x 1</r>': /a list of a valid `xs:int` or `x`/ }],
  ['empty', { '<r> </r>': null, '<r>x</r>': /Text is not allowed here. Expected the end of `r`/ }],
  ['mixed { element a { empty } }', { '<r>x<a/>y</r>': null, '<r>x</r>': /incomplete. Expected `a`/ }],
  ['element * - a { empty }?', { '<r><b/></r>': null, '<r><a/></r>': /an element of another name/ }],
  ['attribute a { text }, attribute b { text }', { '<r b="" a=""/>': null, '<r/>': /attributes `a` and `b`/ }],
  ['attribute a { text } | attribute b { text }', { '<r b=""/>': null, '<r/>': /attribute `a` or `b`/ }],
  [
    'attribute a { xsd:ENTITIES }',
    {
      '<!DOCTYPE r [<!ENTITY e SYSTEM "e" NDATA n>]><r a="e e"/>': null,
      '<r a="e"/>': /names no unparsed entity/,
      '<!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY e "">]><r a="e"/>': /names no unparsed entity/,
      '<!DOCTYPE r SYSTEM "r.dtd"><r a="e"/>': /may be declared in another file/,
      '<!DOCTYPE r [%p;]><r a="e"/>': /may be declared in another file/,
    },
  ],
  ['notAllowed', { '<r/>': /can never be valid/ }],
  [
    IDS,
    {
      '<r><a to="x y" id="x"/><a id="y"/></r>': null,
      '<r><a id="x"/><a id=" x"/></r>': /already used/,
      '<r><a to="x y" id="x"/></r>': /No element has the ID `y`/,
    },
  ],
])('the content %s', async (content, verdicts) => {
  const { selection } = await compact.open(root(content));
  for (const [payload, problem] of Object.entries(verdicts)) {
    const wanted = problem ? [{ code: expect.any(String), message: expect.stringMatching(problem) }] : [];
    expect(selection.validate(payload), payload).toMatchObject(wanted);
  }
});

test.each([
  ['invoice', 'document'],
  ['documnet', 'document'],
  ['nothing', undefined],
])('for the fragment %s, the define %s is suggested', async (fragment, suggestion) => {
  const { failure } = await compact.open('start = document document = element invoice { empty }', fragment);
  expect(failure.statement).toMatchObject({ subject: fragment, suggestion });
});
