import { describe, expect, it } from 'vitest';
import { forLanguage, oneLike } from '../support/xml.js';

const { open, checker, failureOf } = forLanguage('schematron', 'rules.sch');

const ISO = 'http://purl.oclc.org/dsdl/schematron';
const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const schema = (content, attributes = 'queryBinding="xslt2"') =>
  `<schema xmlns="${ISO}" ${XSL} ${attributes}>\n${content}</schema>`;
const rule = (context, content) => `<rule context="${context}">${content}</rule>`;
const pattern = (context, content) => `<pattern>${rule(context, content)}</pattern>`;
const say = (text) => `<report test="true()">${text}</report>`;
const show = (expression) => say(`<value-of select="${expression}"/>`);

describe('an error on the data', () => {
  it.each(['a[. > 1]', 'a[xs:integer(.) - 1]', '(a | b)[. > 1]', 'r/a[current() > 1]', 'a[. > 1][1]', 'z | a[. > 1]'])(
    'in the context %s leaves the node to the next rule',
    async (context) => {
      const check = await checker(
        schema(`<pattern>${rule(context, say('large'))}${rule('a', say('other'))}</pattern>`),
      );
      expect(check('<r><a>2</a>\n<a>text</a></r>')).toEqual(['error 1: large', 'error 2: other']);
    },
  );

  it('fails an assertion at each node, with its own severity', async () => {
    const checks = '<assert id="A" test="xs:decimal(.)">x</assert><report flag="warning" test=". > 5"/>';
    expect((await checker(schema(pattern('a', checks))))('<r><a>1,5</a>\n<a>1</a>\n<a/></r>')).toEqual([
      expect.stringMatching(/^error 1: \[A\] The assertion on line 2 of rules.sch cannot be evaluated.*FORG0001/),
      expect.stringMatching(/^warning 1: The report on line 2/),
      expect.stringMatching(/^error 3/),
      expect.stringMatching(/^warning 3/),
    ]);
  });

  it('in a message leaves the rest of the message', async () => {
    expect((await checker(schema(pattern('a', say('is <value-of select=". + 1"/>')))))('<a>x</a>')).toEqual([
      'error 1: is …',
    ]);
  });

  it('is not a fault of a pattern, which is said once', async () => {
    const check = await checker(schema(pattern('a', `<assert test="matches(., 'a', ';j')"/>`)));
    expect(check('<r><a/><a/></r>')).toEqual(oneLike(/^not-checked.*FORX0001/));
  });
});

it.each([
  ['a', '', ['2/3', '3/3']],
  ['a', pattern('z[not(y)]', ''), ['1/2', '2/2']],
  ['a', pattern('z/@y', ''), ['3/4', '4/4']],
  ['@k', '', ['1/4']],
  ['text()', '', ['2/3']],
  ['/', '', ['1/1']],
])('position() at %s beside %j is as in the skeleton', async (context, other, expected) => {
  const check = await checker(schema(pattern(context, show("concat(position(), '/', last())")) + other));
  expect(check('<r k="1"><!--c--><a/>t<a/></r>')).toEqual(expected.map((text) => `error 1: ${text}`));
});

