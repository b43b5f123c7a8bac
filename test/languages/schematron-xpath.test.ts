import { describe, expect, it } from 'vitest';
import { forLanguage, oneLike, recorded } from '../support/xml.js';

const { checker } = forLanguage('schematron', 'rules.sch');
const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const schema = (binding, rule, top = '') =>
  `<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    queryBinding="${binding}"><ns prefix="u" uri="urn:u"/><ns prefix="map" uri="urn:m"/>${top}
    <pattern><rule context="/*">${rule}</rule></pattern></schema>`;
const show = (expression) => `<report test="true()">=<value-of select="${escape(expression)}"/></report>`;

const DOCUMENT = `<r xmlns:x="urn:u" xmlns:m="urn:m" x:k="v" day="2024-02-28"><a n="0.1">10</a><a n="0.2">9</a>
  <b xml:id="i">a<![CDATA[b]]>c</b><m:c/><x:d>\u00a0</x:d><p>1.005</p><!--note--></r>`;

async function valueOf(binding, expression, top = '') {
  const [issue] = (await checker(schema(binding, show(expression), top)))(DOCUMENT);
  return issue.replace('error 1: =', '');
}

describe('XPath 1.0', () => {
  it.each([
    ['a', '10'],
    ['concat(a, 1 div 2, true())', '100.5true'],
    ['a + 1', '11'],
    ['-a', '-10'],
    ["'10' > '9'", 'true'],
    ['a[1] > a[2]', 'true'],
    ["'1.0' = 1", 'true'],
    ["true() = 'no'", 'true'],
    ['missing = false()', 'true'],
    ['b > 0 or b <= 0 or b = 0', 'false'],
    ['b != 0', 'true'],
    ['missing + 1', 'NaN'],
    ['sum(b)', 'NaN'],
    ['sum(missing)', '0'],
    ['1 div 0', 'Infinity'],
    ['1 div 10000000', '0.0000001'],
    ['name(*)', 'a'],
    ['string-length(12.50)', '4'],
    ["substring('12345', '2', a[2])", '2345'],
    ['round(-2.5)', '-2'],
    ['sum(a/@n) = 0.3', 'false'],
    ['round(p * 100)', '100'],
    ['count(a[. = current()/a[2]])', '1'],
    ['(z)or@day', 'true'],
    ['6div 2', '3'],
    ['3 > 2 > 1', 'false'],
    ['0 = 1 > 2', 'true'],
    ['10 div 3 * 3', '10'],
    ["number('1e3')", 'NaN'],
    ['count( child :: a / text ( ) | @ day )', '3'],
    ["id('i')", 'abc'],
    ["matches(a, '^1')", 'true'],
  ])('%s is %s', async (expression, expected) => {
    expect(await valueOf('xslt', expression)).toBe(expected);
  });

  it('converts variables by their type', async () => {
    const lets = `<let name="all" value="//a"/><let name="text" value="'9'"/><let name="next" value="$all + 1"/>`;
    expect(await valueOf('xslt', 'concat($all, $all > $text, $next = "11.0")', lets)).toBe('10truetrue');
  });

  it('agrees with libxml2’s recorded answers to generated expressions', async () => {
    const [text, ...answers] = recorded('libxml2-xpath');
    const expressions = answers.map(([expression]) => expression);
    const found = (await checker(schema('xslt', expressions.map(show).join(''))))(text);
    const expected = answers.map(([expression, answer]) => `${expression} error 1: =${answer}`);
    expect(found.map((issue, index) => `${expressions[index]} ${issue}`)).toEqual(expected);
  }, 120_000);
});

