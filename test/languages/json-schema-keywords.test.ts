// Each keyword from both sides of its boundary.
import { expect, test } from 'vitest';
import { openTarget } from '../support/targets.js';

const URIS = {
  4: 'http://json-schema.org/draft-04/schema#',
  7: 'http://json-schema.org/draft-07/schema#',
  2019: 'https://json-schema.org/draft/2019-09/schema',
  2020: 'https://json-schema.org/draft/2020-12/schema',
};
const open = (draft, schema) =>
  openTarget('jsonSchema', { 'a.json': JSON.stringify({ $schema: URIS[draft], ...schema }) });
const NULL = { type: 'null' };
const has = (name) => ({ required: [name], properties: { [name]: true } });

// Each row: the draft, the schema, valid values, then invalid ones by the code of their one issue.
test.for([
  [2020, { type: ['integer', 'null'] }, [1, null, 1n], { 'wrong-kind': ['1', [], {}, true], 'wrong-value': [1.5] }],
  [2020, { type: ['array', 'boolean'] }, [[], false], { 'wrong-kind': [{}, 0, 0.5] }],
  [2020, { enum: [{ a: 1, b: 2 }, 0] }, [{ b: 2, a: 1 }, 0], { 'wrong-value': [{ a: 1 }, false, '0'] }],
  [2020, { const: null }, [null], { 'wrong-value': [0] }],
  [2020, { minimum: 1, maximum: 2 }, [1, 2, 'x'], { 'wrong-value': [0.9, 2.1] }],
  [2020, { exclusiveMinimum: 1, exclusiveMaximum: 2 }, [1.1, 1.9], { 'wrong-value': [1, 2] }],
  [4, { minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false }, [2], { 'wrong-value': [1] }],
  [4, { minimum: 1, exclusiveMinimum: false, maximum: 2, exclusiveMaximum: true }, [1], { 'wrong-value': [2] }],
  [2020, { multipleOf: 0.01 }, [19.99, -3, 0, 1e300], { 'wrong-value': [0.001, 1e-300] }],
  [2020, { multipleOf: 3 }, [-6], { 'wrong-value': [4, 4.5] }],
  [2020, { minLength: 1, maxLength: 2 }, ['a', '😀😀', 1], { 'wrong-count': ['', 'abc'] }],
  [2020, { pattern: 'b$' }, ['ab', 1], { 'wrong-value': ['ba'] }],
  [2020, { minItems: 1, maxItems: 2 }, [[1], [1, 2], {}], { 'wrong-count': [[], [1, 2, 3]] }],
  [2020, { uniqueItems: true }, [[1, '1', [1], true]], { duplicate: [[{ a: 1, b: 2 }, 0, { b: 2, a: 1 }]] }],
  [2020, { uniqueItems: false }, [[1, 1]], {}],
  [2020, { prefixItems: [true], items: NULL }, [[], [1, null]], { 'wrong-kind': [[1, null, 1]] }],
  [2020, { prefixItems: [NULL], items: false }, [[], [null]], { 'wrong-count': [[null, 1]], 'wrong-kind': [[1]] }],
  [7, { items: [true], additionalItems: NULL }, [[1, null]], { 'wrong-kind': [[1, 1]] }],
  [7, { items: true, additionalItems: false }, [[1, 1]], {}],
  [2020, { contains: NULL }, [[1, null]], { 'wrong-count': [[], [1]] }],
  [2020, { contains: NULL, minContains: 0, maxContains: 1 }, [[], [null, 1]], { 'wrong-count': [[null, null]] }],
  [2020, { contains: NULL, minContains: 2 }, [[null, null]], { 'wrong-count': [[null, 1]] }],
  [2020, { minProperties: 1, maxProperties: 1 }, [{ a: 1, b: undefined }], { 'wrong-count': [{}, { a: 1, b: 1 }] }],
  [2020, { required: ['toString'] }, [{ toString: null }, []], { missing: [{}, { toString: undefined }] }],
  [
    2020,
    { properties: { a: NULL }, patternProperties: { '^b': NULL }, additionalProperties: { type: 'string' } },
    [{ a: null, bb: null, c: '' }],
    { 'wrong-kind': [{ a: '' }, { b: '' }, { ab: null }] },
  ],
  [
    2020,
    { properties: { a: false }, additionalProperties: false },
    [{}],
    { 'wrong-value': [{ a: 1 }], unexpected: [{ b: 1 }] },
  ],
  [2020, { propertyNames: { maxLength: 1 } }, [{ a: 1 }], { unexpected: [{ ab: 1 }] }],
  [2020, { dependentRequired: { a: ['b'] } }, [{ b: 1 }, { a: 1, b: 1 }], { missing: [{ a: 1 }] }],
  [2020, { dependentSchemas: { a: has('b') } }, [{}, { a: 1, b: 1 }], { missing: [{ a: 1 }] }],
  [2020, { allOf: [has('a'), has('b')] }, [{ a: 1, b: 1 }], { missing: [{ a: 1 }, { b: 1 }] }],
  [2020, { anyOf: [has('a'), has('b')] }, [{ b: 1 }, { a: 1, b: 1 }], { missing: [{}] }],
  [2020, { oneOf: [has('a'), has('b')] }, [{ a: 1 }, { b: 1 }], { missing: [{}], 'wrong-value': [{ a: 1, b: 1 }] }],
  [2020, { anyOf: [NULL, { type: 'string' }] }, [''], { 'wrong-kind': [1] }],
  [2020, { not: NULL }, [1], { 'wrong-value': [null] }],
  [
    2020,
    { if: has('a'), then: has('b'), else: has('c') },
    [{ a: 1, b: 1 }, { c: 1 }],
    { missing: [{ a: 1, c: 1 }, { b: 1 }] },
  ],
  [2020, { then: false, else: false }, [1], {}],
  [
    2020,
    { anyOf: [has('a'), has('b')], unevaluatedProperties: false },
    [{ a: 1, b: 1 }],
    { unexpected: [{ a: 1, c: 1 }] },
  ],
  [
    2020,
    { if: has('a'), then: has('b'), unevaluatedProperties: NULL },
    [{ a: 1, b: 1, c: null }],
    { 'wrong-kind': [{ b: 1 }] },
  ],
  [2020, { allOf: [{ additionalProperties: true }], unevaluatedProperties: false }, [{ a: 1 }, [1]], {}],
  [2020, { allOf: [{ unevaluatedProperties: true }], unevaluatedProperties: false }, [{ a: 1 }], {}],
  [
    2020,
    { $ref: '#/$defs/a', $defs: { a: has('a') }, unevaluatedProperties: false },
    [{ a: 1 }],
    { unexpected: [{ a: 1, b: 1 }] },
  ],
  [2020, { prefixItems: [true], contains: NULL, unevaluatedItems: false }, [[1, null]], { unexpected: [[1, null, 1]] }],
  [2019, { contains: NULL, unevaluatedItems: false }, [{ a: 1 }], { unexpected: [[null]] }],
  [2019, { $ref: '#/$defs/a', $defs: { a: true }, type: 'null' }, [null], { 'wrong-kind': [1] }],
  [
    2019,
    {
      $recursiveAnchor: true,
      maxItems: 1,
      $ref: 'urn:list',
      $defs: { list: { $id: 'urn:list', $recursiveAnchor: true, items: { $recursiveRef: '#' } } },
    },
    [[[1]]],
    { 'wrong-count': [[[1, 2]]] },
  ],
  [4, { $ref: URIS[4] }, [{ minLength: 0, type: ['null'] }], { 'wrong-value': [{ minLength: -1 }, { multipleOf: 0 }] }],
])('in %s, %j', async ([draft, schema, valid, invalid]) => {
  const { selection } = await open(draft, schema);
  const codesOf = (value) => selection.validate(value).map(({ kind, code }) => `${kind} ${code}`);
  expect(valid.flatMap(codesOf)).toEqual([]);
  for (const [code, values] of Object.entries(invalid)) {
    expect(values.map(codesOf)).toEqual(values.map(() => [`error ${code}`]));
  }
});

