import { expect, test } from 'vitest';
import { attempt } from '../../src/util/errors.js';
import {
  checkDeadline,
  eachWithDeadline,
  requireHardBound,
  TimeBoundError,
  withTimeBound,
} from '../../src/util/time-bound.js';

const run = (...works) => eachWithDeadline(100, works, (work) => work());
const stopped = expect.any(TimeBoundError);

function checking() {
  for (;;) checkDeadline();
}

function deaf() {
  requireHardBound();
  for (;;);
}

test.each([
  ['checks the deadline', checking],
  ['catches the interruption', () => attempt(checking) ?? 'valid'],
  ['requires the hard bound', deaf],
  ['catches the demand for the hard bound', () => attempt(deaf) ?? 'valid'],
  ['goes on after a bound of its own', () => withTimeBound(1000, () => requireHardBound()) ?? checking()],
])('endless work that %s is stopped, and its neighbours are not', (_, endless) => {
  expect(
    run(
      () => 1,
      endless,
      () => 3,
    ),
  ).toEqual([1, stopped, 3]);
});

test('only the work that requires the hard bound is started again', () => {
  const starts = [];
  const results = eachWithDeadline(10_000, ['a', 'hard', 'b'], (name) => {
    starts.push(name);
    for (let round = 0; round < 1000; round++) checkDeadline();
    if (name === 'hard') requireHardBound();
    return name;
  });
  expect(results).toEqual(['a', 'hard', 'b']);
  expect(starts).toEqual(['a', 'hard', 'hard', 'b']);
});

test.each([() => {}, requireHardBound])("the work's own error passes through, and leaves no deadline", (first) => {
  const failing = () => {
    first();
    throw new SyntaxError('own');
  };
  expect(() => run(failing)).toThrow('own');
  expect(requireHardBound).not.toThrow();
});
