import { expect, test } from 'vitest';
import { language } from '../../src/languages/graphql/index.js';
import { resemblesGraphql } from '../../src/languages/graphql/recognise.js';
import { outcomes } from '../support/outcomes.js';
import { openTarget } from '../support/targets.js';
import { checkerFor, failureOf } from './data-support.js';

const SCHEMA = `type Query { n(a: Int, b: [In]): Int, id: ID, f: Float, s: String, b: Boolean, l: [Int!] }
input In { a: Int!, b: Int }
input One @oneOf { a: Int }
interface Lone { a: Int }
union None`;

async function issuesOf(fragment, payload) {
  const { selection } = await openTarget('graphql', { 'a.graphql': SCHEMA }, `a.graphql#${fragment}`);
  const issues = selection.validate(payload);
  return (
    issues
      .map(({ kind, code, subject, path = [], message }) =>
        [kind, code, subject, `/${path.join('/')}`, message].filter(Boolean).join(' '),
      )
      .join(' | ') || 'valid'
  );
}

test('each fault of a request is worded', async () => {
  const query = 'query A($a: Int, $bc: Int!) { n(a: $a, b: { a: $bc }) }';
  const requests = [
    1,
    [],
    { query: 1 },
    { query: '{' },
    { documentId: 'a' },
    { query, variables: 1 },
    { query, variables: { bd: 1 } },
    { query, operationName: 'B' },
    { query: 'query A { n } query B { n }' },
    { query: '{ n }', operationName: 'A' },
    { query: '{ n(a: { a: 1 }, b: A) }' },
    { query: 'query ($a: ID) { n(a: $a) }' },
    '{ n @export @nonreactive @unmask }',
    '{ n 12.5 }',
  ];
  expect(await outcomes(requests, (request) => issuesOf('', request))).toMatchInlineSnapshot(`
    "
    1 → error wrong-kind / Expected an operation, or a request with a 'query', but found a number.
    [] → error wrong-kind / Expected an operation, or a request with a 'query', but found a list.
    {"query":1} → error wrong-kind /query Expected a string, but found a number.
    {"query":"{"} → error malformed /query Syntax error: Expected Name, found end of text.
    {"documentId":"a"} → not-checked unavailable / A persisted query does not hold its operation.
    {"query":"query A($a: Int, $bc: Int!) { n(a: $a, b: { a: $bc }) }","variables":1} → error wrong-kind /variables Expected an object, but found a number.
    {"query":"query A($a: Int, $bc: Int!) { n(a: $a, b: { a: $bc }) }","variables":{"bd":1}} → error missing bc / The required variable '$bc' has no value. | warning unexpected bd /variables/bd The operation has no variable '$bd'. Did you mean 'bc'?
    {"query":"query A($a: Int, $bc: Int!) { n(a: $a, b: { a: $bc }) }","operationName":"B"} → error unknown-name /operationName The query has no operation of this name.
    {"query":"query A { n } query B { n }"} → error missing operationName / The query has several operations, so the request needs an 'operationName'.
    {"query":"{ n }","operationName":"A"} → error unknown-name /operationName The query has no operation of this name.
    {"query":"{ n(a: { a: 1 }, b: A) }"} → error wrong-value /query [ValuesOfCorrectType] Expected a value of the type 'Int'. | error wrong-value /query [ValuesOfCorrectType] Expected a value of the type '[In]'.
    {"query":"query ($a: ID) { n(a: $a) }"} → error wrong-value /query [VariablesInAllowedPosition] Variable '$a' of type 'ID' used in position expecting type 'Int'.
    "{ n @export @nonreactive @unmask }" → valid
    "{ n 12.5 }" → error malformed / Syntax error: Expected Name, found float.
    "
  `);
});

