import fc from 'fast-check';
import fontoxpath from 'fontoxpath';
import { parseXmlDocument } from 'slimdom';
import { describe, expect, it } from 'vitest';
import { parseTree } from '../../src/engines/xml/tree/parse.js';
import { NotEvaluated, StaticError } from '../../src/engines/xpath/errors.js';
import { compileXPath } from '../../src/engines/xpath/index.js';
import { stringOf } from '../../src/engines/xpath/runtime/atomize.js';
import { STANDARD_PREFIXES } from '../../src/engines/xpath/syntax/names.js';

const TEXT =
  '<r k="2"><a k="1">1<b>2</b><a>x<b k="3">4</b></a></a><b/><!--c--><a k="x"><c>2</c><b>3</b><b>-1</b></a></r>';
const { root } = parseTree(TEXT);
const compile = (source, options) => compileXPath(source, { namespaces: (p) => STANDARD_PREFIXES.get(p), ...options });
const valueOf = (source, options, given, node = root) =>
  compile(source, options)
    .evaluate(node, given)
    .map((item) => stringOf(item))
    .join(' ');

function errorOf(...args) {
  try {
    return valueOf(...args);
  } catch (error) {
    return `${error.constructor.name} ${error.code ?? ''} ${error.message}`;
  }
}

it.each([
  ['1 + 2 * 3 - -1, 7 idiv 2, -7 mod 2, 1 div 3', '8 3 -1 0.333333333333333333'],
  [
    '0.1e0 + 0.2e0, 1e7, xs:float(1) div 3, 9007199254740993 * 3',
    '0.30000000000000004 1.0E7 0.33333334 27021597764222979',
  ],
  ['round(-2.5), round(2.5), round-half-to-even(2.5), floor(-0.1), ceiling(-0.1e0)', '-2 3 2 -1 -0'],
  ['every $a in (1, 2), $b in 3, $c in ($a, $b) satisfies $c le $b', 'true'],
  ['let $bad := error(), $n := 2 return (for $i in 1 to 3 return function() { $i * $n }) ! .()', '2 4 6'],
  ['(5, 6, 7)[2], (5, 6, 7)[last()], (5, 6, 7)[. - 4], (5, 6)[1.5], (5, 6)[position() lt 2]', '6 7 5 6 7 5'],
  [
    'a/@k = (3, 1), //b = ("x", "4"), count(//b) > 4, count(//b) > 5, (1 to 9) ! string() = (9 to 19) ! string()',
    'true true true false true',
  ],
  ['for $k in ("1", "x") return count(/r/a[@k = $k]/b), //b/count(../../b)', '1 2 1 1 0 1 1'],
  [
    'xs:date("2024-01-31") + xs:yearMonthDuration("P1M"), xs:time("01:00:00Z") - xs:time("01:00:00+02:00")',
    '2024-02-29 PT2H',
  ],
  [
    'adjust-dateTime-to-timezone(xs:dateTime("2000-01-01T01:00:00Z"), xs:dayTimeDuration("-PT5H"))',
    '1999-12-31T20:00:00-05:00',
  ],
  [
    'format-date(xs:date("2024-03-01"), "[FNn,*-3] [D1o] [MNn] [Y], [W]"), format-time(xs:time("13:05:09.25Z"), "[h]:[m]:[s].[f001][P] [Z]")',
    'Fri 1st March 2024, 9 1:05:09.250pm +00:00',
  ],
  [
    'format-integer(7, "000"), format-integer(1234567, "#,##0"), format-integer(14, "I"), format-integer(21, "Ww;o")',
    '007 1,234,567 XIV Twenty-First',
  ],
  [
    'format-number(1234.565, "#,##0.00"), format-number(0.00123, "0.0e0"), format-number(3000000, ",##0")',
    '1,234.56 1.2e-3 3,000,000',
  ],
  [
    'distinct-values((1, 1.0, "1", 1e0, 2)), index-of((1, "a", 1), 1), max((1, 2.5e0)), sort((3, 1, 2))',
    '1 1 2 1 3 2.5 1 2 3',
  ],
  [
    'map:merge((map { 1: "a" }, map { 1.0: "b", 2: "c" }))?(1, 2), [1, (2, 3)]?2, array:size(array { 1 to 3 })',
    'a c 2 3 3',
  ],
  [
    'fold-left(1 to 4, 0, function($a, $b) { $a * 10 + $b }), substring(?, 2)("abc"), "a" => concat("b") || "c"',
    '1234 bc abc',
  ],
  ['parse-json("{""a"": [1, true, false]}")?a?*, json-to-xml("{""a"": 1}")//@key', '1 true false a'],
  ['(1, 2) instance of xs:integer?, () instance of item()+', 'false false'],
  ['analyze-string("a12", "(\\d)(\\d)")//fn:group/concat(@nr, ":", .), tokenize("a,b,", ",")', '1:1 2:2 a b '],
  ['resolve-uri("../c?q", "http://example.org/a/b/"), encode-for-uri("é /")', 'http://example.org/a/c?q %C3%A9%20%2F'],
  [
    'deep-equal(a[1]/b, parse-xml("<b>2<!--x--></b>")/b), deep-equal(a[1], a[2]), path(a[2]/b[2]), count(namespace::*)',
    'true false /Q{}r[1]/Q{}a[2]/Q{}b[2] 1',
  ],
  [
    '1 instance of xs:decimal, @k instance of attribute(k)+, abs#1 instance of function(xs:integer) as item()*, "x" castable as xs:int',
    'true true true false',
  ],
])('%s is %s', (source, expected) => {
  expect(valueOf(source)).toBe(expected);
});

