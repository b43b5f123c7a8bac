import { expect, test } from 'vitest';
import { Nesting, Scanner } from '../../src/engines/text/scanner.js';

class Plain extends Scanner {
  fail(message: string, at = this.at): never {
    throw new Error(`${this.lineAt(at)}:${this.columnAt(at)} ${message}`);
  }

  depth(): number {
    return this.take('(') ? this.nested('The group', () => this.depth() + 1) : 0;
  }
}

test('takes literals and patterns only where they stand', () => {
  const scanner = new Plain('ab12');
  expect([scanner.take('ac'), scanner.take('b'), scanner.match(/\d+/y)]).toEqual([false, false, undefined]);
  expect([scanner.peek(), scanner.peek(1), scanner.code(), scanner.take('ab')]).toEqual(['a', 'b', 97, true]);
  expect([scanner.look(/\d/y)?.[0], scanner.isDone, scanner.match(/\d+/y)?.[0]]).toEqual(['1', false, '12']);
  expect([scanner.isDone, scanner.peek(), scanner.code()]).toEqual([true, '', 0]);
});

test('says what it expected, and where', () => {
  const scanner = new Plain('a\nbc');
  scanner.expect('a\nb');
  expect(() => scanner.expect(';')).toThrow('2:2 Expected `;`.');
});

test('counts LF, CR LF and CR as one line break each, forwards and backwards', () => {
  const scanner = new Plain('a\nb\r\nc\rd');
  const offsets = [0, 1, 2, 4, 5, 7, 6, 3, 2, 1];
  expect(offsets.map((at) => scanner.lineAt(at))).toEqual([1, 1, 2, 2, 3, 4, 3, 2, 2, 1]);
  expect(offsets.map((at) => scanner.columnAt(at))).toEqual([1, 2, 1, 3, 1, 1, 2, 2, 1, 2]);
});

test('allows 500 levels, again and again, and refuses one more', () => {
  const scanner = new Plain(`${'('.repeat(500)} ${'('.repeat(500)}`);
  expect([scanner.depth(), scanner.take(' '), scanner.depth()]).toEqual([500, true, 500]);
  expect(() => new Plain('('.repeat(501)).depth()).toThrow('The group is nested deeper than the limit of 500 levels.');
});

test('gives a level back when a parser backtracks by throwing', () => {
  const nesting = new Nesting('It', (message) => new Plain('').fail(message), 1);
  expect(() => nesting.within(() => nesting.within(() => 1))).toThrow('limit of 1 levels');
  expect(nesting.within(() => 1)).toBe(1);
});
