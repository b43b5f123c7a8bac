// Each of protoc's checks, from both sides: a row has a schema, then what is said about it or nothing.
import { describe, expect, test } from 'vitest';
import { COMMON_TYPES } from '../../src/languages/protobuf/bundled/common-types.js';
import { PROTOC_FILES } from '../../src/languages/protobuf/bundled/protoc.js';
import { Lexer } from '../../src/languages/protobuf/lexer.js';
import { openTarget } from '../support/targets.js';
import { checkerFor, nested } from './data-support.js';

const PROTO2 = 'syntax = "proto2";';
const PROTO3 = 'syntax = "proto3";';
const EDITION = 'edition = "2023";';
const OTHERS = {
  'two.proto': `${PROTO2} enum Closed { ONE = 1; } message Open { extensions 1 to 9; }`,
  'lite.proto': `${PROTO3} option optimize_for = LITE_RUNTIME;`,
  'local.proto': 'edition = "2024"; local message Hidden {} export message Shown {}',
  'passes-on.proto': 'import public "two.proto";',
  'keeps.proto': 'import "two.proto";',
};

async function faultsOf(text) {
  const { failure, schema, selection } = await openTarget('protobuf', { 'a.proto': text, ...OTHERS });
  const remarks = [...(schema?.remarks ?? []), ...(selection?.remarks ?? [])];
  return failure?.message ?? remarks.find(({ rule }) => rule === 'target-valid')?.message;
}

function table(name, wrap, rows) {
  describe(name, () => {
    test.for(rows)('%s', async ([text, said]) => {
      expect(await faultsOf(wrap(text))).toEqual(said && expect.stringContaining(said));
    });
  });
}

table('field numbers', (number) => `${PROTO3} message A { int32 a = ${number}; }`, [
  ['0', 'run from 1 to 536870911'],
  ['1'],
  ['18999'],
  ['19000', 'keeps 19000 to 19999'],
  ['19999', 'keeps 19000 to 19999'],
  ['20000'],
  ['536870911'],
  ['536870912', 'run from 1'],
  ['-1', 'number -1'],
  ['0x4a38', 'number 19000'],
  ['045070', 'number 19000'],
  ['08', 'malformed'],
  ['1a', 'malformed'],
  ['1.0', 'Expected a field number'],
]);

