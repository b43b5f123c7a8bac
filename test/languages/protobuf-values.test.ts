import { describe, expect, test } from 'vitest';
import { checkLeaf, isMapKey } from '../../src/languages/protobuf/leaves.js';
import { openTarget } from '../support/targets.js';
import { checkerFor } from './data-support.js';

test.for([
  [
    'int32',
    [-(2 ** 31), 2 ** 31 - 1, '7', '1e2', '1.0', 5n],
    [2 ** 31, -(2 ** 31) - 1, 1.5, '1.5', '', ' 1', '0x1'],
    true,
  ],
  ['uint32', [0, 2 ** 32 - 1], [-1, 2 ** 32, '-1'], null],
  ['sint64', [2n ** 63n - 1n, 2 ** 63, '-9223372036854775808'], [2n ** 63n, '9223372036854775808', '1e99999'], []],
  ['fixed64', ['18446744073709551615'], ['18446744073709551616', -1n], {}],
  [
    'float',
    [3.4028235e38, '-1.5e3', 'NaN', 'Infinity', '-Infinity', 2n ** 70n],
    [3.5e38, '3.5e38', 'nan', '', '1 '],
    true,
  ],
  ['double', [1e308, '.5', '1.'], ['1e309', 'x1'], null],
  ['bool', [true, false], [], 'true'],
  ['string', ['', '😀'], ['\ud83d', 'a\ude00'], 1],
  ['bytes', ['', 'YQ==', 'YQ', '-_+/'], ['Y', 'a b', 'YQ=!'], 1],
  [
    'google.protobuf.Timestamp',
    ['0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999999999Z', '2024-02-29T23:59:59-23:59'],
    [
      ...['0001-01-01T00:00:00+00:01', '9999-12-31T23:59:59-00:01', '2023-02-29T00:00:00Z', '2016-12-31T23:59:60Z'],
      ...['2024-01-01t00:00:00z', '2024-01-01T24:00:00Z', '2024-01-01T00:00:00', '2024-01-01T00:00:00.1234567890Z'],
    ],
    0,
  ],
  ['google.protobuf.Duration', ['0s', '-315576000000.5s'], ['315576000001s', '-315576000001s', '1', '1.s', '+1s'], 1],
  ['google.protobuf.FieldMask', ['', 'a.bC,d'], ['a_b'], ['a']],
])('the JSON form of %s', ([type, right, wrong, otherKind]) => {
  expect(right.filter((value) => checkLeaf(type, value))).toEqual([]);
  expect(wrong.filter((value) => checkLeaf(type, value)?.code !== 'wrong-value')).toEqual([]);
  expect(checkLeaf(type, otherKind).code).toBe('wrong-kind');
});

test.for([
  ['string', ['', 'a'], []],
  ['bool', ['true', 'false'], ['True', '1']],
  ['int32', ['-1', '2147483647'], ['2147483648', '1e2', '+1', '1.0']],
])('map keys of the type %s', ([type, right, wrong]) => {
  expect([...right, ...wrong].filter((key) => isMapKey(type, key))).toEqual(right);
});

test.for([
  [{ e: 'ON', any: {}, list: [], data: { a: 1 }, value: null, n: null, wrapped: '5' }, []],
  [{ e: '7' }, []],
  [{ e: 'ONN' }, [{ code: 'wrong-value', subject: 'ONN', suggestion: 'ON' }]],
  [{ e: 'secret' }, [{ code: 'wrong-value', subject: undefined }]],
  [{ e: 2 ** 31 }, [{ code: 'wrong-value' }]],
  [{ e: true, list: {}, data: [], wrapped: {} }, Array(4).fill({ code: 'wrong-kind' })],
  [{ lst: [] }, [{ code: 'unexpected', subject: 'lst', suggestion: 'list', path: ['lst'] }]],
  [{ n: 1, value: null }, []],
  [{ n: 1, other: null }, [{ code: 'duplicate', path: ['other'] }]],
  [{ any: { a: 1 } }, [{ code: 'missing', path: ['any'] }]],
  [{ any: { '@type': 'A' } }, [{ code: 'wrong-value', path: ['any', '@type'] }]],
  [{ any: { '@type': 'x/A', e: true } }, [{ path: ['any', 'e'] }]],
  [{ any: { '@type': 'x/B' } }, [{ kind: 'not-checked', code: 'unavailable' }]],
  [{ any: { '@type': 'x/google.protobuf.Empty', value: {} } }, []],
  [{ any: { '@type': 'x/google.protobuf.Empty', a: 1 } }, [{ kind: 'error' }]],
  [{ any: { '@type': 'x/google.protobuf.Duration', value: '1' } }, [{ path: ['any', 'value'] }]],
  [{ any: { '@type': 'x/google.protobuf.Struct', a: {} } }, [{ path: ['any'] }]],
])('the issues of %j', async ([payload, issues]) => {
  const text = `syntax = "proto3"; import "google/protobuf/any.proto"; import "google/protobuf/struct.proto";
    import "google/protobuf/wrappers.proto";
    message A {
      enum E { OFF = 0; ON = 1; } E e = 1; google.protobuf.Any any = 2; google.protobuf.ListValue list = 3;
      google.protobuf.Struct data = 4; google.protobuf.Value value = 5; google.protobuf.UInt32Value wrapped = 6;
      oneof o { int32 n = 7; google.protobuf.NullValue other = 8; }
    }`;
  const { selection } = await openTarget('protobuf', { 'a.proto': text });
  expect(selection.validate(payload)).toMatchObject(issues);
});

