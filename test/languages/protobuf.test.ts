import { describe, expect, test } from 'vitest';
import { language } from '../../src/languages/protobuf/index.js';
import { protobuf } from '../../src/languages/protobuf/type.js';
import { sampleOf } from '../../src/engines/contract/sample.js';
import { openTarget } from '../support/targets.js';
import { checkerFor, failureOf, nested } from './data-support.js';
import { remarksOf } from './remark-support.js';

const proto3 = (text) => `syntax = "proto3";\n${text}`;
const failure = (text, fragment = '') => failureOf('protobuf', { 'a.proto': text }, `a.proto#${fragment}`);
const checker = (text, fragment = '') => checkerFor('protobuf', { 'a.proto': text }, `a.proto#${fragment}`);
const WELL_KNOWN =
  'any api descriptor duration empty field_mask source_context struct timestamp type wrappers compiler/plugin';
const IMPORTS = WELL_KNOWN.split(' ').map((name) => `import "google/protobuf/${name}.proto";`);

const ORDER = proto3(`package shop.v1; ${IMPORTS.join(' ')}
message Order {
  message Line { string sku = 1; }
  enum State { OPEN = 0; PAID = 1; }
  int32 total = 1; int64 id = 2; uint64 serial = 3; State state = 4; repeated Line lines = 5; map<int32, bool> flags = 6;
  oneof payment { string card = 7; string iban = 8; }
  bytes raw = 9; double rate = 10; Order next = 11; string label = 12 [json_name = "title"];
  google.protobuf.Timestamp placed_at = 13; google.protobuf.Any extra = 14; google.protobuf.Int32Value count = 15;
  google.protobuf.Struct data = 16; google.protobuf.Duration wait = 17; google.protobuf.FieldMask mask = 18;
}
service Shop { rpc Place(Order) returns (google.protobuf.Empty); }`);

describe('schemas', () => {
  test.each([
    ['message A { int32 a = 0; }', /field numbers run from 1/],
    ['message A { int32 a = 1; int32 b = 1; }', /both have the number 1/],
    ['message A { reserved 1; int32 a = 1; }', /reserved/],
    ['message A { strng a = 1; }', /Did you mean `string`/],
    ['message A { required int32 a = 1; }', /proto3 does not allow/],
    ['message A { int32 a = 1 }', /Expected `;`/],
    ['message A { E e = 1; } enum E { X = 1; }', /must be 0/],
    ['import "a/gone.proto"; message A { a.Gone a = 1; }', /import `a\/gone.proto`: no such file.*importPaths/],
  ])('refuses %s at its line', async (text, expected) => {
    const found = await failure(proto3(text));
    expect(found).toMatch(/^InvalidTarget a.proto:2 /);
    expect(found).toMatch(expected);
  });

  test.each([
    ['syntax = "proto3"; message A {}', 'proto3', false],
    ['edition = "2023"; message A { int32 a = 1 [features.field_presence = IMPLICIT]; }', 'edition 2023', false],
    ['// old line ends\rsyntax = "proto3";\rmessage A {}', 'proto3', false],
    ['edition = "2024"; export message A {}', 'edition 2024', false],
    ['// import "gone.proto";\nmessage A { optional group B = 1 {} }', 'proto2', true],
  ])('the version of %s', async (text, version, versionAssumed) => {
    expect((await openTarget('protobuf', { 'a.proto': text })).schema).toMatchObject({ version, versionAssumed });
  });

  test.each([
    ['option java_pakage = "a";', /Did you mean `java_package`/],
    ['import "gone.proto";', /`gone.proto`.*importPaths/],
    ['service S { rpc Get(A) returns (Gone); }', /No message `Gone`/],
    ['message Spare { int32 a = 0; }', /field numbers run from 1/],
    ['message Spare { Gone a = 1; }', /`Gone`/],
  ])('reports %s, and still checks payloads', async (text, expected) => {
    const file = proto3(`${text} message A { int32 a = 1; }`);
    const [remark, ...others] = await remarksOf('protobuf', { 'a.proto': file }, 'a.proto#A');
    expect([remark, others]).toEqual([expect.stringMatching(/^target-valid a.proto:2 /), []]);
    expect(remark).toMatch(expected);
    expect((await checker(file, 'A'))({ a: 'one' })).toHaveLength(1);
  });

  const declared = (entries) => `message B { extensions 1 to 5 [declaration = {${entries}}]; }`;
  const DECLARED = declared('number: 1 full_name: ".x" type: "int32"');
  const OPTION = `import "google/protobuf/descriptor.proto"; import "google/protobuf/any.proto";
    message O { required int32 r = 1; repeated int32 n = 2; optional google.protobuf.Any any = 3; }
    extend google.protobuf.FileOptions { optional O o = 5000; }`;
  test.each([
    [`${DECLARED} extend B { optional int32 x = 1; }`, undefined],
    [`${DECLARED} extend B { repeated int32 x = 1; }`, /declared in `B` as `int32 .x`/],
    [`${DECLARED} extend B { optional int32 x = 2; }`, /does not declare/],
    [declared('number: 6 reserved: true'), /outside its range/],
    [declared('number: 1 full_name: "x" type: "int32"'), /starts with a dot/],
    [`${OPTION} option (o).n = 1; option (o).r = 1;`, undefined],
    [`${OPTION} option (o) = { n: 1 };`, /required field `r`/],
    [`${OPTION} option (o) = { r: 1 n [] };`, /Expected `:`/],
    [`${OPTION} option (o) = { r: 1 any { [type.googleapis.com/O] { r: "a" } } };`, /takes an integer/],
  ])('proto2 options %#', async (text, expected) => {
    const remarks = await remarksOf('protobuf', { 'a.proto': `${text} message A {}` }, 'a.proto#A');
    expect(remarks).toEqual(expected ? [expect.stringMatching(expected)] : []);
  });

  test.each([
    ['edition_introduced: EDITION_2023 edition_removed: EDITION_2024', []],
    ['edition_introduced: EDITION_2024', [expect.stringMatching(/only from `EDITION_2024`/)]],
    ['edition_removed: EDITION_2023', [expect.stringMatching(/was removed/)]],
  ])('a feature with %s', async (support, expected) => {
    const files = {
      'a.proto': 'edition = "2023"; import "f.proto"; option features.(f).on = true; message A {}',
      'f.proto': `import "google/protobuf/descriptor.proto"; extend google.protobuf.FeatureSet { optional F f = 9995; }
        message F { optional bool on = 1 [feature_support = {${support}}]; }`,
    };
    expect(await remarksOf('protobuf', files)).toEqual(expected);
  });

  test('a fault in a type that the selection reaches stops it', async () => {
    expect(await failure(proto3('message A { map<string, E> e = 1; } enum E { X = 1; }'), 'A')).toMatch(/must be 0/);
  });

  test('what is not ours to judge', async () => {
    expect(await failure('edition = "2026";')).toMatch(/^NotProcessed/);
    expect(await failureOf('protobuf', { 'a.env': 'TOKEN=hunter2' })).toBe('WrongLanguage plain text');
  });
});

