import { describe, expect, test } from 'vitest';
import { altschema } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { checkerFor, failureOf, nested } from './data-support.js';
import { remarksOf } from './remark-support.js';

const ROOT = 'type Query { n: Int, pet: Pet } interface Pet { name: String }';
const rulesOf = (issues) => issues.map((issue) => /\[(\w+)\]/.exec(issue)?.[1] ?? issue);

describe('a schema in several files', () => {
  test.for([
    ['a type below', { 's/a.graphql': 'type Query { b: B }', 's/t/b.gql': 'type B { c: Int }' }, '{ b { c } }'],
    [
      'a type next door',
      { 'modules/s/a.graphql': 'type Query { b: B }', 'modules/t/b.graphqls': 'type B { c: Int }' },
      '{ b { c } }',
    ],
    [
      'the nearest definition',
      { 'a.graphql': 'type Query { b: B }', 'b.graphql': 'type B { c: Int }', 'old/b.graphql': 'type B { d: Int }' },
      '{ b { c } }',
    ],
    [
      'an extension beside and a definition below',
      {
        'a.graphql': 'type Query { b: B }',
        'b.graphql': 'extend type B { c: Int }',
        't/b.graphql': 'type B { d: Int }',
      },
      '{ b { c d } }',
    ],
    [
      'an extension',
      { 'a.graphql': ROOT, 'm/b.graphql': 'extend type Query { b: B } type B { c: Int }' },
      '{ b { c } }',
    ],
    ['the base of an extension', { 'a.graphql': 'extend type Query { m: Int }', 'b.graphql': ROOT }, '{ m n }'],
    ['a field in two files', { 'a.graphql': ROOT, 'b.graphql': 'extend type Query { "Again." n: Int @a }' }, '{ n }'],
    ['another root', { 'a.graphql': ROOT, 'b.graphql': 'type Mutation { m: Int }' }, 'mutation { m }'],
    [
      'a type of an interface',
      { 'a.graphql': ROOT, 'b.graphql': 'type Dog implements Pet { name: String }' },
      '{ pet { ... on Dog { name } } }',
    ],
    [
      'a broken neighbour',
      { 'a.graphql': ROOT, 'b.graphql': 'type {', 'c.txt': 'extend type Query { n: X }' },
      '{ n }',
    ],
  ])('joins %s', async ([, files, operation]) => {
    expect(await remarksOf('graphql', files)).toEqual([]);
    expect((await checkerFor('graphql', files))(operation)).toEqual([]);
  });

  test.for([
    ['another version', { 'a.graphql': ROOT, 'b.graphql': `${ROOT} extend type Query { m: Int }` }],
    [
      'another subgraph',
      { 'a.graphql': `${ROOT} type A @key(fields: "n") { n: Int }`, 'b.graphql': 'extend type Query { m: Int }' },
    ],
    ['the folder above', { 's/a.graphql': ROOT, 'b.graphql': 'extend type Query { m: Int }' }],
  ])('takes no fields from %s', async ([, files]) => {
    expect(rulesOf((await checkerFor('graphql', files))('{ m }'))).toEqual(['FieldsOnCorrectType']);
  });

  test('takes no type from another project', async () => {
    const files = { 'ours/a.graphql': 'type Query { b: B }', 'theirs/b.graphql': 'type B { c: Int }' };
    expect(await failureOf('graphql', files)).toContain('Unknown type `B`');
  });

  test('says so when the files do not join', async () => {
    const files = { 'a.graphql': ROOT, 'b.graphql': '\nextend type Query { n: String }' };
    expect(await remarksOf('graphql', files)).toEqual([expect.stringMatching(/^not-processed b.graphql:2 .*left out/)]);
    expect((await checkerFor('graphql', files))('{ n }')).toEqual([]);
  });
});

test('a repeated field is reported, and stops the checks only if it differs', async () => {
  const files = (again) => ({ 'a.graphql': `type Query {\nn(a: Int): Int\n${again}\n}` });
  const said = 'target-valid a.graphql:3 The field `Query.n` is defined twice.';
  expect(await remarksOf('graphql', files('n(a: Int): Int'))).toEqual([said]);
  expect(await failureOf('graphql', files('n(a: ID): Int'))).toMatch(/^InvalidTarget a.graphql:3/);
});

