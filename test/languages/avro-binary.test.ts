import { crc32, deflateRawSync } from 'node:zlib';
import avsc from 'avsc';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fingerprintOf } from '../../src/languages/avro/canonical.js';
import { asText, checkerFor, failureOf } from './data-support.js';

const record = (name, fields) => ({
  type: 'record',
  name,
  fields: Object.entries(fields).map(([key, type]) => ({ name: key, ...(type.field ?? { type }) })),
});
const STATE = { type: 'enum', name: 'State', symbols: ['OPEN', 'PAID'] };
const ORDER = record('shop.Order', {
  note: ['null', 'string'],
  id: 'long',
  state: STATE,
  lines: { type: 'array', items: record('Line', { sku: 'string', count: 'int', paid: 'boolean' }) },
  rates: { type: 'map', values: 'double' },
  hash: { type: 'fixed', name: 'Hash', size: 2 },
  raw: 'bytes',
  weight: 'float',
});
const order = fc.record({
  note: fc.option(fc.string({ unit: 'grapheme', maxLength: 80 })),
  id: fc.integer({ min: -(2 ** 50), max: 2 ** 50 }),
  state: fc.constantFrom('OPEN', 'PAID'),
  lines: fc.array(fc.record({ sku: fc.string(), count: fc.integer(), paid: fc.boolean() })),
  rates: fc.dictionary(fc.stringMatching(/^[a-z]{1,3}$/), fc.double()),
  hash: fc.constant(Buffer.of(1, 2)),
  raw: fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  weight: fc.float(),
});

const checker = (schema) => checkerFor('avro', { 'a.avsc': asText(schema) });
const encode = (schema, value) => avsc.Type.forSchema(schema).toBuffer(value);
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

async function container(schema, values, codec = 'null', compress = (bytes) => bytes) {
  const codecs = { [codec]: (bytes, done) => done(null, compress(bytes)) };
  const encoder = new avsc.streams.BlockEncoder(schema, {
    codec,
    codecs,
    blockSize: 200,
    syncMarker: Buffer.alloc(16, 7),
  });
  for (const value of values) encoder.write(value);
  return Buffer.concat(await encoder.end().toArray());
}

