import { describe, expect, test } from 'vitest';
import { comparerOf } from '../support/changes.js';

const { changes, verdict } = comparerOf('jsonSchema', 'a.json');
const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';
const json = (schema) => JSON.stringify(schema, null, 1);
const of =
  (type) =>
  (more = {}) => ({ type, ...more });
const [string, integer, number, array] = ['string', 'integer', 'number', 'array'].map(of);
const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
const closed = (properties, more = {}) => object(properties, { additionalProperties: false, ...more });
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const draft7 = (more) => string({ $schema: DRAFT_7, ...more });
const short = (maxLength) => string({ maxLength });
const NULL = { type: 'null' };
const A = { a: string() };
const AB = { a: string(), b: string() };

/** Each row also holds the other way round, where a fifth cell gives the verdict for that. */
function rows(title, table) {
  describe(title, () => {
    test.for(table)('%s', async ([, before, after, expected, reversed]) => {
      expect(await verdict(json(before), json(after))).toBe(expected);
      if (reversed) expect(await verdict(json(after), json(before))).toBe(reversed);
    });
  });
}

const pet = (kind, more = {}) => object({ kind: { const: kind }, ...more }, { required: ['kind'] });
const animal = (sound, schema = string(), more = {}) => object({ [sound]: schema, ...more }, { required: [sound] });
const tree = (leaf) => ({ $defs: { T: object({ leaf, more: array({ items: ref('T') }) }) }, ...ref('T') });

rows(
  'a refactoring is silent',
  [
    ['annotations', string(), string({ title: 'T', default: 'a', deprecated: true, contentEncoding: 'base64' })],
    ['a definition', object(A), object({ a: ref('S') }, { $defs: { S: string() } })],
    [
      'allOf',
      object(AB, { required: ['a'] }),
      { allOf: [object({ b: string() }), { properties: A, required: ['a'] }] },
    ],
    [
      'unevaluatedProperties',
      closed(AB),
      { allOf: [object(A), object({ b: string() })], unevaluatedProperties: false },
    ],
    ['a type list', { type: ['string', 'null'], maxLength: 2 }, { anyOf: [NULL, short(2)] }],
    ['anyOf to oneOf', { anyOf: [NULL, string()] }, { oneOf: [string(), NULL] }],
    ['codes with titles', { enum: ['a', 'b'] }, string({ oneOf: [{ const: 'b', title: 'B' }, { const: 'a' }] })],
    ['a range as a list', integer({ minimum: 1, maximum: 2 }), { enum: [1, 2] }],
    ['booleans', { type: 'boolean' }, { enum: [true, false] }],
    [
      "draft 4's bound",
      number({ $schema: DRAFT_4, minimum: 1, exclusiveMinimum: true }),
      number({ exclusiveMinimum: 1 }),
    ],
    ['an integer bound', integer({ exclusiveMaximum: 5 }), integer({ maximum: 4.5 })],
    ['a step of one', integer(), number({ multipleOf: 1 })],
    ['two steps', integer({ multipleOf: 12 }), integer({ allOf: [{ multipleOf: 4 }, { multipleOf: 6 }] })],
    [
      "draft 7's tuple",
      array({ $schema: DRAFT_7, items: [string()], additionalItems: false }),
      array({ prefixItems: [string()], maxItems: 1 }),
    ],
    [
      'unevaluatedItems',
      array({ prefixItems: [{}], items: string() }),
      array({ allOf: [{ prefixItems: [{}] }], unevaluatedItems: string() }),
    ],
    [
      "draft 7's dependencies",
      object(AB, { $schema: DRAFT_7, dependencies: { a: ['b'] } }),
      object(AB, { dependentSchemas: { a: { required: ['b'] } } }),
    ],
    ['a bound that says nothing', string(), string({ minLength: 0, minimum: 3 })],
    ['reordered branches', { oneOf: [animal('bark'), animal('purr')] }, { oneOf: [animal('purr'), animal('bark')] }],
    [
      'a type that the branches have',
      { oneOf: [pet('cat'), pet('dog')] },
      { type: 'object', oneOf: [pet('cat'), pet('dog')] },
    ],
    ['a hoisted property', { oneOf: [pet('cat', A), pet('dog', A)] }, object(A, { oneOf: [pet('cat'), pet('dog')] })],
    ['a negated type', { type: ['string', 'null'], not: NULL }, string()],
    [
      'unrolled recursion',
      tree(string()),
      { ...object({ leaf: string(), more: array({ items: ref('T') }) }), $defs: tree(string()).$defs },
    ],
  ].map((row) => [...row, '-/-', '-/-']),
);

