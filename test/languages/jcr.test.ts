import fc from 'fast-check';
import { expect, test } from 'vitest';
import { language } from '../../src/languages/jcr/index.js';
import { openTarget } from '../support/targets.js';
import { failureOf, nested } from './data-support.js';
import { damaged, expectNoCrash, issuesFor, remarksOf } from './table-support.js';

const open = (rules) => issuesFor('jsonContentRules', { 'r.jcr': rules });

test.each([
  ['1..3', [1, 3], [0, 4, 1.5, '1']],
  ['@{max-exclusive} 0.0..1.0', [0, 0.5], [1]],
  ['uint64', [18446744073709551615n], [18446744073709551616n, -1]],
  ['/^a b # c\n$/ix', ['AB'], ['a b']],
  [
    '( uri..https | ipv4 | date | null )',
    ['https://a.example', '10.0.0.1', '2024-02-29', null],
    ['http://a.example', '2023-02-29'],
  ],
  ['[ any *, "end" ]', [['end'], ['end', 1, 'end']], [[], ['end', 1]]],
  [
    '[ integer *2..6%2 ]',
    [
      [1, 2],
      [1, 2, 3, 4],
    ],
    [[], [1, 2, 3], Array(8).fill(1)],
  ],
  ['[ ( string, integer ? ) +, ( ) *99999999 ]', [['a', 'b', 1]], [['a', 1, 1]]],
  ['[ @{not} $two ] $two =: 2', [[3]], [[2], []]],
  ['@{unordered} [ "a", integer * ]', [[1, 'a', 2]], [[1], ['a', 'a']]],
  ['{ "a" : 1, "b" : string ? }', [{ a: 1, c: 1 }], [{}, { a: 1, b: 1 }, []]],
  ['{ ( ( "a" : 1, "b" : 1 ) | "c" : 1 ), @{not} // : any + }', [{ a: 1, b: 1 }, { c: 1 }], [{ a: 1, c: 1 }]],
  ['{ /^p/ : integer *, "p1" : integer }', [], [{ p0: 1, p1: 2 }]],
  ['{ ( $a, "b" : 1 ) | ( $a, "c" : 1 ) } $a = ( /a/ : 1 )', [{ a: 1, c: 1 }], [{ c: 1 }]],
  ['@{root} $m = "a" : 1 \n true', [{ a: 1 }, true], [{ a: 2 }, false]],
])('%s', async (rules, right, wrong) => {
  const check = await open(rules);
  expect(right.flatMap(check)).toEqual([]);
  expect(wrong.filter((value) => !/^[/:]/.test(check(value)[0]))).toEqual([]);
});

test('places each fault', async () => {
  const check = await open('{ "name" : string, "tags" : [ ( "a" | 1.. ) * ], "size" : [ 1 ], @{not} // : any + }');
  expect(check({ nmae: 'x', tags: ['a', 0], size: [1, 1] })).toEqual([
    ': The member `name` is missing. Is it misspelt as `nmae`?',
    '/tags/1: Expected `"a"` or an integer from 1.',
    '/size/1: The list has too many items.',
    '/nmae: The member `nmae` is not allowed.',
  ]);
  expect(check({ name: 'x', tags: [0], size: [1] })).toHaveLength(1);
});

test('ends on rules that invite backtracking or lead to themselves', async () => {
  expect((await open('[ ( ( any * ) * ) *, "end" ]'))(Array(2000).fill(1))).toHaveLength(1);
  expect(
    (await open('@{root} $t = ( [ $t, 1 ] | [ $t, 2 ] | null )'))(nested(60, (value) => [value, 2], null)),
  ).toEqual([]);
  expect((await open('[ $g ] $g = ( $g | $g )'))([1])[0]).toMatch(/^not-checked/);
});