test.for([
  [{ enum: ['OPEN', 'PAID'] }, 'OPN', { subject: 'OPN', suggestion: 'OPEN' }],
  [{ enum: ['OPEN', 'PAID'] }, 'a secret', { subject: undefined, suggestion: undefined }],
  [{ const: 'OPEN' }, 'OPN', { subject: undefined, suggestion: undefined }],
  [{ ...has('name'), additionalProperties: false }, { nmae: 1 }, { subject: 'nmae', suggestion: 'name' }],
  [
    { ...has('name'), additionalProperties: false },
    { name: 1, nmae: 1 },
    { subject: 'nmae', suggestion: undefined },
  ],
  [has('name'), {}, { code: 'missing', subject: 'name' }],
  [{ minProperties: 2 }, {}, { message: 'Expected at least 2 properties, but found 0.' }],
  [
    {
      anyOf: [
        { properties: { a: { oneOf: [{ maximum: 1 }, { minimum: 5 }] } } },
        { properties: { a: { multipleOf: 2 } } },
      ],
    },
    { a: 3 },
    {
      message:
        'The value matches no branch of `anyOf`. At `/a`: Expected a number of at most 1. Or: At `/a`: Expected a multiple of 2.',
    },
  ],
])('%j says of %j', async ([schema, value, issue]) => {
  expect((await open(2020, schema)).selection.validate(value)).toMatchObject([issue]);
});