it.each([
  ['count(b, c)', 'StaticError XPST0017 The function `count` does not take 2 arguments.'],
  ['xs:dat(1)', 'StaticError XPST0017 There is no function `xs:dat`. Did you mean `xs:date`?'],
  ['1 cast as xs:integr', 'StaticError XPST0051 There is no type `integr`. Did you mean `integer`?'],
  ['1 = 2 = 3', 'StaticError XPST0003 The XPath `1 = 2 = 3` has a syntax error. It is at `= 3`.'],
  ['$x', 'StaticError XPST0008 There is no variable `x`.'],
  ['xs:decimal(a[2]/@k)', 'ValueError FORG0001 a value is not a valid xs:decimal'],
  ['string-length(a)', 'ValueError XPTY0004 expected at most one item, but found several'],
  ['"1" = 1', 'ValueError XPTY0004 an xs:string cannot be compared with an xs:integer'],
  ['serialize(.)', 'NotEvaluated  the function `serialize` is not supported'],
])('%s fails', (source, expected) => {
  expect(errorOf(source)).toBe(expected);
});

it('keeps later syntax out of XPath 2.0', () => {
  expect(() => compile('a || b', { version: '2.0' })).toThrow(StaticError);
});

it.each([
  ['brackets', (n) => `${'('.repeat(n)}1${')'.repeat(n)}`, 499, 'nested deeper than the limit of 500'],
  ['predicates', (n) => `${'a['.repeat(n)}1${']'.repeat(n)}`, 499, 'nested deeper than the limit of 500'],
  ['calls', (n) => `${'abs('.repeat(n)}1${')'.repeat(n)}`, 499, 'nested deeper than the limit of 500'],
  ['signs', (n) => `${'-'.repeat(n)}1`, 499, 'nested deeper than the limit of 500'],
  ['variables', (n) => `let ${'$a := 1, '.repeat(n)}$b := 1 return 1`, 498, 'nested deeper than the limit of 500'],
  ['types', (n) => `1 instance of ${'('.repeat(n)}item()${')'.repeat(n)}`, 498, 'nested deeper than the limit of 500'],
  ['sums', (n) => `1${'+1'.repeat(n)}`, 1000, 'exceeds the limit of 1000'],
  ['steps', (n) => `.${'/.'.repeat(n)}`, 999, 'exceeds the limit of 1000'],
])('takes %s up to a limit, and names it', (_, write, most, message) => {
  expect(() => valueOf(write(most))).not.toThrow();
  expect(errorOf(write(most + 1))).toContain(message);
  expect(errorOf(write(20_000))).toContain(message);
});

it('takes a union of any length', () => {
  expect(valueOf(`count(${'z | '.repeat(5000)}b | a)`)).toBe('3');
});

describe('for assertions of XML Schema', () => {
  const inner = root.firstElement;

  it('stays below the given root', () => {
    const source =
      'count((.., ancestor::*, following::node(), following::b, following-sibling::*, b/../..)), name(root(b))';
    expect(valueOf(source, {}, { root: inner }, inner)).toBe('0 a');
    expect(errorOf('//b', {}, { root: inner }, inner)).toContain('XPDY0050');
  });

  it('takes typed values and variables', () => {
    const typedValue = (node) => (node.kind === 2 ? [node.value === '1' ? 10n : 9n] : undefined);
    const given = { typedValue, variables: { value: [3n] } };
    expect(valueOf('@k le a[1]/@k, @k + $value', { variables: ['value'] }, given)).toBe('true 12');
    expect(() => valueOf('@k instance of attribute(*, xs:int)', {}, given)).toThrow(NotEvaluated);
  });
});

it('selects the nodes that fontoxpath does', () => {
  const of = fc.constantFrom;
  const axis = of(
    '',
    '',
    ...'descendant descendant-or-self ancestor ancestor-or-self following preceding following-sibling preceding-sibling parent self'
      .split(' ')
      .map((each) => `${each}::`),
  );
  const predicate = of(
    '',
    '',
    '',
    '[1]',
    '[2]',
    '[last()]',
    '[b]',
    '[@k][1]',
    '[position() > 1][not(a)]',
    '[../b]',
    '[//c = .]',
  );
  const step = fc.oneof(
    { weight: 5, arbitrary: fc.tuple(axis, of('a', 'b', '*', 'node()', 'text()'), predicate) },
    of('..', '.', '(a | b)', '@k/..'),
  );
  const paths = fc.tuple(
    of('', '/r/', '//', '//b/'),
    fc.array(fc.tuple(step, of('/', '/', '//')), { maxLength: 2 }),
    step,
  );
  const { documentElement } = parseXmlDocument(TEXT);
  const property = fc.property(paths, (parts) => {
    // fontoxpath does not always sort a path's nodes, but it does sort a union's.
    const places = (path) => `string-join(${path} ! concat(name(), count(ancestor::node()), string()), ' ')`;
    const path = parts.flat(4).join('');
    const expected = fontoxpath.evaluateXPathToString(places(`((${path}) | ())`), documentElement);
    expect(valueOf(places(`(${path})`))).toBe(expected);
    expect(valueOf(`exists(${path})`)).toBe(String(expected !== ''));
  });
  fc.assert(property, { seed: 5, numRuns: 250 });
}, 30_000);
