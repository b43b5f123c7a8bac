import { expect, test } from 'vitest';
import { JsonValue } from '../../src/parse/json-value.js';

const nested = (depth, [open, close]) => `${open.repeat(depth)}1${close.repeat(depth)}`;
const LIST = ['[', ']'];
const OBJECT = ['{"a":', '}'];

test.each([
  ['null', 'null', true],
  ['the largest exact integer', '[9007199254740991]', true],
  ['a larger one', '{"a": "b", "c": [1, -9007199254740993]}', false],
  ['a syntax error', '{', false],
  ['lists at the limit', nested(500, LIST), true],
  ['lists past it', nested(501, LIST), false],
  ['objects at the limit', nested(500, OBJECT), true],
  ['objects past it', nested(501, OBJECT), false],
])('whether the quick way reads %s', (_, text, isRead) => {
  expect(JsonValue.parse(text)?.data).toEqual(isRead ? JSON.parse(text) : undefined);
});

test('a position is found behind a value that a duplicate key overrides, however deep', () => {
  const { start } = JsonValue.parse(`{"a": ${nested(600, LIST)},\n"a": [1, 2]}`).rangeOf(['a', 1]);
  expect(start).toEqual({ line: 1, character: 9 });
});
