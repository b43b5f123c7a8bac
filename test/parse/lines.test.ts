import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LineIndex } from '../../src/parse/lines.js';

it('keeps CRLF out of lines and offsets', () => {
  const lines = new LineIndex('ab\r\n\r\nc');
  expect([-1, 0, 1, 2, 3].map((line) => lines.lineText(line))).toEqual(['', 'ab', '', 'c', '']);
  expect(lines.positionAt(6)).toEqual({ line: 2, character: 0 });
  expect(lines.offsetAt({ line: 0, character: 3 })).toBe(2);
  expect(lines.offsetAt({ line: 9, character: 0 })).toBe(7);
  expect(lines.positionAt(99)).toEqual({ line: 2, character: 1 });
});

it('ends a line at CR in a text with no LF', () => {
  const lines = new LineIndex('ab\r\rc');
  expect([0, 1, 2].map((line) => lines.lineText(line))).toEqual(['ab', '', 'c']);
  expect(lines.positionAt(4)).toEqual({ line: 2, character: 0 });
});

it('agrees with splitting the text, and turns each position back into its offset', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', '😀', '\n', '\r\n', '\r') }).map((text) => `\n${text}`);
  const property = fc.property(texts, (text) => {
    const lines = new LineIndex(text);
    expect(Array.from({ length: lines.lineCount }, (_, line) => lines.lineText(line))).toEqual(text.split(/\r?\n/));
    for (let offset = 0; offset <= text.length; offset++) {
      const before = text.slice(0, offset).split('\n');
      const position = lines.positionAt(offset);
      expect(position).toEqual({ line: before.length - 1, character: before.at(-1).length });
      const splitsBreak = text[offset - 1] === '\r' && text[offset] === '\n';
      expect(lines.offsetAt(position)).toBe(splitsBreak ? offset - 1 : offset);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