table('proto3 messages', (body) => `${PROTO3} import "two.proto"; message A { ${body} }`, [
  ['optional int32 a = 1; repeated A b = 2; oneof o { bool c = 3; } map<sint64, A> d = 4; ;'],
  ['required int32 a = 1;', 'proto3 does not allow'],
  ['oneof o { repeated int32 a = 1; }', 'cannot be `repeated`'],
  ['oneof o { map<int32, A> a = 1; }', 'cannot be a map'],
  ['oneof o {}', 'has no field'],
  ['repeated map<int32, A> a = 1;', 'is a map, so it cannot be `repeated`'],
  ['map<string, A> a = 1; map<bool, A> b = 2;'],
  ['map<float, A> a = 1;', 'key type `float`'],
  ['map<int32, map<int32, A>> a = 1;', 'cannot be a map'],
  ['map<int32, A> by_id = 1; message ByIdEntry {}', 'entry type of the map'],
  ['Closed a = 1;', 'closed (proto2) enum'],
  ['int32 a = 1 [default = 1];', 'has a default'],
  ['group G = 1 {}', 'only in proto2'],
  ['extensions 1;', 'no extension ranges'],
  ['extend Open { int32 a = 1; }', 'extends only the options'],
  ['int32 a = 1; int32 b = 1;', '`a` and `b` both have the number 1'],
  ['int32 a_b = 1; int32 aB = 2;', 'same JSON name'],
  ['int32 a_b = 1 [json_name = "x"]; int32 aB = 2;', 'same JSON name'],
  ['option deprecated_legacy_json_field_conflicts = true; int32 a_b = 1; int32 aB = 2;'],
  ['int32 a = 1 [json_name = "[a]"];', 'in brackets'],
  ['int32 a = 1 [json_name = a];', 'a string in quotes'],
  ['int32 a = 1 [json_name = "b", json_name = "c"];', 'set twice'],
  ['option map_entry = true;', 'instead of setting'],
  ['option message_set_wire_format = true;', 'A message set'],
  ['repeated int32 a = 1 [packed = true]; string b = 2 [packed = false];'],
  ['int32 a = 1 [packed = true];', 'is `packed`'],
  ['repeated string a = 1 [packed = true];', 'is `packed`'],
  ['repeated bytes a = 1 [packed = true];', 'is `packed`'],
  ['repeated A a = 1 [packed = true];', 'is `packed`'],
  ['A a = 1 [lazy = true]; map<int32, int32> b = 2 [lazy = true]; int32 c = 3 [lazy = false];'],
  ['int32 a = 1 [lazy = true];', 'is lazy'],
  ['int32 a = 1 [unverified_lazy = true];', 'is lazy'],
  ['fixed64 a = 1 [jstype = JS_STRING]; int32 b = 2 [jstype = JS_NORMAL];'],
  ['int32 a = 1 [jstype = JS_STRING];', '64-bit'],
  ['int32 a = 1 [jstype = JS_STRNG];', 'sets `jstype`'],
  ['int64 a = 1 [jstype = JS_STRNG];', 'Did you mean `JS_STRING`?'],
  ['option deprecate = true;', 'Did you mean `deprecated`?'],
  ['option features.json_format = ALLOW;', 'only in an edition'],
  ['option uninterpreted_option = {};', "compiler's own use"],
  ['reserved 2 to 4, 6 to max; reserved "b"; int32 a = 1; int32 c = 5;'],
  ['reserved 2 to 4; int32 a = 2;', 'is reserved on line 1'],
  ['reserved 1, 2 to 4; int32 a = 4;', 'is reserved'],
  ['reserved 4 to 2;', 'ends before it starts'],
  ['reserved 0;', 'within 1 to'],
  ['reserved 2147483647;'],
  ['reserved 2147483648;', 'within 1 to'],
  ['reserved 4 to 5, 2 to 4;', 'overlap at 4'],
  ['reserved "a"; int32 a = 1;', '`a` is reserved'],
  ['reserved "a", "a";', 'reserved twice'],
  ['reserved a;', 'a name in quotes'],
  ['int32 a = 1; message a {}', 'already defined on line 1'],
  ['enum E { X = 0; } enum F { X = 0; }', 'share the scope'],
  ['int32 Open = 1; Open b = 2; .Open c = 3;'],
  ['int32 a = 1; .A.a b = 2;', 'is a field, not a message or enum'],
  ['message A {} message B {} A.B b = 1;', 'write `.A.B` to start from the root'],
  ['message B { message C {} } C c = 1;', 'Did you mean `B.C`?'],
]);

table('proto2 messages', (body) => `${PROTO2} message A { ${body} }`, [
  ['int32 a = 1;', 'needs `optional`, `required` or `repeated` in proto2.'],
  ['optional int32 a_b = 1; optional int32 aB = 2; required group G = 3 {}'],
  ['optional int32 a = 1 [json_name = "x"]; optional int32 b = 2 [json_name = "x"];', 'same JSON name'],
  ['optional group g = 1 {}', 'capital letter'],
  ['repeated int32 a = 1 [default = 1];', 'cannot have a default'],
  ['optional A a = 1 [default = 1];', 'cannot have a default'],
  ['optional int32 a = 1 [default = -2147483648]; optional float b = 2 [default = -inf];'],
  ['optional int32 a = 1 [default = -2147483649];', 'an integer from -2147483648 to 2147483647'],
  ['optional bool a = 1 [default = 1];', '`true` or `false`'],
  ['optional float a = 1 [default = infinity];', 'a number'],
  ['enum E { X = 1; } optional E a = 1 [default = X];'],
  ['enum E { X = 1; } optional E a = 1 [default = 1];', 'a value of `A.E`'],
  ['extensions 2 to 3, 536870911; extend A { optional int32 a = 2; repeated A b = 3; }'],
  ['extensions 536870912;', 'within 1 to 536870911'],
  ['extensions 2 to 3; optional int32 a = 3;', 'set aside for extensions'],
  ['extensions 2 to 3; extend A { optional int32 a = 1; }', 'in no extension range'],
  ['extensions 2 to 3; extend A { optional int32 a = 4; }', 'in no extension range'],
  ['extensions 2; extend A { optional int32 a = 2; optional int32 b = 2; }', 'like `a`'],
  ['extensions 2; extend A { required int32 a = 2; }', 'cannot be `required`'],
  ['extensions 2; extend A { map<int32, A> a = 2; }', 'cannot be an extension'],
  ['extensions 2; extend A { optional int32 a = 2 [json_name = "b"]; }', 'cannot set `json_name`'],
  ['extend A {}', 'has no field'],
]);

