import { expect, test } from 'vitest';
import { comparerOf } from '../support/changes.js';
import { openTarget } from '../support/targets.js';

const { changes, verdict } = comparerOf('avro', 'a.avsc');
const json = (schema) => JSON.stringify(schema);
const record = (fields, more = {}) => ({ type: 'record', name: 'R', fields, ...more });
const field = (name, type, more = {}) => ({ name, type, ...more });
const symbols = (letters, more = {}) => ({ type: 'enum', name: 'E', symbols: [...letters], ...more });
const fixed = (size, name = 'F') => ({ type: 'fixed', name, size });
const decimal = (precision, scale?) => ({ type: 'bytes', logicalType: 'decimal', precision, scale });
const time = (logicalType) => ({ type: 'long', logicalType });
const list = (type) => record([field('next', ['null', 'R']), field('a', type)]);
const A = field('a', 'int');

test.for([
  ['a promotion', 'int', 'long', '-/b'],
  ['a narrowing', 'double', 'float', 'b/-'],
  ['string and bytes', 'string', 'bytes', '-/-'],
  ['another type', 'int', 'string', 'b/b'],
  ['items', { type: 'array', items: 'int' }, { type: 'array', items: 'long' }, '-/b'],
  ['an array to a map', { type: 'array', items: 'int' }, { type: 'map', values: 'int' }, 'b/b'],
  ['a new branch', 'int', ['null', 'int'], '-/b'],
  ['reordered branches', ['int', 'null'], ['null', 'int'], '-/-'],
  ['two lost branches', ['int', 'null', 'string'], ['int'], 'b/-'],
  ['a new field', record([]), record([A]), 'b/-'],
  ['a new field with a default', record([]), record([{ ...A, default: 0 }]), '-/-'],
  ['a removed field', record([A]), record([]), '-/b'],
  ['a field alias', record([A]), record([field('b', 'int', { aliases: ['a'] })]), '-/b'],
  ['a renamed record', record([A]), record([A], { name: 'S' }), 'b/b'],
  ['a record alias', record([A]), record([A], { name: 'S', aliases: ['R'] }), '-/b'],
  ['a namespace', record([A]), record([A], { namespace: 'n' }), '-/-'],
  ['recursion', list('int'), list('long'), '-/b'],
  ['a new symbol', symbols('AB'), symbols('ABC'), '-/b'],
  ['a new symbol, with a default', symbols('AB', { default: 'A' }), symbols('ABC'), '-/-'],
  ['a lost symbol', symbols('AB', { default: 'A' }), symbols('A'), 'b/-'],
  ['a size', fixed(2), fixed(3), 'b/b'],
  ['a scale', decimal(4, 1), decimal(4, 2), 'b/b'],
  ['a precision', decimal(4, 1), decimal(5, 1), 'r/b'],
  ['a scale that is spelt out', decimal(4), decimal(4, 0), '-/-'],
  ['a unit', time('timestamp-millis'), time('timestamp-micros'), 'r/r'],
  ['a logical type that Avro ignores', 'long', time('date'), '-/-'],
])('%s', async ([, before, after, expected]) => {
  expect(
    await verdict(
      json(record([field('f', before)], { name: 'Top' })),
      json(record([field('f', after)], { name: 'Top' })),
    ),
  ).toBe(expected);
});

test.for([
  [
    record([A]),
    record([field('a', ['null', { type: 'map', values: decimal(4) }])]),
    'The type of `R.a` changed from `int` to `[null, map<bytes as decimal(4, 0)>]`.',
  ],
  [{ type: 'int' }, { type: 'string' }, 'The type of the schema changed from `int` to `string`.'],
  [fixed(2), fixed(3), 'The size of `F` changed from 2 to 3.'],
  [
    record([field('a', fixed(2)), field('b', 'F')]),
    record([field('a', fixed(2, 'G')), field('b', 'G')]),
    'The fixed `F` was renamed to `G`.',
  ],
  [record([A]), record([], { name: 'S' }), 'The type of the schema changed from `R` to `S`.'],
])('one wording serves both directions: %#', async ([before, after, message]) => {
  const expected = [`breaking a.avsc:1 ${message}`];
  expect(await changes(json(before), json(after))).toEqual({ backward: expected, forward: expected });
});

test('fields and symbols are named, at their lines', async () => {
  const lines = (...fields) => `{"type": "record", "name": "R", "fields": [\n${fields.map(json).join(',\n')}]}`;
  const before = lines(A, field('b', 'int'), field('e', symbols('ABC')));
  const after = lines(field('c', 'int', { aliases: ['b'] }), field('d', 'int'), field('e', symbols('ADEFGHIJ')));
  expect(await changes(before, after)).toEqual({
    backward: [
      'breaking a.avsc:3 The field `R.d` was added without a default.',
      'breaking a.avsc:4 The enum `E` no longer has `B` and `C`, and has no default.',
    ],
    forward: [
      'breaking a.avsc:1 The field `R.a`, which had no default, was removed.',
      'breaking a.avsc:2 The field `R.b`, which had no default, was renamed to `c`.',
      'breaking a.avsc:4 The enum `E` now has `D`, `E`, `F`, `G`, `H` and 2 more, and had no default.',
    ],
  });
});

test('only what the fragment reaches is compared, in whichever file', async () => {
  const files = (letters) => ({
    'a.avsc': json([record([field('e', 'E')]), record([A], { name: 'S' })]),
    'E.avsc': json(symbols(letters)),
  });
  expect(await verdict(files('AB'), files('A'), { fragment: 'S' })).toBe('-/-');
  expect((await changes(files('AB'), files('A'), { fragment: 'R' })).backward).toEqual([
    'breaking E.avsc:1 The enum `E` no longer has `B`, and has no default.',
  ]);
});

test('an empty union is a fault, and can still be compared', async () => {
  const { schema, selection } = await openTarget('avro', { 'a.avsc': '[]' });
  expect(schema.remarks).toMatchObject([{ rule: 'target-valid' }]);
  expect([null, { a: 1 }, new Uint8Array([0])].map((value) => selection.validate(value)[0].kind)).toEqual(
    Array(3).fill('error'),
  );
  expect(await verdict('[]', '["int"]')).toBe('-/b');
});
