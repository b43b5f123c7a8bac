import avsc from 'avsc';
import { expect, test } from 'vitest';
import { openTarget } from '../support/targets.js';
import { asText } from './data-support.js';
import { remarksOf } from './remark-support.js';

const logical = (logicalType, type, more) => ({ type, logicalType, ...more });
const fixed = (logicalType, size, more) => logical(logicalType, 'fixed', { name: 'F', size, ...more });
const withField = (field) => ({ 'a.avsc': asText({ type: 'record', name: 'R', fields: [{ name: 'a', ...field }] }) });

test.for([
  [logical('uuid', 'string'), ['123e4567-e89b-12d3-a456-426614174000'], ['', 'abc'], 'error'],
  [logical('time-millis', 'int'), [0, 86_399_999], [-1, 86_400_000], 'error'],
  [logical('time-micros', 'long'), [0, 86_399_999_999], [-1, 86_400_000_000], 'error'],
  [logical('decimal', 'bytes', { precision: 2 }), ['', '\x63', '\x9d', '\0\0\x63'], ['\x64', '\x9c', '1.5'], 'warning'],
  [fixed('decimal', 2, { precision: 4, scale: 4 }), ['\x27\x0f'], ['\x27\x10'], 'warning'],
  [logical('decimal', 'bytes', { precision: 1e9 }), ['\x7f'], []],
  [logical('uuid', 'bytes'), ['abc'], []],
])('the values of %j, in JSON and in binary', async ([schema, right, wrong, kind]) => {
  const { selection } = await openTarget('avro', { 'a.avsc': asText(schema) });
  const isBytes = ['bytes', 'fixed'].includes(schema.type);
  const encode = (value) => avsc.Type.forSchema(schema).toBuffer(isBytes ? Buffer.from(value, 'latin1') : value);
  const formsOf = (values) => values.flatMap((value) => [value, encode(value)]);
  for (const payload of formsOf(right)) expect(selection.validate(payload)).toEqual([]);
  for (const payload of formsOf(wrong))
    expect(selection.validate(payload)).toMatchObject([{ kind, code: 'wrong-value' }]);
});

test.for([
  logical('date', 'int'),
  logical('big-decimal', 'bytes'),
  ...['millis', 'micros', 'nanos'].map((unit) => logical(`timestamp-${unit}`, 'long')),
  ...['millis', 'micros', 'nanos'].map((unit) => logical(`local-timestamp-${unit}`, 'long')),
  logical('decimal', 'bytes', { precision: 1, scale: 0 }),
  fixed('uuid', 16),
  fixed('duration', 12),
])('%j applies', async (type) => {
  expect(await remarksOf('avro', withField({ type }))).toEqual([]);
});

test.for([
  [{ type: logical('timestamp-milis', 'long') }, /not known.*Did you mean `timestamp-millis`/],
  [{ type: logical('date', 'string') }, /annotates only `int`/],
  [{ type: fixed('duration', 11) }, /annotates only `fixed\(12\)`/],
  [{ type: logical('decimal', 'bytes') }, /needs a `precision`/],
  [{ type: logical('decimal', 'bytes', { precision: 0 }) }, /needs a `precision`/],
  [{ type: logical('decimal', 'bytes', { precision: 2, scale: 3 }) }, /`scale` must be/],
  [{ type: logical('decimal', 'bytes', { precision: 2, scale: -1 }) }, /`scale` must be/],
  [{ type: fixed('decimal', 2, { precision: 5 }) }, /holds only 4 digits/],
  [logical('date', 'int'), /belongs inside the field's `type`/],
])('%j is said not to apply', async ([field, said]) => {
  const [remark, ...others] = await remarksOf('avro', withField(field));
  expect([remark.split(' ')[0], remark, others]).toEqual(['not-processed', expect.stringMatching(said), []]);
});

test('a default is held to the underlying type only', async () => {
  expect(await remarksOf('avro', withField({ type: logical('uuid', 'string'), default: '' }))).toEqual([]);
});