table('message sets', (body) => `message A { option message_set_wire_format = true; extensions 4 to max; ${body} }`, [
  ['extend A { optional A a = 2147483646; }'],
  ['extend A { optional A a = 2147483647; }', 'run from 1 to 2147483646'],
  ['extend A { repeated A a = 4; }', 'a single message'],
  ['extend A { optional int32 a = 4; }', 'a single message'],
  ['optional A a = 1;', 'holds only extensions'],
]);

const DECLARED = 'number: 2, full_name: ".a", type: "int32"';
const declaring = (entries, field = '') =>
  `extensions 2 to 3 [declaration = { ${entries} }]; } ${field && `extend A { ${field} }`} message B {`;

table('extension declarations', (body) => `message A { ${body} }`, [
  [declaring(DECLARED, 'optional int32 a = 2;')],
  [declaring('number: 3, full_name: ".a", type: ".B", repeated: true', 'repeated B a = 3;')],
  [declaring(DECLARED, 'optional int64 a = 2;'), 'as `int32 .a`'],
  [declaring(DECLARED, 'repeated int32 a = 2;'), 'as `int32 .a`'],
  [declaring(DECLARED, 'optional int32 b = 2;'), 'as `int32 .a`'],
  [declaring(DECLARED, 'optional int32 a = 3;'), 'does not declare'],
  [declaring('number: 2, reserved: true', 'optional int32 a = 2;'), 'reserves'],
  [declaring('reserved: true'), 'needs a `number`'],
  [declaring('number: 1, reserved: true'), 'outside its range'],
  [declaring('number: 4, reserved: true'), 'outside its range'],
  [declaring('number: 2'), 'needs both'],
  [declaring('number: 2, reserved: true, type: "int32"'), 'needs both'],
  [declaring('number: 2, full_name: "a", type: "int32"'), 'a `full_name` that starts with a dot'],
  [declaring('number: 2, full_name: ".a", type: "B"'), 'a scalar `type`'],
  [declaring(`${DECLARED} }, declaration = { number: 2, reserved: true`), 'repeats'],
  [declaring(`${DECLARED} }, declaration = { number: 3, full_name: ".a", type: "bool"`), 'repeats'],
  [`extensions 2 [verification = UNVERIFIED, declaration = { ${DECLARED} }];`, '`UNVERIFIED`'],
  ['extensions 2 [verification = DECLARATION]; extend A { optional A a = 2; }', 'does not declare'],
]);

table('enums', (body) => `${PROTO3} enum Size { ${body} }`, [
  ['', 'has no value'],
  ['A = 1;', 'must be 0'],
  ['A = 0; B = -2147483648; C = 2147483647;'],
  ['A = 0; B = 2147483648;', 'does not fit 32 bits'],
  ['A = 0; B = 0;', 'needs `allow_alias`'],
  ['option allow_alias = true; A = 0; SIZE_A = 0;'],
  ['option allow_alias = true; A = 0;', 'has no alias'],
  ['A = 0; SIZE_A = 1;', 'differ only in'],
  ['A = 0; a = 1;', 'differ only in'],
  ['A = 0; SIZ_A = 1; SIZE = 2; A_B = 3; AB = 4;'],
  ['A = 0; B = -1; reserved -2 to -1;', 'is reserved'],
  ['A = 0; reserved "A";', 'is reserved'],
]);

table('editions', (body) => `${EDITION} message A { ${body} }`, [
  ['int32 a = 1 [default = 1]; reserved b; enum E { option features.enum_type = CLOSED; X = 1; }'],
  ['optional int32 a = 1;', 'features.field_presence'],
  ['reserved "a";', 'without quotes'],
  ['repeated int32 a = 1 [packed = false];', 'repeated_field_encoding'],
  ['int32 a = 1 [default = 1, features = { field_presence: IMPLICIT }];', 'implicit presence'],
  ['A a = 1 [features.field_presence = LEGACY_REQUIRED, features.message_encoding = DELIMITED];'],
  ['A a = 1 [features.field_presence = IMPLICIT];', 'not of a kind'],
  ['repeated int32 a = 1 [features.field_presence = EXPLICIT];', 'not of a kind'],
  ['oneof o { int32 a = 1 [features.field_presence = EXPLICIT]; }', 'not of a kind'],
  ['repeated A a = 1 [features.repeated_field_encoding = EXPANDED];'],
  ['repeated A a = 1 [features.repeated_field_encoding = PACKED];', 'not of a kind'],
  ['int32 a = 1 [features.repeated_field_encoding = EXPANDED];', 'not of a kind'],
  ['string a = 1 [features.utf8_validation = NONE]; map<string, A> b = 2 [features.utf8_validation = NONE];'],
  ['bytes a = 1 [features.utf8_validation = NONE];', 'not of a kind'],
  ['map<int32, A> a = 1 [features.message_encoding = DELIMITED];', 'not of a kind'],
  ['A a = 1 [lazy = true, features.message_encoding = DELIMITED];', 'is lazy'],
  ['option features.enum_type = OPEN;', 'cannot be set on a message'],
  ['option features.json_format = LEGACY_BEST_EFFORT; int32 a_b = 1; int32 aB = 2;'],
]);

