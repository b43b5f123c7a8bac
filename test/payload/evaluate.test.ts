import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { documentKindOf } from '../../src/description/kinds.js';
import { evaluateAll } from '../../src/payload/evaluate.js';
import { NativeSchemas } from '../../src/payload/native-schemas.js';
import { formatPointer } from '../../src/util/json.js';

const OBSTACLE = { kind: 'not-checked', code: 'unsupported', status: 'not-processed', message: 'Not processed.' };
const UNKNOWN = {
  alt: { type: {}, location: {}, schemaType: {}, remarks: [{ rule: 'not-processed', message: 'Not processed.' }] },
};
const taking = (kind, validate) => ({ alt: { schemaType: { title: 'Toy', takes: [kind] }, selection: { validate } } });
const YES = taking('data', () => []);
const NO = taking('data', () => [{ kind: 'error', message: 'No.', path: ['x'], extra: 1 }]);
const xml = (root) =>
  taking('xml', (text) => (text === `<${root}/>` ? [] : [{ kind: 'error', message: `Not ${root}.`, line: 3 }]));
const XML_A = { kind: 'xml', value: '<a/>' };
const BYTES = { kind: 'bytes', value: new Uint8Array(1) };

/** An `alt` member stands for a link that was followed. */
function run(
  schema,
  value,
  { dialect = '3.1', refs = {}, body = { kind: 'data', value }, direction, timeoutMs = 20_000 } = {},
) {
  const description = {
    kind: documentKindOf({ openapi: dialect }),
    nodeOf: () => undefined,
    follow: (each, keyword = '$ref') => refs[each[keyword]],
  };
  const objects = new Set([schema, refs]);
  for (const each of objects)
    for (const [key, inner] of Object.entries(each))
      if (key !== 'alt' && inner && typeof inner === 'object') objects.add(inner);
  const links = [...objects]
    .filter(({ alt }) => alt)
    .map((each) => ({ ...each.alt, inSchema: true, holder: { value: each } }));
  return evaluateAll(new NativeSchemas(description, links), [{ schema, body, direction }], timeoutMs)[0];
}
const verdict = (...args) => run(...args).verdict;
const messages = (...args) => run(...args).issues.map(({ path = [], message }) => `${formatPointer(path)}: ${message}`);

