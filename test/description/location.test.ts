import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sourceOf } from '../../src/load/urls.js';
import { candidateUrls, locationProblem, splitReference } from '../../src/description/location.js';
import { formatPointer, parsePointer } from '../../src/util/json.js';

const SEEDED = { seed: 20, numRuns: 2000 };
const PIECES = [
  'http:',
  'file:',
  'C:',
  '//',
  '/',
  '\\',
  '..',
  '#',
  '%',
  '%2F',
  '%ff',
  '%00',
  '?',
  '@',
  ':',
  '[',
  ' ',
  '\0',
  'é',
  '\ud800',
  'a',
];
const locations = fc.oneof(fc.string({ unit: fc.constantFrom(...PIECES) }), fc.string({ unit: 'binary' }));
const scope = { document: { url: 'file:///apis/api.yaml' }, base: 'file:///apis/api.yaml' };

test('any text is either refused with a sentence, or leads to a URL that we read', () => {
  fc.assert(
    fc.property(locations, (location) => {
      const problem = locationProblem(location);
      if (problem !== undefined) return void expect(problem).toMatch(/^The .*\.$/);
      const [url] = candidateUrls(splitReference(location).address, scope);
      expect(url).toMatch(/^(https?|file):/);
      expect(sourceOf(url)).not.toBe('');
    }),
    SEEDED,
  );
});

test('a pointer survives being written into a fragment', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: fc.constantFrom('~', '/', '0', '1', '%', '#', '2', 'é') })), (steps) => {
      const { fragment } = splitReference(`a.json#${encodeURIComponent(formatPointer(steps))}`);
      expect(parsePointer(fragment)).toEqual(steps);
    }),
    SEEDED,
  );
});
