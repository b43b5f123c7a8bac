import fontoxpath from 'fontoxpath';
import { parseXmlDocument } from 'slimdom';
import { expect, test } from 'vitest';
import { parseTree } from '../../src/engines/xml/tree/parse.js';
import { compileXPath } from '../../src/engines/xpath/index.js';
import { STANDARD_PREFIXES } from '../../src/engines/xpath/syntax/names.js';

const TEXT = '<r xmlns:p="urn:p" xml:lang="de-CH"><p:a n="3">x</p:a><b n="10"><c/></b><?t d?></r>';
const namespaces = (prefix) => STANDARD_PREFIXES.get(prefix);
const joined = (source) => `string-join((${source}) ! string(.), '|')`;
const ours = (source) => compileXPath(joined(source), { namespaces }).evaluate(parseTree(TEXT).root)[0];

test.each([
  'substring("abcde", 1.5, 2.6), substring("a😀c", 2, 1), string-length("a😀"), translate("abc", "ab", "B")',
  'contains("ab", ""), starts-with("ab", "b"), ends-with("ab", "b"), substring-before("a-b-c", "-"), substring-after("a-b-c", "-")',
  'compare("a", "b"), codepoint-equal("a", "a"), string-to-codepoints("aé"), codepoints-to-string((97, 98)), upper-case("é")',
  'replace("abcb", "(b)(c?)", "[$2$1]"), tokenize(" a  b "), matches("ab", "^b"), normalize-space(" a  b ")',
  'abs(-2), floor(-1.5), ceiling(1.2), round(-1.5), round(1234, -2), round-half-to-even(0.5), number("x"), math:pow(2, 10)',
  'sum(*/@n), avg((1, 2)), min(*/@n), max(("a", "b")), max((1, number("x"))), sum(())',
  'insert-before((1, 2), 2, 9), remove((1, 2, 3), 2), subsequence(1 to 5, 2, 2), reverse(1 to 2), head(4 to 5), tail(4 to 5)',
  'name(*[1]), local-name(*[1]), namespace-uri(*[1]), node-name(node()[3]), lang("de"), lang("d"), has-children(b/c)',
  '(innermost(.//*), outermost(.//*)) ! name(), root(b) is /, b << b/c, (* except b, * intersect b) ! name()',
  'prefix-from-QName(QName("u", "p:a")), QName("u", "p:a") eq QName("u", "q:a"), local-name-from-QName(node-name(*[1]))',
  'year-from-date(xs:date("2024-03-04")), seconds-from-time(xs:time("01:02:03.5")), timezone-from-date(xs:date("2024-03-04-05:00"))',
  'days-from-duration(xs:dayTimeDuration("-PT50H")), dateTime(xs:date("2024-03-04"), xs:time("01:02:03Z")), xs:yearMonthDuration("P1Y") * 1.5',
  'xs:date("2024-03-01") - xs:date("2023-03-01"), xs:dateTime("2024-03-01T00:00:00") - xs:dayTimeDuration("PT1S")',
  'xs:integer(-2.7), xs:boolean(0), xs:double(true()), xs:hexBinary(xs:base64Binary("QUJD")), xs:gYear(xs:date("2024-03-04"))',
  'filter(1 to 4, function($n) { $n mod 2 = 0 }), fold-right(1 to 3, "", concat#2), array:for-each-pair([1, 2], [5, 6, 7], function($a, $b) { $a * $b })?*',
  'array:subarray([1, 2, 3], 2, 1)?*, array:remove([1, 2, 3], 2)?*, array:insert-before([1], 2, 5)?*, array:put([1, 2], 1, 7)?*, array:flatten([1, [2]])',
  'map:keys(map:remove(map { "a": 1, "b": 2 }, "a")), map:put(map { "a": 1 }, "a", 2)?a, map:contains(map {}, 1), map:size(map:entry(1, 2))',
  'if (z) then 1 else 2, 1 ne 2, 2 le 1, 1 != (1, 2), z = z, 3 > */@n, 3 >= */@n, not(""), boolean("0"), 1 or 0, 1 and 0',
])('agrees with fontoxpath on %s', (source) => {
  expect(ours(source)).toBe(fontoxpath.evaluateXPathToString(joined(source), parseXmlDocument(TEXT).documentElement));
});

test('finds the children of a large element, which it has an index of', () => {
  const { root } = parseTree(`<r>${'<a><b/></a><c/>'.repeat(400)}<b k="1"/></r>`);
  const counts = 'count(a), count(b), count(a/b), count(a/c), count(z/b), count(*/@k), count(a/@k), count(*/@z)';
  expect(compileXPath(counts).evaluate(root).join()).toBe('400,1,400,0,0,1,0,0');
});