describe('a rule set that bends the standard', () => {
  const first = pattern('r', say('runs'));

  it.each([
    [
      pattern('r', `<let name="a" value="'run'"/>\n<let name="a" value="concat($a, 's')"/>${show('$a')}`),
      'already defined on line 2',
    ],
    [
      `<let name="a" value="1"/><pattern>\n<let name="a" value="'runs'"/>${rule('r', show('$a'))}</pattern>`,
      'already defined',
    ],
    [`${first}\n${rule('r', say('stray'))}`, '`rule` is not allowed in `schema`, so it is not applied.'],
    [
      `${pattern('r', '<extends rule="b"/>')}\n<rule abstract="true" id="b">${say('runs')}</rule>`,
      'not allowed in `schema`.',
    ],
    [
      `${pattern('r', '\n<extends rule="b"/>')}<pattern><rule abstract="true" id="b">${say('runs')}</rule></pattern>`,
      'another pattern',
    ],
    [`${first}<pattern>\n<ns prefix="a" uri="b"/></pattern>`, '`ns` is not allowed in `pattern`'],
    [pattern('r', '\n<report test="1" diagnostics="d">runs</report>'), 'There is no diagnostic `d`.'],
    [`${first}<phase id="p">\n<active pattern="x"/></phase>`, 'There is no pattern `x`.'],
    [`${first}\n<pattern is_a="x" name="n"/>`, '`pattern` has no attribute `is_a`. Did you mean `is-a`?'],
    [`${first}\n<xsl:strip-space elements="*"/>`, '`xsl:strip-space` is not supported.', 'not-processed'],
    [`${first}\n<x:if xmlns:x="x">${first}</x:if><x:y xmlns:x="x"/>`, 'inside `x:if` is not applied', 'not-processed'],
  ])('runs, with a remark: %s', async (content, message, rule = 'target-valid') => {
    expect((await open(schema(content))).schema.remarks).toMatchObject([
      { rule, line: 3, message: expect.stringContaining(message) },
    ]);
    expect((await checker(schema(content)))('<r/>')).toEqual(['error 1: runs']);
  });

  it('notices a misspelt query binding', async () => {
    const { remarks } = (await open(schema(first, 'querybinding="xslt2" schemaVersion="1"'))).schema;
    expect(remarks).toMatchObject([{ subject: 'querybinding', suggestion: 'queryBinding' }]);
  });
});

it.each([
  ['b:fee', '1', '<order xmlns="urn:order"/>', false],
  ['b:fee', '1', '<order/>', false],
  ['b:fee', '1', '<bill xmlns="urn:bill"/>', true],
  ['b:fee', '1', '<other xmlns="urn:declared"/>', true],
  ['b:fee', '1', '<envelope><fee xmlns="urn:bill"/></envelope>', true],
  ['fee', '1', '<bill xmlns="urn:other"><fee/></bill>', false],
  ['fee', '1', '<bill/>', true],
  ['/*', 'not(b:fee)', '<order/>', false],
  ['(*)[not(b:fee)]', '1', '<order/>', false],
  ['@id', 'not(b:fee)', '<order id="1"/>', false],
  ['@b:id', 'not(b:fee)', '<order xmlns:x="urn:bill" x:id="1"/>', true],
  ['*:order', 'not(b:fee)', '<order/>', true],
  ['*', '@id', '<order id="1"/>', true],
])('a rule on %s that tests %s has a say on %s: %s', async (context, test, payload, hasSay) => {
  const prefixes = '<ns prefix="b" uri="urn:bill"/><ns prefix="d" uri="urn:declared"/>';
  const issues = (await checker(schema(prefixes + pattern(context, `<assert test="${test}"/>`))))(payload);
  expect(issues).toEqual(hasSay ? [] : oneLike(/^not-checked 1: The rules are for another vocabulary/));
});

