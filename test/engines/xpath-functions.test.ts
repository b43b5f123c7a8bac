// The expected values are worked out from "XPath and XQuery Functions and Operators 3.1".
import { expect, test } from 'vitest';
import { parseTree } from '../../src/engines/xml/tree/parse.js';
import { NotEvaluated, XPathError } from '../../src/engines/xpath/errors.js';
import { compileXPath } from '../../src/engines/xpath/index.js';
import { stringOf } from '../../src/engines/xpath/runtime/atomize.js';
import { STANDARD_PREFIXES } from '../../src/engines/xpath/syntax/names.js';

const { root } = parseTree(
  '<r xmlns:p="urn:p"><a xml:base="d/" xml:id="i"><b xml:base="urn:b"/></a><c xml:id="i"/></r>',
  {
    url: 'http://h/x/r.xml',
  },
);
const OPTIONS = {
  namespaces: (prefix) => (prefix === 'p' ? 'urn:p' : STANDARD_PREFIXES.get(prefix)),
  baseUri: 'http://h/s/t',
  decimalFormats: new Map([
    [
      '{urn:p}f',
      new Map([
        ['decimal-separator', '!'],
        ['minus-sign', '~'],
        ['NaN', '?'],
      ]),
    ],
  ]),
};

function resultOf(source) {
  try {
    const items = compileXPath(source, OPTIONS).evaluate(root);
    return items.map((item) => stringOf(item)).join('|');
  } catch (error) {
    if (error instanceof NotEvaluated) return `not evaluated: ${error.message}`;
    if (!(error instanceof XPathError)) throw error;
    return `${error.code}: ${error.message}`;
  }
}

const dated = (value, pictures) => `format-dateTime(xs:dateTime("${value}"), "${pictures}")`;

