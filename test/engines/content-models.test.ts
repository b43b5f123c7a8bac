import { expect, test } from 'vitest';
import { derive, leavesOf, neededLeaves, recover } from '../../src/engines/xml/content/derivatives.js';
import { Patterns } from '../../src/engines/xml/content/patterns.js';

const patterns = new Patterns();
const { empty, notAllowed, text } = patterns;
const [a, b, c] = ['a', 'b', 'c'].map((name) => patterns.leaf('element', [], { name }));
const attribute = patterns.leaf('attribute', [text], {});
const group = (...parts) => patterns.all('group', parts);

test.each([
  ['a choice of nothing', patterns.choice([]), notAllowed],
  ['a choice of one', patterns.choice([a, a, notAllowed]), a],
  ['a choice in any order', patterns.choice([b, patterns.choice([c, a])]), patterns.choice([a, b, c])],
  ['an option twice over', patterns.optional(patterns.optional(a)), patterns.choice([a, empty])],
  ['an optional impossibility', patterns.optional(notAllowed), empty],
  ['a group with empty parts', group(empty, a, empty), a],
  ['a group with an impossible start', group(notAllowed, a), notAllowed],
  ['a group with an impossible end', group(a, notAllowed), notAllowed],
  ['no rounds', patterns.repeat(a, 0, 0), empty],
  ['one round', patterns.repeat(a, 1, 1), a],
  ['rounds of nothing', patterns.repeat(empty, 2, 3), empty],
  ['rounds of an impossibility', patterns.repeat(notAllowed, 2, 3), notAllowed],
  ['a repeated repeat', patterns.repeat(patterns.repeat(a, 1), 1), patterns.repeat(a, 1)],
  [
    'a count within another',
    patterns.choice([patterns.repeat(a, 2, 4), patterns.repeat(a, 2, 3)]),
    patterns.repeat(a, 2, 4),
  ],
  ['an impossible attribute', patterns.leaf('attribute', [notAllowed], {}), notAllowed],
  ['text after text', derive(patterns, text, [text]), text],
  ['a step that matched nothing', derive(patterns, a, []), notAllowed],
  ['a step past a required part', derive(patterns, group(a, b, c), [b]), notAllowed],
  ['a later step', derive(patterns, group(a, b, c), [b], 'later'), c],
  ['an attribute', derive(patterns, group(a, attribute, c), [attribute], 'attribute'), group(a, c)],
  ['a counted round', derive(patterns, patterns.repeat(a, 3, 4), [a]), patterns.repeat(a, 2, 3)],
  ['a recovery', recover(patterns, group(a, b, c), [b]), patterns.choice([group(a, b, c), c])],
])('%s has one simple form', (_, pattern, same) => {
  expect(pattern.id).toBe(same.id);
});

test('counts that only overlap both stay, and an impossible exception is dropped', () => {
  expect(patterns.choice([patterns.repeat(a, 2, 4), patterns.repeat(a, 3, 5)]).parts).toHaveLength(2);
  expect(patterns.choice([patterns.repeat(a, 2, 4), patterns.repeat(b, 2, 3)]).parts).toHaveLength(2);
  expect(patterns.leaf('data', [notAllowed], {})).toMatchObject({ kind: 'data', parts: [] });
});

test('tells what may come next from what must', () => {
  const names = (leaves) => leaves.map(({ details }) => details.name).join('');
  const model = group(patterns.optional(a), b, c, b);
  expect([leavesOf(model), leavesOf(model, true), neededLeaves(model)].map(names)).toEqual(['abc', 'ab', 'b']);
});
