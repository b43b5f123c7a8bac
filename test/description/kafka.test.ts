import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { compileValidator, lint } from '../../src/index.js';
import { fileName } from '../../src/load/urls.js';
import { isolate, site } from '../load/support.js';
import { altschema } from '../support/command.js';
import { folderWith } from '../support/files.js';

isolate();

const AVRO = 'application/vnd.apache.avro;version=1.9.0';
const avro = (schema) => ({ schemaFormat: AVRO, schema });
const record = (name, type) => ({ type: 'record', name, fields: [{ name: 'a', type }] });
const reply = (schema, more) => JSON.stringify({ id: 1, schema: JSON.stringify(schema), ...more });
const referring = (subject, more) => reply(['n.B'], { references: [{ name: 'n.B', subject, version: 1 }], ...more });
const GOOD_AND_BAD = [{ payload: { a: 1 } }, { payload: { a: 'x' } }];

function documentOf(components, { version = '3.0.0', files = {} } = {}) {
  return `${folderWith({ 'api.json': JSON.stringify({ asyncapi: version, components }, null, 1), ...files })}/api.json`;
}

/** Each error or warning as "rule path", from the message's name on. */
async function findingsOf(...document: Parameters<typeof documentOf>) {
  const findings = (await lint(documentOf(...document))).filter(({ severity }) => severity <= 1);
  return findings.map(({ code, path }) => `${code.replace('altschema-', '')} ${path.slice(2).join('/')}`);
}

describe('registries', () => {
  const ROUTES = {
    '/subjects/b/versions/1': reply(record('n.B', 'int')),
    '/subjects/other/versions/1': reply(record('n.B', 'string')),
    '/subjects/%3A.x%3Aother/versions/1': reply(record('n.B', 'int')),
    '/subjects/a/versions/1/': referring('b'),
    '/schemas/guids/3f2b': referring('b'),
    '/subjects/:.x:a/versions/1': referring('other'),
    '/subjects/alias/versions/1': referring('other', { subject: ':.x:a' }),
    '/subjects/:.y:a/versions/1': referring(':.x:other'),
    '/schemas/ids/1?subject=:.x:a': referring('other'),
    '/subjects/%3A.x%3Aother/versions/1?subject=:.x:a': reply(record('n.B', 'int')),
    '/v3/ids/contentHashes/ab12/': '["n.B"]',
    '/v3/ids/contentHashes/ab12/references': '[{"name": "n.B", "groupId": "g", "artifactId": "b"}]',
    '/v3/groups/g/artifacts/b/versions/branch%3Dlatest/content': JSON.stringify(record('n.B', 'int')),
    '/subjects/lost/versions/1': referring('gone'),
    '/subjects/bad/versions/1': reply(record('K', 'integer')),
    '/subjects/bad/versions/1/schema': JSON.stringify(record('K', 'integer')),
    '/subjects/json/versions/1': reply({ type: 'strng' }, { schemaType: 'JSON' }),
    '/subjects/proto/versions/1': JSON.stringify({
      schemaType: 'PROTOBUF',
      schema: 'syntax = "proto3"; import "google/type/date.proto"; message A { google.type.Date a = 1; }',
    }),
  };
  const serving = () => site({ '*': ({ url }) => ROUTES[url] ?? [404] });

  test.for([
    '/subjects/a/versions/1/',
    '/schemas/guids/3f2b',
    '/subjects/:.x:a/versions/1',
    '/subjects/alias/versions/1',
    '/subjects/:.y:a/versions/1',
    '/schemas/ids/1?subject=:.x:a',
    '/v3/ids/contentHashes/ab12/',
  ])('a union of the names that %s refers to', async (route) => {
    const { origin } = await serving();
    const m = { payload: avro({ $ref: origin + route }), examples: GOOD_AND_BAD };
    expect(await findingsOf({ messages: { m } })).toEqual(['example-valid m/examples/1/payload']);
  });

  test('a reference that the registry lacks is not filled from another schema', async () => {
    const { origin } = await serving();
    const messages = {
      m: { payload: avro({ $ref: `${origin}/subjects/lost/versions/1` }) },
      other: { payload: avro(record('n.B', 'int')) },
    };
    expect(await findingsOf({ messages })).toEqual(['target-valid m/payload/schema/$ref']);
  });

  test.for(['bad/versions/1', 'bad/versions/1/schema', 'json/versions/1'])(
    '%s is compiled as a key, and needs a format as a payload',
    async (route) => {
      const schema = { $ref: `${(await serving()).origin}/subjects/${route}` };
      expect(await findingsOf({ messages: { m: { payload: schema, bindings: { kafka: { key: schema } } } } })).toEqual([
        'type-required m/payload/$ref',
        'target-valid m/bindings/kafka/key/$ref',
      ]);
    },
  );

  test('a reply may be a part of an inline schema', async () => {
    const payload = avro({ type: 'array', items: { $ref: `${(await serving()).origin}/subjects/b/versions/1` } });
    const examples = GOOD_AND_BAD.map((example) => ({ payload: [example.payload] }));
    expect(await findingsOf({ messages: { m: { payload, examples } } })).toEqual([
      'example-valid m/examples/1/payload',
    ]);
  });

  test.for([
    [{ kind: 'CONDITION' }, 'not-checked'],
    [{ kind: 'CONDITION', disabled: true }, 'valid'],
    [{ kind: 'TRANSFORM' }, 'valid'],
  ])('a saved reply with the rule %j', async ([rule, verdict]) => {
    const dir = folderWith({ 'reply.json': reply('int', { ruleSet: { domainRules: [rule] } }) });
    const validator = await compileValidator({ against: `${dir}/reply.json` });
    expect(validator.validate(Buffer.of(2)).verdict).toBe(verdict);
  });

  test("the registry is not asked for Confluent's own imports", async () => {
    const { origin, requests } = await serving();
    const validator = await compileValidator({ against: `${origin}/subjects/proto/versions/1` });
    expect((await validator.validate('{"a": {"year": "x"}}')).verdict).toBe('invalid');
    expect(requests).toHaveLength(1);
  });

  test.for([
    ['/subjects/shop%2Forder/versions/1/schema?token=a', 'shop/order'],
    ['/schemas/ids/7', 'schema 7'],
    ['/schemas/guids/3f2b', 'schema 3f2b'],
    ['/apis/registry/v3/groups/g/artifacts/order/versions/1/content', 'order'],
    ['/apis/registry/v2/ids/contentHashes/ab12', 'schema ab12'],
    ['/subjects/order/versions/1/order.avsc', 'order.avsc'],
  ])('%s is called %s', ([route, name]) => {
    expect(fileName(`https://registry.example${route}`)).toBe(name);
  });
});

