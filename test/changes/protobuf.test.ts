import { expect, test } from 'vitest';
import { comparerOf } from '../support/changes.js';

const { changes, verdict } = comparerOf('protobuf', 'a.proto');
const IMPORTS = 'import "google/protobuf/timestamp.proto"; import "google/protobuf/duration.proto";';
const proto3 = (body) => `syntax = "proto3"; ${IMPORTS} message M { ${body} }`;
const proto2 = (body) => `syntax = "proto2"; message M { ${body} }`;
const edition = (body) => `edition = "2023"; message M { ${body} }`;
const typed = (type) =>
  proto3(`${type} a = 1; message P { int32 x = 1; } message Q { int32 x = 1; } enum E { Z = 0; }`);
const withEnum = (values, syntax = proto3) => syntax(`optional E e = 1; enum E { A = 0; ${values} }`);
const withDefault = (type, value) =>
  proto2(`optional ${type} a = 1 ${value === undefined ? '' : `[default = ${value}]`};`);
const entry = (value) => proto3(`repeated N a = 1; message N { string key = 1; ${value} value = 2; }`);
const AB = 'int32 a = 1; int32 b = 2;';

test.for([
  ['a wider integer', typed('int32'), typed('int64'), '-/-', 'b/b'],
  ['a sign', typed('int32'), typed('uint32'), '-/-', '-/-'],
  ['a boolean', typed('uint64'), typed('bool'), '-/-', 'b/b'],
  ['zigzag', typed('int32'), typed('sint32'), 'b/b', 'b/b'],
  ['a wider zigzag', typed('sint32'), typed('sint64'), '-/-', 'b/b'],
  ['a fixed sign', typed('fixed64'), typed('sfixed64'), '-/-', '-/-'],
  ['a fixed width', typed('fixed32'), typed('fixed64'), 'b/b', 'b/b'],
  ['string to bytes', typed('string'), typed('bytes'), '-/-', 'b/b'],
  ['bytes to string', typed('bytes'), typed('string'), 'b/b', 'b/b'],
  ['a message of the same shape', typed('P'), typed('Q'), '-/-', '-/-'],
  ['a message to an enum', typed('P'), typed('E'), 'b/b', 'b/b'],
  ['an integer to an enum', typed('int32'), typed('E'), 'b/b', 'b/b'],
  ['a well-known type', typed('google.protobuf.Timestamp'), typed('google.protobuf.Duration'), '-/-', 'b/b'],
  ['presence', typed('int32'), typed('optional int32'), '-/-', '-/-'],
  ['a list', typed('int32'), typed('repeated int32'), 'b/b', 'b/b'],
  ["a map's key", typed('map<string, P>'), typed('map<int32, P>'), 'b/b', 'b/b'],
  ["a map's value", typed('map<string, int32>'), typed('map<string, int64>'), '-/-', 'b/b'],
  ['a map to its entries', typed('map<string, int32>'), entry('int32'), '-/-', 'b/b'],
  ['a map to other entries', typed('map<string, int32>'), entry('string'), 'b/b', 'b/b'],
  ['a group', edition('M a = 1;'), edition('M a = 1 [features.message_encoding = DELIMITED];'), 'b/b', 'b/b'],
  ['a new field', proto3('int32 a = 1;'), proto3(AB), '-/-', '-/-'],
  ['a name', proto3('int32 a = 1;'), proto3('int32 b = 1;'), '-/-', 'b/b'],
  ['a JSON name', proto3('int32 a = 1;'), proto3('int32 a = 1 [json_name = "b"];'), '-/-', 'b/b'],
  ['a number', proto3('int32 a = 1;'), proto3('int32 a = 2;'), 'b/b', 'r/r'],
  ['a removed field', proto3(AB), proto3('int32 a = 1; reserved 3;'), 'r/r', 'r/r'],
  ['its number reserved', proto3(AB), proto3('int32 a = 1; reserved 2;'), '-/-', 'r/r'],
  ['its name reserved too', proto3(AB), proto3('int32 a = 1; reserved 2; reserved "b";'), '-/-', '-/-'],
  ['a freed number', proto3('reserved 2 to 5;'), proto3('reserved 2, 4 to 5;'), 'r/r', 'r/r'],
  ['a freed name', proto3('reserved "a";'), proto3(''), 'r/r', 'r/r'],
  ['a split range', proto3('reserved 2 to max;'), proto3('reserved 4 to 536870911, 2 to 3;'), '-/-', '-/-'],
  ['a reused number', proto3('reserved 2;'), proto3('int32 a = 2;'), 'b/b', 'b/b'],
  ['a new required field', proto2(''), proto2('required int32 a = 1;'), 'b/r', 'b/r'],
  ['a lost required field', proto2('required int32 a = 1;'), proto2('reserved 1;'), 'r/b', 'r/b'],
  ['a field that is now required', withDefault('int32'), proto2('required int32 a = 1;'), 'b/r', 'b/r'],
  ['a default', withDefault('int32', 1), withDefault('int32', 2), 'b/b', 'b/b'],
  ['a default in hex', withDefault('int32', 16), withDefault('uint32', '0x10'), '-/-', '-/-'],
  ['a default of zero', withDefault('double'), withDefault('double', '0.0'), '-/-', '-/-'],
  ['a default of true', withDefault('bool', true), withDefault('int32', 1), '-/-', 'b/b'],
  ['a default text', withDefault('string'), withDefault('string', '"0"'), 'b/b', 'b/b'],
  [
    'the first value of an enum',
    withEnum('B = 1;', proto2),
    proto2('optional E e = 1; enum E { B = 1; A = 0; }'),
    'b/b',
    'b/b',
  ],
  ['fields join a oneof', proto3(AB), proto3(`oneof o { ${AB} }`), 'bb/bb', 'bb/bb'],
  ['one field does', proto3(AB), proto3('oneof o { int32 a = 1; } int32 b = 2;'), 'r/r', 'r/r'],
  ['a renamed oneof', proto3(`oneof o { ${AB} }`), proto3(`oneof p { ${AB} int32 c = 3; }`), '-/-', '-/-'],
  ['a new enum value', withEnum(''), withEnum('B = 1;'), '-/-', '-/-'],
  ['a lost enum value', withEnum('B = 1;'), withEnum(''), 'r/r', 'b/r'],
  ['one of a closed enum', withEnum('B = 1;', proto2), withEnum('', proto2), 'b/r', 'b/r'],
  ['a reserved enum value', withEnum('B = 1;'), withEnum('reserved 1; reserved "B";'), '-/-', '-/-'],
  ['a renamed enum value', withEnum('B = 1;'), withEnum('C = 1;'), '-/-', 'b/b'],
  ['a renumbered enum value', withEnum('B = 1;'), withEnum('B = 2;'), 'b/b', 'r/r'],
  ['an alias', withEnum('B = 1;'), withEnum('option allow_alias = true; C = 1; B = 1;'), '-/-', '-/-'],
  [
    'a lost extension',
    `${proto2('extensions 1;')} extend M { optional int32 a = 1; }`,
    proto2('extensions 1;'),
    '-/-',
    '-/-',
  ],
  ['proto3 to proto2', withEnum(''), withEnum('', proto2), '-/-', 'r/r'],
  ['recursion', proto3('M m = 1; int32 a = 2;'), proto3('M m = 1; string a = 2;'), 'b/b', 'b/b'],
])('%s', async ([, before, after, wire, json]) => {
  expect(await verdict(before, after, { fragment: 'M' })).toBe(wire);
  expect(await verdict(before, after, { fragment: 'M', isJson: true })).toBe(json);
});

