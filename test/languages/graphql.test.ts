import { buildSchema, introspectionFromSchema } from 'graphql/index.js';
import { describe, expect, test } from 'vitest';
import { language } from '../../src/languages/graphql/index.js';
import { detectType } from '../../src/languages/lookup.js';
import { sampleOf } from '../../src/engines/contract/sample.js';
import { openTarget } from '../support/targets.js';
import { checkerFor, failureOf, nested } from './data-support.js';
import { remarksOf } from './remark-support.js';

const SHOP = `type Query { item(sku: ID!, count: Int, state: State): Item, find(by: Filter): [Found!] }
interface Named { name: String }
"A thing for sale."
type Item implements Named @key(fields: "sku") { sku: ID!, name: String, count: Int, state: State, tags: [String!], at: Day }
type Shelf implements Named { name: String, rate: Float, open: Boolean, next: Found }
type Bay { next: Found }
union Found = Item | Shelf | Bay
enum State { NEW, USED }
scalar Day
input Filter { states: [State!]!, limit: Int! = 5 }
input Key @oneOf { sku: ID, name: String }`;
const checker = (fragment = '', text = SHOP) => checkerFor('graphql', { 'a.graphql': text }, `a.graphql#${fragment}`);
const failure = (text, fragment = '') => failureOf('graphql', { 'a.graphql': text }, `a.graphql#${fragment}`);
const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('schemas', () => {
  test.each([
    ['type B { a: Strng }', /Unknown type `Strng`. Did you mean `String`/],
    ['type A { b: Int }', /only one type named `A`/],
    ['type B { a Int }', /Syntax error: Expected `:`, found name/],
    ['input B { a: A }', /must be an input type/],
    ['type B { a: Int @deprecated(reason: 1) }', /invalid value/],
  ])('refuses %s at its line', async (text, expected) => {
    const found = await failure(`type A { a: Int }\n${text}`);
    expect(found).toMatch(/^InvalidTarget a.graphql:2 /);
    expect(found).toMatch(expected);
  });

  test('a harmless fault is only reported', async () => {
    const files = { 'a.graphql': 'interface I { a: Int }\ntype B implements I { b: Int }' };
    expect(await remarksOf('graphql', files)).toEqual(matching([/^target-valid a.graphql:2 Interface field I.a/]));
  });

  test('a subgraph, a hosted schema and a module stand alone', async () => {
    const files = {
      'a.graphql': 'extend schema @link(url: "a")\nextend type Query @aws_iam { me: User, at: AWSDate }',
      'broken.graphql': 'type {',
      'user.graphqls': 'type User { home: Home } type Spare { a: Gone }',
      'z.gql': 'type Home { town: String } extend type User { age: Int }',
    };
    expect(await remarksOf('graphql', files)).toEqual([]);
    const check = await checkerFor('graphql', files);
    expect([check('{ at me { age home { town } } }').length, check('{ me { town } }').length]).toEqual([0, 1]);
  });

  test('an introspection result', async () => {
    const data = introspectionFromSchema(buildSchema('type Query { a: Int }'));
    const check = await checkerFor('graphql', { 'a.json': JSON.stringify({ data }) });
    expect([check('{ a }').length, check('{ b }').length]).toEqual([0, 1]);
  });

  test('other files', async () => {
    expect(await failure('{ item }')).toBe('WrongLanguage a GraphQL operation');
    expect(await failureOf('graphql', { 'a.env': 'TOKEN=hunter2' })).toBe('WrongLanguage plain text');
    expect(await failureOf('graphql', { 'a.json': '{"a": 1}' })).toBe('WrongLanguage a JSON document');
    expect(detectType('file:///a.txt', sampleOf(SHOP)).name).toBe('graphql');
  });

  test('fragments', async () => {
    const { schema, selection } = await openTarget('graphql', { 'a.graphql': SHOP }, 'a.graphql#Item');
    expect(schema.fragments()).toEqual('Query Named Item Shelf Bay Found State Day Filter Key'.split(' '));
    expect(selection.declaration()).toMatchObject({ line: 4, documentation: 'A thing for sale.' });
    expect(await failure(SHOP, 'Itme')).toMatch(/No type `Itme` in a.graphql. Did you mean `Item`/);
    expect(await failure(SHOP, 'Item.tag')).toMatch(/Did you mean `Item.tags`/);
    expect(language.checkFragment('/Item')).toMatch(/name of a type/);
  });
});