describe('rules in options', () => {
  const checker = (body) =>
    checkerFor('protobuf', {
      'a.proto': `syntax = "proto3"; import "buf/validate/validate.proto";
        message A { repeated B bs = 1; int32 n = 2; } message B { ${body} }`,
    });

  test.for([
    ['int32 a = 1 [(buf.validate.field).int32.gte = 10];', 'protovalidate'],
    ['option (.buf.validate.message).cel = { id: "x" };', 'protovalidate'],
    ['oneof o { option (buf.validate.oneof).required = true; int32 a = 1; }', 'protovalidate'],
    ['int32 a = 1 [(validate.rules).int32.gte = 10];', 'protoc-gen-validate'],
    ['oneof o { option (validate.required) = true; int32 a = 1; }', 'protoc-gen-validate'],
  ])('%s is not checked, once for a payload that it covers', async ([body, library]) => {
    const check = await checker(body);
    const said = `The ${library} rules of \`B\` are not checked.`;
    expect(check({ bs: [{}, {}] })).toEqual([`not-checked /bs/0: ${said}`]);
    expect(check(Buffer.of(10, 0, 10, 0))).toEqual([`not-checked : ${said}`]);
    expect([check({ n: 1 }), check(Buffer.of(16, 1))]).toEqual([[], []]);
  });

  test('other options say nothing', async () => {
    expect((await checker('int32 a = 1 [(our.field).x = 1, deprecated = true];'))({ bs: [{}] })).toEqual([]);
  });
});

describe('framings', () => {
  const TEXT = 'syntax = "proto3"; package p; message First { bool on = 1; } message Second { string id = 1; }';
  const checker = (fragment) => checkerFor('protobuf', { 'a.proto': TEXT }, `a.proto#${fragment}`);
  const SHORT_ID = [0, 0, 0, 0, 99];
  const LONG_ID = [0, 0, 0, 0, 0, 0, 0, 0, 99];
  const named = (name) => [name.length + 2, 10, name.length, ...Buffer.from(name)];
  const SECOND = [10, 1, 97];

  test.for([
    ['indexes', [SHORT_ID, [2, 2], SECOND]],
    ['no indexes', [SHORT_ID, SECOND]],
    ['a type name', [SHORT_ID, named('Second'), SECOND]],
    ['a full name', [SHORT_ID, named('p.Second'), SECOND]],
    ['a type name and indexes', [SHORT_ID, named('Second'), [2, 2], SECOND]],
    ['a long id', [LONG_ID, SECOND]],
    ['a long id and a type name', [LONG_ID, named('Second'), SECOND]],
    ['the wrong index', [SHORT_ID, [0], SECOND], /name `p.First`, not `p.Second`.*Confluent's framing\.$/],
    ['the wrong name', [SHORT_ID, named('First'), SECOND], /type name .* is not `Second`.*Apicurio/],
    ['no indexes and a wrong field', [SHORT_ID, [10, 0, 8, 1]], /in `id`.*without message indexes/],
    ['a long id and a wrong field', [LONG_ID, [10, 0, 8, 1]], /offset 11.*an id of 8 bytes/],
  ])('with %s', async ([, parts, said]) => {
    const issues = (await checker('p.Second'))(Buffer.from(parts.flat()));
    expect(issues).toEqual(said ? [expect.stringMatching(said)] : []);
  });

  test('a type name chooses among several roots, and without one the payload is not checked', async () => {
    const check = await checker('');
    expect(check(Buffer.from([...SHORT_ID, ...named('Second'), ...SECOND]))).toEqual([]);
    expect(check(Buffer.from([...SHORT_ID, ...named('First'), ...SECOND]))).toEqual([
      expect.stringMatching(/^: .*`on`/),
    ]);
    expect(check(Buffer.from([...SHORT_ID, ...SECOND]))).toEqual([expect.stringMatching(/^not-checked .*p.Second/)]);
  });
});

test.for([
  ['import public "b.proto";', /^\/n: /],
  ['import "b.proto";', /^not-checked/],
  ['import public "b.proto"; import public "c.proto";', /^not-checked/],
  ['import public "b.proto"; message Own {}', /No field `n` in `Own`/],
])('the root of a file with %s', async ([text, said]) => {
  const files = { 'a.proto': text, 'b.proto': 'message B { optional int32 n = 1; }', 'c.proto': '' };
  expect((await checkerFor('protobuf', files))({ n: 'x' })).toEqual([expect.stringMatching(said)]);
});