describe('three verdicts', () => {
  test.each([
    [{ allOf: [YES, UNKNOWN] }, 'not-checked'],
    [{ allOf: [NO, UNKNOWN] }, 'invalid'],
    [{ anyOf: [UNKNOWN, YES] }, 'valid'],
    [{ anyOf: [NO, UNKNOWN] }, 'not-checked'],
    [{ oneOf: [YES, UNKNOWN] }, 'not-checked'],
    [{ oneOf: [YES, YES, UNKNOWN] }, 'invalid'],
    [{ not: UNKNOWN }, 'not-checked'],
    [{ if: UNKNOWN, then: YES }, 'valid'],
    [{ if: UNKNOWN, then: NO }, 'not-checked'],
    [{ if: UNKNOWN, then: NO, else: false }, 'invalid'],
    [{ ...UNKNOWN, unevaluatedProperties: false }, 'not-checked'],
    [{ anyOf: [true, UNKNOWN], unevaluatedProperties: false }, 'not-checked'],
  ])('case %#', (schema, expected) => {
    const result = run(schema, { a: 1 });
    expect(result.verdict).toBe(expected);
    if (expected === 'not-checked') expect(result.issues).toEqual([{ ...OBSTACLE, path: [] }]);
  });

  test.each([
    { $ref: 'gone' },
    { $dynamicRef: '#a' },
    { pattern: '(?P<a>b)' },
    { pattern: '\\Aa\\z' },
    { type: 'text' },
  ])('%j is not checked', (schema) =>
    expect(run({ not: schema }, 'a').issues).toMatchObject([{ kind: 'not-checked' }]),
  );

  const { schema: schemas } = fc.letrec((tie) => {
    const inner = tie('schema');
    const pair = fc.array(inner, { minLength: 1, maxLength: 3 });
    const leaves = [
      true,
      false,
      { type: 'object' },
      { minimum: 1 },
      { required: ['a'] },
      { const: 1 },
      { alt: 0 },
      { alt: 1 },
    ];
    const shapes = [
      ...[{ allOf: pair }, { anyOf: pair }, { oneOf: pair }, { not: inner }, { if: inner, then: inner, else: inner }],
      { properties: fc.record({ a: inner }) },
      { anyOf: pair, unevaluatedProperties: inner },
      { contains: inner, maxContains: fc.constant(1) },
    ];
    return {
      schema: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...leaves), ...shapes.map((shape) => fc.record(shape))),
    };
  });
  const values = fc.constantFrom(0, 1, 'a', {}, { a: 1 }, { a: {}, b: 0 }, [1], [0, 1]);
  const withAlternatives = (schema, choose) =>
    JSON.parse(JSON.stringify(schema), (_, each) => (each?.alt === undefined ? each : choose(each.alt)));

  test('a verdict holds whatever the unknown alternatives would say', () => {
    const property = fc.property(schemas, values, (schema, value) => {
      const open = verdict(
        withAlternatives(schema, () => UNKNOWN),
        value,
      );
      for (const bits of open === 'not-checked' ? [] : [0, 1, 2, 3]) {
        expect(
          verdict(
            withAlternatives(schema, (index) => Boolean((bits >> index) & 1)),
            value,
          ),
        ).toBe(open);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('without alternatives, ajv agrees', () => {
    const ajv = new Ajv2020({ strict: false, validateSchema: false });
    // ajv counts some members of failed branches as evaluated.
    const comparable = schemas.filter((schema) => !JSON.stringify(schema).includes('unevaluated'));
    const property = fc.property(comparable, values, (written, value) => {
      const schema = withAlternatives(written, Boolean);
      expect(verdict(schema, value)).toBe(ajv.validate(schema, value) ? 'valid' : 'invalid');
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe('alternatives', () => {
  test('an issue keeps its fields and gets the whole path, though native keywords fail too', () => {
    expect(run({ type: 'string', items: NO }, [1])).toMatchObject({
      usedAlternative: true,
      issues: [{ path: [] }, { path: [0, 'x'], extra: 1 }],
    });
    expect(run({ type: 'string', properties: { a: NO } }, {}).usedAlternative).toBe(false);
  });

  test('XML in a string', () => {
    const schema = { properties: { raw: xml('a') } };
    expect(run(schema, { raw: '<b/>' }).issues).toEqual([
      { kind: 'error', message: 'Not a.', within: 'XML line 3', path: ['raw'] },
    ]);
    expect(verdict(schema, { raw: {} })).toBe('not-checked');
    expect(verdict({ ...xml('a'), format: 'byte' }, 'PGEvPg==')).toBe('not-checked');
  });

  test.each([
    [{ type: 'object', required: ['x'], not: { type: 'string' }, oneOf: [{}, {}], ...xml('a') }, 'valid'],
    [{ oneOf: [xml('a'), xml('b')] }, 'valid'],
    [{ anyOf: [xml('b'), { type: 'null' }] }, 'invalid'],
    [{ anyOf: [xml('b'), { type: 'object' }] }, 'not-checked'],
    [{ if: { type: 'object' }, then: xml('b') }, 'not-checked'],
    [NO, 'not-checked'],
    [{ type: 'object' }, 'not-checked'],
  ])('XML body %#', (schema, expected) => expect(verdict(schema, null, { body: XML_A })).toBe(expected));

  test('an XML body keeps its lines, and layers say the same thing once', () => {
    const { issues } = run({ allOf: [xml('b'), xml('b')] }, null, { body: XML_A });
    expect(issues).toEqual([{ kind: 'error', message: 'Not b.', line: 3 }]);
  });

  test.each([XML_A, BYTES])('an obstacle is the only issue for %j', (body) => {
    expect(run({ type: 'integer', ...UNKNOWN }, null, { body }).issues).toEqual([OBSTACLE]);
  });

  test('a binary body is not checked', () => expect(verdict(NO, null, { body: BYTES })).toBe('not-checked'));
});

describe('dialects', () => {
  test.each([
    [{ type: 'string', nullable: true }, null, 'valid', 'invalid'],
    [{ type: 'string', 'x-nullable': true }, null, 'valid', 'invalid'],
    [{ minimum: 0, exclusiveMinimum: true }, 0, 'invalid', 'valid'],
    [{ $ref: 'any', ...NO }, 1, 'valid', 'invalid'],
    [{ format: 'date' }, '2023-02-29', 'invalid', 'valid'],
    [{ format: 'email' }, '"a b"@localhost', 'valid', 'valid'],
    [{ format: 'int64' }, 2n ** 63n - 1n, 'valid', 'valid'],
    [{ format: 'int64' }, 2n ** 63n, 'invalid', 'valid'],
    [{ format: 'int64' }, 2 ** 63, 'not-checked', 'not-checked'],
    [{ maximum: 5, exclusiveMaximum: true }, 5, 'invalid', 'valid'],
    [{ maximum: 5, exclusiveMaximum: false }, 5, 'valid', 'valid'],
    [{ format: 'constructor' }, 'a', 'valid', 'valid'],
    [{ multipleOf: 0.01 }, 19.99, 'valid', 'valid'],
    [{ multipleOf: 0.01 }, 19.9900001, 'invalid', 'invalid'],
    [{ pattern: '^\\p{L}\\_$' }, 'é_', 'valid', 'valid'],
    [{ pattern: '^[\\w-.]+$' }, 'a b', 'invalid', 'invalid'],
    [{ uniqueItems: true }, JSON.parse('[9007199254740992, 9007199254740993]'), 'not-checked', 'not-checked'],
    [{ required: ['constructor'] }, {}, 'invalid', 'invalid'],
  ])('case %#', (schema, value, ...expected) => {
    expect(['3.0', '3.1'].map((dialect) => verdict(schema, value, { dialect, refs: { any: {} } }))).toEqual(expected);
  });

  test('a required one-way property may be left out in its other direction', () => {
    const refs = { id: { readOnly: true }, base: { properties: { id: { $ref: 'id' }, secret: { writeOnly: true } } } };
    const schema = { items: { allOf: [{ $ref: 'base' }, { required: ['id', 'secret'] }] } };
    expect(messages(schema, [{}], { refs, direction: 'request' })).toEqual([
      '/0: The required property `secret` is missing.',
    ]);
    expect(messages(schema, [{}], { refs, direction: 'response' })).toEqual([
      '/0: The required property `id` is missing.',
    ]);
    expect(verdict(schema, [{}], { refs })).toBe('valid');
  });
});

describe('a failed choice', () => {
  const pet = (kind, field) => ({ type: 'object', required: [field], properties: { kind: { enum: [kind] } } });
  const schema = { oneOf: [pet('cat', 'lives'), pet('dog', 'tricks'), { type: 'null' }] };
  test.each([
    [{ kind: 'dog' }, [': The required property `tricks` is missing.']],
    [{ kind: 'cow' }, ['/kind: Expected `cat` or `dog`.']],
    [1, [': Expected an object or null, but found a number.']],
    [{}, [': One of the properties `lives` or `tricks` is required.']],
  ])('%j', (value, expected) => expect(messages(schema, value)).toEqual(expected));
});

describe('limits', () => {
  test('a cycle of allOf counts every member, wherever it is entered', () => {
    const refs = { a: { allOf: [{ $ref: 'b' }], minimum: 1 }, b: { allOf: [{ $ref: 'a' }] } };
    const schema = { anyOf: [{ $ref: 'a' }, { $ref: 'b' }] };
    expect([verdict(schema, 1, { refs }), verdict(schema, 0, { refs })]).toEqual(['valid', 'invalid']);
  });

  test('a cycle through a choice is not checked', () => {
    expect(verdict({ $ref: 'a' }, 1, { refs: { a: { not: { $ref: 'a' } } } })).toBe('not-checked');
  });

  test.each(['allOf', 'anyOf', 'oneOf'])('densely shared references under %s are applied once', (keyword) => {
    let calls = 0;
    const refs = { 60: taking('data', () => (calls++, NO.alt.selection.validate())) };
    for (let level = 0; level < 60; level++)
      refs[level] = { [keyword]: [{ $ref: `${level + 1}` }, { $ref: `${level + 1}` }] };
    const { verdict, issues } = run({ $ref: '0' }, {}, { refs });
    expect([verdict, calls, issues.length]).toEqual(['invalid', 1, 1]);
  });

  test('data at the nesting limit is checked', () => {
    const refs = { node: { allOf: [{ type: 'object', properties: { a: { $ref: 'node' } } }] } };
    const value = JSON.parse(`${'{"a":'.repeat(499)}1${'}'.repeat(499)}`);
    expect(run({ $ref: 'node' }, value, { refs }).issues).toMatchObject([
      { kind: 'error', path: Array(499).fill('a') },
    ]);
  });

  test('a chain of references too long for the stack is not checked', () => {
    const refs = Object.fromEntries(Array.from({ length: 50_000 }, (_, index) => [index, { $ref: `${index + 1}` }]));
    expect(messages({ $ref: '0' }, 1, { refs })).toEqual([expect.stringMatching(/too deeply nested/)]);
  });

  test.each([
    ['allOf', (next) => ({ allOf: [next, { ...next }] })],
    ['a reference beside properties', (next) => ({ $ref: `beside ${next.$ref}`, properties: { a: next } })],
    ['two references', (next) => ({ ...next, $dynamicRef: next.$ref })],
    ['patternProperties', (next) => ({ properties: { a: next }, patternProperties: { a: { ...next } } })],
    ['dependentSchemas', (next) => ({ dependentSchemas: { a: next, b: { ...next } } })],
  ])('a schema that is reached in many ways through %s is applied once', (_, linkTo) => {
    const validate = vi.fn(() => []);
    const refs = { 8: taking('data', validate) };
    let value = { a: 1, b: 1 };
    for (let level = 0; level < 8; level++) {
      const next = { $ref: `${level + 1}` };
      refs[level] = linkTo(next);
      refs[`beside ${next.$ref}`] = { properties: { a: { ...next } } };
      value = { a: value, b: 1 };
    }
    expect([verdict({ $ref: '0' }, value, { refs }), validate.mock.calls.length]).toEqual(['valid', 1]);
  });

  test('members count by name, in any order, unless they are inherited or undefined', () => {
    const items = { required: ['a', 'b'], properties: { a: { type: 'number' }, b: {} }, additionalProperties: false };
    const inheriting = Object.assign(Object.create({ a: 'x', c: 1 }), { b: 1 });
    const list = [{ a: 1, b: 'x' }, { b: 1, a: 'x' }, { a: 1, b: undefined, c: undefined }, inheriting];
    expect(run({ items }, list).issues.map(({ path, code }) => `${formatPointer(path)} ${code}`)).toEqual([
      '/1/a wrong-kind',
      '/2 missing',
      '/3 missing',
    ]);
  });

  test('one schema tells each kind of value from the others', () => {
    const values = ['a', 1, 1.5, true, null, [], {}, 2n];
    const passing = (type) => {
      const failing = run({ items: { type } }, values).issues.map(({ path }) => path[0]);
      return values.filter((_, index) => !failing.includes(index));
    };
    const types = ['string', 'integer', 'number', 'boolean', 'null', 'array', 'object'];
    expect(types.map(passing)).toEqual([['a'], [1, 2n], [1, 1.5, 2n], [true], [null], [[]], [{}]]);
  });

  test('`oneOf` names the branches that match', () => {
    expect(messages({ oneOf: [false, {}, { type: 'number' }] }, 1)).toEqual([expect.stringContaining('2 and 3')]);
  });

  test.each([
    ['😀', 'invalid'],
    ['a😀', 'valid'],
    ['abcd', 'valid'],
    ['😀😀😀😀', 'valid'],
    ['abcde', 'invalid'],
  ])('for two to four characters, %s is %s', (text, expected) => {
    expect(verdict({ minLength: 2, maxLength: 4 }, text)).toBe(expected);
  });

  test('the time bound is named', () => {
    const { issues } = run({ pattern: '^(a+)+\\1?$' }, `${'a'.repeat(60)}!`, { timeoutMs: 50 });
    expect(issues).toEqual([
      { kind: 'not-checked', code: 'limit', message: expect.stringMatching(/50 ms \(limits.timeoutMs\)/) },
    ]);
  });

  test('issues are capped, and the last says so', () => {
    const { issues } = run({ items: { type: 'string' } }, Array(5000).fill(0));
    expect([issues.length, issues.at(-1).message]).toEqual([101, expect.stringContaining('stops after 100')]);
  });
});
