// Random pairs of small schemas, with our own validator as the judge of every short document.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../../src/languages/xsd/compare/index.js';
import { openTarget } from '../support/targets.js';
import { withModel, withValue } from '../support/xsd-changes.js';

const SEED = 20;

/** Compares each valid schema with each other one, and gives the pairs where the findings and the documents disagree. */
async function disagreements(labels, schemaOf, documents) {
  const versions = [];
  for (const label of new Set(labels)) {
    const { failure, schema, selection } = await openTarget('xmlSchema', { 'a.xsd': schemaOf(label) });
    if (failure || schema.remarks.some(({ rule }) => rule === 'target-valid')) continue;
    versions.push({ label, selection, passes: documents.map((text) => selection.validate(text).length === 0) });
  }
  expect(versions.length).toBeGreaterThan(20);
  return versions.flatMap((writer) =>
    versions.flatMap((reader) => {
      const isLost = writer.passes.some((passes, index) => passes && !reader.passes[index]);
      const results = [
        compare(writer.selection, reader.selection, { compatibility: 'backward', isJson: false }),
        compare(reader.selection, writer.selection, { compatibility: 'forward', isJson: false }),
      ];
      const isRight = (found) => (isLost ? found.length > 0 : found.every(({ impact }) => impact === 'risky'));
      return results.every(isRight) ? [] : [`${writer.label} in ${reader.label}: ${isLost ? 'missed' : 'false alarm'}`];
    }),
  );
}

function seriesUpTo(length) {
  if (length === 0) return [''];
  return ['', ...seriesUpTo(length - 1).flatMap((rest) => ['a', 'b', 'z'].map((name) => `<${name}/>${rest}`))];
}

test('content models have a finding exactly when some series of children is lost', async () => {
  const count = fc.constantFrom('', '', '?', '?', '*', '+', '{0,2}', '{1,2}');
  const leaf = fc.tuple(fc.constantFrom('a', 'a', 'a', 'b', 'b', 'b', '_'), count).map((parts) => parts.join(''));
  const groupOf = (part) =>
    fc
      .tuple(fc.constantFrom('()', '[]'), fc.array(part, { minLength: 1, maxLength: 2 }), count)
      .map(([brackets, parts, repeat]) => `${brackets[0]}${parts.join(' ')}${brackets[1]}${repeat}`);
  const model = fc.oneof(
    groupOf(leaf),
    groupOf(fc.oneof(leaf, groupOf(leaf))),
    fc.constantFrom('<a b?>', '<b a>?', '<a? b?>'),
  );
  const short = seriesUpTo(4);
  const long = seriesUpTo(3).flatMap((series) => [series.repeat(2), series.repeat(5), series.repeat(9)]);
  const documents = [...short, ...long].map((children) => `<r>${children}</r>`);
  const models = fc.sample(model, { seed: SEED, numRuns: 70 });
  expect(await disagreements(models, (each) => withModel(each), documents)).toEqual([]);
});

test('simple types have a finding when a text is lost, and a break only then', async () => {
  const facets = (...all) =>
    fc.subarray(all, { maxLength: 2 }).map((chosen) => chosen.map((each) => ` ${each}`).join(''));
  const restricted = (bases, ...all) =>
    fc.tuple(fc.constantFrom(...bases), facets(...all)).map((parts) => parts.join(''));
  const lengths = ['minLength=1', 'minLength=2', 'maxLength=2', 'maxLength=3', 'length=2'];
  const text = restricted(
    ['string', 'normalizedString', 'token', 'NMTOKEN', 'NCName'],
    ...[...lengths, 'enumeration=a', 'enumeration=aa', 'enumeration=1', 'pattern=a+', 'whiteSpace=collapse'],
  );
  const number = restricted(
    ['decimal', 'integer', 'byte', 'unsignedByte', 'positiveInteger'],
    ...['minInclusive=1', 'minExclusive=1', 'maxInclusive=9', 'maxExclusive=10', 'totalDigits=1', 'totalDigits=2'],
    ...['fractionDigits=0', 'enumeration=1', 'enumeration=2'],
  );
  const atomic = fc.oneof(text, number);
  const compound = fc.oneof(
    fc.tuple(atomic, facets(...lengths)).map(([item, limits]) => `list(${item})${limits}`),
    fc.tuple(atomic, atomic).map((members) => `union(${members.join('|')})`),
  );
  const words = [
    ...[
      'a',
      'aa',
      'aaa',
      'aaaa',
      'A',
      'AA',
      ':',
      '::',
      '#',
      '##',
      '1',
      '2',
      '3',
      '01',
      '001',
      '0001',
      '1.0',
      '2.0',
      '9.0',
    ],
    ...[
      '0',
      '-1',
      '9',
      '10',
      '11',
      '99',
      '100',
      '128',
      '256',
      '-11',
      '-111',
      '-129',
      '0.5',
      '1.5',
      '9.5',
      '1.11',
      '0.111',
    ],
  ];
  const texts = words.flatMap((word) => [
    word,
    ` ${word} `,
    ...[2, 3, 4].map((times) => `${word} `.repeat(times).trim()),
  ]);
  const documents = ['', ' ', '  ', '   ', '    ', 'a\tb', ...texts].map((each) => `<r>${each}</r>`);
  const types = fc.sample(fc.oneof(text, number, compound), { seed: SEED, numRuns: 36 });
  expect(await disagreements(types, (each) => withValue(each), documents)).toEqual([]);
});
