import fc from 'fast-check';
import protobuf from 'protobufjs';
import { expect, test } from 'vitest';
import { checkerFor } from './data-support.js';

const ORDER = `syntax = "proto3"; import "google/protobuf/any.proto";
message Other { bool on = 1; }
message Order {
  map<int32, Line> by_id = 1;
  message Line { string sku = 1; sint32 count = 2; }
  enum State { OPEN = 0; PAID = 1; }
  int32 total = 2; int64 id = 3; State state = 4; repeated Line lines = 5; repeated fixed32 codes = 6;
  double rate = 7; bytes raw = 8; bool paid = 9; Order next = 10; google.protobuf.Any extra = 11;
  repeated uint32 sizes = 12 [packed = false]; reserved 13;
}`;
const line = fc.record({ sku: fc.string({ unit: 'grapheme' }), count: fc.integer() });
const order = fc.record({
  byId: fc.dictionary(fc.integer().map(String), line),
  total: fc.integer(),
  id: fc.maxSafeInteger(),
  state: fc.integer(),
  lines: fc.array(line),
  codes: fc.array(fc.nat()),
  rate: fc.double(),
  raw: fc.uint8Array(),
  paid: fc.boolean(),
  sizes: fc.array(fc.nat()),
});

const root = protobuf.Root.fromJSON(protobuf.common.get('google/protobuf/any.proto'));
protobuf.parse(ORDER, root);
const encode = (value, name = 'Order') => Buffer.from(root.lookupType(name).encode(value).finish());
const checker = (fragment = 'Order', text = ORDER) =>
  checkerFor('protobuf', { 'a.proto': text }, `a.proto#${fragment}`);
const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const CONFLUENT = [0, 0, 0, 1, 44];

test('what protobufjs writes is valid, bare or framed, and is not without its last byte', async () => {
  const check = await checker();
  const property = fc.property(order, (value) => {
    const bytes = encode({ ...value, next: value });
    const grpc = [0, 0, 0, bytes.length >> 8, bytes.length & 255, ...bytes];
    const forms = [bytes, [...CONFLUENT, 2, 2, ...bytes], [...grpc, ...grpc]];
    expect(forms.flatMap((form) => check(Uint8Array.from(form)))).toEqual([]);
    expect(check(bytes.subarray(0, -1))).toEqual(matching([/^: At offset \d+, in `/]));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each([
  [[], []],
  [[98, 2, 1, 2], []],
  [
    [42, 0, 42, 3, 10, 5, 97],
    [/offset 5, in `lines\[1\].sku`: the declared length is 5 bytes, but the data ends after 1/],
  ],
  [[42, 3, 10, 1, 255], [/`lines\[0\].sku`: a string is not UTF-8/]],
  [[66, 255, 255, 255, 255, 127], [/in `raw`: the declared length is 34359738367 bytes/]],
  [[18, 0], [/offset 0, in `total`: expected a varint for `int32`, but found a length/]],
  [[16, 128, 128, 128, 128, 16], [/does not fit `int32`/]],
  [[72, 2], [/does not fit `bool`/]],
  [[50, 5, 0, 0, 0, 0, 0], [/in `codes\[1\]`: the data ends 3 bytes early/]],
  [[10, 2, 24, 1], [/a map entry has no field/]],
  [[16, 1, 120, 1], [/^: At offset 2: `Order` has no field with the number 15/]],
  [[16, 1, 0, 0], [/offset 2: no field starts here/]],
  [[16, 1, 7], [/offset 2: no field starts here/]],
  [[104, 1], [/^warning .*13 is reserved/]],
  [[...CONFLUENT, 0], [/indexes name `Other`, not `Order`.*Confluent/]],
  [[...CONFLUENT, 2, 8], [/indexes name no message/]],
])('%j', async (bytes, expected) => expect((await checker())(Uint8Array.from(bytes))).toEqual(matching(expected)));

test("Confluent's indexes name a nested message, or one of several", async () => {
  const bytes = encode({ sku: 'a' }, 'Line');
  for (const index of [0, 2])
    expect((await checker('Order.Line'))(Buffer.of(...CONFLUENT, 4, 2, index, ...bytes))).toEqual([]);
  const check = await checker('');
  expect(check(Buffer.of(...CONFLUENT, 0, 8, 1))).toEqual([]);
  expect(check(Buffer.of(...CONFLUENT, 2, 2, 8, 1))).toEqual(matching([/^: .*in `by_id\[0\]`/]));
  expect(check(Buffer.of(8, 1))).toEqual(matching([/^not-checked .*add `#Other`/]));
});

test.each([
  ['a/Other', [8, 1], []],
  ['a/Other', [16, 1], [/^: .*in `extra.value`: `Other` has no field/]],
  ['a/Gone', [8, 1], [/^not-checked .*in `extra`/]],
])('an Any of %s with %j', async (type_url, value, expected) => {
  expect((await checker())(encode({ extra: { type_url, value } }))).toEqual(matching(expected));
});

test.each([
  [[8, 1, 19, 24, 1, 20], []],
  [[8, ...Array(9).fill(255), 1], []],
  [[8, 1, 42, 0, 42, 2, 8, 1], []],
  [[8, 1, 42, 0], [/in `a`: the required field `e` is missing/]],
  [[8, 2], [/not a value of `A.E`/]],
  [[8, 1, 19, 24, 1], [/in `g`: the data ends early/]],
  [[8, 1, 50, 1, 255], [/^warning .*UTF-8/]],
  [[8, 1, 83, 8, 1, 84], [/^not-checked .*extension 10/]],
  [Array(5000).fill(83), [/^not-checked .*limit of 500/]],
])('proto2 %#', async (bytes, expected) => {
  const text = `message A { enum E { X = 1; Y = -1; } required E e = 1; optional group G = 2 { optional int32 n = 3; }
    optional A a = 5; optional string s = 6; extensions 10 to 20; }`;
  expect((await checker('A', text))(Uint8Array.from(bytes))).toEqual(matching(expected));
});

test('damaged bytes never crash or hang, and protobufjs reads all that we accept', async () => {
  const check = await checker();
  const property = fc.property(order, fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }), (value, changes) => {
    const bytes = encode(value);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    if (check(bytes).length === 0) expect(() => root.lookupType('Order').decode(bytes)).not.toThrow();
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test('damaged .proto text gives a fault with its line, and never a crash', async () => {
  const words = ORDER.split(/(?<=\W)/);
  for (const [from, to] of fc.sample(fc.tuple(fc.nat(words.length), fc.nat(words.length - 1)), {
    seed: 3,
    numRuns: 60,
  })) {
    const failure = await checker('', words.toSpliced(from, 1, words[to]).join('')).then(
      () => undefined,
      (error) => error,
    );
    expect(failure?.message ?? '').not.toMatch(/^Could not process/);
  }
});