test.each([
  ['{\n "a" : $cuont } $count = 1', 'r.jcr:2 No rule is named `cuont`. Did you mean `count`?'],
  ['[ 1, 2\n | 3 ]', 'r.jcr:2 `,` and `|` cannot be mixed.'],
  ['\n{ "a" : strng }', 'r.jcr:2 `strng` is not a type. Did you mean `string`?'],
  ['\n[ 1,\n 2', 'r.jcr:2 The bracket that opens here has no `]`.'],
  ['$a = 1\n$a = 2', 'r.jcr:2 The rule `$a` is defined twice.'],
  ['$a = $b $b = $a', 'only names itself'],
  ['$g = ( 1 )\n{ $g }', 'r.jcr:2 An object can hold only members.'],
  ['1..2.0', 'must both be integers'],
  ['secret', 'r.jcr:1 This is not a type.'],
  ['['.repeat(5000), 'nested deeper than the limit'],
  ['$a = [ $b ] $b = 1', 'UnresolvedFragment r.jcr has no root rule. Mark one with `@{root}`, or select one: `#a`.'],
])('rejects %j', async (rules, failure) =>
  expect(await failureOf('jsonContentRules', { 'r.jcr': rules })).toContain(failure),
);

test('finds imports by their ruleset-id, and names what it cannot apply', async () => {
  const files = { 'r.jcr': '# import com.example.units as u\n[ $u.size ]' };
  const check = await issuesFor('jsonContentRules', {
    ...files,
    'u.jcr': '# ruleset-id com.example.units\n$size = 1..9',
  });
  expect(check([0])).toEqual(['/0: Expected an integer from 1 up to 9.']);
  expect((await issuesFor('jsonContentRules', files))([0])[0]).toMatch(
    /^not-checked .*`com.example.units`, which was not found/,
  );
  expect(await remarksOf('jsonContentRules', { 'r.jcr': '\n@{when "a"} 1' })).toEqual([
    'not-processed 2 The annotation `@{when}` is not supported.',
  ]);
});

test('selects a rule by name', async () => {
  const files = { 'r.jcr': '$a = 1 ; not this\n; How many.\n$count = 1..' };
  const { schema, selection } = await openTarget('jsonContentRules', files, 'r.jcr#count');
  expect(schema.fragments()).toEqual(['a', 'count']);
  expect(selection.convention).toContain('`#count` selects a rule by convention only.');
  expect(selection.declaration()).toMatchObject({ line: 3, documentation: 'How many.' });
  expect(await failureOf('jsonContentRules', files, 'r.jcr#cont')).toContain('Did you mean `count`?');
  expect(language.checkFragment('/count')).toContain("a rule's name");
});

test('never crashes', () => {
  const rules =
    '# jcr-version 0.7\n( $o | $a ) $o = { $g ?, /a/i : $a *, @{not} // : any + } ; note\n$g = ( "a" : 1.0.. | "b" : $o ) $a =: @{unordered} [ ( int8, [ $a ? ] ) *1..3%2 ]';
  return expectNoCrash(
    language,
    damaged(rules),
    fc.oneof(fc.jsonValue(), fc.constantFrom({ a: [1, []], b: {} }, [1, [[]]])),
  );
});

test.each([
  ['int8', [-128, 127], [-129, 128]],
  ['@{min-exclusive} 1..', [2], [1]],
  ['@{exclude-max} ..1.5', [1.4], [1.5]],
  ['float', [3.4e38], [3.5e38, '1']],
  ['( double | boolean )', [1e300, false], ['1']],
  ['false', [false], [true, 0]],
  ['ipv6', ['::1'], ['10.0.0.1']],
  ['ipaddr', ['::1', '10.0.0.1'], ['a']],
  ['fqdn', ['a.example.'], ['é.example']],
  ['idn', ['é.example'], ['a b']],
  ['email', ['a@b.example'], ['a']],
  ['phone', ['+1 (555) 010-0000', '1234567'], ['123456', '1'.repeat(16), '1234567x']],
  ['uri', ['a:b'], ['/a']],
  ['time', ['09:30:00', '09:30:00+01:00'], ['09:30']],
  ['datetime', ['2024-01-31T09:30:00Z'], ['2024-01-31T09:30:00']],
  ['hex', ['0fA0'], ['0fA', '0g']],
  ['base32', ['MY======'], ['MY=====', 'M1======']],
  ['base32hex', ['CO======'], ['MY======']],
  ['base64', ['+/8='], ['+/8', '-_8=']],
  ['base64url', ['-_8', '-_8='], ['+/8=', 'A']],
  ['/\\Aa.b\\z/s', ['a\nb'], ['xa b']],
  ['@{not} @{not} 1', [1], [2]],
  ['[ 1 +%2 ]', [[1, 1]], [[], [1], [1, 1, 1]]],
  ['[ 1 *2, 2 *..1 ]', [[1, 1, 2]], [[1], [1, 1, 2, 2]]],
  ['[ 1 | 2 ]', [[2]], [[1, 2]]],
  ['[ @{not} ( 1, 2 ? ) ]', [[2]], [[1]]],
  ['{ ( "a" : 1, "b" : 1 ) ?, @{not} ( "c" : 1 ) }', [{ a: 1 }, { c: 2 }], [{ c: 1 }]],
  ['{ ( /a/ : 1 ) *2 }', [{ a: 1, aa: 1 }], [{ a: 1 }]],
  ['[ @{unordered} $l ] $l = [ 1, 2 ]', [[[2, 1]]], [[[2, 2]]]],
])('%s takes only its own values', async (rules, right, wrong) => {
  const check = await open(rules);
  expect(right.flatMap(check)).toEqual([]);
  expect(wrong.filter((value) => !/^[/:]/.test(check(value)[0]))).toEqual([]);
});