const OPTIONS = `import "google/protobuf/descriptor.proto"; import "google/protobuf/any.proto";
  message M {
    optional bool b = 1; repeated int32 n = 2; optional M m = 3; optional E e = 4; optional float f = 5;
    oneof o { int32 x = 6; int32 y = 7; } optional google.protobuf.Any any = 8; repeated R rs = 9;
    optional group G = 10 {} optional R r = 11; map<string, R> by_id = 12; extensions 20;
  }
  message R { required int32 id = 1; } enum E { ONE = 1; }
  extend M { optional int32 more = 20; } extend google.protobuf.FileOptions { optional M m = 5000; }`;

table('custom options', (text) => `${OPTIONS} option ${text};`, [
  ['(m) = { b: t, n: [1, 2]; n: 3 m < b: 0 > e: 1 f: -Infinity x: 1 [more]: 2 G {} rs: [{ id: 1 }] }'],
  ['(m).m.b = true; option (m).m.e = ONE; option (m).(more) = 1'],
  ['(m) = { any { [type.googleapis.com/R] { id: 1 } } }'],
  ['(m) = { any { [example.org/R] { id: 1 } } }', 'An `Any` is written as'],
  ['(m) = { any { [type.googleapis.com/R] { di: 1 } } }', 'No option `di`'],
  ['(m) = { by_id [{ key: "a" value { id: 1 } }, {}] by_id { key: "b" } }'],
  ['(m) = { by_id { kee: "a" } }', 'No option `kee` in `M.ByIdEntry`'],
  ['(m) = { by_id { key: 1 } }', 'a string in quotes'],
  ['(m) = { by_id { value {} } }', 'lacks its required field `id`'],
  ['(m) = 1', 'a message in braces'],
  ['(m).b = t', '`true` or `false`'],
  ['(m) = { b: 2 }', '`true` or `false`'],
  ['(m) = { e: 2 }', 'a value of `E`'],
  ['(m) = { b: [true] }', 'takes no list'],
  ['(m) = { n [] }', 'Expected `:`'],
  ['(m) = { b: true b: true }', '`b` is set twice'],
  ['(m) = { x: 1 y: 1 }', 'oneof `o` is set twice'],
  ['(m) = { r {} }', 'lacks its required field `id`'],
  ['(m) = { rs {} }', 'lacks its required field `id`'],
  ['(m).rs.id = 1', 'set as a whole'],
  ['(m).b.c = 1', 'set as a whole'],
  ['(more) = 1', 'not an extension of `google.protobuf.FileOptions`'],
  ['(M) = 1', 'is a message, not an option'],
  ['(m).f = -x', 'Expected a number'],
  ['(m) = { [.more]: 1 }', 'without a leading dot'],
]);

const FEATURES = (support) =>
  `import "google/protobuf/descriptor.proto"; message F { optional bool f = 1 [${support}]; }
   extend google.protobuf.FeatureSet { optional F own = 9995; }`;

test.for([
  ['feature_support = { edition_introduced: EDITION_2023, edition_removed: EDITION_2024 }', undefined],
  ['feature_support.edition_introduced = EDITION_2024', 'exists only from'],
  ['feature_support.edition_removed = EDITION_2023', 'was removed'],
  ['feature_support.edition_removed = EDITION_MAX', undefined],
])('a custom feature with %s', async ([support, said]) => {
  const target = `${EDITION} import "f.proto"; option features.(own).f = true;`;
  const { schema } = await openTarget('protobuf', { 'a.proto': target, 'f.proto': FEATURES(support) });
  expect(schema.remarks.map(({ message }) => message)).toEqual(said ? [expect.stringContaining(said)] : []);
});