// A fault either stops the target, or leaves it its meaning and is only reported.
test.for([
  [2020, { type: [] }, 'stops', 'must not be an empty list'],
  [2020, { type: ['null', 'null'] }, 'reported', 'a type twice'],
  [2020, { type: ['string', null] }, 'stops', 'Put `"null"` in quotes.'],
  [2020, { type: 'strng' }, 'stops', 'Did you mean `string`?'],
  [2020, { required: 'a' }, 'stops', 'a list of property names'],
  [2020, { required: ['a', 'a'] }, 'reported', 'a property twice'],
  [2020, { required: [1] }, 'stops', 'only strings'],
  [4, { required: [] }, 'reported', 'must not be empty'],
  [4, { enum: [] }, 'stops', 'one or more different'],
  [4, { enum: [{ a: 1 }, { a: 1 }] }, 'reported', 'one or more different'],
  [4, { exclusiveMinimum: true }, 'reported', 'needs `minimum` beside it'],
  [4, { not: true }, 'stops', 'an object in draft 4'],
  [2020, { dependentRequired: [] }, 'stops', '`dependentRequired` must be an object'],
  [2020, { dependentRequired: { a: [1] } }, 'stops', '`dependentRequired` has a member that must list only strings'],
  [7, { dependencies: { a: ['b', 'b'] } }, 'reported', 'has a member that must not name'],
  [2020, { patternProperties: { '(': {} } }, 'stops', 'has a member that is not an ECMAScript'],
  [2020, { pattern: 1 }, 'stops', 'must be a string'],
  [2020, { minLength: -1 }, 'stops', 'an integer, 0 or more'],
  [2020, { multipleOf: 0 }, 'stops', 'greater than 0'],
  [2020, { allOf: [] }, 'stops', 'one or more schemas'],
  [2020, { items: [true] }, 'stops', '`prefixItems`'],
  [2020, { title: 1 }, 'reported', '`title` must be a string'],
  [2020, { $defs: { a: { type: 1 } } }, 'reported', '`type` must be one of'],
  [2020, { $defs: { a: { $ref: 'gone.json' } } }, 'reported', 'gone.json'],
])('in %s, %j is a fault that %s', async ([draft, schema, effect, said]) => {
  const { failure, schema: compiled } = await open(draft, schema);
  expect(failure ? 'stops' : 'reported').toBe(effect);
  expect((failure ?? compiled.remarks[0]).message).toContain(said);
});