test.each([
  ['( 1..2 | null )', 'x', { code: 'wrong-kind', expected: 'an integer from 1 up to 2 or null' }],
  ['( 1..2 | null )', 3, { code: 'wrong-value' }],
  ['@{min-exclusive} @{max-exclusive} 0.0..1.0', 3, { expected: 'a number above 0 below 1' }],
  ['{ }', [], { code: 'wrong-kind', expected: 'an object' }],
  ['{ "a" : 1 }', {}, { code: 'missing', subject: 'a' }],
  ['{ /a/ : 1 *2..6%2 }', { a: 1 }, { expected: '2 to 6 (in steps of 2) members that match `/a/`', found: '1' }],
  ['@{unordered} [ 1 + ]', [], { code: 'wrong-count', expected: '1 or more items for the rule on line 1' }],
  ['@{unordered} [ 1 ]', [1, 1], { code: 'unexpected', path: [1] }],
  ['[ 1, 1 ]', [1], { code: 'wrong-count' }],
  ['( { "a" : 1 } | { "b" : { "c" : 1 } } )', { b: { c: 2 } }, { path: ['b', 'c'] }],
  ['( { "a" : 1, "b" : 1 } | { "c" : 1 } )', {}, { subject: 'c' }],
  ['/(?i)a/', 'a', { kind: 'not-checked', code: 'unsupported' }],
  ['# infer-types\n1', 1, { kind: 'not-checked', subject: 'infer-types' }],
  ['#{ improt a }\n1', 1, { kind: 'not-checked', suggestion: 'import' }],
  ['# jcr-version 0.7 +co-constraints-1.2\n1', 1, { kind: 'not-checked', subject: '+co-constraints-1.2' }],
])('%j gives %j an issue as data', async (rules, value, issue) => {
  const { selection } = await openTarget('jsonContentRules', { 'r.jcr': rules });
  expect(selection.validate(value)).toMatchObject([issue]);
});

test.each([
  ['# import', 'needs a value'],
  ['# jcr-version 1', 'Expected a version'],
  ['"a" : 1', 'A member must be in an object'],
  ['[ "a" : 1 ]', 'A member can stand only in an object.'],
  ['[ 1 2 ]', 'Expected `,`, `|` or `]`.'],
  ['[ 1 *2..1 ]', 'No number of repetitions'],
  ['[ 1 *%0 ]', 'No number of repetitions'],
  ['2..1', 'ends before it starts'],
  ['..', 'at least one end'],
  ['"\\x"', 'not valid JSON'],
  ['/(/', 'is not valid'],
  ['$x.a', 'No import has the alias `x`.'],
  ['; nothing', 'has no rule'],
])('refuses %j', async (rules, failure) => {
  expect(await failureOf('jsonContentRules', { 'r.jcr': rules })).toContain(failure);
});

test('nests up to the limit, and stops on a long chain of groups', async () => {
  const deep = await open('['.repeat(500) + ']'.repeat(500));
  expect(deep(nested(499, (value) => [value], []))).toEqual([]);
  const chain = Array.from({ length: 10_000 }, (_, at) => `$g${at} = ( $g${at + 1} )`).join('\n');
  expect((await open(`$g0 ${chain} $g10000 = 1`))(1)).toEqual([expect.stringContaining('limit of 300')]);
});
