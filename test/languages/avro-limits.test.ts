import avsc from 'avsc';
import { expect, test } from 'vitest';
import { zstandard } from '../../src/languages/avro/zstandard.js';
import { checkerFor, failureOf } from './data-support.js';

const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const MAGIC = '28b52ffd';
/** What `zstd` 1.5 writes for an Avro string of `ab` 20 times: from a pipe, and with the size and no checksum. */
const STREAMED = hex('28b52ffd04584d00001850616201007bdc10077ccfed');
const SIZED = hex('28b52ffd20294d00001850616201007bdc10');
const PLAIN = avsc.Type.forSchema('string').toBuffer('ab'.repeat(20));

async function container(values, codec, compress) {
  const codecs = { [codec]: (bytes, done) => done(null, compress(bytes)) };
  const encoder = new avsc.streams.BlockEncoder('string', { codec, codecs, blockSize: 600 });
  for (const value of values) encoder.write(value);
  return Buffer.concat(await encoder.end().toArray());
}

test.for([
  ['a streamed frame', STREAMED, 41, PLAIN],
  ['a frame with its size', SIZED, 41, PLAIN],
  ['two frames', Buffer.concat([STREAMED, SIZED]), 82, Buffer.concat([PLAIN, PLAIN])],
  ['a repeated byte, then a raw block', hex(`${MAGIC} 00 00 1a0000 61 090000 62`), 4, Buffer.from('aaab')],
  ['one byte too many', STREAMED, 40, 'too large'],
  ['a declared size beyond the limit', hex(`${MAGIC} a0 ffffff7f 010000`), 100, 'too large'],
  ['a window of 256 MiB', hex(`${MAGIC} 00 90 010000`), 100, 'too large'],
  ['a frame that is cut short', SIZED.subarray(0, -1), 100, 'corrupt'],
  ['no frame', PLAIN, 100, 'corrupt'],
])('zstandard with %s', ([, block, limit, expected]) => {
  expect(zstandard(block, limit)).toEqual(expected);
});

test('a container in zstandard is checked', async () => {
  const bytes = await container(['ab'.repeat(20)], 'zstandard', () => STREAMED);
  expect((await checkerFor('avro', { 'a.avsc': '"string"' }))(bytes)).toEqual([]);
  expect((await checkerFor('avro', { 'a.avsc': '["null", "int"]' }))(bytes)).toEqual([expect.stringMatching(/^: /)]);
});

test("Apicurio's id of 8 bytes", async () => {
  const check = await checkerFor('avro', { 'a.avsc': '"string"' });
  expect(check(hex('00 0000000000000007 0261'))).toEqual([]);
  expect(check(hex('00 0000000000000007 0461'))).toEqual([expect.stringMatching(/offset 9.*Apicurio/)]);
  // Behind a short id, four more bytes are no part of the header.
  expect(check(hex('00 00000007 00000000 0261'))).toEqual([expect.stringMatching(/Confluent/)]);
});

test('nesting has a stated limit, also through names', async () => {
  const record = (index) => ({ type: 'record', name: `R${index}`, fields: [{ name: 'a', type: `R${index + 1}` }] });
  const chain = JSON.stringify(Array.from({ length: 5000 }, (_, index) => record(index)));
  const lists = '{"type": "array", "items": '.repeat(20_000) + '"int"' + '}'.repeat(20_000);
  for (const text of [chain, lists]) expect(await failureOf('avro', { 'a.avsc': text })).toMatch(/limit of 500 levels/);
});
