import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { KEYWORDS } from '../../src/languages/kwalify/compile.js';
import { language } from '../../src/languages/kwalify/index.js';
import { InvalidTarget } from '../../src/engines/issues/failures.js';
import { detectType } from '../../src/languages/lookup.js';
import { sampleOf } from '../../src/engines/contract/sample.js';
import { openTarget } from '../support/targets.js';
import { checkerFor, failureOf, nested } from './data-support.js';
import { remarksOf } from './remark-support.js';

const checker = (text, fragment = '') => checkerFor('kwalify', { 'a.yaml': text }, `a.yaml#${fragment}`);
const failure = (text, fragment = '') => failureOf('kwalify', { 'a.yaml': text }, `a.yaml#${fragment}`);
const withKey = (rule) => `type: map\nmapping:\n  a: ${rule}\n`;
const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('schemas', () => {
  test.each([
    ['{type: strr}', /Did you mean `str`/],
    ['{requird: true}', /no keyword `requird`. Did you mean `required`/],
    ['{required: maybe}', /true or false/],
    ['str', /A rule is a mapping/],
    ['{type: str, sequence: [{}]}', /needs `type: seq`/],
    ['{sequence: {type: str}}', /list of one or more/],
    ['{type: int, range: {min: 2, max: 1}}', /above its maximum/],
    ['{length: {mx: 1}}', /Did you mean `max`/],
    ['{pattern: "("}', /not a regular expression/],
    ['{include: gone}', /No partial schema `gone`/],
  ])('refuses %s at its line', async (rule, expected) => {
    const found = await failure(withKey(rule));
    expect(found).toMatch(/^InvalidTarget a.yaml:3 /);
    expect(found).toMatch(expected);
  });

  test.each([
    ['{type: map}', /^target-valid a.yaml:3 .*allowempty/, []],
    ['{type: any, assert: process.exit(1)}', /^not-processed a.yaml:3 `assert` is code/, [/^not-checked \/a: /]],
  ])('%s is reported', async (rule, remark, issues) => {
    expect(await remarksOf('kwalify', { 'a.yaml': withKey(rule) })).toEqual(matching([remark]));
    expect((await checker(withKey(rule)))({ a: { b: 1 } })).toEqual(matching(issues));
  });

  test('partial schemas beside the file', async () => {
    const files = { 'a.yaml': withKey('{include: id}'), 'b.yml': 'schema;id: {type: int}', 'c.yaml': 'schema; [' };
    expect((await checkerFor('kwalify', files))({ a: 'x' })).toEqual(matching([/^\/a: Expected an integer/]));
    expect(await failureOf('kwalify', { ...files, 'd.yaml': 'schema;id: {}' })).toMatch(/both b.yml and d.yaml/);
    expect(await failure('include: a\nschema;a: {include: a}')).toMatch(/only include each other/);
  });

  test('other files', async () => {
    expect(await failure('type: object')).toBe('WrongLanguage a JSON Schema');
    expect(await failure('token: hunter2')).toBe('WrongLanguage a document without a Kwalify rule');
    expect(await failure('type: number')).toBeUndefined();
    expect(detectType('file:///a.yaml', sampleOf(withKey('{}'))).name).toBe('kwalify');
  });

  test('fragments', async () => {
    const text = `${withKey('{type: bool}')}schema;id:\n  desc: A number.\n  type: int`;
    const { schema, selection } = await openTarget('kwalify', { 'a.yaml': text }, 'a.yaml#id');
    expect([schema.fragments(), selection.convention]).toEqual([['id'], expect.stringContaining('`#/schema;id`')]);
    expect(selection.declaration()).toMatchObject({ line: 4, documentation: 'A number.' });
    expect((await checker(text, '/mapping/a'))(true)).toEqual([]);
    expect(await failure(text, 'idd')).toMatch(/Did you mean `id`/);
    expect(await failure(text, '/mapping')).toMatch(/is not a rule/);
    expect(await failure('schema;id: {}')).toMatch(/only partial schemas/);
    expect(language.checkFragment('element(/1)')).toMatch(/JSON Pointer/);
  });

  test('odd schemas and data never crash or hang', async () => {
    const leaf = fc.constantFrom('map', 'seq', 'int', 'date', 'a', '/(/', 'yes', '%Y', 1, true, null);
    const { rule } = fc.letrec((tie) => ({
      rule: fc.dictionary(fc.constantFrom(...KEYWORDS), tie('value'), { maxKeys: 2 }),
      value: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc.array(tie('rule'), { maxLength: 2 }),
        fc.record({ min: leaf }),
        fc.record({ a: tie('rule') }),
      ),
    }));
    const property = fc.asyncProperty(rule, fc.jsonValue({ maxDepth: 2 }), async (a, value) => {
      const resource = { url: 'file:///a.json', bytes: Buffer.from(JSON.stringify({ type: 'map', mapping: { a } })) };
      try {
        (await language.compile(resource, { list: () => [] })).select('').validate({ a: value });
      } catch (error) {
        expect(error).toBeInstanceOf(InvalidTarget);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('payloads', () => {
  test.each([
    ['', ['a', null], [1]],
    ['{type: str, required: yes}', ['a'], [null, undefined]],
    ['{nullable: false}', [undefined], [null]],
    [
      '{type: int, range: {min-ex: 0, max: 9007199254740993}}',
      [1, 9007199254740993n],
      [0, 1.5, '1', 9007199254740994n],
    ],
    ['{type: number, range: {max-ex: 10}}', [9.5, '9'], [10, '11', 'a', true]],
    ['{type: text, length: {min: 2, max: 2}}', ['😀😀', 12], ['a', 123, true]],
    ['{type: str, range: {max: 2}}', ['zz'], ['aaa']],
    ['{type: str, range: {max: b}}', ['aaa'], ['c']],
    ['{type: bool, enum: [yes]}', [true], [false]],
    ['{pattern: "/@x$/i"}', ['a@X', 'a@x\nb'], ['a@xy']],
    ['{pattern: "[0-9]+"}', ['1a'], ['a1']],
    ['{pattern: "(?i)(?P<n>\\\\w)-(?P=n)\\\\Z"}', ['é-É'], ['a-b', 'a-ab']],
    ['{pattern: /api/, nullable: true}', ['/api/x'], ['api']],
    ['{type: date}', ['2024-02-29', '2024-02'], ['2023-02-29', 'soon', 2024]],
    ['{type: date, format: ["%d/%m/%Y", "%Y"]}', ['29/02/2024', '2024'], ['30/02/2024', '2024-02-01']],
    ['{type: timestamp}', ['2024-01-31 09:30:00 -0700', 1], ['2024-01-31T25:00', '', 0]],
    [
      '{type: ip_cidr}',
      ['10.1.0.0/16', '2001:db8::/32', '::1/128'],
      ['10.1.0.0/15', '::1/127', '10.0.0.0/33', '10.0.0.0'],
    ],
    ['{type: url}', ['https://a.example/é'], ['a.example']],
    ['{seq: [{type: int}, {type: bool}], range: {min: 1}}', [[1, true]], [['a'], [], {}]],
    ['{seq: [{type: int}, {type: number, range: {min: 2}}], matching: all}', [[2]], [[1], [2.5]]],
    ['{seq: [{unique: yes}]}', [['a', null, null]], [['a', 'b', 'a']]],
    ['{seq: [{map: {id: {type: int, unique: true}}}]}', [[{ id: 1 }, { id: 2 }, {}, {}]], [[{ id: 1 }, { id: 1 }]]],
    ['{map: {b: {type: int}, "=": {type: bool}}}', [{ b: 1, c: true }], [{ c: 1 }]],
    ['{map: {b: {type: int}}, allowempty: true}', [{ c: 1 }], [{ b: 'a' }]],
    ['{map: {"regex;(^x)": {type: int, req: true}}}', [{ x1: 1 }], [{}, { x1: 'a' }, { x1: 1, y: 1 }]],
    ['{map: {"re;(^x)": {}, "re;(1$)": {}}, matching-rule: all}', [{ x1: 'a' }], [{ x2: 'a' }]],
    [
      '&tree {type: map, mapping: {n: &n {type: int}, m: {<<: *n, required: no}, in: *tree}}',
      [{ in: { in: { m: 1 } } }],
      [{ in: { in: { m: 'a' } } }],
    ],
  ])('%s', async (rule, good, bad) => {
    const check = await checker(withKey(rule));
    const issuesOf = (a) => check(a === undefined ? {} : { a });
    expect(good.flatMap(issuesOf)).toEqual([]);
    for (const value of bad) expect(issuesOf(value), String(value)).toEqual(matching([/^[/:]/]));
  });

  test('the original dialect takes no number in quotes', async () => {
    const check = await checker(`${withKey('{type: number}')}  b: {pattern: /b/}`);
    expect(check({ a: '1', bb: 1 })).toEqual([
      '/a: Expected a number, but found a string.',
      '/bb: The key `bb` is not allowed. Did you mean `b`?',
    ]);
  });

  test.each([
    ['{type: date}', 'Jul 01, 1985'],
    ['{pattern: "(?>a)"}', 'a'],
    ['{pattern: "/[[:alpha:]]/"}', 'a'],
  ])('%s cannot judge %s', async (rule, a) => {
    expect((await checker(withKey(rule)))({ a })).toEqual(matching([/^not-checked \/a/]));
  });

  test('rules that overlap at every level', async () => {
    const check = await checker('include: a\nschema;a: {seq: [{include: a}, {include: a}]}');
    expect(check(nested(200, (item) => [item], 1))).toHaveLength(1);
  });
});

test.each([
  ['{type: int, range: {min: 1, max: 2}}', [1, 2], [0, 3]],
  ['{type: map, allowempty: true, range: {max: 1}}', [{ b: 1 }], [{ b: 1, c: 1 }, []]],
  ['{type: timestamp}', [2 ** 31 - 1, '2024', '2024-1-31t9:30:60z'], [2 ** 31, '2024-13', '2024-01-31 24:30']],
  ['{type: scalar}', [true], [[]]],
  ['{type: none, required: true}', [null], [0, undefined]],
  ['{type: email}', ['a@b.example'], ['a', 1]],
  ['{type: ipv4}', ['10.0.0.1'], ['::1']],
  ['{type: ipv6}', ['::1'], ['10.0.0.1']],
  ['{type: ipv4_cidr}', ['10.0.0.1/32'], ['::/0']],
  ['{type: ipv6_cidr}', ['::ffff:10.0.0.0/120'], ['::ffff:10.0.0.1/120', '10.0.0.0/8']],
  ['{seq: [{type: int}], matching: "*"}', [['a']], ['a']],
  ['{seq: [{map: {id: {ident: yes}}}]}', [[{ id: 'a' }]], [[{}], [{ id: 'a' }, { id: 'a' }]]],
  ['{include: p}\nschema;p: {include: q}\nschema;q: {type: int, required: true}', [1], [null, undefined, 'a']],
  ['{pattern: "[]a]{,2}\\\\z"}', ['a]'], ['aaa']],
  ['{pattern: "/\\\\Aa.\\\\Z/m"}', ['a\n', 'ab\n'], ['b\nab']],
  ['{type: date}\n  b: {pattern: /b/}', ['2024-01-31'], ['2024-01', '2024-01-31 09:30']],
  ['{type: time}\n  b: {pattern: /b/}', ['2024-01-31 09:30'], ['2024-01-31', 1]],
])('%j takes only its own values', async (rule, good, bad) => {
  const check = await checker(withKey(rule));
  const issuesOf = (a) => check(a === undefined ? {} : { a });
  expect(good.flatMap(issuesOf)).toEqual([]);
  for (const value of bad) expect(issuesOf(value), String(value)).toEqual(matching([/^[/:]/]));
});

test.each([
  ['{type: int}', 'x', { code: 'wrong-kind', expected: 'an integer', found: 'a string' }],
  ['{type: int}', 1.5, { code: 'wrong-value', expected: 'an integer' }],
  ['{enum: [north]}', 'nort', { code: 'wrong-value', subject: 'nort', suggestion: 'north' }],
  ['{length: {min-ex: 1}}', 'x', { expected: 'a length of more than 1' }],
  ['{map: {b: {req: true}}}', {}, { code: 'missing', subject: 'b' }],
  ['{seq: [{unique: true}]}', ['x', 'x'], { code: 'duplicate', path: ['a', 1] }],
  ['{type: date, format: "%U"}', '1', { kind: 'not-checked', subject: '%U' }],
])('%s gives %j an issue as data', async (rule, a, issue) => {
  const { selection } = await openTarget('kwalify', { 'a.yaml': withKey(rule) });
  expect(selection.validate({ a })).toMatchObject([issue]);
});

test.each([
  ['{type: wibble}', /Use one of: str, int/],
  ['{enum: [[]]}', /list of scalars/],
  ['{type: seq, enum: [1]}', /cannot have an `enum`/],
  ['{type: bool, range: {min: 1}}', /cannot have a `range`/],
  ['{type: int, range: {min: a}}', /must be a number/],
  ['{range: 1}', /must be a mapping/],
  ['{format: []}', /string or a list of strings/],
  ['{type: str, map: {}}', /needs `type: map`/],
  ['{map: []}', /mapping of keys to rules/],
  ['{pattern: 1}', /must be a string/],
  ['{include: 1}', /name of a partial schema/],
])('refuses the rule %s', async (rule, expected) => expect(await failure(withKey(rule))).toMatch(expected));

test('suggests a whole fragment, and limits a chain of includes', async () => {
  expect(await failure(withKey('{}'), '/maping')).toMatch(/does not exist in a.yaml. Did you mean `#\/mapping`/);
  const chain = Array.from({ length: 600 }, (_, at) => `schema;p${at}: {include: p${at + 1}}`).join('\n');
  expect(await failure(`${chain}\nschema;p600: {}`)).toMatch(/exceeds the limit of 500/);
});
