import { expect, test } from 'vitest';
import { parseTree } from '../../src/engines/xml/tree/parse.js';
import { XPathError } from '../../src/engines/xpath/errors.js';
import { compileXPath } from '../../src/engines/xpath/index.js';
import { stringOf } from '../../src/engines/xpath/runtime/atomize.js';
import { STANDARD_PREFIXES } from '../../src/engines/xpath/syntax/names.js';

const SMALL = parseTree(
  '<r xmlns:p="urn:p" k="1" p:k="2"><a n="1"><a n="2"><b n="3"/></a><b n="4"/></a>t<b n="5"/><?i d?><!--c--></r>',
).root;
// Large enough for the indexes of children and of joins.
const LARGE = parseTree(
  `<r>${Array.from({ length: 400 }, (_, n) => `<a n="${n}" k="${n % 100}"/><b/>`).join('')}</r>`,
).root;
const namespaces = (prefix) => (prefix === 'p' ? 'urn:p' : STANDARD_PREFIXES.get(prefix));

function resultOf(source, item = SMALL, version?) {
  try {
    const items = compileXPath(source, { namespaces, version }).evaluate(item);
    return items.map((each) => stringOf(each)).join(' ');
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    return `${error.code}: ${error.message}`;
  }
}

test.each([
  ['.//a/b/@n', '3 4'],
  ['.//b/../@n, .//b/ancestor::a/@n, .//a//b/@n', '1 2 1 2 3 4'],
  ['(b, a, b)/@n, (b, a)/self::*/@n, (a/a/b | b)/preceding::*/@n', '1 5 1 5 1 2 3 4'],
  ['a/a/b/ancestor::*[1]/@n, b/preceding::node()[2]/@n, a/@n/following::node()[1]/@n', '2 4 2'],
  ['.//(a | b)[1]/@n, .//b[1]/@n, .//(a | b[2])/@n', '1 2 3 3 4 5 1 2'],
  ...[
    '2',
    '1 + 1',
    'if (@n) then 2 else false()',
    'let $v := 2 return $v',
    'for $v in 2 return $v',
    '2 to 2',
    '. ! 2',
    './2',
    '(2)[1]',
    'abs(-2)',
    'position#0() = 2',
  ].map((predicate) => [`.//*[${predicate}]/@n`, '4 5']),
  ['(7, 8)[1.5], (7, 8)[0], (7, 8)["x"], (7, 8)[""], (1, 3, 3)[.], (7, 8)[last()]', '7 8 1 3 8'],
  ['(1, 2) ! (let $p := position() return (5, 6)[$p]), */position(), */last()', '5 6 1 2 2 2'],
  [
    '(@*, text(), comment(), processing-instruction(), namespace::p, /) ! path()',
    '/Q{}r[1]/@k /Q{}r[1]/@Q{urn:p}k /Q{}r[1]/text()[1] /Q{}r[1]/comment()[1] /Q{}r[1]/processing-instruction(i)[1] /Q{}r[1]/namespace::p /',
  ],
  ['path(analyze-string("a", "a"))', 'Q{http://www.w3.org/2005/xpath-functions}root()'],
  [
    '(comment(), processing-instruction(), text(), @k, /) ! (data() instance of xs:string)',
    'true true false false false',
  ],
  ['a << b, b << a, a << a, a >> a, b >> a, a is a, a is z', 'true false false false true true'],
  [
    '(1 to 9) ! string() = (9 to 17) ! string(), (1 to 9) ! string() = (10 to 18) ! string(), (1 to 9) = (9 to 17)',
    'true false true',
  ],
  [
    '@k instance of attribute(*, xs:anySimpleType), @k instance of attribute(*, xs:untyped), . instance of element(*, xs:untyped), . instance of element(*, xs:int)',
    'true false true false',
  ],
  [
    '("<a/>", "<b/>", "<a/><a/>", "<a/>t", "") ! (parse-xml-fragment(.) instance of document-node(element(a)))',
    'true false false false false',
  ],
  [
    '[(1, 2)] ! (. instance of array(item()*), . instance of array(item()?), . instance of array(node()*)), [()] instance of array(item()+)',
    'true false false false',
  ],
  [
    'map { 1: 1 } ! (. instance of map(xs:string, item()*), . instance of map(xs:anyAtomicType, node()), . instance of function(xs:int) as item())',
    'false false false',
  ],
  [
    'map:size(map { 1: 1, "1": 1, true(): 1, "true": 1, xs:hexBinary("00"): 1, xs:QName("p:a"): 1, xs:QName("a"): 1, xs:time("00:00:00"): 1, xs:time("00:00:00Z"): 1, xs:duration("P1M"): 1, xs:duration("P1D"): 1, number("x"): 1 })',
    '12',
  ],
  [
    '(1, 2) castable as xs:int, () castable as xs:int, () castable as xs:int?, xs:NMTOKENS(@k), number(xs:anyURI("1"))',
    'false false true 1 NaN',
  ],
])('%s', (source, expected) => expect(resultOf(source)).toBe(expected));

