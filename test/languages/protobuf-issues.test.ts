import { expect, test } from 'vitest';
import { language } from '../../src/languages/protobuf/index.js';
import { openTarget } from '../support/targets.js';
import { failureOf } from './data-support.js';

const remarksOf = async (text, others = {}) => {
  const { failure, schema } = await openTarget('protobuf', { 'a.proto': text, ...others });
  return failure ? [failure.message] : schema.remarks.map(({ rule, message }) => `${rule} ${message}`);
};

test.each([
  ['syntax = proto3;', 'a version in quotes'],
  ['package 1;', 'a package name'],
  ['import a;', 'a file name in quotes'],
  ['wibble', '`message`, `enum`, `service`, `extend`, `import`, `package` or `option`'],
  ['message 1', 'a message name'],
  ['extend 1', 'a message name'],
  ['enum 1', 'an enum name'],
  ['enum E { 1', 'an enum value name'],
  ['enum E { A = x', 'a number'],
  ['service 1', 'a service name'],
  ['service S { rpc 1', 'a method name'],
  ['service S { rpc F(1', 'a message name'],
  ['service S { rpc F(A) returns (A) { x', '`option`'],
  ['message A { oneof 1', 'a oneof name'],
  ['message A { 1', 'a field type'],
  ['message A { A 1', 'a field name'],
  ['message A { map<1', 'a key type'],
  ['message A { map<bool, 1', 'a value type'],
  ['message A { reserved 1 to x', 'a number or `max`'],
  ['message A { extensions x', 'a number'],
  ['option 1', 'an option name'],
  ['option (1', 'an option name'],
  ['option a = ;', 'a value'],
  ['option a = -"x"', 'a number'],
  ['option a = { 1', 'a field name'],
  ['option a = { [1', 'an extension name'],
  ['option a = { [a/1', 'a type name'],
  ['option a = { b 1', '`:` or `{`'],
])('after %s, it expects %s', async (text, what) => expect(await remarksOf(text)).toEqual([`Expected ${what}.`]));

const DESCRIPTOR = 'import "google/protobuf/descriptor.proto";';
const OPTION = `${DESCRIPTOR} enum E { X = 1; } message M { optional bool b = 1; optional E e = 2; optional bytes y = 3; }
  extend google.protobuf.FileOptions { optional M m = 5000; optional double d = 5001; }`;

test.each([
  'import weak "b.proto"; ; message map { optional map a = 1; } enum E { ; A = 1; } service S { ; option deprecated = true; }',
  'edition = "2024"; import option "b.proto"; export enum E { X = 0; } message A { local enum F { B = 0; } }',
  'message A {} service S { rpc F(A) returns (A) { ; } }',
  '// note\rmessage A {}',
  'edition = "2023"; import "google/protobuf/cpp_features.proto"; option features.(pb.cpp).string_type = VIEW;',
  'edition = "2023"; enum E { option features.json_format = ALLOW; A = 0 [deprecated = true]; }',
  'edition = "2023"; option features.field_presence = IMPLICIT; message A { oneof o { int32 a = 1 [default = 1]; } }',
  ...['True', 'False', 'f', '1'].map((word) => `${OPTION} option (m) = { b: ${word} y: "a" 'b' };`),
  ...['nan', '-inf', '1', '10.25E+10', '1.'].map((number) => `${OPTION} option (d) = ${number};`),
])('takes %s', async (text) => expect(await remarksOf(text, { 'b.proto': '' })).toEqual([]));

