import { expect, it } from 'vitest';
import { forLanguage } from '../support/xml.js';

const { checker, failureOf, open } = forLanguage('schematron', 'rules.sch');
const ISO = 'xmlns="http://purl.oclc.org/dsdl/schematron"';
const schema = (top, rule = '', binding = 'xslt2') =>
  `<schema ${ISO} xmlns:xsl="http://www.w3.org/1999/XSL/Transform" queryBinding="${binding}"><ns prefix="u" uri="urn:u"/>
  ${top}<pattern><rule context="r">${rule}</rule></pattern></schema>`;
const show = (expression) => `<report test="true()">=<value-of select="${expression}"/></report>`;
const PAYLOAD =
  '<!DOCTYPE r [<!ATTLIST b n ID #IMPLIED>]><r><a id="x" k="1">10</a><a k="2">9</a><b n="y" k="1"><a k="1">9</a></b></r>';
const valueOf = async (rules) => (await checker(rules))(PAYLOAD).join().replace('error 1: =', '');

it.each([
  ['<let name="v">text</let>', '$v, $v instance of document-node()', 'text true'],
  ['<let name="v"><u:e xmlns:u="urn:u"/></let>', 'name($v/*)', 'u:e'],
  ['<xsl:variable name="v"/>', "$v eq ''", 'true'],
  ['<xsl:param name="Q{urn:u}v" select="1"/><param name="w" value="2"/>', '$u:v + $w', '3'],
  [
    '<xsl:key name="k" match="a" use="@k"/>',
    "key('k', ('2', '1')), count(key('k', '1', b)), count(key('k', '1', a[1]))",
    '10 9 9 1 1',
  ],
  ['<xsl:key name="k" match="a[. > 9]"><xsl:sequence select="1"/></xsl:key>', "key('k', '1')", '10'],
  ['', "id('y x')/name(), count(id('1'))", 'a b 0'],
])('with %s, %s is %s', async (top, expression, expected) => {
  expect(await valueOf(schema(top, show(expression)))).toBe(expected);
});

it.each([
  ['<xsl:value-of select="a" separator="-"/>', '10-9'],
  ['<xsl:value-of select="a/text()" separator="-"/>', '109'],
  ['<xsl:value-of><xsl:sequence select="1, 2"/></xsl:value-of>', '12'],
  [
    '<xsl:choose><xsl:when test="z">z</xsl:when><xsl:when test="a">a</xsl:when><xsl:otherwise>o</xsl:otherwise></xsl:choose>',
    'a',
  ],
  ['<xsl:if test="z">z</xsl:if><xsl:message>note</xsl:message>n', 'n'],
  [
    '<xsl:for-each select="a"><xsl:sort data-type="number"/><xsl:value-of select="., ../a[. = current()]/@k"/>;</xsl:for-each>',
    '9 2;10 1;',
  ],
  [
    '<xsl:for-each select="//a"><xsl:sort select="@k" order="descending"/><xsl:sort data-type="text"/><xsl:value-of select="."/>;</xsl:for-each>',
    '9;10;9;',
  ],
  [
    '<xsl:for-each-group select="//a" group-adjacent="@k"><xsl:value-of select="count(current-group())"/></xsl:for-each-group>',
    '111',
  ],
  [
    '<xsl:for-each-group select="//a" group-by="@k, @k"><xsl:value-of select="count(current-group())"/></xsl:for-each-group>',
    '21',
  ],
  [
    '<xsl:variable name="e" as="node()"><xsl:element name="p:e" namespace="urn:p"><xsl:attribute name="k" select="1"/><xsl:attribute name="k">2</xsl:attribute><xsl:comment>c</xsl:comment><xsl:copy-of select="b, 1, 2"/></xsl:element></xsl:variable><xsl:value-of select="$e ! (namespace-uri(), @*, comment(), b/@n, text())"/>',
    'urn:p 2 c y 1 2',
  ],
])('the instructions %s give %s', async (content, expected) => {
  expect(await valueOf(schema('', `<let name="v">${content}</let>${show('$v')}`))).toBe(expected);
});