test.each([
  ['a[1]/@n, exists(a), exists(a[@n = 399]), exists(a/b)', '0 true true false'],
  [
    'a[@n = (0, 1, 399)] ! count(preceding-sibling::a), b[2] ! (count(preceding-sibling::a), count(preceding-sibling::*))',
    '0 1 399 2 3',
  ],
  [
    'a[3] ! (preceding-sibling::a[1], following-sibling::a[1], preceding-sibling::a[last()], following-sibling::a[last()]) ! @n',
    '1 3 0 399',
  ],
  ['for $k in ("0", "1", "x") return .//a[@k = $k][@n < 200]/@n', '0 100 1 101'],
  [
    'let $all := a return for $n in 1 to 3 return $all[@k = ("2", string($n))][@n < 200]/@n',
    '1 2 101 102 2 102 2 3 102 103',
  ],
  ...['preceding', 'following', 'preceding-sibling', 'following-sibling'].map((axis) => [
    `count(a[@k = ${axis}::a/@k]), count(a[let $k := @k return ${axis}::a[@k eq $k][3]])`,
    '300 100',
  ]),
])('in a large document, %s', (source, expected) => expect(resultOf(source, LARGE)).toBe(expected));

test.each(
  [
    ['XPTY0004: expected at most one item, but found several', 'name(*)', '[1, 2] + 1'],
    [
      'XPTY0004: expected a value, but found an empty sequence',
      'translate("", (), "")',
      'substring("", ())',
      'map:size(())',
      '() cast as xs:int',
      'map { (): 1 }',
    ],
    ['XPTY0004: expected an xs:string, but found an xs:integer', 'upper-case(1)'],
    ['XPTY0004: an item is not the kind of node that is needed', 'name(1)'],
    ['XPTY0004: a function is called with the wrong number of arguments', 'abs#1(?, 1)'],
    ['XPTY0004: something other than a function is called', '1(1)'],
    ['XPTY0004: `?` needs a map or an array', '1?1'],
    ['XPTY0004: only nodes have an order and identity', '1 is .'],
    ['XPTY0004: only a string can be cast to a list', 'xs:IDREFS(1)'],
    ['XPTY0004: only a number can have a sign', '-"1"'],
    ['XPTY0004: `union`, `intersect` and `except` take only nodes', '(., 1) | .'],
    ['XPTY0004: an xs:QName cannot be compared with an xs:QName', 'xs:QName("a") lt xs:QName("a")'],
    ['XPTY0018: a path ends in both nodes and values', './(., 1)'],
    ['XPTY0019: a path goes on from something other than a node', '(1)/a'],
    ['XPTY0020: a step starts from something other than a node', '1 ! a'],
    ['XPTY0117: expected a QName, but found an untyped value', 'local-name-from-QName(@k)'],
    ['XPDY0002: there is no context item', 'function() { a }()', 'function() { position() }()'],
    ['XPDY0050: a value does not match `treat as`', '1 treat as node()'],
    ['XPDY0050: `/` is used in a tree that is not a document', 'analyze-string("a", "a") ! (/)'],
    ['XPST0008: There is no variable `v`.', '$v'],
    ['XQDY0137: a map has the same key twice', 'map { 1: 1, 1e0: 1 }'],
    ['FOTY0013: a map or a function has no atomic value', 'data(map {})'],
    ['FOTY0014: a map, an array or a function has no string value', 'string([])'],
    ['FORG0001: a list is empty', 'xs:IDREFS("")'],
    ['FORG0006: a value is neither true nor false', 'not([])'],
    ['FORG0006: several values are neither true nor false', 'not((1, .))'],
    ['FOAY0001: an array has no such position', '[1](0)', '[1](2)'],
    ['FODT0001: a year is too large', 'xs:gYear("10000000000001")'],
    ['FODT0002: a duration is too long', 'xs:duration("P9007199254740992M")'],
    ['FONS0004: the prefix of a name is not declared', 'xs:QName("q:a")'],
  ].flatMap(([error, ...sources]) => sources.map((source) => [source, error])),
)('%s fails', (source, error) => expect(resultOf(source)).toBe(error));

test('XPath 1.0 reads only plain numbers', () => {
  const numbers = ['\t10.25\n', '-.25', '1.', 'x1', '1x', '.'].map((text) => `number("${text}")`);
  expect(resultOf(numbers.join(), SMALL, '1.0')).toBe('10.25 -0.25 1 NaN NaN NaN');
});
