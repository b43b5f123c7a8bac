import { describe, expect, test } from 'vitest';
import { language } from '../../src/languages/protobuf/index.js';
import { protobuf } from '../../src/languages/protobuf/type.js';
import { Targets } from '../../src/languages/targets.js';
import { Loader } from '../../src/load/loader.js';
import { checkerFor, failureOf } from './data-support.js';
import { remarksOf } from './remark-support.js';

const proto3 = (text) => `syntax = "proto3";\n${text}`;

describe('Buf', () => {
  const FILES = {
    'api/paint/tin.proto': proto3('import "units/volume.proto"; message Tin { units.Volume size = 1; }'),
    'shared lib/units/volume.proto': proto3('package units; message Volume { int32 litres = 1; }'),
  };
  test.each([
    { 'buf.yaml': 'version: v2\nmodules: [{path: api}, {path: ./shared lib}]' },
    { 'buf.work.yaml': 'version: v1\ndirectories: [api, shared lib/]', 'api/buf.yaml': 'version: v1' },
    { 'buf.yaml': 'version: v1beta1\nbuild: {roots: [api, shared lib]}', 'api/buf.yaml': '[' },
  ])('%j', async (config) => expect(await remarksOf('protobuf', { ...FILES, ...config })).toEqual([]));

  test('a folder that is no module is not searched', async () => {
    const files = { ...FILES, 'buf.yaml': 'version: v2\nmodules: [{path: api}]' };
    expect(await failureOf('protobuf', files)).toMatch(/tin.proto:2 Cannot read the import `units\/volume.proto`/);
  });
});

describe('imports that are not there', () => {
  test.each([
    'import "google/api/annotations.proto"; service S { rpc G(A) returns (A) { option (google.api.http) = {get: "/"}; } }',
    'import "google/api/httpbody.proto"; service S { rpc G(A) returns (google.api.HttpBody); }',
    'import "buf/validate/validate.proto"; message B { string s = 1 [(buf.validate.field).string.min_len = 1]; }',
    'import "validate/validate.proto";',
    'import "our/options.proto"; option (our.team) = "a";',
  ])('%s is only noted', async (text) => {
    const target = ['protobuf', { 'a.proto': proto3(`${text} message A { int32 a = 1; }`) }, 'a.proto#A'] as const;
    expect(await remarksOf(...target)).toEqual([expect.stringMatching(/^location-skipped a.proto:2 The import `/)]);
    expect((await checkerFor(...target))({ a: 'one' })).toHaveLength(1);
  });

  const DATED = 'import "google/rpc/code.proto";\nimport "google/rpc/status.proto";';

  test('a field of a published type is not checked, and the others are', async () => {
    const files = { 'a.proto': proto3(`${DATED} message A { google.rpc.Status on = 1; int32 n = 2; }`) };
    expect(await remarksOf('protobuf', files)).toEqual([
      expect.stringMatching(/^location-skipped a.proto:2 /),
      expect.stringMatching(/^not-processed a.proto:3 .*`google.rpc.Status` are not checked.*importPaths/),
    ]);
    const check = await checkerFor('protobuf', files);
    expect(check({ on: 1, n: 'a' })).toEqual([
      expect.stringMatching(/^\/n: /),
      expect.stringMatching(/^not-checked \/on/),
    ]);
    expect(check(Buffer.of(10, 1, 8, 16, 1))).toEqual([expect.stringMatching(/^not-checked .*in `on`/)]);
  });

  test('they hide no misspelt type', async () => {
    const files = { 'a.proto': proto3(`${DATED} message A { strng s = 1; }`) };
    expect(await failureOf('protobuf', files)).toMatch(/Did you mean `string`/);
  });
});

test.each([
  ['timestamp', 'google.protobuf.Timestamp', '2021-03-04T05:06:07Z'],
  ['descriptor', 'google.protobuf.FileDescriptorSet', { file: [{ name: 'a' }] }],
  ['api', 'google.protobuf.Api', { sourceContext: { fileName: 'a' } }],
])('the built-in %s.proto is a target', async (name, fragment, payload) => {
  const resource = language.builtIn(`file:///project/google/protobuf/${name}.proto`);
  const { schema, selection } = await new Targets(new Loader({ offline: true })).open(protobuf, resource, fragment);
  expect([schema.remarks, selection.validate(payload), selection.validate(1).length]).toEqual([[], [], 1]);
  expect(language.builtIn(`google/protobuf/${name}s.proto`)).toBeUndefined();
});