test.each([
  ...[
    'field_presence = EXPLICIT',
    'repeated_field_encoding = PACKED',
    'utf8_validation = NONE',
    'message_encoding = DELIMITED',
  ].map((feature) => [`edition = "2023"; service S { option features.${feature}; }`, 'cannot be set on a service.']),
  ['edition = "2023"; enum E { A = 0 [features.json_format = ALLOW]; }', 'cannot be set on an enum value.'],
  ['message A { oneof o { option x = 1; bool b = 1; } }', 'No option `x` in `google.protobuf.OneofOptions`.'],
  [`${OPTION} option (m) = { b: Truer };`, 'The option `b` takes `true` or `false`.'],
  [`${OPTION} option (d) = nano;`, 'The option `d` takes a number.'],
  [`${OPTION} option (m).e = 1;`, 'The option `e` takes a value of `E`.'],
  ['import "b.proto"; message B {}', '`B` is already defined in b.proto.'],
  ['import "c.proto"; message c {}', '`c` is already a package.'],
  ['edition = "20260";', 'No such edition'],
  ...['', 'a\\\\b.proto', 'http://a/b.proto'].map((path) => [
    `import "${path}";`,
    'a relative path with forward slashes',
  ]),
  ['import "a.proto";', 'Cannot read the import `a.proto`: no such file. If it is elsewhere, add the folder'],
  ['import "d.proto";', 'The imports form a cycle: a.proto imports d.proto imports a.proto.'],
])('finds the fault in %s', async (text, message) => {
  const others = { 'b.proto': 'message B {}', 'c.proto': 'package c;', 'd.proto': 'import "a.proto";' };
  expect(await remarksOf(text, others)).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['envoy/a/t.proto', 'envoy.a.T'],
  ['protoc-gen-swagger/t.proto', 'grpc.gateway.T'],
  ['github.com/gogo/gogoproto/t.proto', '.gogoproto.T'],
  ['k8s.io/api/t.proto', 'k8s.io.T'],
])('a field from the absent, published file %s is not checked', async (path, type) => {
  const text = `import "${path}"; message A { optional ${type} t = 1; }`;
  const { schema, selection } = await openTarget('protobuf', { 'a.proto': text });
  const message = `The import \`${path}\` was not found, so fields of the type \`${type}\` are not checked. Export it to a folder, as \`buf export\` does, and add that to \`importPaths\`.`;
  expect(schema.remarks).toMatchObject([{ rule: 'not-processed', code: 'unavailable', subject: path, message }]);
  expect(selection.validate({ t: 1 })).toMatchObject([
    { kind: 'not-checked', message: `The type \`${type}\` was not found.` },
  ]);
  expect(selection.validate(Buffer.of(8, 1))).toMatchObject([{ kind: 'not-checked', code: 'unsupported' }]);
});

const TYPES = `import "google/protobuf/any.proto"; import "google/protobuf/wrappers.proto"; import "google/protobuf/struct.proto";
  message A {
    optional E e = 1; repeated sfixed32 ns = 2; map<int32, bool> m = 3; optional float f = 4; optional double d = 5;
    optional bytes raw_data = 6; optional string s = 7; optional R r = 8; optional google.protobuf.Any any = 9;
    oneof o { fixed64 x = 10; uint32 y = 11; } optional google.protobuf.ListValue list = 12;
    optional google.protobuf.BoolValue on = 13; optional S set = 14; extensions 20 to 21; reserved 30;
  }
  enum E { ONE = 1; MINUS = -1; } message R { required bool is_set = 1; }
  message S { option message_set_wire_format = true; extensions 4 to max; }`;
const issuesOf = async (payload, fragment = 'A') =>
  (await openTarget('protobuf', { 'a.proto': TYPES }, `a.proto#${fragment}`)).selection.validate(payload);

