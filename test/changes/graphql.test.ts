import { buildSchema, findBreakingChanges, findDangerousChanges } from 'graphql';
import { describe, expect, test } from 'vitest';
import { comparerOf } from '../support/changes.js';

const { changes, verdict } = comparerOf('graphql', 'a.graphql');

describe('operations', () => {
  const query = (fields, more = '') => `type Query { keep: Int, ${fields} } ${more}`;
  const output = (definition) => query('t: T', `${definition} type A { a: Int } type B { b: Int }`);
  const input = (definition) => query('f(t: T): Int', definition);
  const node = (a, b) => query('n: N, b: B', `interface N { id: ID } ${a} type B ${b} { id: ID }`);
  const A = 'type A implements N { id: ID, a: Int }';
  const directive = (rest) => query('', `directive @d${rest}`);

  test.for([
    ['a new field', query(''), query('a: Int'), '-'],
    ['a lost field', query('a: Int'), query(''), 'b'],
    ['a stricter field', query('a: [Int]'), query('a: [Int!]!'), '-'],
    ['a looser field', query('a: [Int!]'), query('a: [Int]'), 'b'],
    ['a list', query('a: Int'), query('a: [Int]'), 'b'],
    ['another type', query('a: Float'), query('a: Int'), 'b'],
    ['an optional argument', query('a: Int'), query('a(x: Int! = 1): Int'), 'r'],
    ['a required argument', query('a: Int'), query('a(x: Int!): Int'), 'b'],
    ['a lost argument', query('a(x: Int): Int'), query('a: Int'), 'b'],
    ['a looser argument', query('a(x: Int!): Int'), query('a(x: Int): Int'), '-'],
    ['a stricter argument', query('a(x: Int): Int'), query('a(x: Int!): Int'), 'b'],
    ['a default', query('a(x: Int = 1): Int'), query('a(x: Int = 2): Int'), 'r'],
    ['a new default', query('a(x: Int): Int'), query('a(x: Int = 2): Int'), '-'],
    ['a kind', output('scalar T'), output('enum T { X }'), 'b'],
    ['a new value', output('enum T { X }'), output('enum T { X Y }'), 'r'],
    ['a lost value', input('enum T { X Y }'), input('enum T { X }'), 'b'],
    ['a new member', output('union T = A'), output('union T = A | B'), 'r'],
    ['a lost member', output('union T = A | B'), output('union T = A'), 'b'],
    ['within a member', output('union T = A'), output('union T = A').replace('a: Int', 'c: Int'), 'b'],
    ['an optional input', input('input T { a: T }'), input('input T { a: T, b: Int }'), 'r'],
    ['a required input', input('input T { a: T }'), input('input T { a: T, b: Int! }'), 'b'],
    ['a new interface', node(A, ''), node(A, 'implements N'), 'r'],
    ['a lost interface', node(A, 'implements N'), node(A, ''), 'b'],
    ['within an implementation', node(A, ''), node(A.replace('a: Int', ''), ''), 'b'],
    ['a lost implementation', node(A, ''), node('', ''), 'b'],
    ['a lost mutation type', query('', 'type Mutation { a: Int }'), query(''), 'b'],
    ['a lost directive', directive(' on FIELD'), query(''), 'b'],
    ['a lost location', directive(' on FIELD | QUERY'), directive(' on FIELD'), 'b'],
    ['repetition', directive(' repeatable on FIELD'), directive(' on FIELD'), 'b'],
    ["a directive's argument", directive(' on FIELD'), directive('(x: Int!) on FIELD'), 'b'],
  ])('%s, as in graphql-js', async ([, before, after, expected]) => {
    expect(await verdict(before, after)).toBe(`${expected}/${expected}`);
    const schemas = [buildSchema(before), buildSchema(after)];
    const danger = findDangerousChanges(...schemas).length > 0 ? 'r' : '-';
    expect(findBreakingChanges(...schemas).length > 0 ? 'b' : danger).toBe(expected);
  });

  test.for([
    ['a type that nothing reaches', query('', 'type T { a: Int }'), query(''), '-/-'],
    ["the schema's own directive", directive(' on OBJECT'), query(''), '-/-'],
    ['a lost default', query('a(x: Int! = 1): Int'), query('a(x: Int!): Int'), 'b/b'],
    ['@oneOf', input('input T { a: Int }'), input('input T @oneOf { a: Int }'), 'b/b'],
    ['a renamed root', query(''), 'schema { query: Q } type Q { keep: Int }', 'b/b'],
  ])('%s', async ([, before, after, expected]) => {
    expect(await verdict(before, after)).toBe(expected);
  });

  test('a change names its member, at its line', async () => {
    expect((await changes(query('a(x: Int): Int, b: Int'), `\n${query('\na(\nx: ID): Int')}`)).backward).toEqual([
      'breaking a.graphql:2 `Query.b` was removed.',
      'breaking a.graphql:4 The type of `Query.a(x:)` changed from `Int` to `ID`.',
    ]);
  });
});