rows('values', [
  ['a type', string(), integer(), 'b/b'],
  ['a wider number', integer(), number(), '-/b', 'b/-'],
  ['null', string(), { anyOf: [string(), NULL] }, '-/b', 'b/-'],
  ['a schema where there was none', {}, object(A, { required: ['a'] }), 'b/-', '-/b'],
  ['a new code', { enum: ['a'] }, { enum: ['a', 'b'] }, '-/r', 'b/-'],
  ['a new list', string(), { enum: ['a'] }, 'b/-', '-/r'],
  ['a list in place of a pattern', string({ pattern: '^a$' }), { const: 'a' }, 'r/-'],
  ['a code that is too long', { enum: ['a', 'bb'] }, short(1), 'b/r'],
  ['a minimum', number({ minimum: 1 }), number({ minimum: 2 }), 'b/-', '-/b'],
  ['an exclusive maximum', number({ maximum: 1 }), number({ exclusiveMaximum: 1 }), 'b/-', '-/b'],
  ['a bound between steps', integer({ multipleOf: 5, minimum: 1 }), integer({ multipleOf: 5, minimum: 5 }), '-/-'],
  ['a finer step', number({ multipleOf: 0.1 }), number({ multipleOf: 0.01 }), '-/b', 'b/-'],
  ['a length', short(8), short(4), 'b/-', '-/b'],
  ['a least length', string(), string({ minLength: 1 }), 'b/-'],
  [
    'a length that the pattern allows',
    string({ pattern: '^[A-Z]+$' }),
    string({ pattern: '^[A-Z]+$', maxLength: 3 }),
    'b/-',
  ],
  [
    'a length that it may not',
    string({ pattern: '^[A-Z]{3}$' }),
    string({ pattern: '^[A-Z]{3}$', maxLength: 3 }),
    'r/-',
  ],
  ['a pattern', string({ pattern: 'a' }), string({ pattern: 'b' }), 'r/r'],
  ['a format that asserts', draft7({}), draft7({ format: 'date' }), 'b/-', '-/b'],
  ['a format that annotates', string(), string({ format: 'date' }), 'r/-'],
  ['a wider format', draft7({ format: 'uri' }), draft7({ format: 'uri-reference' }), '-/b'],
  ['a wider integer', integer({ format: 'int32' }), integer({ format: 'int64' }), '-/r'],
  [
    'a format that the bounds imply',
    integer({ minimum: 0, maximum: 9 }),
    integer({ minimum: 0, maximum: 9, format: 'int32' }),
    '-/-',
  ],
  [
    'a bound that the format implies',
    integer({ format: 'int32' }),
    integer({ format: 'int32', maximum: 2 ** 31 - 1 }),
    '-/-',
  ],
]);

rows('objects', [
  ['an optional property', object(A), object(AB), '-/-', '-/r'],
  ['one in a closed object', closed(A), closed(AB), '-/-', 'b/-'],
  [
    'one in a map',
    object({}, { additionalProperties: integer() }),
    object(A, { additionalProperties: integer() }),
    'r/-',
    'b/b',
  ],
  ['a required property', object(A), object(AB, { required: ['b'] }), 'b/-', '-/b'],
  ['one in a closed object', closed(A), closed(AB, { required: ['b'] }), 'b/r', 'b/b'],
  ['a property that is now required', object(A), object(A, { required: ['a'] }), 'b/-', '-/b'],
  ['a forbidden property', object(A), object({ a: false }), 'b/-'],
  ['closing', object(A), closed(A), 'b/-', '-/r'],
  [
    "a map's values",
    object({}, { additionalProperties: short(2) }),
    object({}, { additionalProperties: short(1) }),
    'b/-',
  ],
  ['a count', object(A), object(A, { maxProperties: 1 }), 'b/-'],
  [
    'a count that is implied',
    closed(A, { required: ['a'] }),
    closed(A, { required: ['a'], minProperties: 1, maxProperties: 1 }),
    '-/-',
  ],
  ['names', object({}, { propertyNames: short(2) }), object({}, { propertyNames: short(1) }), 'b/-', '-/b'],
  ['names that are all declared', closed(A), closed(A, { propertyNames: short(1) }), '-/-'],
  [
    'under a pattern',
    closed({}, { patternProperties: { '^a': short(2) } }),
    closed({}, { patternProperties: { '^a': short(1) } }),
    'b/-',
  ],
  [
    'a changed pattern',
    closed({}, { patternProperties: { '^a': {} } }),
    closed({}, { patternProperties: { '^a+': {} } }),
    'r/r',
  ],
  [
    'a separate pattern',
    closed({}, { patternProperties: { '^a': string() } }),
    closed({}, { patternProperties: { '^a': string(), '^b': NULL } }),
    '-/r',
    'b/-',
  ],
  ['a dependency', object(AB), object(AB, { dependentRequired: { a: ['b'] } }), 'b/-', '-/b'],
  ['one of a new property', object(A), object(AB, { dependentRequired: { b: ['a'] } }), '-/-'],
  ['a dependent schema', object(AB), object(AB, { dependentSchemas: { a: object({ b: short(1) }) } }), 'b/-'],
  ['a required readOnly property', object({}), object({ a: { readOnly: true } }, { required: ['a'] }), '-/-'],
  ['now readOnly', object(A), object({ a: string({ readOnly: true }) }), 'r/-', '-/-'],
  [
    'now writeOnly',
    object(A, { required: ['a'] }),
    object({ a: string({ writeOnly: true }) }, { required: ['a'] }),
    '-/b',
  ],
  [
    'a change to what is not sent',
    object({ a: string({ readOnly: true }) }),
    object({ a: integer({ readOnly: true }) }),
    'r/b',
  ],
  ['recursion', tree(short(2)), tree(short(1)), 'b/-', '-/b'],
]);