describe('XPath 2.0 and later', () => {
  it.each([
    ['a', '10 9'],
    ['a[1] > a[2]', 'false'],
    ['0.1 + 0.2 = 0.3', 'true'],
    ['round(1.005 * 100)', '101'],
    ['round(xs:decimal(p) * 10 * 10) div 100', '1.01'],
    ['round(1.005, 2), round-half-to-even(2.345, 2), round-half-to-even(250, -2)', '1.01 2.34 200'],
    ['1000.10 - 1000', '0.1'],
    [
      'sum(a/@n), sum(a/xs:decimal(@n)), avg(a/@n), sum(()), sum((), 5)',
      '0.30000000000000004 0.3 0.15000000000000002 0 5',
    ],
    ['0.3 idiv 0.1, 0.3 mod 0.1, 10 div 3 * 3', '3 0 9.999999999999999999'],
    ['12345678901234.56 + 0.01', '12345678901234.57'],
    ['9007199254740991 * 3 + 1', '27021597764222974'],
    [
      "format-date(xs:date(@day), '[D].[M].[Y]'), xs:decimal('0.0000001'), count(namespace::*)",
      '28.2.2024 0.0000001 3',
    ],
    [
      '(1 + 1) instance of xs:integer, (0.5 * 2) instance of xs:decimal, (a[1] + 1) instance of xs:double',
      'true true true',
    ],
    [
      "xs:integer('370400440532013000131489') mod 97, xs:decimal('370400440532013000131490') mod 97, xs:integer(a[1]) mod 7",
      '1 2 3',
    ],
    ['count(missing + 1), count(round(missing))', '0 0'],
    ["xs:date(@day) + xs:dayTimeDuration('P2D')", '2024-03-01'],
    ["xs:dayTimeDuration('P2D') div xs:dayTimeDuration('P1D')", '2'],
    [
      "matches('AB', '^ab$', 'i'), matches('a b', 'a b', 'x'), matches('e', '[a-z-[aeiou]]'), matches('é', '^\\w$')",
      'true false false true',
    ],
    ["replace('aXb', '(x)', '[$0$1\\$]', 'i'), replace('a.b', '.', '$', 'q')", 'a[XX$]b a$b'],
    ["string-join(tokenize('aXbxx', 'x', 'i'), '|'), count(tokenize(' a  b '))", 'a|b|| 2'],
    [
      "format-number(1234567.125, '#,##0.00'), format-number(-0.5, '0.0;(0.0)'), format-number(0.07, '0%')",
      '1,234,567.12 (0.5) 7%',
    ],
    [
      'generate-id(a[1]) = generate-id(*[1]), generate-id(a[1]) = generate-id(a[2]), generate-id(@day) != ""',
      'true false true',
    ],
    ['string-length(normalize-space(u:d))', '1'],
    [
      'count(b/text()), count(@*), count(u:*), @u:*, @u:k, count(*:d), count(map:c), count(element(map:c))',
      '1 2 1 v v 1 1 1',
    ],
    ["a[1] => concat('x') => upper-case()", '10X'],
    ['(a[1] treat as element()) cast as xsd:integer + 1, b castable as xsd:decimal', '11 false'],
    ['for $a in a, $b in (1, 2) return $a * $b', '10 20 9 18'],
    ['let $u:v := 2 return some $a in a satisfies $a - $u:v = 7', 'true'],
    ['for-each((1, 2), function($x) { $x * 1.1 })', '1.1 2.2'],
    [
      "('2024-02-29', '2023-02-29', '1900-02-29', '2024-04-31', 'x') ! (. castable as xs:date)",
      'true false false false false',
    ],
    ['count(@day/self::*), count(@day/ancestor-or-self::*), @day/following::*[2]', '0 1 9'],
    ["concat(substring('abc', number('x')), '|', substring('12345', 1.5, 2.6), '|', substring('abc', -5, 3))", '|234|'],
    [`'it''s', "a:b", (: it's a:b :) 'c'`, "it's a:b c"],
    [
      'count(//(a | b)), count(//a[1]), count(//@n[. > 0.1]), (a[2], a[1])/string(), (a[2], a[1])/text()',
      '3 1 1 9 10 109',
    ],
    ['some $x in(1, 2)satisfies($x = a[1] cast as xs:integer ? - 8)', 'true'],
    ["matches('a/b', '^a\\/b$')", 'true'],
    ['a/position(), a ! last()', '1 2 2 2'],
    ["string-length(normalize-unicode('e\u0301')), contains-token('a b', 'b')", '1 true'],
    [
      "translate('a😀', '😀', 'b'), substring('😀ab', 2), substring-before('ab', ''), substring-after('ab', '')",
      'ab ab ab',
    ],
  ])('%s is %s', async (expression, expected) => {
    expect(await valueOf('xslt2', expression)).toBe(expected);
  });

  it('keeps the variables of a path that two expressions share apart from theirs', async () => {
    const path = 'count(/r/a[some $n in @n satisfies $n > 0])';
    const rules = `<assert test="true() or ${path}"/>${show(`for $i in 7 return (${path}, $i)`)}`;
    expect((await checker(schema('xslt2', rules)))(DOCUMENT)).toEqual(['error 1: =2 7']);
  });

  it('keeps the types of variables', async () => {
    const lets = `<let name="v" value="(5000000000, 0.5, xs:date(/r/@day), data(/r/a[1]), /r/@day, 'x', 1e0, false())"/>`;
    const types = 'xs:integer xs:decimal xs:date xs:untypedAtomic attribute() xs:string xs:double xs:boolean'.split(
      ' ',
    );
    const tests = types.map((type, index) => `$v[${index + 1}] instance of ${type}`).join(' and ');
    expect(await valueOf('xslt2', `${tests}, $v[1]`, lets)).toBe('true 5000000000');
  });

  it.each([
    ["error(QName('', b))", /fails \(it calls `error`\)/],
    ['xs:decimal(b) > 0', /FORG0001/],
    ["xs:date('2023-02-29') lt current-date()", /FORG0001/],
    ['1.5 div 0 > 0', /FOAR0001/],
  ])('fails %s', async (test, reason) => {
    const [issue] = (await checker(schema('xslt2', `<assert test="${escape(test)}"/>`)))(DOCUMENT);
    expect(issue).toMatch(/^error 1: .*cannot be evaluated on this data/);
    expect(issue).toMatch(new RegExp(reason));
  });

  it.each([
    ['u:missing(1)', /extension function `missing#1` is not supported/],
    ["unparsed-text('a.txt')", /function `unparsed-text` is not supported/],
    ["matches('a', '(')", /regular expression is malformed/],
    ['count((1 to 3000) ! (1 to 3000))', /limit of 5000000 items/],
    ["doc(concat(b, '.xml'))", /URL is computed/],
  ])('leaves %s not checked', async (test, reason) => {
    const check = await checker(schema('xslt2', `<assert test="${escape(test)}"/>`));
    expect(check(DOCUMENT)).toEqual(oneLike(new RegExp(`^not-checked 1: .*line 3 of rules.sch.*${reason.source}`)));
  });
});