describe('operations', () => {
  const query = 'query A($by: Filter!, $n: Int! = 1) { find(by: $by) { __typename } item(sku: 1, count: $n) { sku } }';
  test.each([
    [query, []],
    [{ query, variables: { by: { states: 'NEW' } }, operationName: 'A' }, []],
    [[{ query: '{ __typename }', variables: null }], []],
    [
      '{ item(sku: 1) { nme } }',
      [/^: \[FieldsOnCorrectType\] Cannot query field `nme` on type `Item`. Did you mean `name`/],
    ],
    ['{ item(sku: 1, count: "secret") { sku } }', [/\] Expected a value of the type `Int`.$/]],
    ['{ item(sku: 1, state: NWE) { sku } }', [/type `State`. Did you mean `NEW`\?$/]],
    ['{ find(by: {}) { __typename } }', [/Field `Filter.states` of required type/]],
    ['{ item "secret" }', [/Syntax error: Expected Name, found string.$/]],
    ['mutation { a }', [/no mutation type/]],
    ['{ a'.repeat(20_000), [/^not-checked/]],
    [{ query }, [/^: The required variable `\$by` has no value/]],
    [{ query, variables: { by: { states: ['OLD'] } } }, [/^\/variables\/by\/states\/0: Expected `NEW` or `USED`/]],
    [
      { query, variables: { by: {}, m: 1 } },
      [/^\/variables\/by: The required field `states`/, /^warning \/variables\/m/],
    ],
    [{ query, operationName: 'B' }, [/^\/operationName: /]],
    [{ query: `${query} query B { __typename }` }, [/needs an `operationName`/]],
    [[{ query: '{ a }' }], [/^\/0\/query: /]],
    [{ sku: 1 }, [/needs a `query`/]],
    [{ extensions: { persistedQuery: {} } }, [/^not-checked/]],
  ])('%#', async (payload, expected) => expect((await checker())(payload)).toEqual(matching(expected)));

  test('a fault in text has its line and column', async () => {
    const { selection } = await openTarget('graphql', { 'a.graphql': SHOP });
    expect(selection.validate('{\n  gone\n}')).toMatchObject([{ line: 2, column: 3, path: undefined }]);
  });

  test('a file of types alone', async () => {
    expect((await checker('', 'type A { a: Int }'))({ a: 1 })).toEqual(matching([/^not-checked .*no query type/]));
  });
});

test.each([
  ['Item', { __typename: 'Item', name: null, state: 'NEW', tags: ['a'], at: { any: 1 } }, []],
  ['Item', { sku: null, count: 2 ** 31, tags: 'a' }, [/^\/sku: /, /^\/count: /, /^\/tags: Expected a list/]],
  ['Item', { __typename: 'Shelf', cont: 1, constructor: 1 }, [/^\/__typename: /, /Did you mean `count`/, /No field/]],
  ['Item', null, [/found null/]],
  ['Item.tags', ['a', null], [/^\/1: /]],
  ['Shelf', { name: 1, rate: '1', open: 0 }, [/^\/name/, /^\/rate/, /^\/open/]],
  ['Named', { name: 'a', rate: 1.5 }, []],
  ['Found', { __typename: 'Item', rate: 1 }, [/^\/rate: No field `rate` in `Item`/]],
  ['Found', { __typename: 'Query' }, [/^\/__typename: Expected `Item`, `Shelf` or `Bay`/]],
  ['Found', nested(200, (next) => ({ next }), 1), [/Expected an object/]],
  ['State', 'USED', []],
  ['Key', { sku: 1, name: 'a' }, [/exactly one/]],
])('a value of %s, case %#', async (fragment, payload, expected) => {
  expect((await checker(fragment))(payload)).toEqual(matching(expected));
});