describe('imports', () => {
  const user = proto3('package shop.v1; import "base/money.proto"; message A { base.Money price = 1; }');
  const money = proto3('package base; message Money { int64 units = 1; }');

  test('from a folder above, or from importPaths', async () => {
    expect(await failureOf('protobuf', { 'api/shop/v1/a.proto': user, 'api/base/money.proto': money })).toBeUndefined();
    const apart = { 'api/a.proto': user, 'vendor/base/money.proto': money };
    expect(await failureOf('protobuf', apart, undefined, ['vendor'])).toBeUndefined();
    expect(await failureOf('protobuf', apart)).toMatch(/importPaths/);
  });
  test("a fault in an import has that file's line", async () => {
    const files = { 'a.proto': user, 'base/money.proto': `${money}\nmessage Money {}` };
    expect(await failureOf('protobuf', files)).toMatch(/money.proto:3 .*already defined/);
  });
  test('a cycle', async () => {
    const files = { 'a.proto': 'import "b.proto";', 'b.proto': 'import "a.proto";' };
    expect(await failureOf('protobuf', files)).toMatch(/a.proto imports b.proto imports a.proto/);
  });
  test('a descriptor.proto on importPaths wins over the built-in one', async () => {
    const files = {
      'a.proto': proto3('import "google/protobuf/descriptor.proto"; option brand_new = true; message A {}'),
      'vendor/google/protobuf/descriptor.proto':
        'package google.protobuf; message FileOptions { optional bool brand_new = 1; }',
    };
    expect(await remarksOf('protobuf', files, undefined, ['vendor'])).toEqual([]);
    expect(await remarksOf('protobuf', files)).toEqual([expect.stringMatching(/No option `brand_new`/)]);
  });
});