describe('values', () => {
  const MORE = 'scalar S enum E { X } enum F { X } type A { a: Int } type B { a: Int } type Other { a: Int }';
  const output = (fields) => `type T { t: T, ${fields} } ${MORE}`;
  const input = (fields, mark = '') => `input T ${mark} { t: T, ${fields} }`;

  test.for([
    ['a new field', output(''), output('a: Int'), '-/-'],
    ['a lost field', output('a: Int'), output(''), 'b/b'],
    ['arguments', output('a: Int'), output('a(x: Int!): Int'), '-/-'],
    ['null', output('a: Int!'), output('a: Int'), '-/b'],
    ['no null', output('a: [Int]'), output('a: [Int!]'), 'b/-'],
    ['a wider number', output('a: Int'), output('a: Float'), '-/b'],
    ['a custom scalar', output('a: String'), output('a: S'), 'r/r'],
    ['an enum to a string', output('a: E'), output('a: String'), '-/b'],
    ['a renamed enum', output('a: E'), output('a: F'), '-/-'],
    ['a renamed object', output('a: A'), output('a: B'), 'r/r'],
    ['an enum to an object', output('a: E'), output('a: A'), 'b/b'],
    ['what is not reached', output(''), output('').replace('Other { a', 'Other { b'), '-/-'],
    ['a new value', 'enum T { X }', 'enum T { X Y }', '-/r'],
    ['a lost value', 'enum T { X Y }', 'enum T { X }', 'b/-'],
    ['a new member', `union T = A ${MORE}`, `union T = A | B ${MORE}`, '-/r'],
    ['a lost member', `union T = A | B ${MORE}`, `union T = A ${MORE}`, 'b/-'],
    ['within a member', 'union T = A type A { a: Int }', 'union T = A type A { a: Int! }', 'b/-'],
    ['an interface alone', 'interface T { a: Int }', 'interface T { a: Int! }', 'b/-'],
    ['an optional input', input(''), input('a: Int'), 'r/r'],
    ['a required input', input(''), input('a: Int!'), 'b/r'],
    ['a lost optional input', input('a: Int'), input(''), 'b/-'],
    ['a lost required input', input('a: Int!'), input(''), 'b/b'],
    ['a stricter input', input('a: Int'), input('a: Int!'), 'b/-'],
    ['a lost default', input('a: Int! = 1'), input('a: Int!'), 'b/-'],
    ['@oneOf', input(''), input('', '@oneOf'), 'b/-'],
  ])('%s', async ([, before, after, expected]) => {
    expect(await verdict(before, after, { fragment: 'T' })).toBe(expected);
  });

  test('a fragment may name a field, or come and go', async () => {
    const expected = ['breaking a.graphql:1 The type of `T.a` changed from `Int` to `String`.'];
    const found = await changes(output('a: Int, b: Int'), output('a: String'), { fragment: 'T.a' });
    expect(found).toEqual({ backward: expected, forward: expected });
    expect(await verdict(output(''), output(''), { newFragment: 'T' })).toBe('b/b');
  });
});