test('each fault of a value is worded', async () => {
  const values = [
    ['Query', { n: 1.5, id: 1.5 }],
    ['Query', { f: '1', s: 1, b: 1 }],
    ['Query', { n: 1, id: 'a', f: 1.5, s: '', b: true }],
    ['Query', { id: true, l: 1 }],
    ['Query', { __typename: 'In' }],
    ['Query.l', [null]],
    ['In', { __typename: 'In' }],
    ['One', { a: null }],
    ['One', { a: 1 }],
    ['Lone', { __typename: 'Any', b: 1 }],
    ['None', {}],
  ];
  expect(await outcomes(values, ([fragment, value]) => issuesOf(fragment, value))).toMatchInlineSnapshot(`
    "
    ["Query",{"n":1.5,"id":1.5}] → error wrong-value /n Expected an integer of 32 bits for 'Int'. | error wrong-value /id Expected a string or an integer for 'ID'.
    ["Query",{"f":"1","s":1,"b":1}] → error wrong-kind /f Expected a number for 'Float', but found a string. | error wrong-kind /s Expected a string for 'String', but found a number. | error wrong-kind /b Expected a boolean for 'Boolean', but found a number.
    ["Query",{"n":1,"id":"a","f":1.5,"s":"","b":true}] → valid
    ["Query",{"id":true,"l":1}] → error wrong-kind /id Expected a string or an integer for 'ID', but found a boolean. | error wrong-kind /l Expected a list for '[Int!]', but found a number.
    ["Query",{"__typename":"In"}] → error wrong-value /__typename Expected 'Query'.
    ["Query.l",[null]] → error wrong-kind /0 Expected 'Int!', but found null.
    ["In",{"__typename":"In"}] → error unexpected __typename /__typename No field '__typename' in 'In'. | error missing a / The required field 'a' of 'In' is missing.
    ["One",{"a":null}] → error wrong-value / 'One' takes exactly one field, which is not null.
    ["One",{"a":1}] → valid
    ["Lone",{"__typename":"Any","b":1}] → error unexpected b /b No field 'b' in 'Lone'. Did you mean 'a'?
    ["None",{}] → error wrong-value / The union has no member.
    "
  `);
});

test('targets that do not open', async () => {
  const targets = [
    ['a.graphql', ' '],
    ['a.txt', 'type A {'],
    ['a.json', '{"__schema": {"types": [1]}}'],
    ...['Qury.n', 'Zzz', 'None.a', 'Query.constructor'].map((fragment) => [`a.graphql#${fragment}`]),
  ];
  const failure = async ([location, text = SCHEMA]) =>
    (await failureOf('graphql', { [location.split('#')[0]]: text }, location)).replace(':undefined', '');
  expect(await outcomes(targets, failure)).toMatchInlineSnapshot(`
    "
    ["a.graphql"," "] → InvalidTarget a.graphql The file is empty.
    ["a.txt","type A {"] → InvalidTarget a.txt:1 Syntax error: Expected Name, found end of text.
    ["a.json","{"__schema": {"types": [1]}}"] → InvalidTarget a.json The introspection result is incomplete or malformed.
    ["a.graphql#Qury.n"] → UnresolvedFragment No type 'Qury' in a.graphql. Did you mean 'Query.n'?
    ["a.graphql#Zzz"] → UnresolvedFragment No type 'Zzz' in a.graphql.
    ["a.graphql#None.a"] → UnresolvedFragment No field 'a' in 'None'.
    ["a.graphql#Query.constructor"] → UnresolvedFragment No field 'constructor' in 'Query'.
    "
  `);
  expect(['ab.cd', 'a.b.c', '1a', 'a.1'].map((fragment) => language.checkFragment(fragment) === undefined)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('any root type makes a schema for operations, and is its declaration', async () => {
  for (const root of ['Mutation', 'Subscription']) {
    const { selection } = await openTarget('graphql', { 'a.graphql': `scalar A\ntype ${root} { n: Int }` });
    expect([selection.validate(`${root.toLowerCase()} { n }`), selection.declaration().line]).toEqual([[], 2]);
  }
});

test('hosted scalars, the folders of one schema, and a subgraph printed whole', async () => {
  const fields = ['Date', 'Time', 'DateTime', 'Timestamp', 'Email', 'JSON', 'Phone', 'URL', 'IPAddress'].map(
    (name) => `a${name}: AWS${name}`,
  );
  expect(await failureOf('graphql', { 'a.graphql': `type A { ${fields.join()} }` })).toBeUndefined();
  for (const name of ['AWSDates', 'MyAWSDate'])
    expect(await failureOf('graphql', { 'a.graphql': `type A { a: ${name} }` })).toContain('Unknown type');
  for (const folder of ['graphql', 'gql', 'schema', 'schemas', 'typeDefs', 'type-defs', 'gql/other']) {
    const failure = await failureOf('graphql', {
      [`${folder}/a/a.graphql`]: 'type A { b: B }',
      [`${folder}/b/b.graphql`]: 'scalar B',
    });
    expect(failure === undefined, folder).toBe(folder !== 'gql/other');
  }
  for (const name of ['_Any', '_Entity', '_Service']) {
    const check = await checkerFor('graphql', { 'a.graphql': `type Query @key { n: Int } scalar ${name}` });
    expect(check('{ _service { sdl } }')).toHaveLength(1);
  }
});

test('a definition is known by its look', () => {
  const texts = [
    'a\n  extend  type  Ab implements C {',
    'input A{',
    'interface A {',
    'schema{',
    'schema  @a',
    'scalar  A',
    'union  Ab=',
    'union A  =',
    'enum  Ab{',
    'enum A  {',
  ];
  expect([...texts, 'a type A {', 'type A = {', 'schema: a', 'union A', 'enum A'].filter(resemblesGraphql)).toEqual(
    texts,
  );
});
