import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { language } from '../../src/languages/json-schema/index.js';
import { TimeBoundError, withTimeBound } from '../../src/util/time-bound.js';
import { openTarget } from '../support/targets.js';

const D7 = 'http://json-schema.org/draft-07/schema#';

const select = async (schema) => (await openTarget('jsonSchema', { 'a.json': JSON.stringify(schema) })).selection;
const nested = (depth, leaf) => Array.from({ length: depth }).reduce((a) => ({ a }), leaf);

describe('verdicts', () => {
  it.each([
    [{ type: 'string', nullable: true }, 'a', null],
    [{ nullable: true, $async: true, minimum: 1 }, 1, 0],
    [{ multipleOf: 0.01 }, 1234567890.12, 0.010000000001],
    [{ required: ['toString'] }, { toString: 1 }, {}],
    [{ enum: [{ valueOf: 1 }] }, { valueOf: 1 }, { valueOf: 2 }],
    [
      { uniqueItems: true },
      [1, '1', [1]],
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
    ],
    [JSON.parse('{"properties": {"__proto__": {"type": "null"}}}'), {}, JSON.parse('{"__proto__": 1}')],
    [JSON.parse('{"dependentRequired": {"__proto__": ["a"]}}'), {}, JSON.parse('{"__proto__": 1}')],
    [{ pattern: '^\\p{L}\\-\\_$' }, 'é-_', 'p{L}-_'],
    [{ pattern: '^[\\w-.]{$' }, '-{', '!{'],
    [{ items: { contains: { const: 1 } } }, [[1]], [[1], []]],
    [{ contains: { const: 1 }, unevaluatedItems: { const: 2 } }, [2, 1], [1, 3]],
    [{ if: { properties: { a: { const: 1 } } }, unevaluatedProperties: false }, { a: 1 }, { a: 2 }],
    [{ $schema: D7, $ref: '#/definitions/a', type: 'null', definitions: { a: { minimum: 1 } } }, 1, 0],
    [{ $schema: D7, format: 'email' }, '"a b"@localhost', 'a'],
    [{ $schema: D7, format: 'time' }, '00:59:59.999999999999999Z', '24:00:00Z'],
    [{ $schema: D7, format: 'uri-template' }, "'{a.b}", '{a..b}'],
  ])('%j', async (schema, good, bad) => {
    const { validate } = await select(schema);
    expect(validate(good)).toEqual([]);
    expect(validate(bad)).toMatchObject([{ kind: 'error' }]);
  });

  it('binds a `$dynamicRef` to the outermost anchor', async () => {
    const list = { $id: 'list', items: { $dynamicRef: '#item' }, $defs: { any: { $dynamicAnchor: 'item' } } };
    const { validate } = await select({
      $ref: 'list',
      $defs: { list, item: { $dynamicAnchor: 'item', type: 'null' } },
    });
    expect(validate([null, 1])).toMatchObject([{ kind: 'error', path: [1] }]);
  });

  it('only warns of a format from 2019-09 on, and lets it decide nothing', async () => {
    const date = { format: 'date' };
    expect((await select({ anyOf: [date, false] })).validate('a')).toMatchObject([{ kind: 'warning' }]);
    expect((await select({ not: date })).validate('a')).toMatchObject([{ kind: 'error' }]);
    expect((await select({ if: date, else: false })).validate('a')).toEqual([]);
    const { validate } = await select({ items: { ...date, type: 'string' } });
    expect(validate([...Array(300).fill('a'), 1])[0]).toMatchObject({ kind: 'error', path: [300] });
  });

  it('does not check against a schema that never ends', async () => {
    const { validate } = await select({ if: { type: 'string' }, then: { $ref: '#' } });
    expect(validate('a')).toMatchObject([{ kind: 'not-checked' }]);
    expect(validate(1)).toEqual([]);
  });

  it('checks deep data against branches that share a subschema', async () => {
    const branch = (name) => ({ type: 'object', properties: { a: { $ref: '#' } }, required: [name] });
    const { validate } = await select({ anyOf: [branch('b'), branch('a'), { type: 'null' }] });
    expect(validate(nested(200, null))).toEqual([]);
    expect(validate(nested(200, 1))).toMatchObject([{ kind: 'error', path: Array(200).fill('a') }]);
    expect(validate(nested(501, null))).toMatchObject([{ kind: 'not-checked' }]);
  });

  it('works again after the time bound has stopped it', async () => {
    const { validate } = await select({ pattern: '^(a+)+\\1?$' });
    expect(() => withTimeBound(5, () => validate(`${'a'.repeat(60)}!`))).toThrow(TimeBoundError);
    expect([validate('a').length, validate('b').length]).toEqual([0, 1]);
  });

  it('agrees with plain ajv where that is reliable, and claims no type too few', async () => {
    const data = fc.constantFrom(null, 0, 1.5, 'a', 'b', [1], [1, 1], ['a', 2], {}, { a: 1 }, { a: 'a', b: null });
    const leaf = fc.oneof(
      fc.boolean(),
      fc.constantFrom('null', 'integer', 'number', 'string', 'array', 'object').map((type) => ({ type })),
      data.map((value) => ({ const: value })),
      fc.constantFrom({ required: ['a'] }, { minimum: 1 }, { uniqueItems: true }, { dependentRequired: { a: ['b'] } }),
    );
    const { schema } = fc.letrec((tie) => {
      const [one, some] = [tie('schema'), fc.array(tie('schema'), { minLength: 1, maxLength: 3 })];
      const shapes = [
        ...['allOf', 'anyOf', 'oneOf'].map((keyword) => ({ [keyword]: some })),
        ...['not', 'items', 'propertyNames'].map((keyword) => ({ [keyword]: one })),
        { if: one, then: one, else: one },
        { properties: fc.record({ a: one }), additionalProperties: one },
      ];
      return { schema: fc.oneof({ maxDepth: 4 }, leaf, ...shapes.map((shape) => fc.record(shape))) };
    });
    const ajv = new Ajv2020({ strict: false, allErrors: true, validateSchema: false });
    const property = fc.asyncProperty(schema, fc.array(data, { minLength: 6 }), async (written, payloads) => {
      const text = JSON.stringify(written);
      const compiled = await language.compile(
        { url: 'file:///a.json', bytes: Buffer.from(text) },
        { shared: (make) => make() },
      );
      const { validate, jsonTypes } = await compiled.select('');
      const isOfType = ajv.compile(jsonTypes ? { type: jsonTypes } : {});
      const isValid = ajv.compile(JSON.parse(text));
      for (const payload of payloads) {
        expect(validate(payload).length === 0).toBe(isValid(payload));
        if (isValid(payload)) expect(isOfType(payload)).toBe(true);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  }, 30_000);
});

describe('one mistake, one issue', () => {
  const pet = (kind, name) => ({
    type: 'object',
    required: ['kind', name],
    properties: { kind: { const: kind }, [name]: { type: 'integer' } },
    additionalProperties: false,
  });
  const pets = { oneOf: [pet('cat', 'lives'), pet('dog', 'tricks'), { type: 'null' }] };

  it.each([
    [pets, { kind: 'dog', tricks: 'a' }, ['tricks'], 'Expected an integer, but found a string.'],
    [pets, { kind: 'dog' }, [], 'The required property `tricks` is missing.'],
    [pets, { lives: 9 }, [], 'The required property `kind` is missing.'],
    [pets, { kind: 'dgo', tricks: 1 }, ['kind'], 'Expected `cat` or `dog`. Did you mean `dog`?'],
    [pets, { kind: 'cat', livs: 9 }, ['livs'], 'The property `livs` is not allowed. Did you mean `lives`?'],
    [{ items: pets }, [null, 1], [1], 'Expected an object or null, but found a number.'],
    [{ anyOf: [{ const: 1 }, { const: '2' }] }, 2, [], 'Expected `1` or `"2"`.'],
    [{ anyOf: [{ required: ['a'] }, { required: ['b'] }] }, {}, [], 'One of the properties `a` or `b` is required.'],
    [
      { anyOf: [{ maximum: 1 }, { minimum: 5 }] },
      3,
      [],
      'The value matches no branch of `anyOf`. Expected a number of at most 1. Or: Expected a number of at least 5.',
    ],
    [{ oneOf: [{}, false, {}] }, 1, [], 'The value matches branches 1 and 3 of `oneOf`, but may match only one.'],
    [{ type: 'string', enum: ['a'] }, 1, [], 'Expected a string, but found a number.'],
    [{ if: true, then: { minLength: 2 } }, 'a', [], 'Expected at least 2 characters, but found 1.'],
    [{ contains: { type: 'null' } }, [1, 2], [], 'Expected at least 1 item to match `contains`, but found 0.'],
    [{ prefixItems: [{}], items: false }, [1, 2], [], 'Expected at most 1 item, but found 2.'],
    [
      { propertyNames: { maxLength: 1 } },
      { 'a/b': 1 },
      ['a/b'],
      'The property name `a/b` is not valid. Expected at most 1 character, but found 3.',
    ],
    [
      { allOf: [{ properties: { a: { type: 'integer' } } }], unevaluatedProperties: false },
      { a: 1.5 },
      ['a'],
      'Expected an integer, but found a number with a fraction.',
    ],
  ])('case %#', async (schema, payload, path, message) => {
    expect((await select(schema)).validate(payload)).toMatchObject([{ kind: 'error', path, message }]);
  });

  it('reports separate mistakes separately, up to a limit', async () => {
    const { validate } = await select({ items: { type: 'null' } });
    expect(validate([1, null, 1]).map(({ path }) => path)).toEqual([[0], [2]]);
    expect(validate(Array(1000).fill(1))).toHaveLength(101);
  });
});
