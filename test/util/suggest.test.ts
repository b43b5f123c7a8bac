import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namesOf, nearest } from '../../src/util/suggest.js';

test('an indexed list gives what a plain search gives', () => {
  const word = fc.string({ unit: fc.constantFrom(...'abcD'), maxLength: 11 });
  const property = fc.property(
    fc.array(word, { minLength: 500, maxLength: 600 }),
    fc.array(word, { minLength: 40, maxLength: 40 }),
    (names, words) => {
      expect(words.map((each) => nearest(each, names))).toEqual(words.map((each) => nearest(each, names.values())));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a long list is read once, however many words are looked up, and again when it grows', () => {
  let reads = 0;
  const list = Array.from({ length: 2000 }, (_, index) => `Type${index}`);
  const names = new Proxy(list, { get: (target, key) => (reads++, target[key]) });
  for (let index = 1000; index < 1100; index++) expect(nearest(`Tpye${index}`, names)).toBe(`Type${index}`);
  expect(reads).toBeLessThan(10 * list.length);
  list.push('Latecomer');
  expect(nearest('Latecomr', names)).toBe('Latecomer');
});

test('the names of a collection are one list, which the collection does not show', () => {
  const data = { a: 1 };
  expect(namesOf(data)).toBe(namesOf(data));
  expect([namesOf(data), { ...data }]).toEqual([['a'], { a: 1 }]);
});