describe('single values', () => {
  test('what avsc writes is valid, bare or framed, and no shorter or longer form is', async () => {
    const check = await checker(ORDER);
    const type = avsc.Type.forSchema(ORDER);
    const property = fc.property(order, fc.nat(), (value, cut) => {
      const bytes = type.toBuffer(value);
      expect([check(bytes), check(join([0, 0, 0, 1, 9], bytes))]).toEqual([[], []]);
      expect(check(bytes.subarray(0, cut % bytes.length))).toEqual([expect.stringMatching(/^: At offset \d+/)]);
      expect(check(join(bytes, [1]))).toEqual([expect.stringMatching(/goes on for 1 byte/)]);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.each([
    [[4], /offset 0, in `note`: the index names no branch/],
    [[0, 2, 6], /offset 2, in `state`: .*no symbol/],
    [[2, 2, 0xff], /offset 1, in `note`: a string is not UTF-8/],
    [[2, 1], /length is negative/],
    [[2, 0xfe, 0xff, 0xff, 0xff, 0x7f], /offset 1, in `note`: the declared length is 17179869183 bytes/],
    [[2, 0, ...Array(9).fill(0xff), 2], /in `id`: a number has more than 64 bits/],
    [[2, 0, 2, 0, 4, 0, 0, 0, 0, 0, 2], /offset 10, in `lines\[1\].paid`: a boolean/],
    [[2, 0, 2, 0, 2, 0, 0x80, 0x80, 0x80, 0x80, 0x10], /`lines\[0\].count`: an `int` has more than 32 bits/],
    [[2, 0, 2, 0, 0xfe, 0xff, 0x7f, 0, 0, 0], /offset 4, in `lines`: 1048575 items are declared/],
    [[2, 0, 2, 0, 1, 2, 0, 0, 0, 0], /not of its declared size/],
    [[0, 0, 0, 0, 1, 2, 0, 2, 6], /offset 8, in `state`.*Confluent/],
  ])('%j', async (bytes, expected) => {
    expect((await checker(ORDER))(Uint8Array.from(bytes))).toEqual([expect.stringMatching(expected)]);
  });

  test('values that take no bytes cost no time', async () => {
    expect((await checker({ type: 'array', items: 'null' }))(join([0xfe], Array(7).fill(0xff), [1, 0]))).toEqual([]);
    let schema = record('R0', {});
    for (let level = 1; level < 60; level++) schema = record(`R${level}`, { a: schema, b: `R${level - 1}` });
    expect((await checker(schema))(Buffer.alloc(0))).toEqual([]);
    expect((await checker(record('A', { a: 'A' })))(Buffer.alloc(0))[0]).toMatch(/^not-checked .*limit of 500/);
  });

  test('single-object encoding', async () => {
    // The fingerprint of "int" is one of Avro's own test vectors.
    const fingerprint = fingerprintOf({ kind: 'int' });
    expect(fingerprint.readBigInt64LE()).toBe(8247732601305521295n);
    const check = await checker('"int"');
    expect(check(join([0xc3, 1], fingerprint, encode('int', 5)))).toEqual([]);
    expect(check(join([0xc3, 1], Buffer.alloc(8), [10]))).toEqual([
      expect.stringMatching(/^not-checked .*fingerprint/),
    ]);
  });
});

describe('container files', () => {
  const orders = fc.sample(order, { seed: 2, numRuns: 20 });
  const withChecksum = (block, plain) => join(block, Buffer.from(crc32(plain).toString(16).padStart(8, '0'), 'hex'));

  test.each([['null'], ['deflate', deflateRawSync]])('%s', async (...codec) => {
    const [check, bytes] = [await checker(ORDER), await container(ORDER, orders, ...codec)];
    expect(check(bytes)).toEqual([]);
    expect(check(bytes.subarray(0, -20))).toEqual([expect.stringMatching(/^: .*declared length/)]);
    expect(check(join(bytes.subarray(0, -1), [0]))).toEqual([expect.stringMatching(/sync marker/)]);
  });

  test.each([
    ['a short copy', [13, 2 << 2, 24, 97, 98, (6 << 2) | 1, 2], []],
    ['longer copies', [13, 60 << 2, 2, 24, 97, 98, (4 << 2) | 2, 2, 0, (4 << 2) | 3, 2, 0, 0, 0], []],
    ['a copy from before the start', [13, 2 << 2, 24, 97, 98, (6 << 2) | 1, 4], [/cannot be decompressed/]],
    ['other content than the checksum says', [13, 2 << 2, 24, 97, 99, (6 << 2) | 1, 2], [/cannot be decompressed/]],
    ['a huge size', [0xff, 0xff, 0xff, 0xff, 0x0f], [/cannot be decompressed/]],
  ])('snappy with %s', async (_, block, expected) => {
    const bytes = await container('string', ['abababababab'], 'snappy', (plain) => withChecksum(block, plain));
    expect((await checker('"string"'))(bytes)).toEqual(expected.map((each) => expect.stringMatching(each)));
  });

  test('snappy with a copy from over 255 bytes back', async () => {
    const text = `wxyz${'-'.repeat(296)}`;
    const compress = (plain) =>
      withChecksum(join([0xb2, 2, 61 << 2, 45, 1], plain.subarray(0, 302), [(1 << 5) | 1, 44]), plain);
    expect((await checker('"string"'))(await container('string', [`${text}wxyz`], 'snappy', compress))).toEqual([]);
  });

  test('another codec, and a block that grows too large, are not checked', async () => {
    const check = await checker('"int"');
    expect(check(await container('int', [1], 'xz'))[0]).toMatch(/^not-checked .*`xz`/);
    const bomb = await container('int', [1], 'deflate', () => deflateRawSync(Buffer.alloc(65 << 20), { level: 1 }));
    expect(check(bomb)[0]).toMatch(/^not-checked .*64 MiB/);
  });

  test.each([
    [record('A', { n: 'long', s: STATE }), /^warning .*another schema/],
    [record('A', { m: { field: { type: ['null', 'double'], aliases: ['n'] } } }), /^warning/],
    [record('A', { x: { field: { type: 'int', default: 1 } } }), /^warning/],
    [record('A', { s: { ...STATE, symbols: ['OPEN'], default: 'OPEN' } }), /^warning/],
    [
      record('A', { s: { ...STATE, symbols: ['OPEN'] } }),
      /^: At offset 3 of the block .*in `\[1\].s`: the writer's symbol/,
    ],
    [record('A', { n: 'string' }), /^: .*`\[0\].n`: the writer's `int` cannot be read as `string`/],
    [record('A', { x: 'int' }), /^: .*no field `x`/],
    [record('B', { n: 'int' }), /^: .*holds `A`, which cannot be read as `B`/],
  ])("the writer's schema against ours %#", async (ours, expected) => {
    const values = ['OPEN', 'PAID'].map((s) => ({ n: 1, s }));
    const bytes = await container(record('A', { n: 'int', s: STATE }), values);
    expect((await checker(ours))(bytes)).toEqual([expect.stringMatching(expected)]);
  });

  test('damaged bytes never crash or hang', async () => {
    const check = await checker(ORDER);
    const samples = [
      await container(ORDER, orders.slice(0, 3)),
      ...orders.slice(0, 2).map((each) => encode(ORDER, each)),
    ];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.property(fc.constantFrom(...samples), edits, (sample, changes) => {
      const bytes = Buffer.from(sample);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return check(bytes).length <= 1;
    });
    fc.assert(property, { seed: 3, numRuns: 1500 });
  });
});

test('we accept the schemas that avsc accepts, and no others', async () => {
  const { schema } = fc.letrec((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('int', 'null', 'string', 'nope', 1, { type: 'fixed', name: 'F', size: 1 }, STATE),
      fc.array(tie('schema'), { minLength: 1, maxLength: 3 }),
      fc.record({ type: fc.constantFrom('array', 'map'), items: tie('schema') }),
      fc.tuple(fc.constantFrom('A', 'n.B'), tie('schema'), tie('schema')).map(([name, a, b]) => record(name, { a, b })),
    ),
  }));
  for (const each of fc.sample(schema, { seed: 4, numRuns: 150 })) {
    const failure = await failureOf('avro', { 'a.avsc': JSON.stringify(each) });
    const compile = expect(() => avsc.Type.forSchema(each, { wrapUnions: true }), JSON.stringify(each));
    (failure ? compile : compile.not).toThrow();
    expect(failure ?? 'InvalidTarget').toMatch(/^InvalidTarget/);
  }
});