describe('Avro across components', () => {
  const examples = GOOD_AND_BAD.map(({ payload }) => ({ payload: { a: payload } }));
  const using = (type) => ({ m: { payload: avro(record('n.A', type)), examples } });
  const REFERENCE = { $ref: '#/components/schemas/B' };

  test.for([
    ['a reference to a pair', REFERENCE, record('B', 'int')],
    ['a reference to a pair with text', REFERENCE, JSON.stringify(record('B', 'int'))],
    ['a name', 'B', record('n.B', 'int')],
  ])('by %s', async ([, type, schema]) => {
    const findings = await findingsOf({ schemas: { B: avro(schema) }, messages: using(type) });
    expect(findings).toEqual(['example-valid m/examples/1/payload']);
  });

  test('not to a pair in another format', async () => {
    const schemas = { B: { schemaFormat: 'application/schema+json', schema: { type: 'string' } } };
    const [finding, ...others] = await lint(documentOf({ schemas, messages: using(REFERENCE) }));
    expect([finding.message, others]).toEqual([expect.stringContaining('not to Avro'), []]);
  });
});

describe('traits', () => {
  const examples = (a) => ({ examples: [{ payload: { a } }] });

  test.for([
    ['3.0.0', { traits: [examples(1), examples('x')] }, ['example-valid m/traits/1/examples/0/payload']],
    ['3.0.0', { traits: [examples('x'), examples(1)] }, []],
    ['3.0.0', { traits: [examples('x'), {}] }, ['example-valid m/traits/0/examples/0/payload']],
    ['3.0.0', { traits: [examples('x'), { examples: null }] }, []],
    ['3.0.0', { traits: [examples('x')], ...examples(1) }, []],
    ['2.6.0', { traits: [examples('x'), examples(1)], ...examples('x') }, []],
    ['2.6.0', { traits: [[examples('x'), {}]], ...examples(1) }, ['example-valid m/traits/0/0/examples/0/payload']],
  ])('in %s, %j', async ([version, message, expected]) => {
    const schema = record('A', 'int');
    const payload = version === '3.0.0' ? { payload: avro(schema) } : { schemaFormat: AVRO, payload: schema };
    expect(await findingsOf({ messages: { m: { ...payload, ...message } } }, { version })).toEqual(expected);
  });
});

describe('validate', () => {
  const withKey = (key) => ({ kafka: { key } });
  const COMPONENTS = {
    messageBindings: { shared: withKey({ type: 'long' }) },
    messages: {
      avro: { payload: avro('string'), bindings: withKey(record('K', 'boolean')) },
      text: { payload: { type: 'object' }, bindings: withKey({ type: 'string', maxLength: 3 }) },
      merged: { bindings: { kafka: {} }, traits: [{ bindings: { $ref: '#/components/messageBindings/shared' } }] },
      json: { payload: { schemaFormat: 'application/schema+json', schema: { type: 'object' } } },
    },
  };
  const framed = (text) => Buffer.from(`\0\0\0\0\x07${text}`);

  test.for([
    ['avro', true, framed('\x01'), framed('\x02a')],
    ['avro', false, framed('\x02a'), framed('\x01')],
    ['text', true, Buffer.from('abc'), Buffer.from('abcd')],
    ['text', true, framed('"abc"'), framed('"abcd"')],
    ['text', false, framed('{}'), framed('[]')],
    ['merged', true, framed('\x02'), framed('\x02\x02')],
    ['json', false, framed('{}'), framed('[]')],
  ])('the message %s, with key: %s', async ([message, key, right, wrong]) => {
    const validator = await compileValidator(documentOf(COMPONENTS), { message, key });
    const results = [await validator.validate(right), await validator.validate(wrong)];
    expect(results.map(({ verdict }) => verdict)).toEqual(['valid', 'invalid']);
  });

  test('--key', async () => {
    const dir = path.dirname(documentOf(COMPONENTS, { files: { 'key.bin': framed('\x01') } }));
    const flags = ['--message avro --key', '--message avro', '--key --schema a'];
    const runs = await Promise.all(flags.map((each) => altschema(dir, `validate api.json key.bin ${each}`)));
    expect(runs.map(({ status }) => status)).toEqual([0, 1, 2]);
    expect(runs[2].stderr).toContain('--key goes with --message');
  });

  test('a key that no binding describes', async () => {
    await expect(compileValidator(documentOf(COMPONENTS), { message: 'json', key: true })).rejects.toThrow(
      'has no `key`',
    );
  });
});