test('a change is reported once, in the import that has it, and only if it is reached', async () => {
  const files = (name, type) => ({
    'a.proto': `syntax = "proto3"; import "b.proto"; message M { p.${name} a = 1; p.${name} b = 2; } message N {}`,
    'b.proto': `syntax = "proto3"; package p;\nmessage ${name} {\n${type} x = 1; }`,
  });
  const before = files('P', 'map<string, int32>');
  const message = 'breaking b.proto:3 The type of `P.x` changed from `map<string, int32>` to `repeated bool`.';
  expect(await changes(before, files('P', 'repeated bool'), { fragment: 'M' })).toEqual({
    backward: [message],
    forward: [message],
  });
  expect((await changes(before, files('Q', 'bool'), { fragment: 'M' })).backward[0]).toMatch(
    /`Q` takes the place of `P`\.$/,
  );
  expect(await verdict(before, files('P', 'bool'), { fragment: 'N' })).toBe('-/-');
});

test.for([
  ['message A { int32 a = 1; }', 'package p; message B { int32 a = 1; }', '-/-'],
  ['message A { int32 a = 1; }', 'message B { string a = 1; }', 'b/b'],
  ['message A { int32 a = 1; }', 'message B { string a = 1; } message A { int32 a = 1; }', '-/-'],
  ['message A {} message B {}', 'message A {}', 'r/r'],
  ['message A {}', '', 'r/r'],
])('with no fragment: %s to %s', async ([before, after, expected]) => {
  expect(await verdict(`syntax = "proto3"; ${before}`, `syntax = "proto3"; ${after}`)).toBe(expected);
});