describe('fragments', () => {
  test.each([
    ['shop.v1.Order.Line', { sku: 'a' }],
    ['/shop.v1.Order.Line', { sku: 'a' }],
    ['shop.v1.Order.State', 'PAID'],
  ])('#%s', async (fragment, payload) => {
    const { selection } = await openTarget('protobuf', { 'a.proto': ORDER }, `a.proto#${fragment}`);
    expect(selection.convention).toMatch(/no fragment syntax/);
    expect([selection.validate(payload).length, selection.validate({ total: 1 }).length]).toEqual([0, 1]);
  });
  test('faults', async () => {
    expect(await failure(ORDER, 'Ordr')).toMatch(/No message `Ordr` in a.proto. Did you mean `shop.v1.Order`/);
    expect(await failure(ORDER, 'shop.v1.Shop')).toMatch(/is a service/);
    expect(language.checkFragment('/shop/Order')).toMatch(/full name/);
  });
  test.each([
    ['message Line { int32 b = 1; }\nmessage Order { Line line = 1; Order next = 2; }', 3],
    ['message Order { message In { Line.Kind k = 1; } }\nmessage Line { enum Kind { A = 0; } }', 2],
    ['message Order { Line line = 1; } // @RootNode\n// @RootNode\n// More.\nmessage Line {}', 5],
    ['/** @RootNode */ message A {}\nmessage B {}', 2],
  ])('none, in %j', async (text, line) => {
    expect((await openTarget('protobuf', { 'a.proto': proto3(text) })).selection.declaration().line).toBe(line);
  });
  test('what an editor is given', async () => {
    const text = proto3('// Apart.\n\n// An order.\n// Paid.\nmessage A { /* Its kind. */ enum E { X = 0; } }');
    const { schema, selection } = await openTarget('protobuf', { 'a.proto': text });
    expect(schema.fragments()).toEqual(['A', 'A.E']);
    expect(selection.declaration()).toMatchObject({ line: 6, documentation: 'An order.\nPaid.' });
    expect(schema.select('A.E').declaration().documentation).toBe('Its kind.');
  });
  test('none, where the file has several messages or no message', async () => {
    const check = await checker(proto3('message A { int32 a = 1; } message B { int32 b = 1; }'));
    expect(check({ b: 1 })).toEqual([expect.stringMatching(/^not-checked .*add `#B`/)]);
    expect(check({ b: 'x' })).toEqual([expect.stringMatching(/^\/b: No message in a.proto fits/)]);
    expect((await checker(proto3('')))({})).toEqual([expect.stringMatching(/^not-checked .*declares no message/)]);
  });
});

describe('payloads', () => {
  test.each([
    '{"total": "12", "id": "-9223372036854775808", "serial": "18446744073709551615", "state": 7, "lines": null}',
    '{"id": 9223372036854775807, "serial": 18446744073709551615}',
    '{"id": -9223372036854775808, "serial": 1700000000000000001, "total": 1e2}',
    '{"placed_at": "2024-01-31T09:30:00.123456789+01:00", "wait": "-1.5s", "mask": "a.bC,d", "count": 1}',
    '{"raw": "-_8", "rate": "-Infinity", "flags": {"-1": true}, "title": "a", "data": {"a": [null]}, "card": "a", "iban": null}',
    '{"extra": {"@type": "type.googleapis.com/google.protobuf.Duration", "value": "1s"}}',
    '{"extra": {"@type": "type.googleapis.com/google.protobuf.Empty", "value": {}}}',
    '{"extra": {"@type": "type.googleapis.com/google.protobuf.Empty"}}',
  ])('accepts %s', async (text) => expect((await checker(ORDER))(JSON.parse(text))).toEqual([]));

  test.each([
    [{ totl: 1 }, /^\/totl: No field `totl` in `shop.v1.Order`. Did you mean `total`/],
    [{ total: 2 ** 31 }, /^\/total: Expected an integer from/],
    [{ total: 1.5 }, /^\/total: /],
    [{ id: '9223372036854775808' }, /^\/id: /],
    [{ id: 2n ** 63n }, /^\/id: /],
    [{ serial: 2n ** 64n, id: 2n ** 63n - 1n, rate: 2n ** 70n }, /^\/serial: /],
    [{ extra: { '@type': 'a/google.protobuf.Empty', value: { a: 1 } } }, /has no fields/],
    [{ serial: -1 }, /^\/serial: /],
    [{ state: 'PAYD' }, /Did you mean `PAID`/],
    [{ lines: [{ sku: 1 }] }, /^\/lines\/0\/sku: /],
    [{ lines: [null] }, /^\/lines\/0: /],
    [{ flags: { a: true } }, /^\/flags\/a: Expected a map key/],
    [{ card: 'a', iban: 'b' }, /both set the oneof `payment`/],
    [{ raw: 'not base64!' }, /base64/],
    [{ placedAt: '2024-02-30T00:00:00Z' }, /Expected a timestamp/],
    [{ wait: '1m' }, /Expected a duration/],
    [{ extra: { '@type': 'a/shop.v1.Order.Line', sku: 1 } }, /^\/extra\/sku: /],
    [{ extra: { '@type': 'a/other.Thing' } }, /^not-checked \/extra: /],
    [nested(600, (next) => ({ next }), {}), /^not-checked .*limit of 500/],
  ])('finds fault %#', async (payload, expected) => {
    expect((await checker(ORDER))(payload)).toEqual([expect.stringMatching(expected)]);
  });

  test('proto2 has required fields and closed enums', async () => {
    const check = await checker('message A { enum E { X = 1; } required E e = 1; }');
    expect([check({ e: 1 }), check({}), check({ e: 2 })]).toEqual([
      [],
      [': The required field `e` is missing.'],
      ['/e: Expected a value of the enum `A.E`.'],
    ]);
  });
});

test('a file is recognised by its first statement, after any comments', () => {
  const starts = ['', '// a\n/* b */\n', 'payload: |\n  '];
  expect(starts.map((start) => protobuf.recognises(sampleOf(start + proto3(''))))).toEqual([true, true, false]);
});