rows('arrays', [
  ['items', array({ items: integer() }), array({ items: number() }), '-/b'],
  ['a count', array({ minItems: 1 }), array({ minItems: 2 }), 'b/-', '-/b'],
  ['uniqueness', array(), array({ uniqueItems: true }), 'b/-', '-/b'],
  ['that of one item', array({ maxItems: 1 }), array({ maxItems: 1, uniqueItems: true }), '-/-'],
  [
    'a longer tuple',
    array({ prefixItems: [{}], items: false }),
    array({ prefixItems: [{}, {}], items: false }),
    '-/b',
    'b/-',
  ],
  ['contains', array({ contains: short(2) }), array({ contains: short(1) }), 'b/-', '-/b'],
  ['minContains', array({ contains: NULL }), array({ contains: NULL, minContains: 2 }), 'b/-'],
  ['maxContains', array({ contains: NULL, maxContains: 2 }), array({ contains: NULL, maxContains: 1 }), 'b/-', '-/b'],
  ['contains what all are', array({ items: NULL, minItems: 1 }), array({ items: NULL, contains: NULL }), '-/-', '-/-'],
  [
    'an unclear rest',
    array({ contains: NULL, unevaluatedItems: false }),
    array({ contains: {}, unevaluatedItems: false }),
    'r/r',
  ],
]);

const when = (kind, then, more = {}) =>
  object({ kind: string(), ...AB }, { if: { properties: { kind: { const: kind } } }, then, ...more });
const list = (item) => ({
  $id: 'https://x.invalid/root',
  properties: { a: { $ref: 'strings' } },
  $defs: {
    list: { $id: 'list', items: { $dynamicRef: '#item' }, $defs: { item: { $dynamicAnchor: 'item' } } },
    strings: { $id: 'strings', $ref: 'list', $defs: { item: { $dynamicAnchor: 'item', ...item } } },
  },
});
const rootList = (item) => ({
  $id: 'https://x.invalid/root',
  $ref: 'list',
  $defs: { list: list({}).$defs.list, item: { $dynamicAnchor: 'item', ...item } },
});

