// The results in xpath-cases.txt were compared with Saxon-HE 9.9's. They differ only where the standard leaves a choice,
// or where Saxon departs from it.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { parseTree } from '../../src/engines/xml/tree/parse.js';
import { NotEvaluated, StaticError, XPathError } from '../../src/engines/xpath/errors.js';
import { compileXPath } from '../../src/engines/xpath/index.js';
import { stringOf } from '../../src/engines/xpath/runtime/atomize.js';
import { STANDARD_PREFIXES } from '../../src/engines/xpath/syntax/names.js';

const { root } = parseTree(
  '<r xmlns:p="urn:p" xml:lang="de-CH"><p:a n="3">x</p:a><b n="10" xml:id="k"><c/></b><?t d?><!--c--></r>',
);
const namespaces = (prefix) => (prefix === 'p' ? 'urn:p' : STANDARD_PREFIXES.get(prefix));

function resultOf(source, version?) {
  try {
    const items = compileXPath(source, { namespaces, version }).evaluate(root);
    return items.map((item) => stringOf(item, version === '1.0')).join('|');
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return `error ${error.code}`;
  }
}

const text = fs.readFileSync(new URL('xpath-cases.txt', import.meta.url), 'utf8');
const cases = [...text.matchAll(/^(.+)\r?\n {2}=> (.+)/gm)].map(([, source, result]) => [source, JSON.parse(result)]);

test.each(cases)('%s', (source, expected) => {
  expect(resultOf(source)).toBe(expected);
});

test.each([
  ['for-each((1, 2), function($a as xs:double) as xs:string { string($a div 0) })', 'INF|INF'],
  [
    'function($a as xs:string) { $a }(xs:anyURI("u")), function($a as xs:float) { $a instance of xs:float }(1)',
    'u|true',
  ],
  ['function($a as xs:integer) { $a }(1.5)', 'error XPTY0004'],
  ['function($a as xs:QName) { $a }(b/@n)', 'error XPTY0117'],
  ['function() as item() { () }()', 'error XPTY0004'],
  ['function() as item()? { 1, 2 }()', 'error XPTY0004'],
  ['function($f as function(xs:string) as xs:integer) { $f("a") }(upper-case#1)', 'error XPTY0004'],
  ['function($n as element(b)) { 1 }(b/c)', 'error XPTY0004'],
  ['abs#1(1, 2)', 'error XPTY0004'],
  ['1()', 'error XPTY0004'],
  [
    'concat(?, "-", ?)("a", "b"), function-arity(concat(?, 1)), function-name(map:get#2), "a" => (upper-case#1)()',
    'a-b|1|map:get|A',
  ],
  ['apply(concat#2, ["a", "b"]), (7, 8) ! position#0(), b ! name#0()', 'ab|1|2|b'],
  ['apply(abs#1, [])', 'error FOAP0001'],
  ['(1, 2, -1) ! count(function-lookup(xs:QName("fn:abs"), .))', '1|0|0'],
  [
    'for-each-pair((1, 2), (3, 4, 5), concat#2), sort((1, -3, 2), (), abs#1), map:for-each(map { 1: 2 }, concat#2)',
    '13|24|1|2|-3|12',
  ],
  [
    'array:filter([0, 1], boolean#1)?*, array:for-each([-1], abs#1)?*, array:fold-left([1, 2], 0, concat#2), array:fold-right([1, 2], 0, concat#2)',
    '1|1|012|120',
  ],
  ['filter(1, abs#1)', 'error XPTY0004'],
  ['deep-equal(abs#1, abs#1)', 'error FOTY0015'],
  [
    'function($a as element()) as element(b)? { () } ! (. instance of function(element(c)) as node()*, . instance of function(node()) as item()*, . instance of function(element()) as element(c)?, . instance of function(element()) as node(), . instance of function() as item()*)',
    'true|false|false|false|false',
  ],
  [
    'function() as map(xs:int, xs:int) { map {} } ! (. instance of function() as map(xs:long, item()), . instance of function() as map(xs:byte, item()), . instance of function() as function(xs:int) as xs:int?, . instance of function() as array(*))',
    'true|false|true|false',
  ],
  [
    'function() as array(xs:int) { [] } ! (. instance of function() as array(xs:long), . instance of function() as array(xs:byte), . instance of function() as function(*))',
    'true|false|true',
  ],
  ['function() { . }()', 'error XPDY0002'],
])('the function in %s', (source, expected) => {
  expect(resultOf(source)).toBe(expected);
});

test.each([
  [
    '1 < 2 < 2, 2 = 2 < 3, 6div 2, -p:a/@n | z, "1" + true(), 1 div 0, 1e21, */@n + 0',
    'true|true|3|-3|2|Infinity|1000000000000000000000|3',
  ],
  [
    '"10" > "9", "1" = 1, z = false(), b = true(), 2 > true(), "1.0" = "1", number("1e2"), number("+1"), number(" -1 ")',
    'true|true|true|true|true|false|NaN|NaN|-1',
  ],
  ['name(*), string-length(12), round("1.5"), sum(p:a), 1 to 1 + 1, substring(123, "2")', 'p:a|2|2|NaN|1|2|23'],
])('in XPath 1.0, %s', (source, expected) => {
  expect(resultOf(source, '1.0')).toBe(expected);
});

test.each([
  ...[
    '1 +',
    '(: a',
    '"a',
    '1 to 2 to 3',
    '6div 2',
    'a/',
    'p: a',
    'if(1)',
    'item()',
    'nowhere::a',
    'abs#1.0',
    '[1]?1.5',
  ],
  ...['let $a in 1 return 1', 'for $a := 1 return 1', '1 instance of a()', 'document-node(text())', 'Q{a', '/ * 1'],
])('%s is a syntax error', (source) => {
  expect(resultOf(source)).toBe('error XPST0003');
});

test.each([
  ['q:a', 'XPST0081'],
  ['schema-element(a)', 'XPST0008'],
  ['element(a, xs:nope)', 'XPST0008'],
  ['1 cast as xs:anyAtomicType', 'XPST0080'],
  ['1 instance of p:int', 'XPST0051'],
  ['function($a, $a) { 1 }', 'XQST0039'],
  ['processing-instruction("a b")', 'XPTY0004'],
  ['concat(1)', 'XPST0017'],
])('%s is %s', (source, code) => {
  expect(resultOf(source)).toBe(`error ${code}`);
});

test.each([
  ...['1 ! 2', '[1]', 'map {}', 'array {}', 'abs#1', 'abs(?)', '(1)(2)', '(1)?a', '1 => abs()', 'Q{}a'],
  ...['let $a := 1 return 1', 'function() { 1 }', '1 instance of map(*)', '1 instance of (item())'],
])('%s came after XPath 2.0', (source) => {
  expect(() => compileXPath(source)).not.toThrow();
  expect(() => compileXPath(source, { version: '2.0' })).toThrow(StaticError);
});

test.each([
  'compare("a", "b", "http://www.w3.org/2013/collation/UCA")',
  'format-integer(1, "w", "de")',
  'format-date(current-date(), "[MNn]", "de", (), ())',
  'format-date(current-date(), "[Y]", (), "AH", ())',
  'format-date(current-date(), "[Y]", (), (), "Europe/Paris")',
  'parse-json("1", map { "escape": true() })',
  'doc("a.xml")',
  'base-uri()',
  '1 to 5000001',
])('%s is not evaluated', (source) => {
  expect(() => resultOf(source)).toThrow(NotEvaluated);
});
