import path from 'node:path';
import vm from 'node:vm';
import { afterEach, expect, test, vi } from 'vitest';
import { compileValidator } from '../../src/index.js';
import { project } from '../support/lint.js';

const SENTENCE = 'Annual maintenance of the northern pumping station and its two outlying wells';
const WORDS = '([A-Za-z0-9]+ ?)*';
const xsd = (type) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="a">${type}</xs:element></xs:schema>`;
const restricted = (facet, base = 'string') =>
  xsd(`<xs:simpleType><xs:restriction base="xs:${base}">${facet}</xs:restriction></xs:simpleType>`);
const ANYTHING = xsd('');
const LIST = {
  jsonSchema: '{"items": {"type": "string"}}',
  jtd: '{"elements": {"type": "string"}}',
  avro: '{"type": "array", "items": "string"}',
  protobuf: 'syntax = "proto3"; message A { repeated string a = 1; }',
};

async function validate(type, schema, ...payloads) {
  const dir = project({ schema, '.altschema.yaml': 'limits: { timeoutMs: 20000 }' });
  const config = path.join(dir, '.altschema.yaml');
  const validator = await compileValidator({ against: path.join(dir, 'schema'), type, config });
  const threads = vi.spyOn(vm.Script.prototype, 'runInContext');
  const results = payloads.map((payload) =>
    typeof payload === 'function' ? payload(validator) : validator.validate(payload),
  );
  await validator.close();
  const [{ issues }] = results;
  return { verdicts: results.map(({ verdict }) => verdict), issues, threads: threads.mock.calls.length };
}

afterEach(() => vi.restoreAllMocks());

test.each([
  ['jsonSchema', LIST.jsonSchema, '["a"]', 0],
  ['jtd', LIST.jtd, '["a"]', 0],
  ['avro', LIST.avro, '["a"]', 0],
  ['avro', LIST.avro, Buffer.from([2, 2, 97, 0]), 0],
  ['protobuf', LIST.protobuf, '{"a": ["a"]}', 0],
  ['xmlSchema', ANYTHING, '<a/>', 0],
  ['xmlSchema', ANYTHING, `<a>${' '.repeat(70_000)}</a>`, 1],
  ['xmlSchema', restricted('<xs:assertion test="true()"/>'), '<a/>', 1],
  ['jsonSchema', '{"pattern": "^(a+)+\\\\1$"}', `"${'a'.repeat(40)}"`, 1],
  ['abnf', 'a = "a"\r\n', 'a', 1],
])('only work that checks no deadline starts a thread: %s, case %#', async (type, schema, payload, threads) => {
  expect(await validate(type, schema, payload)).toMatchObject({ verdicts: ['valid'], threads });
});

const many = Array(1000).fill('a');

test.each([
  ['jsonSchema', LIST.jsonSchema, many],
  ['jsonSchema', 'true', many.map(() => [])],
  ['jtd', LIST.jtd, many],
  ['avro', LIST.avro, many],
  ['avro', LIST.avro, Buffer.from([0xd0, 0x0f, ...many.map(() => 0), 0])],
  ['protobuf', LIST.protobuf, { a: many }],
  ['protobuf', LIST.protobuf, Buffer.from(many.flatMap(() => [10, 0]))],
  ['xmlSchema', ANYTHING, `<a>${'<b/>'.repeat(1000)}</a>`],
])('the deadline stops %s, case %#, and harms no later check', async (type, schema, payload) => {
  const whileTimeFlies = (validator) => {
    let readings = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => readings++ * 30_000);
    const result = validator.validate(payload);
    clock.mockRestore();
    return result;
  };
  const { verdicts, issues } = await validate(type, schema, whileTimeFlies, payload);
  expect(verdicts).toEqual(['not-checked', 'valid']);
  expect(issues[0].message).toContain('time limit of 20000 ms');
});

const inXml = (text) => `<a>${text}</a>`;
const inCsv = (text) => `a\n${text}\n`;
const csvw = { '@context': 'http://www.w3.org/ns/csvw', url: 'a.csv' };

test.each([
  ['jsonSchema', { pattern: `^${WORDS}$` }, JSON.stringify],
  [
    'jsonSchema',
    { patternProperties: { [`^${WORDS}$`]: true }, additionalProperties: false },
    (text) => ({ [text]: 1 }),
  ],
  ['xmlSchema', restricted(`<xs:pattern value="${WORDS}"/>`), inXml],
  ['xmlSchema', restricted(`<xs:assertion test="matches($value, '^${WORDS}$')"/>`), inXml],
  ['relaxNg', `element a { xsd:string { pattern = "${WORDS}" } }`, inXml],
  ['tableSchema', { fields: [{ name: 'a', constraints: { pattern: WORDS } }] }, inCsv],
  ['csvw', { ...csvw, tableSchema: { columns: [{ name: 'a', datatype: { format: WORDS } }] } }, inCsv],
  ['sqlDdl', `CREATE TABLE t (a text CHECK (a ~ '^${WORDS}$'));`, inCsv],
  ['jcr', `/^${WORDS}$/`, JSON.stringify],
  ['kwalify', `type: str\npattern: /\\A${WORDS}\\Z/`, JSON.stringify],
])('a pattern for words gives a verdict on a sentence in %s, case %#', async (type, schema, wrap) => {
  const text = typeof schema === 'string' ? schema : JSON.stringify(schema);
  const { verdicts } = await validate(type, text, wrap(SENTENCE), wrap(`${SENTENCE}!`));
  expect(verdicts).toEqual(['valid', 'invalid']);
});

test.each(
  [
    ['jsonSchema', '{"format": "json-pointer"}', JSON.stringify('/a'.repeat(5e6))],
    ['xmlSchema', restricted('', 'NCName'), inXml('中'.repeat(9e6))],
  ].map(([type, schema, payload]) => ({ type, schema, payload })),
)('a built-in syntax of $type takes megabytes', async ({ type, schema, payload }) => {
  expect((await validate(type, schema, payload)).verdicts).toEqual(['valid']);
});

test('a pattern that is nested too deeply is refused with the limit', async () => {
  const pattern = `${'('.repeat(600)}a${')'.repeat(600)}`;
  const { issues } = await validate('jsonSchema', JSON.stringify({ pattern }), '"a"');
  expect(issues[0].message).toContain('limit of 500 levels');
  await expect(validate('xmlSchema', restricted(`<xs:pattern value="${pattern}"/>`))).rejects.toThrow('limit of 500');
});