rows('choices and conditions', [
  [
    'a new alternative',
    { oneOf: [pet('cat'), pet('dog')] },
    { oneOf: [pet('cat'), pet('dog'), pet('eel')] },
    '-/r',
    'b/-',
  ],
  ['a second alternative', pet('cat', A), { oneOf: [pet('cat', A), pet('dog')] }, '-/r', 'b/-'],
  [
    'one without a tag',
    { oneOf: [animal('bark'), animal('purr')] },
    { oneOf: [animal('bark'), animal('purr'), animal('hiss')] },
    '-/r',
    'b/-',
  ],
  [
    'within an alternative',
    { oneOf: [pet('cat', A), pet('dog')] },
    { oneOf: [pet('cat', { a: short(1) }), pet('dog')] },
    'b/-',
    '-/b',
  ],
  [
    'within one without a tag',
    { oneOf: [animal('bark'), animal('purr')] },
    { oneOf: [animal('bark'), animal('purr', NULL)] },
    'b/b',
  ],
  [
    'within one that requires nothing',
    { anyOf: [object(A), object({ b: NULL })] },
    { anyOf: [object({ a: short(1) }), object({ b: NULL })] },
    'r/-',
  ],
  [
    'an optional property in one',
    { oneOf: [animal('bark'), animal('purr')] },
    { oneOf: [animal('bark', string(), A), animal('purr')] },
    '-/-',
  ],
  [
    'beside the alternatives',
    object(A, { required: ['a'], oneOf: [pet('cat'), pet('dog')] }),
    object(A, { oneOf: [pet('cat'), pet('dog')] }),
    '-/b',
    'b/-',
  ],
  ['a nullable object', { anyOf: [NULL, object(A)] }, { anyOf: [NULL, object(AB, { required: ['b'] })] }, 'b/-'],
  ['branches that now overlap', { anyOf: [integer(), number()] }, { oneOf: [integer(), number()] }, 'b/-'],
  ['branches that cover it together', integer(), { anyOf: [integer({ maximum: 0 }), integer({ minimum: 1 })] }, 'r/-'],
  ['a negated code', string(), string({ not: { const: 'a' } }), 'b/-', '-/b'],
  ['fewer negated codes', string({ not: { enum: ['a', 'b'] } }), string({ not: { const: 'a' } }), '-/b'],
  ['properties that exclude each other', object(AB), object(AB, { not: { required: ['a', 'b'] } }), 'b/-'],
  ['a negation that cannot match', string(), string({ not: NULL }), '-/-'],
  ['a negation in other words', string({ not: { maxLength: 1 } }), string({ minLength: 2 }), 'r/-'],
  ['then', when('x', { required: ['a'] }), when('x', { required: ['a', 'b'] }), 'b/-', '-/b'],
  ['else', when('x', {}, { else: { required: ['a'] } }), when('x', {}, { else: { required: ['b'] } }), 'b/b'],
  ['if', when('x', { required: ['a'] }), when('y', { required: ['a'] }), 'r/r'],
  [
    'a keyword of both sides moves out',
    when('x', { required: ['a', 'b'] }, { else: { required: ['a'] } }),
    when('x', { required: ['b'] }, { required: ['a'] }),
    '-/-',
    '-/-',
  ],
  [
    'a keyword of one side moves out',
    when('x', { required: ['a'] }, { else: { required: ['b'] } }),
    when('x', {}, { required: ['a'], else: { required: ['b'] } }),
    'r/-',
  ],
  ['a new condition', object({ kind: string(), ...AB }), when('x', { required: ['a'] }), 'b/-', '-/b'],
  ['beside a condition', when('x', { required: ['a'] }), when('x', { required: ['a'] }, { required: ['b'] }), 'b/-'],
  ["the root's dynamic anchor", rootList(short(2)), rootList(short(1)), 'b/-'],
  ['another dynamic anchor', list(short(2)), list(short(1)), 'r/r'],
  ['the same dynamic anchor', list(short(2)), { ...list(short(2)), title: 'T' }, '-/-'],
]);

test.for([
  [
    object({ a: array({ items: string() }) }),
    object({ a: array({ items: { type: ['number', 'null'] } }) }),
    'breaking a.json:7 The type of `a[]` changed from `string` to `null` or `number`.',
  ],
  [
    { enum: ['a', 'b'] },
    { enum: ['a', 'c'] },
    'a.json:2 The value list of a.json no longer takes `b`, and now takes `c`.',
  ],
  [
    number({ multipleOf: 2 }),
    number({ multipleOf: 3 }),
    'breaking a.json:3 The `multipleOf` of a.json changed from 2 to 3.',
  ],
  [closed(A, { required: ['a'] }), closed({}), 'breaking a.json:1 The property `a` was removed.'],
])('one wording serves both directions: %#', async ([before, after, message]) => {
  const expected = [expect.stringContaining(message)];
  expect(await changes(json(before), json(after))).toEqual({ backward: expected, forward: expected });
});

test('a change is one entry where it is written, by whichever route it is reached', async () => {
  const address = (length) => object({ street: short(length) });
  const before = json({ $defs: { Order: object({ from: address(8), to: address(8) }), Other: string() } });
  const to = { $ref: 'b.json#/$defs/Address' };
  const after = {
    'a.json': json({ $defs: { Order: object({ from: to, to }), Other: string() } }),
    'b.json': json({ $defs: { Address: address(4) } }),
  };
  expect((await changes(before, after, { fragment: '/$defs/Order' })).backward).toEqual([
    'breaking b.json:8 The `maxLength` of `Address.street` changed from 8 to 4.',
  ]);
  expect(await verdict(before, after, { fragment: '/$defs/Other' })).toBe('-/-');
});

test('a long chain of shared definitions needs neither stack nor exponential time', async () => {
  const chain = (leaf) => {
    const next = (index) => ({ anyOf: [NULL, ref(`D${index + 1}`)] });
    const links = Array.from({ length: 500 }, (_, index) => [`D${index}`, object({ a: next(index), b: next(index) })]);
    return JSON.stringify({ ...ref('D0'), $defs: { ...Object.fromEntries(links), D500: leaf } });
  };
  expect(await verdict(chain(short(2)), chain(short(1)))).toBe('b/-');
});