test.each([
  [{ e: 2 }, 'wrong-value', 'Expected a value of the enum `E`.'],
  [{ e: '1x' }, 'wrong-value', 'Expected a value of the enum `E`.'],
  [{ ns: 1 }, 'wrong-kind', 'Expected a list for a repeated field, but found a number.'],
  [{ ns: [null] }, 'wrong-kind', 'Expected an integer from -2147483648 to 2147483647 (sfixed32).'],
  [{ m: 1 }, 'wrong-kind', 'Expected an object for a map, but found a number.'],
  [{ m: { x: true } }, 'wrong-value', 'Expected a map key of the type `int32`.'],
  [{ on: 1 }, 'wrong-kind', 'Expected `true` or `false`.'],
  [{ f: 1e39 }, 'wrong-value', 'Expected a number within the range of `float`.'],
  [{ d: 'x' }, 'wrong-value', 'Expected a number.'],
  [{ s: 1 }, 'wrong-kind', 'Expected a string of Unicode characters.'],
  [{ rawData: '?' }, 'wrong-value', 'Expected a base64 string.'],
  [{ list: 1 }, 'wrong-kind', 'Expected a list, but found a number.'],
  [{ r: 1 }, 'wrong-kind', 'Expected an object for `R`, but found a number.'],
  [{ r: { isSet: null } }, 'missing', 'The required field `isSet` is missing.'],
  [{ rawData: '', raw_data: '' }, 'duplicate', '`rawData` and `raw_data` are the same field.'],
  [{ x: 1, y: 1 }, 'duplicate', '`x` and `y` both set the oneof `o`.'],
  [{ '[p.q]': 1 }, 'unavailable', 'The extension `[p.q]` is not declared in the target or its imports.'],
  [{ '[p.q]zz': 1 }, 'unexpected', 'No field `[p.q]zz` in `A`.'],
  [{ r: { isSet: true, '[p]': 1 } }, 'unexpected', 'No field `[p]` in `R`.'],
  [{ any: { '@type': 'x/A?' } }, 'wrong-value', 'An `Any` needs a `@type` such as "type.googleapis.com/pkg.Message".'],
  [
    { any: { '@type': 'x/E' } },
    'unavailable',
    'The `@type` of this `Any` is not a message of the target or its imports.',
  ],
  [
    { any: { '@type': 'x/google.protobuf.Empty', value: 1 } },
    'wrong-value',
    'An `Any` that holds `google.protobuf.Empty` has no fields.',
  ],
  ...['Any', 'Value', 'ListValue', 'Int64Value'].map((name) => [
    { any: { '@type': `x/google.protobuf.${name}` } },
    'wrong-value',
    `An \`Any\` that holds \`google.protobuf.${name}\` has just \`@type\` and \`value\`.`,
  ]),
])('says what is wrong with %j', async (payload, code, message) => {
  expect(await issuesOf(payload)).toMatchObject([{ code, message }]);
});

test.each([
  ['0802', 'error', 'the number is not a value of `E`'],
  ['588080808010', 'error', 'the number does not fit `uint32`'],
  ['1a021002', 'error', 'the number does not fit `bool`'],
  ['1a021801', 'error', 'a map entry has no field with the number 3'],
  ['1801', 'error', 'expected a length and bytes for `map`, but found a varint'],
  ['2d', 'error', 'expected eight bytes for `double`, but found four bytes'],
  ['0b', 'error', 'expected a varint for `E`, but found a group'],
  ['0c', 'error', 'no field starts here'],
  ['0e', 'error', 'no field starts here'],
  ['4200', 'error', 'the required field `is_set` is missing'],
  ['b00101', 'error', '`A` has no field with the number 22'],
  ['a00101', 'not-checked', 'the extension 20 is not declared in the target or its imports'],
  ['a80101', 'not-checked', 'the extension 21 is not declared in the target or its imports'],
  ['72020801', 'not-checked', 'the fields of `S` are not read'],
  ['4a050a03782f45', 'not-checked', 'the type of this `Any` is not a message of the target or its imports'],
  ['f00101f00101', 'warning', 'the field number 30 is reserved in `A`'],
  ['3a01ff', 'warning', 'a string is not UTF-8'],
])('says what is wrong with the bytes %s', async (hex, kind, problem) => {
  const issues = await issuesOf(Buffer.from(hex, 'hex'));
  expect(issues.map((issue) => [issue.kind, issue.message.toLowerCase()])).toEqual([
    [kind, expect.stringContaining(problem.toLowerCase())],
  ]);
});

test('takes the edges of each wire form', async () => {
  const minusOne = '08ffffffffffffffffff01';
  const packed = '12080100000002000000';
  const inTwoParts = '420042020801';
  for (const hex of [minusOne, packed, inTwoParts, '58ffffffff0f', '2500000000', '510000000000000000', '3201ff']) {
    expect(await issuesOf(Buffer.from(hex, 'hex')), hex).toEqual([]);
  }
  expect(await issuesOf({ e: '-1' })).toEqual([]);
  expect(await issuesOf(Buffer.of(1), 'E')).toMatchObject([
    { kind: 'not-checked', message: 'An enum has no binary form outside a message.' },
  ]);
});

test('takes only a full name for a fragment', async () => {
  const fragments = ['/.a.b_1', 'Ab', 'a.', '1a', 'a b', 'a..b'];
  expect(fragments.filter((fragment) => language.checkFragment(fragment) === undefined)).toEqual(['/.a.b_1', 'Ab']);
  expect(await failureOf('protobuf', { 'a.proto': TYPES }, 'a.proto#/.ONE')).toBe(
    'UnresolvedFragment `ONE` is an enum value; only a message or an enum describes a payload.',
  );
});