test.each([
  [
    '(0 to 19) ! format-integer(., "w")',
    'zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|thirteen|fourteen|fifteen|sixteen|seventeen|eighteen|nineteen',
  ],
  ['(2 to 10) ! format-integer(. * 10, "w")', 'twenty|thirty|forty|fifty|sixty|seventy|eighty|ninety|one hundred'],
  [
    '(1, 2, 3, 4, 5, 8, 9, 12, 20) ! format-integer(., "w;o")',
    'first|second|third|fourth|fifth|eighth|ninth|twelfth|twentieth',
  ],
  [
    '(1100, 1099, 1000000000000000) ! format-integer(., "Ww")',
    'One Thousand One Hundred|One Thousand and Ninety-Nine|1000000000000000',
  ],
  ['(0, 1, 2, 3, 4, 11, 113, 121) ! format-integer(., "1;o")', '0th|1st|2nd|3rd|4th|11th|113th|121st'],
  ['(0, 3999, 4000) ! format-integer(., "I"), (0, 26, 27) ! format-integer(., "a")', '0|MMMCMXCIX|4000|0|z|aa'],
  [
    '("aa", "ii", "ww", "1;c(xy)t") ! format-integer(2, .), ("en-GB", "EN", "", "123") ! format-integer(1, "w", .)',
    '2|2|2|2|one|one|one|one',
  ],
  ['("#,##0", "0,0,00", "#.00,00", "0000,00") ! format-integer(1234567, .)', '1,234,567|1234,5,67|123.45,67|12345,67'],
  [
    dated(
      '2024-01-07T00:05:06.78+05:30',
      '[Y,2-2] [Y01] [Y0001] [Y01,3] [YI] [Di,4]. [d] [F1] [W] [w] [h] [P] [PN] [E] [C]',
    ),
    '24 24 2024 024 MMXXIV vii . 7 7 1 1 12 am AM ad ad',
  ],
  [
    dated('2021-01-01T12:05:06.78Z', '[W] [w] [h] [P] [m] [mI] [s] [f] [f1,1-1] [f001] [f,3-*] [Dwo] [D1o] [[x]]'),
    '53 5 12 pm 05 V 06 78 7 780 780 first 1st [x]',
  ],
  [
    dated('2024-09-04T00:00:00Z', '[MNn,*-4] [MN,4-4] [Mn,10]. [FNn,*-2] [F] [Z] [Z0t] [ZZ] [z]'),
    'Sep SEPT september . We wednesday +00:00 Z Z GMT+00:00',
  ],
  [dated('2024-01-01T00:00:00-05:30', '[Z0] [Z0000] [Z000] [Z0.00] [ZZ] [Z0t]'), '-5:30 -0530 -530 -5.30 -05:30 -5:30'],
  [
    '("+12:00", "-12:00", "+13:00", "") ! format-time(xs:time("00:00:00" || .), "[ZZ]/[Z0]")',
    'M/+12|Y/-12|+13:00/+13|J/',
  ],
  ['format-date(xs:date("-0001-01-01"), "[Y][E]", "en", "Q{}ISO", "us"), format-date((), "[")', '1bc'],
  ['("#e0", "#.#e0", "00.0e00", ".0e0") ! format-number(0.0234, .)', '0.2e-1|0.2e-1|23.4e-03|.2e-1'],
  ['("#", "#.#", ".0#", "9.99", "0e0") ! format-number(0, .)', '0|.0|.0|0.00|0e0'],
  [
    'format-number(0.5, "0%"), format-number(0.5, "0‰"), format-number(-1, "0;(0)"), format-number(-0e0, "a0b")',
    '50%|500‰|(1)|-a0b',
  ],
  [
    'format-number(-1.5, "0!0", " p:f "), format-number((), "0", "Q{urn:p}f"), format-number(1e308, "0%")',
    '~1!5|?|Infinity%',
  ],
  [
    '("", "?r", "#f", "//g/a/../b", "/a/./b/..", "../../../c", "a+b:c") ! resolve-uri(., "http://h/p/q?s")',
    'http://h/p/q?s|http://h/p/q?r|http://h/p/q?s#f|http://g/b|http://h/a/|http://h/c|a+b:c',
  ],
  [
    'resolve-uri("a", "http://h"), resolve-uri("u"), resolve-uri(()), static-base-uri()',
    'http://h/a|http://h/s/u|http://h/s/t',
  ],
  [
    'base-uri(a), base-uri(a/b), base-uri(namespace::p), document-uri(/), document-uri(.), doc(()), doc-available(())',
    'http://h/x/d/|urn:b|http://h/x/r.xml|false',
  ],
  [
    'encode-for-uri("a~.-_/é"), iri-to-uri("a <é%"), escape-html-uri("a <é")',
    'a~.-_%2F%C3%A9|a%20%3C%C3%A9%|a <%C3%A9',
  ],
  [
    'default-collation(), default-language(), normalize-unicode("ﬁ", " nfkd "), normalize-unicode("ﬁ", "")',
    'http://www.w3.org/2005/xpath-functions/collation/codepoint|en|fi|ﬁ',
  ],
  [
    'id("i x 1") ! name(), element-with-id("i") ! name(), nilled(.), nilled(a/@xml:id), generate-id(()), lang("en")',
    'a|a|false||false',
  ],
  [
    "parse-xml(()), parse-xml-fragment(()), parse-xml-fragment(\"<?xml version='1.0' encoding='utf-8' ?>a<b>c</b>\")",
    'ac',
  ],
  ['map:find([map { 1: map { 1: 2 } }, 3], 1) ! (array:size(.), ?2), count(map:get(map {}, 1))', '2|2|0'],
  [
    '("use-first", "use-last", "use-any", "combine") ! sum(map:merge((map { 1: 1 }, map { 1: 2 }), map { "duplicates": . })?1)',
    '1|2|1|3',
  ],
  ['parse-json(\'[true, false, null, -1e1, "\\u0000"]\')?*, parse-json(()), json-to-xml(())', 'true|false|-10|\uFFFD'],
  ['json-to-xml(\'[true, null, 1, "", {}, []]\')//* ! local-name()', 'array|boolean|null|number|string|map|array'],
  ['("retain", "use-first") ! string(json-to-xml(\'{"a": 1, "a": 2}\', map { "duplicates": . }))', '12|1'],
  ['replace("ab", "(a)", "$10\\$\\\\$2"), replace("a.", ".", "$1", "q")', 'a0$\\b|a$1'],
  ['analyze-string("abc", "(a(b))")//* ! (local-name() || @nr)', 'match|group1|group2|non-match'],
  [
    'count(distinct-values((1, 1.0, 1e0, 1.00000000001, "1", true(), xs:time("01:00:00+01:00"), xs:time("00:00:00Z"))))',
    '5',
  ],
  [
    'sort(("b", "A", "a", "C"), "http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive")',
    'A|a|b|C',
  ],
  ['sort((2, number("x"), 1)), array:sort([(1, 2), 1])?1', 'NaN|1|2|1'],
  [
    'math:pow(1, number("x")), math:pow(-1, xs:double("-INF")), math:pow(-1, 3), math:pow((), 1), math:exp10(-5), math:exp10(0.5) > 3',
    '1|1|-1|0.00001|true',
  ],
  [
    'xs:dayTimeDuration("PT1S") div xs:double("INF"), 2 * xs:yearMonthDuration("P1M"), xs:dayTimeDuration("P1D") + xs:date("2024-02-28")',
    'PT0S|P2M|2024-02-29',
  ],
  [
    'deep-equal([1], [1, 2]), deep-equal(map { 1: 1 }, map { 2: 1 }), deep-equal(map {}, map { 1: 1 }), deep-equal(map {}, []), deep-equal(a, 1)',
    'false|false|false|false|false',
  ],
])('%s', (source, expected) => expect(resultOf(source)).toBe(expected));