test.for([
  ['type A { a: In }', 'The type of `A.a` must be an output type, which `In` is not.'],
  ['interface A { a(b: [Query]): Int }', 'The type of `A.a.b` must be an input type, which `[Query]` is not.'],
  ['directive @d(b: Query) on FIELD', 'The type of `@d.b` must be an input type'],
  ['union U = In', 'A member of `U` must be an object type'],
  ['type A implements Query { n: Int }', 'What `A` implements must be an interface'],
  ['schema { query: Query, mutation: In }', 'A root type must be an object type'],
])('%s has no meaning', async ([text, said]) => {
  const files = { 'a.graphql': `type Query { n: Int } input In { n: Int }\n${text}` };
  expect(await failureOf('graphql', files)).toContain(`InvalidTarget a.graphql:2 ${said}`);
});

describe("a client's source", () => {
  const FILES = {
    'a.graphql': ROOT,
    'app/f.graphql': 'fragment Good on Query { ...Inner } fragment Inner on Query { n } fragment Bad on Query { m }',
  };

  test.for([
    ['{ ...Good }', []],
    ['{ ...Bad }', ['FieldsOnCorrectType']],
    ['{ ...Bad } fragment Bad on Query { n }', []],
    ['{ ...Gone }', ['KnownFragmentNames']],
    ['fragment Alone on Query { n }', []],
    ['{ n } fragment Alone on Query { n }', ['NoUnusedFragments']],
    ['query ($a: Int) { n }', ['NoUnusedVariables']],
    ['query ($a: Int) { pet @connection(key: "k") { local(a: $a) @client } ... @client { x } }', []],
    ['{ m local @client }', ['FieldsOnCorrectType']],
    ['{ n @clint }', ['KnownDirectives']],
  ])('%s', async ([text, rules]) => {
    expect(rulesOf((await checkerFor('graphql', FILES))(text))).toEqual(rules);
  });

  test('validate takes fragments from beside the payload first', async () => {
    const dir = folderWith({
      'schema/a.graphql': ROOT,
      'schema/f.graphql': 'fragment F on Query { m }',
      'app/q.graphql': '{ ...F }',
      'app/f.gql': 'fragment F on Query { n }',
      'app/other.txt': 'fragment G on Query { n }',
      'app/r.graphql': '{ ...G }',
    });
    const { stdout } = await altschema(dir, 'validate --against schema/a.graphql app -f json');
    expect(JSON.parse(stdout).map(({ message }) => message)).toEqual([expect.stringContaining('Unknown fragment `G`')]);
  });

  test("a request must stand alone, and a declared @client is the server's", async () => {
    const check = await checkerFor('graphql', FILES);
    expect(rulesOf(check({ query: '{ ...Good n @client }' }))).toEqual(['KnownFragmentNames', 'KnownDirectives']);
    const declared = await checkerFor('graphql', { 'a.graphql': `${ROOT} directive @client on FIELD` });
    expect(rulesOf(declared('{ m @client }'))).toEqual(['FieldsOnCorrectType']);
  });
});

test.for([
  ['type A @key(fields: "n") { n: Int }', []],
  ['schema { query: Q } type Q { n: Int } extend type A @key(fields: "n") { n: Int }', []],
  ['type Query { a: A } type A @shareable { n: Int }', ['FieldsOnCorrectType', 'FieldsOnCorrectType']],
])('_entities and _service in %s', async ([text, rules]) => {
  const check = await checkerFor('graphql', { 'a.graphql': text });
  const query = '{ _entities(representations: [{ n: 1 }]) { ... on A { n } } _service { sdl } }';
  expect(rulesOf(check(query))).toEqual(rules);
});

test('nesting has a stated limit', async () => {
  const lists = (levels) => ({ 'a.graphql': `type Query { a: ${nested(levels, (inner) => `[${inner}]`, 'Int')} }` });
  expect(await failureOf('graphql', lists(499))).toBeUndefined();
  for (const levels of [500, 20_000]) expect(await failureOf('graphql', lists(levels))).toMatch(/limit of 500 levels/);
  const check = await checkerFor('graphql', { 'a.graphql': 'type Query { a: Query }' });
  const deep = nested(501, (inner) => `{ a ${inner} }`, '');
  expect(check(deep)).toEqual([expect.stringMatching(/^not-checked .*limit of 500 levels/)]);
});