describe('xsl:function', () => {
  const FUNCTIONS = `
    <xsl:variable name="base" select="10"/>
    <xsl:function name="u:digits" as="xs:integer"><xsl:param name="n" as="xs:integer"/>
      <xsl:choose>
        <xsl:when test="$n lt $base"><xsl:sequence select="$n"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="$n mod $base + u:digits($n idiv $base)"/></xsl:otherwise>
      </xsl:choose></xsl:function>
    <xsl:function name="u:near" as="xs:boolean">
      <xsl:param name="a" as="xs:decimal"/><xsl:param name="b" as="xs:decimal"/>
      <xsl:variable name="gap" as="xs:decimal"><xsl:value-of select="abs($a - $b)"/></xsl:variable>
      <xsl:value-of select="$gap le 0.1"/></xsl:function>
    <xsl:function name="u:list"><xsl:param name="nodes" as="element()*"/>
      <xsl:variable name="text"><xsl:for-each select="$nodes">
        <xsl:value-of select="position()"/>:<xsl:value-of select="../*[. is current()]"/>
        <xsl:if test="position() != last()"><xsl:text>, </xsl:text></xsl:if>
      </xsl:for-each></xsl:variable>
      <xsl:sequence select="string($text)"/></xsl:function>
    <xsl:function name="u:table"><xsl:variable name="t"><u:row xmlns:u="urn:u" k="a">1</u:row><row xmlns="" k="b">2</row></xsl:variable>
      <xsl:sequence select="($t/u:row/@k, $t/row) ! string()"/></xsl:function>
    <xsl:function name="u:sorted"><xsl:for-each select="('b9', 'a9', 'b10')">
      <xsl:sort select="substring(., 1, 1)" order="descending"/><xsl:sort select="substring(., 2)" data-type="number"/>
      <xsl:sequence select="."/></xsl:for-each></xsl:function>
    <xsl:function name="u:groups">
      <xsl:for-each-group select="(1, 2, 4, 3, 6)" group-by=". mod 2"><xsl:sort select="current-grouping-key()"/>
        <xsl:sequence select="concat(position(), ':', ., ':', sum(current-group()))"/></xsl:for-each-group>
      <xsl:for-each-group select="(1, 2, 4, 3)" group-adjacent=". mod 2"><xsl:sequence select="count(current-group())"/></xsl:for-each-group>
    </xsl:function>
    <xsl:function name="u:pieces"><xsl:analyze-string select="'a12b'" regex="(\\d){{2}}">
      <xsl:matching-substring><xsl:sequence select="regex-group(1)"/></xsl:matching-substring>
      <xsl:non-matching-substring><xsl:sequence select="upper-case(.)"/></xsl:non-matching-substring></xsl:analyze-string></xsl:function>
    <xsl:function name="u:built"><xsl:variable name="unused" select="1 div 0"/>
      <u k="{1 + 1}}}"><xsl:element name="e{$base}" namespace="urn:u"><xsl:attribute name="n" select="1, 2"/></xsl:element></u></xsl:function>
    <xsl:function name="u:expanded" expand-text="yes" xpath-default-namespace="urn:m"><xsl:param name="r"/>{count($r/c)}{{</xsl:function>
    <xsl:function name="u:numbered"><xsl:number value="1"/></xsl:function>
    <xsl:function name="u:endless"><xsl:sequence select="1 + u:endless()"/></xsl:function>
    <function xmlns="http://www.w3.org/1999/XSL/Transform" name="u:ean" as="xs:boolean"><param name="code"/>
      <variable name="digits" select="reverse(string-to-codepoints($code)) ! (. - 48)"/>
      <value-of select="sum(for $i in 1 to count($digits) return $digits[$i] * (3 - 2 * ($i mod 2))) mod 10 = 0"/></function>
    <xsl:decimal-format name="de" decimal-separator="," grouping-separator="."/>`;

  it.each([
    ['u:digits(9876)', '30'],
    ['u:near(1.1, 1), u:near(p, a[1])', 'true false'],
    ["u:ean('4006381333931'), u:ean('4006381333932')", 'true false'],
    ['u:list(a)', '1:10, 2:9'],
    ['u:table()', 'a 2'],
    ['u:sorted()', 'b9 b10 a9'],
    ['u:groups()', '1:2:12 2:1:4 1 2 1'],
    ['u:expanded(.)', '1{'],
    ['u:pieces()', 'A 2 B'],
    ['u:built()/(@k, u:e10/@n), count(u:built()/..)', '2} 1 2 0'],
    ['for-each((19, 28), u:digits#1)', '10 10'],
    ["format-number(1234.5, '#.##0,00', 'de')", '1.234,50'],
  ])('%s is %s', async (expression, expected) => {
    expect(await valueOf('xslt2', expression, FUNCTIONS)).toBe(expected);
  });

  it.each([
    ['u:numbered()', /^not-checked.*`xsl:number` is not supported/],
    ['u:endless()', /^not-checked.*recurses too deeply/],
  ])('leaves %s not checked', async (test, message) => {
    expect((await checker(schema('xslt2', `<assert test="${test}"/>`, FUNCTIONS)))(DOCUMENT)).toEqual(oneLike(message));
  });

  it('keeps the functions of two rule sets apart', async () => {
    const giving = (value) =>
      checker(
        schema('xslt2', show('u:f()'), `<xsl:function name="u:f"><xsl:sequence select="${value}"/></xsl:function>`),
      );
    const [one, two] = [await giving(1), await giving(2)];
    expect([one, two, one].flatMap((check) => check('<r/>'))).toEqual(['error 1: =1', 'error 1: =2', 'error 1: =1']);
  });
});
