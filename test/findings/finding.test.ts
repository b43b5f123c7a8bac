import { expect, test } from 'vitest';
import { rangeAt, tidy } from '../../src/findings/finding.js';

const finding = (line, severity, source = 'a') => ({
  code: 'c',
  message: 'm',
  path: [],
  range: rangeAt(line),
  severity,
  source,
});

test('findings come in reading order, and a shared place once, at its gravest', () => {
  const all = [finding(1, 0, 'b'), finding(9, 1), finding(9, 0), finding(9, 2), finding(2, 3)];
  expect(tidy(all)).toEqual([finding(2, 3), finding(9, 0), finding(1, 0, 'b')]);
});