describe('embedded rules', () => {
  const reporting = (text) => `<pattern xmlns="${ISO}">${rule('p:r', say(text))}</pattern>`;
  const prefix = `<ns xmlns="${ISO}" prefix="p" uri="urn:p"/>`;
  const xsd = (content) => `<schema xmlns="http://www.w3.org/2001/XMLSchema">${content}</schema>`;
  const rng = (content) => `<grammar xmlns="http://relaxng.org/ns/structure/1.0">${content}</grammar>`;
  const noted = (content, holder = 'appinfo') => `<annotation><${holder}>${content}</${holder}></annotation>`;
  const xml =
    '<import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>';

  it.each([
    [
      xsd(
        `${xml}<include schemaLocation="b"/>${noted(prefix + reporting('one'))}${noted(reporting('example'), 'documentation')}`,
      ),
      xsd(`<include schemaLocation="rules.sch"/><element name="r">${noted(reporting('two'))}</element>`),
    ],
    [rng(`<include href="b"/><start>${reporting('one')}</start>`), rng(prefix + reporting('two'))],
    [rng('<start><externalRef href="b"/></start>'), rng(prefix + reporting('one') + reporting('two'))],
  ])('are gathered from %s', async (main, included) => {
    const check = await checker({ 'rules.sch': main, b: included });
    expect(check('<r xmlns="urn:p"/>')).toEqual(['error 1: one', 'error 1: two']);
  });

  it('take the binding of an embedded schema, or else XPath 1.0', async () => {
    const rules = `<pattern xmlns="${ISO}">${rule('r', show('@a &lt; @b'))}</pattern>`;
    expect((await checker(rng(rules)))('<r a="9" b="10"/>')).toEqual(['error 1: true']);
    expect((await checker(rng(schema(rules))))('<r a="9" b="10"/>')).toEqual(['error 1: false']);
  });

  it.each([
    [xsd(''), /^WrongLanguage an XML Schema with no Schematron/],
    [rng(''), /^WrongLanguage a RELAX NG schema with no Schematron/],
    [xsd('<include schemaLocation="gone"/>'), /^WrongLanguage/],
    [rng(`<include href="gone"/>${prefix}`), /^InvalidTarget .*Cannot read the import/],
    [`<xsl:stylesheet ${XSL}/>`, /^WrongLanguage .*link the `.sch` file/],
  ])('are not in %s', async (text, expected) => {
    expect(await failureOf(text)).toMatch(expected);
  });
});

describe('what programs get', () => {
  const rules = schema(
    `<title>Bills</title><ns prefix="b" uri="urn:b"/><phase id="all"><active pattern="p"/></phase>
    <pattern id="p" role="sums"><title>Fees</title>
      <rule id="R" context="b:fee[@n]" flag="f"><assert id="A" flag="fatal" role="r" test="@n > 0" diagnostics="d">Low</assert></rule>
      <rule context="b:fee"><report test="true()" subject="..">Bare</report></rule>
    </pattern><diagnostics><diagnostic id="d">Is <value-of select="@n"/></diagnostic></diagnostics>`,
    'defaultPhase="all" schemaVersion="2"',
  );
  const payload = '<bill xmlns="urn:b"><fee/><fee n="0"/><fee n="1"/></bill>';
  const failed = { id: 'A', flag: 'fatal', role: 'r', test: '@n > 0', location: '/Q{urn:b}bill[1]/Q{urn:b}fee[2]' };
  const reported = { test: 'true()', location: '/Q{urn:b}bill[1]' };

  it('is the assertion and its node', async () => {
    const issues = (await open(rules)).selection.validate(payload);
    expect(issues.map(({ assertion }) => assertion)).toEqual([reported, failed]);
  });

  it('is each rule that fired, in document order', async () => {
    const traces = [];
    (await open(rules)).selection.validate(payload, undefined, undefined, { traces });
    const labels = { id: 'R', context: 'b:fee[@n]', flag: 'f' };
    const fired = [
      { context: 'b:fee', outcomes: [{ ...reported, isReport: true, text: 'Bare', diagnostics: [] }] },
      { ...labels, outcomes: [{ ...failed, isReport: false, text: 'Low', diagnostics: [{ id: 'd', text: 'Is 0' }] }] },
      { ...labels, outcomes: [] },
    ];
    const patterns = [{ id: 'p', name: 'Fees', role: 'sums', fired }];
    expect(traces).toEqual([
      { title: 'Bills', phase: 'all', schemaVersion: '2', prefixes: [['b', 'urn:b']], patterns },
    ]);
  });

  it("gives rules the payload's URL, when it has one", async () => {
    const { selection } = await open(schema(pattern('r', '<assert test="base-uri() = \'file:///a/b/\'"/>')));
    expect(selection.validate('<r xml:base="b/"/>', undefined, undefined, { url: 'file:///a/p.xml' })).toEqual([]);
    expect(selection.validate('<r/>')).toMatchObject([{ kind: 'not-checked' }]);
  });
});
