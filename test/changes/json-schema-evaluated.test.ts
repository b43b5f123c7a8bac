// The comparison against the evaluator, on random edits of random schemas.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../../src/languages/json-schema/compare/index.js';
import { accepts } from '../../src/languages/json-schema/compare/parts.js';
import { openTarget } from '../support/targets.js';

const SCALARS = [
  null,
  true,
  false,
  -6,
  -1.5,
  -1,
  0,
  0.5,
  1,
  1.5,
  2,
  2.5,
  3,
  4,
  5.5,
  6,
  7,
  '',
  'a',
  'b',
  'ab',
  'abc',
  'abcd',
];
const MEMBERS = [...SCALARS, [], [1], [1, 1], [1, 2, 3], {}];
const pairsOf = (values) => values.flatMap((first) => values.map((second) => [first, second]));
const VALUES = [
  ...MEMBERS,
  ...MEMBERS.flatMap((x) => [[x], [x, x, x], [x, x, x, x], { a: x }, { b: x }, { c: x }, { c: x, d: x, e: x }]),
  ...pairsOf(MEMBERS).flatMap(([x, y]) => [[x, y], { a: x, b: y }, { a: x, c: y }, { b: x, c: y }]),
  ...pairsOf(MEMBERS).flatMap(([x, y]) => [[x, y, y], { a: x, b: y, c: y }]),
];

const one = (...values) => fc.constantFrom(...values);
const keyword = (names, value) => fc.tuple(one(...names.split(' ')), value).map(([name, each]) => ({ [name]: each }));
const merged = (keywords) => fc.array(keywords, { maxLength: 3 }).map((all) => Object.assign({}, ...all));
const NAMES = fc.subarray(['a', 'b'], { minLength: 1 });
const scalarKeyword = fc.oneof(
  keyword(
    'type',
    fc.subarray(['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'], { minLength: 1, maxLength: 2 }),
  ),
  keyword('enum', fc.subarray([null, true, 1, 2, 'a', 'ab'], { minLength: 1 })),
  keyword('minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength', one(1, 2, 3)),
);
const leaf = merged(scalarKeyword);
const ownKeyword = fc.oneof(
  scalarKeyword,
  fc.oneof(
    keyword('minItems maxItems minProperties maxProperties', one(1, 2)),
    keyword('required', NAMES),
    keyword('uniqueItems', fc.boolean()),
    keyword('dependentRequired', one({ a: ['b'] }, { b: ['a'] })),
    keyword('properties dependentSchemas', fc.record({ a: leaf, b: leaf }, { requiredKeys: [] })),
    keyword('prefixItems', fc.array(leaf, { minLength: 1, maxLength: 2 })),
    keyword('items contains additionalProperties unevaluatedProperties', fc.oneof(leaf, one(false))),
  ),
);
const branch = merged(ownKeyword);
const anyKeyword = fc.oneof(
  { arbitrary: ownKeyword, weight: 3 },
  keyword('allOf anyOf oneOf', fc.array(branch, { minLength: 1, maxLength: 3 })),
  fc.oneof(keyword('not', branch), fc.record({ if: branch, then: branch, else: branch }, { requiredKeys: ['if'] })),
);

/** Adds a keyword at the root or in a branch. Both names are always declared, so no property is new. */
function edited([schema, added, addedInside, isInside]) {
  const key = ['anyOf', 'oneOf', 'allOf'].find((each) => each in schema);
  const change = isInside && key ? { [key]: schema[key].with(0, { ...schema[key][0], ...addedInside }) } : added;
  return [schema, { ...schema, ...change }].map((each) => ({
    ...each,
    properties: { a: {}, b: {}, ...each.properties },
  }));
}

test('whatever is refused is found, and whatever is called breaking is refused', async () => {
  const edits = fc.tuple(merged(anyKeyword), anyKeyword, ownKeyword, fc.boolean()).map(edited);
  const wrong = [];
  const impacts = new Set();
  for (const schemas of fc.sample(edits, { seed: 1, numRuns: 60 })) {
    const opened = await Promise.all(
      schemas.map((each) => openTarget('jsonSchema', { 'a.json': JSON.stringify(each) })),
    );
    const [before, after] = opened.map(({ selection }) => selection);
    for (const [compatibility, written, wanted] of [
      ['backward', before, after],
      ['forward', after, before],
    ]) {
      const refused = VALUES.findIndex((value) => !accepts(wanted.model(), value) && accepts(written.model(), value));
      const changes = compare(before, after, { compatibility, isJson: true });
      const alarm = changes.find(({ impact }) => impact === 'breaking');
      changes.forEach(({ impact }) => impacts.add(impact));
      const isRight = refused >= 0 ? changes.length > 0 : alarm === undefined;
      if (!isRight)
        wrong.push(JSON.stringify([compatibility, alarm?.message ?? { missed: VALUES[refused] }, ...schemas]));
    }
  }
  expect(wrong).toEqual([]);
  expect([...impacts].sort()).toEqual(['breaking', 'risky']);
});