table('files', (text) => text, [
  ['message A { int32 a = 1; }', 'a file without `syntax = "proto3";` is proto2'],
  ['syntax = "proto4";', 'must be "proto2" or "proto3"'],
  ['edition = "2025";', 'No such edition'],
  ['edition = "2026";', 'only 2023 and 2024 are processed'],
  [`package a; ${PROTO3}`, 'must be the first statement'],
  ['package a; package b;', 'a second `package`'],
  ['package .a;', 'leading dot'],
  [`package ${'a'.repeat(511)};`],
  [`package ${'a'.repeat(512)};`, 'exceeds the limit'],
  [`package ${'a.'.repeat(100)}a;`],
  [`package ${'a.'.repeat(101)}a;`, 'exceeds the limit'],
  ['import "two.proto"; package Open;', 'is also a message'],
  ['import "two.proto"; import "two.proto";', 'imported twice'],
  ['import "/two.proto";', 'a relative path'],
  ['import option "two.proto";', 'needs edition 2024'],
  ['import "passes-on.proto"; message A { optional Open a = 1; }'],
  ['import "keeps.proto"; message A { optional Open a = 1; }', 'which this file does not import'],
  ['import "local.proto"; message A { optional Shown a = 1; }'],
  ['import "local.proto"; message A { optional Hidden a = 1; }', '`local` to its file'],
  ['import "lite.proto";', 'Only a `LITE_RUNTIME` file'],
  ['import "lite.proto"; option optimize_for = LITE_RUNTIME;'],
  ['import "two.proto"; option optimize_for = LITE_RUNTIME; extend Open { optional bool b = 1; }', 'cannot extend'],
  [`${EDITION} option features.field_presence = LEGACY_REQUIRED;`, 'default of a file'],
  [`${EDITION} option java_string_check_utf8 = true;`, 'as a feature'],
  ['option java_string_check_utf8 = true; option php_generic_services = true;'],
  ['message A {} service S { rpc F(stream A) returns (A); rpc G(A) returns (.A) { option deprecated = true; } }'],
  ['enum E { X = 0; } service S { rpc F(E) returns (E); }', 'is an enum, not a message'],
  ['service S { message A {} }', 'Expected `rpc` or `option`'],
  ['message A {', 'but the file ends'],
  ['/* open', 'never closed'],
  ['option java_package = "a\n";', 'not closed on its line'],
  ['option java_package = "\\q";', 'unknown escape'],
]);

test('nesting has stated limits', async () => {
  const messages = (levels) => nested(levels, (inner) => `message A { ${inner} }`, '');
  expect(await faultsOf(messages(31))).toBeUndefined();
  expect(await faultsOf(messages(32))).toContain('limit of 31 levels');
  expect(await faultsOf(`option (a) = ${'{ a '.repeat(20_000)}`)).toContain('limit of 500 levels');
  expect(await faultsOf(`option ${'a.'.repeat(20_000)}a = 1;`)).toContain('over 500 parts');
});

test('tokens have their text, line and comment', () => {
  const text = `a // trails\n// far\n\n// near\n/* too */ '\\101\\x42\\u0043\\U00000044\\a\\b\\f\\n\\r\\t\\v\\\\\\?\\'\\"'\r.5e-3 ;`;
  const lexer = new Lexer(text, '');
  expect(Array.from({ length: 5 }, () => lexer.next())).toEqual([
    { kind: 'word', text: 'a', line: 1 },
    { kind: 'string', text: 'ABCD\x07\b\f\n\r\t\v\\?\'"', line: 5, comment: '// near\n/* too */' },
    { kind: 'float', text: '.5e-3', line: 5 },
    { kind: 'symbol', text: ';', line: 5 },
    { kind: 'end', text: '', line: 5 },
  ]);
});

describe('bundled files', () => {
  test.for(Object.entries({ ...PROTOC_FILES, ...COMMON_TYPES }))('%s passes the checks', async ([, text]) => {
    expect(await faultsOf(text)).toBeUndefined();
  });

  const PRICED = `${PROTO3} import "google/type/money.proto"; import "confluent/type/decimal.proto";
    message A { google.type.Money price = 1; confluent.type.Decimal rate = 2; }`;

  test('common types are checked', async () => {
    const check = await checkerFor('protobuf', { 'a.proto': PRICED });
    expect(check({ price: { currencyCode: 'EUR', units: '5' }, rate: { scale: 2 } })).toEqual([]);
    expect(check({ price: { unit: 5 }, rate: { scale: 'x' } })).toEqual([
      expect.stringContaining('Did you mean `units`?'),
      expect.stringMatching(/^\/rate\/scale: /),
    ]);
  });

  test("a project's own copy of one wins", async () => {
    const own = `${PROTO3} package google.type; message Money { bool own = 1; }`;
    const check = await checkerFor('protobuf', { 'a.proto': PRICED, 'google/type/money.proto': own });
    expect(check({ price: { own: true } })).toEqual([]);
  });
});