test.each(
  [
    ['FOCH0001: a code point is not an XML character', 'codepoints-to-string(0)'],
    ['FOCH0002: a collation is unknown', 'compare("a", "b", "urn:http://saxon.sf.net/")'],
    ['FOCH0003: a normalization form is unknown', 'normalize-unicode("", "NFCX")', 'normalize-unicode("", "XNFC")'],
    ['FOJS0001: a string is not JSON', 'parse-json("{")'],
    [
      'FOJS0003: a key comes twice',
      ...['parse-json', 'json-to-xml'].map((name) => `${name}('{"a": 1, "a": 2}', map { "duplicates": "reject" })`),
    ],
    ['FOJS0005: an option is invalid', 'map:merge((), map { "duplicates": "x" })'],
    ['FOCA0002: a qualified name is malformed', 'QName("", "p:a")', 'QName("u", "1")'],
    ['FOCA0002: a number is NaN or infinite', 'xs:decimal(1e0 div 0)'],
    ['FOAY0002: a length is negative', 'array:subarray([1], 1, -1)'],
    ['FORG0001: a value is not a valid xs:byte', 'xs:byte(128)'],
    ['FORG0001: a value is not a valid xs:dateTimeStamp', 'xs:dateTimeStamp(xs:date("2024-01-01"))'],
    ['FORG0002: a URI is malformed', 'resolve-uri("%a")', 'resolve-uri("#a#")', 'resolve-uri(":a")'],
    [
      'FORG0002: a URI cannot serve as a base',
      ...['/a:/', 'urn:a', 'a:/#f', 'a:/%'].map((base) => `resolve-uri("a", "${base}")`),
    ],
    ['FORG0003: there are several items', 'zero-or-one(*)'],
    ['FORG0004: there is no item', 'one-or-more(z)'],
    ['FORG0005: there is not exactly one item', 'exactly-one(*)'],
    [
      'FORG0006: the values are of types that cannot be aggregated',
      'sum((1, "a"))',
      'max((1, "a"))',
      'sum((xs:dayTimeDuration("P1D"), 1))',
    ],
    ['FORG0008: a date and a time have different zones', 'dateTime(xs:date("2024-01-01Z"), xs:time("00:00:00+01:00"))'],
    ['FOER0000: it calls `error`', 'error()'],
    ['FOAP0001: `apply` has the wrong number of arguments', 'apply(abs#1, [])'],
    ['FORX0003: a regular expression matches the empty string', 'tokenize("", "a*")'],
    ['FORX0004: a replacement has a stray `$` or backslash', 'replace("a", "a", "$x")'],
    ['FODF1280: a decimal format is not declared', 'format-number(1, "0", "f")', 'format-number(1, "0", "q:f")'],
    [
      'FODF1310: a picture is malformed',
      ...['', '1;x', '1;ox', '1;o()'].map((picture) => `format-integer(1, "${picture}")`),
      ...['0;0;0', '0%%', '0e0%', 'x', '0,,0', '0,', '0.,0', '0#', '0x0'].map(
        (picture) => `format-number(1, "${picture}")`,
      ),
    ],
    [
      'FODF1310: a pattern of digits is malformed',
      ...['0x', ',0', '0,', '0,,0', '0#', '0٠'].map((picture) => `format-integer(1, "${picture}")`),
    ],
    [
      'FOFD1340: a picture is malformed',
      ...['[', ']', '[xY]', '[Y,0]', '[Y,3-2]', '[Y,*-0]'].map((picture) => dated('2024-01-01T00:00:00', picture)),
    ],
    [
      'FOFD1350: a picture asks for a part that the value lacks',
      'format-date(current-date(), "[H]")',
      'format-time(current-time(), "[D]")',
    ],
    [
      'FODT0002: a duration is too long',
      'xs:dayTimeDuration("P1D") div 0',
      'xs:dayTimeDuration("P1D") * xs:double("INF")',
    ],
    [
      'FODT0003: a time zone is invalid',
      ...['PT14H1M', 'PT1S'].map((zone) => `adjust-time-to-timezone(current-time(), xs:dayTimeDuration("${zone}"))`),
    ],
    ['FOCA0005: a duration is scaled by NaN', 'xs:dayTimeDuration("P1D") * number("x")'],
    ['FOAR0001: division by zero', '1e0 idiv 0'],
    ['FOAR0002: a quotient is NaN or infinite', 'xs:double("INF") idiv 1'],
    ['FODC0006: a string cannot be read as XML', 'parse-xml("<")'],
    ['FOTY0015: functions cannot be compared', 'deep-equal(abs#1, 1)', 'deep-equal(1, abs#1)'],
    ['XPTY0004: an xs:date cannot be cast to xs:time', 'xs:time(current-date())'],
    [
      'XPTY0004: `+` does not take an xs:time and an xs:yearMonthDuration',
      'current-time() + xs:yearMonthDuration("P1M")',
    ],
    ['XPTY0004: `*` does not take an xs:date and an xs:dayTimeDuration', 'current-date() * implicit-timezone()'],
    [
      'XPTY0004: `*` does not take an xs:dayTimeDuration and an xs:dayTimeDuration',
      'implicit-timezone() * implicit-timezone()',
    ],
    ['XPTY0004: `-` does not take an xs:dayTimeDuration and an xs:integer', 'implicit-timezone() - 1'],
    ['XPTY0004: `a b` is not a valid name for a processing instruction.', 'processing-instruction("a b")'],
    ['XPST0003: The XPath `1 +` has a syntax error. It ends too early.', '1  +'],
    ['XPST0003: The XPath `1 ) 2` has a syntax error. It is at `) 2`.', '1 ) 2'],
    ['XPST0008: No schema declares `a` for `schema-attribute`.', 'schema-attribute(a)'],
    ['XPST0051: There is no type `int`. Only those of XML Schema are known.', '1 cast as int'],
    ['XPST0051: There is no type `intger`. Did you mean `integer`?', '1 cast as xs:intger'],
    ['XPST0080: Nothing can be cast to `anySimpleType`.', '1 cast as xs:anySimpleType'],
    ['XQST0039: Two parameters are named `a`.', 'function($a, $a) { 1 }'],
  ].flatMap(([error, ...sources]) => sources.map((source) => [source, error])),
)('%s fails', (source, error) => expect(resultOf(source)).toBe(error));