it.each([
  ['<xsl:message terminate="yes"/>', /^not-checked.*`xsl:message`/],
  ['<xsl:text use-when="true()"/>', /^not-checked.*`use-when`/],
  ['<xsl:for-each select="a"><xsl:sort lang="de"/></xsl:for-each>', /^not-checked.*this `xsl:sort`/],
  ['<xsl:for-each-group select="a" group-starting-with="a"/>', /^not-checked.*this `xsl:for-each-group`/],
  ['<xsl:for-each-group select="a" group-adjacent="z"/>', /^error.*XTTE1100/],
  ['<xsl:element name="q:e"/>', /^error.*XTDE0820/],
  ['<xsl:element name="e">t<xsl:attribute name="k"/></xsl:element>', /^error.*XTDE0410/],
])('the instructions %s have no value', async (content, expected) => {
  expect(await valueOf(schema('', `<let name="v">${content}</let><assert test="$v"/>`))).toMatch(expected);
});

it.each([
  ['<let name="v"/>', /^InvalidTarget .*This `let` has no `value`/],
  ['<let name=" " value="1"/>', /^InvalidTarget .*empty `name`/],
  ['<let name="q:v" value="1"/>', /^InvalidTarget .*prefix `q` is not declared/],
  ['<xsl:function name="f"/>', /^InvalidTarget .*needs a prefix/],
  ['<let name="v"><xsl:element name="{"/></let>', /^InvalidTarget .*stray `\{`/],
  ['<let name="v" value="1 cast as u:t"/>', /^InvalidTarget .*no type `t`/],
  ['<xsl:import-schema/><let name="v" value="1 cast as u:t"/>', /^NotProcessed The type from an imported schema/],
  ['<xsl:import-schema/><let name="v" value="1 +"/>', /^InvalidTarget .*syntax error/],
  ['<xsl:key name="k" match="a" use="$v"/>', /^InvalidTarget .*no variable `v`/],
  ['<xsl:key name="k" match="a" use="." composite="yes"/>', /^NotProcessed The attribute `composite`/],
  ['<phase id="p" when="a"/>', /^NotProcessed The attribute `when`/],
  ['<include href="rules.sch#nowhere"/>', /^InvalidTarget .*No id `nowhere`/],
])('refuses %s', async (top, expected) => {
  expect(await failureOf(schema(top))).toMatch(expected);
});

it('says that a pattern for other documents is not checked', async () => {
  expect(await valueOf(schema(`<pattern documents="'a.xml'"/>`))).toMatch(/^not-checked.*`documents` is not supported/);
});

it.each([
  ["doc(if (a) then 'codes.xml' else 'none.xml')", 'true'],
  ["let $name := 'codes' return doc(string(concat($name, '.xml')))", 'true'],
  ["doc-available('text.txt')", 'false'],
  ["doc('text.txt')", /cannot be read as XML/],
  ["doc('codes.xml#a')", /a fragment in the URL/],
])('%s finds its document beforehand', async (expression, expected) => {
  const rule = `<report test="boolean(${expression})">=true</report><assert test="${expression}">=false</assert>`;
  expect(await valueOf({ 'rules.sch': schema('', rule), 'codes.xml': '<c/>', 'text.txt': 'text' })).toMatch(expected);
});

it("runs a pattern alone with its phase's variables", async () => {
  const rules = schema(
    `<phase id="ph"><let name="v" value="7"/><active pattern="p"/></phase><pattern id="p"><rule context="r">${show('$v')}</rule></pattern>`,
  );
  expect((await open(rules, 'p')).selection.validate(PAYLOAD)).toMatchObject([{ message: '=7' }]);
  expect(await valueOf(rules)).toBe('…');
});

it('takes only a number without a fraction for an integer in XPath 1.0', async () => {
  expect(await valueOf(schema('', show('count(1 to 1 + 1)'), 'xslt'))).toBe('2');
  expect(await valueOf(schema('', '<assert test="1 to 3 div 2"/>', 'xslt'))).toMatch(/XPTY0004/);
  expect(await valueOf(schema('', '<assert test="1 to 2e0"/>'))).toMatch(/XPTY0004/);
});
