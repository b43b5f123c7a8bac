// Each rule of RFC 8927 from both sides.
import { expect, test } from 'vitest';
import { formatPointer } from '../../src/util/json.js';
import { openTarget } from '../support/targets.js';
import { asText, failureOf } from './data-support.js';

const TAGGED = (inner) => ({ discriminator: 'k', mapping: { a: inner } });

test.for([
  [{ elements: 1 }, 'A schema must be an object, not a number'],
  [{ properties: [] }, '`properties` must be an object'],
  [{ nullable: 1 }, '`nullable` must be a boolean'],
  [{ metadata: 1 }, '`metadata` must be an object'],
  [{ ref: 1 }, '`ref` must be a string'],
  [{ ref: '#/definitions/a', definitions: { a: {} } }, 'Did you mean `a`?'],
  [{ type: 'string', title: 'a' }, 'Other data goes in `metadata`'],
  [{ values: { definitions: {} } }, 'only at the root'],
  [{ type: 'string', enum: ['a'] }, '`enum` cannot stand beside `type`'],
  [{ enum: 'a' }, '`enum` must be a list'],
  [{ enum: [] }, 'at least one value'],
  [{ enum: [1] }, 'only strings'],
  [{ enum: ['a', 'a'] }, '`a` twice'],
  [{ additionalProperties: true }, 'needs `properties` or `optionalProperties`'],
  [{ properties: { a: {} }, optionalProperties: { a: {} } }, 'both required and optional'],
  [{ discriminator: 'k' }, 'need each other'],
  [{ mapping: {} }, 'need each other'],
  [TAGGED({}), 'The mapping `a` needs `properties`'],
  [TAGGED({ properties: {}, nullable: true }), 'cannot be nullable'],
  [TAGGED({ optionalProperties: { k: {} } }), 'cannot define the discriminator'],
  [TAGGED({ properties: { k: {} } }), 'cannot define the discriminator'],
])('%j is refused', async ([schema, said]) => {
  expect(await failureOf('jtd', { 'a.json': asText(schema) })).toContain(said);
});

// Each row: the schema, valid values, then invalid ones by the code and place of their one issue.
test.for([
  [{}, [null, 1, {}], {}],
  [{ type: 'boolean', nullable: true }, [true, null], { 'wrong-kind ': [0] }],
  [{ type: 'float32' }, [1.5, 1e300], { 'wrong-kind ': ['1', null] }],
  [{ type: 'int8' }, [-128, 127], { 'wrong-value ': [-129, 128, 0.5], 'wrong-kind ': ['1'] }],
  [{ type: 'uint32' }, [0, 2 ** 32 - 1], { 'wrong-value ': [-1, 2 ** 32] }],
  [{ type: 'timestamp' }, ['2024-01-31T09:30:00Z'], { 'wrong-value ': ['2024-01-31t09:30:00Z'], 'wrong-kind ': [1] }],
  [{ enum: ['a'] }, ['a'], { 'wrong-value ': ['b', 1] }],
  [{ elements: { type: 'string' } }, [[], ['a']], { 'wrong-kind ': [{}], 'wrong-kind /1': [['a', 1]] }],
  [{ values: { type: 'string' } }, [{ a: '' }], { 'wrong-kind ': [[]], 'wrong-kind /a': [{ a: 1 }] }],
  [{ properties: { a: {} } }, [{ a: 1 }], { 'missing ': [{}], 'unexpected /b': [{ a: 1, b: 1 }] }],
  [
    { optionalProperties: { a: { enum: ['a'] } }, additionalProperties: true },
    [{ b: 1 }],
    { 'wrong-value /a': [{ a: 1 }] },
  ],
  [{ definitions: { a: { ref: 'b' }, b: { type: 'string' } }, ref: 'a' }, [''], { 'wrong-kind ': [1] }],
  [
    TAGGED({ optionalProperties: {} }),
    [{ k: 'a' }],
    {
      'wrong-kind ': [1],
      'missing ': [{}],
      'wrong-value /k': [{ k: ['a'] }, { k: 'toString' }],
      'unexpected /b': [{ k: 'a', b: 1 }],
    },
  ],
])('the values of %j', async ([schema, valid, invalid]) => {
  const { selection } = await openTarget('jtd', { 'a.json': asText(schema) });
  const issuesOf = (value) => selection.validate(value).map(({ code, path }) => `${code} ${formatPointer(path)}`);
  expect(valid.flatMap(issuesOf)).toEqual([]);
  for (const [issue, values] of Object.entries(invalid))
    expect(values.map(issuesOf)).toEqual(values.map(() => [issue]));
});

test('a report that is cut short says so', async () => {
  const { selection } = await openTarget('jtd', { 'a.json': '{"elements": {"type": "string"}}' });
  const lastCodes = [100, 101].map((length) =>
    selection
      .validate(Array(length).fill(1))
      .slice(99)
      .map(({ code }) => code),
  );
  expect(lastCodes).toEqual([['wrong-kind'], ['wrong-kind', 'truncated']]);
});