test.each([
  ...`available-environment-variables() collection() environment-variable("a") idref("a") json-doc("a")
    load-xquery-module("a") parse-ietf-date("a") random-number-generator() serialize(1) transform(map{})
    unparsed-text-available("a") unparsed-text-lines("a") uri-collection() xml-to-json(.)`
    .split(/\s+/)
    .map((call) => [call, `the function \`${call.split('(')[0]}\``]),
  ['format-integer(1, "α")', 'this numbering'],
  ['format-integer(1, "1;o", "eng")', 'a language other than English'],
  ['format-date(current-date(), "[Dw]", "de", (), ())', 'a language other than English'],
  ['format-date(current-date(), "[Y]", (), "ADX", ())', 'this calendar'],
  [dated('2024-01-01T00:00:00Z', '[ZN]'), 'the name of a time zone'],
  ['compare("a", "b", "http://saxon.sf.net/collation")', 'this collation'],
  ['parse-json("{", map { "liberal": true() })', 'liberal JSON'],
  ['json-to-xml("1", map { "validate": true() })', 'the JSON option `validate`'],
  ['parse-json("1", map { "fallback": string#1 })', 'the JSON option `fallback`'],
  ['doc-available("a")', 'reading another document'],
])('%s is not evaluated', (source, what) => {
  expect(resultOf(source)).toMatch(/^not evaluated: /);
  expect(resultOf(source)).toContain(what);
});

test.each([
  '1 cast as xs:int cast as xs:int',
  '1 treat as item() treat as item()',
  '1 castable as xs:int castable as xs:int',
  '1 instance of item() instance of item()',
  '1 = 1 = 1',
  'switch(1)',
  'typeswitch(1)',
  'empty-sequence()',
  'array(1)',
  'map(1)',
])('%s is a syntax error', (source) => expect(resultOf(source)).toMatch(/^XPST0003/));
