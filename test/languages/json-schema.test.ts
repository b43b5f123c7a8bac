import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { language } from '../../src/languages/json-schema/index.js';
import { InvalidTarget, NotProcessed, UnresolvedFragment, WrongLanguage } from '../../src/engines/issues/failures.js';
import { openTarget } from '../support/targets.js';

const D4 = 'http://json-schema.org/draft-04/schema#';
const D6 = 'http://json-schema.org/draft-06/schema#';
const D7 = 'http://json-schema.org/draft-07/schema#';
const D2019 = 'https://json-schema.org/draft/2019-09/schema';
const D2020 = 'https://json-schema.org/draft/2020-12/schema';

const asText = (content) => (typeof content === 'string' ? content : JSON.stringify(content, null, 1));
const openFiles = (files, location?) =>
  openTarget('jsonSchema', Object.fromEntries(Object.entries(files).map(([k, v]) => [k, asText(v)])), location);
const open = (schema, fragment = '') => openFiles({ 'a.json': schema }, `a.json#${fragment}`);
const accepts = ({ selection }, ...payloads) => payloads.map((payload) => selection.validate(payload).length === 0);

describe('versions', () => {
  it.each([
    [D4, 'draft 4'],
    ['https://json-schema.org/draft-06/schema', 'draft 6'],
    ['https://json-schema.org/draft-07/schema#', 'draft 7'],
    ['http://json-schema.org/draft/2019-09/schema#', '2019-09'],
    [D2020, '2020-12'],
    ['https://spec.openapis.org/oas/3.1/dialect/base', '2020-12'],
  ])('reads %s', async ($schema, version) => {
    expect((await open({ $schema })).schema).toMatchObject({ version, versionAssumed: false });
  });

  it.each([
    [{ type: 'string' }, '2020-12'],
    [true, '2020-12'],
    [{ $schema: 'http://json-schema.org/schema#' }, '2020-12'],
    [{ properties: { id: { type: 'string' }, dependencies: {} }, default: { items: [] } }, '2020-12'],
    [{ properties: { a: { minimum: 0, exclusiveMinimum: true } } }, 'draft 4'],
    [{ id: 'https://example.org/a' }, 'draft 4'],
    [{ items: [{}] }, 'draft 7'],
    [{ definitions: { a: { $id: '#a' } } }, 'draft 7'],
    [{ items: [{}], unevaluatedItems: false }, '2019-09'],
  ])('assumes a draft for %j', async (schema, version) => {
    expect((await open(schema)).schema).toMatchObject({ version, versionAssumed: true });
  });

  it('drops no keyword of a schema that mixes drafts and declares none', async () => {
    const target = await open({ minimum: 0, exclusiveMinimum: true, not: { const: 5 } });
    expect(accepts(target, 0, 1, 5)).toEqual([false, true, false]);
  });

  it.each(['http://json-schema.org/draft-03/schema#', 'https://example.org/meta'])('leaves %s', async ($schema) => {
    const { failure } = await open({ $schema });
    expect(failure).toBeInstanceOf(NotProcessed);
    expect(failure.message).toContain($schema);
  });
});

describe('faulty targets', { timeout: 30_000 }, () => {
  it.each([
    ['type: strng', 2, 'Did you mean `string`?'],
    ['type:\n- string\n- null', 4, 'Put `"null"` in quotes.'],
    ['exclusiveMinimum: true', 2, 'only draft 4'],
    ['items: [{}]', 2, '`prefixItems`'],
    ['properties:\n  a:\n    required: true', 4, '`required` must be a list'],
    ['properties:\n  a: string', 3, 'A schema in `properties` must be an object or a boolean'],
    ['pattern: "(a"', 2, 'unterminated group'],
    ['patternProperties:\n  "[": {}', 3, 'regular expression'],
    ['$defs:\n  pet: {}\n  unused:\n    $ref: "#/$defs/pat"', 5, 'Did you mean `#/$defs/pet`?'],
    ['$defs:\n  unused:\n    $ref: gone.json', 4, 'gone.json: no such file'],
    ['$ref: "urn:example:gone"', 2, 'has the id `urn:example:gone`'],
    ['$defs: {a: {}}\n$ref: "#/$defs"', 3, 'a collection of schemas'],
    ['$defs:\n  a: {$ref: "#/$defs/b"}\n  b: {$ref: "#/$defs/a"}', 3, 'leads back to itself'],
    ['a: 1\na: 2', 3, 'YAML'],
  ])('%j', async (text, line, message) => {
    const { failure, schema } = await openFiles({ 'a.yaml': `$schema: ${D2020}\n${text}\n` });
    if (!/^\$defs:\n/.test(text)) expect(failure).toBeInstanceOf(InvalidTarget);
    expect(failure ?? schema.remarks[0]).toMatchObject({ line, message: expect.stringContaining(message) });
  });

  it('gives the line of a JSON syntax error', async () => {
    expect((await open('{\n"type": "string",\n}')).failure).toMatchObject({ line: 3 });
  });

  it.each(['{"token": "hunter2"}', '["hunter2"]', 'hunter2', '{"openapi": "3.1.0"}'])(
    '%s is no schema',
    async (text) => {
      const { failure } = await open(text);
      expect(failure).toBeInstanceOf(WrongLanguage);
      expect(failure.message).not.toContain('hunter2');
    },
  );

  it.each([{ type: 'hunter2' }, { pattern: '(hunter2' }, { properties: { hunter2: 1 } }])(
    'quotes nothing of %j',
    async (data) => expect((await open(data)).failure.message).not.toContain('hunter2'),
  );

  const require = createRequire(import.meta.url);
  const options = { strict: false, validateFormats: false };
  it.each([
    [D4, () => new (require('ajv-draft-04'))(options)],
    [D6, () => new (require('ajv'))(options).addMetaSchema(require('ajv/dist/refs/json-schema-draft-06.json'))],
    [D7, () => new (require('ajv'))(options)],
    [D2019, () => new (require('ajv/dist/2019'))(options)],
    [D2020, () => new (require('ajv/dist/2020'))(options)],
  ])('agrees with the meta-schema %s', async ($schema, createAjv) => {
    const isValid = createAjv().getSchema($schema);
    const keywords = `title description type multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength
      maxLength pattern minItems maxItems uniqueItems minProperties maxProperties properties patternProperties
      additionalProperties allOf anyOf oneOf not items additionalItems prefixItems required dependencies definitions
      const contains propertyNames examples if then else $comment readOnly contentMediaType contentEncoding deprecated
      minContains maxContains dependentRequired dependentSchemas unevaluatedItems unevaluatedProperties contentSchema
      $anchor $vocabulary`.split(/\s+/);
    const simple = [null, true, -1, 0, 1.5, 2, 'string', '1', [], ['a'], ['a', 'a'], [1], [{}], [true], {}];
    const values = [...simple, { type: 1 }, ...simple.map((a) => ({ a }))];
    for (const keyword of keywords) {
      for (const value of values) {
        const schema = { $schema, [keyword]: value };
        const resource = { url: 'file:///a.json', bytes: Buffer.from(JSON.stringify(schema)) };
        const { remarks } = await language.compile(resource, { shared: (make) => make() });
        // We apply a later draft's keywords, and so check what they hold.
        if (remarks.some(({ rule }) => rule === 'target-version')) continue;
        expect(remarks.length === 0, JSON.stringify(schema)).toBe(isValid(schema));
      }
    }
  });
});

describe('imports', () => {
  it('reads each file in its own draft, JSON or YAML', async () => {
    const target = await openFiles({
      'a.json': { $schema: D2020, prefixItems: [{ $ref: 'parts/old.yaml' }, { $ref: 'parts/bare' }] },
      'parts/old.yaml': `$schema: ${D4}\nminimum: 0\nexclusiveMinimum: true\n`,
      'parts/bare': 'type: string\n',
    });
    expect(accepts(target, [1, 'a'], [0], [1, 1])).toEqual([true, false, false]);
  });

  it.each(['b.json#n', '/v1/b.json#n', 'https://example.org/v1/b.json#n'])('finds %s beside the file', async ($ref) => {
    const target = await openFiles({
      'a.json': { $id: 'https://example.org/v1/a.json', $ref },
      'b.json': { $id: 'https://example.org/other', $defs: { n: { $anchor: 'n', type: 'number' } } },
    });
    expect(accepts(target, 1, 'a')).toEqual([true, false]);
  });

  it('goes on to the remote base, and keeps the cause', async () => {
    const { failure } = await open({ $id: 'https://example.org/a.json', $ref: 'b.json' });
    expect(failure.message).toMatch(/https:\/\/example.org\/b.json.*Nor is it at .*b.json/);
    expect(failure.cause).toMatchObject({ kind: 'offline' });
  });

  it('finds an id that a later import declares, through a cycle', async () => {
    const target = await openFiles({
      'a.json': { properties: { n: { $ref: 'urn:example:n' }, b: { $ref: 'b.json' } } },
      'b.json': { items: { $ref: 'a.json' }, $defs: { n: { $id: 'urn:example:n', type: 'number' } } },
    });
    expect(accepts(target, { b: [{ n: 1 }] }, { b: [{ n: 'a' }] })).toEqual([true, false]);
  });

  it('names the imported file and line that are at fault', async () => {
    const { failure } = await openFiles({ 'a.json': { $ref: 'b.json' }, 'b.json': { title: 'b', minLength: -1 } });
    expect(failure).toMatchObject({ url: expect.stringMatching(/b\.json$/), line: 3 });
  });

  it.each(['b.json', 'b.json#/db'])('takes no other data for a schema: %s', async ($ref) => {
    const { failure } = await openFiles({ 'a.json': { $ref }, 'b.json': { db: { password: 'hunter2' } } });
    expect(failure).toBeInstanceOf(InvalidTarget);
    expect(failure.message).toMatch(/not a (JSON S|s)chema/);
  });

  it.each([D4, D6, D7, D2019, D2020, 'https://json-schema.org/draft-07/schema'])('has %s offline', async ($ref) => {
    const target = await open({ $ref });
    expect(accepts(target, { not: { minLength: 1 } }, { not: { minLength: -1 } })).toEqual([true, false]);
  });

  it('takes a `$ref` in data or as a property name for none', async () => {
    const target = await open({ properties: { $ref: { type: 'string' } }, default: { $ref: 'gone.json' } });
    expect(accepts(target, { $ref: 'a' }, { $ref: 1 })).toEqual([true, false]);
  });
});

describe('fragments', () => {
  const schema = {
    $schema: D2020,
    required: ['a'],
    uniqueItems: true,
    default: {},
    properties: { a: {} },
    $defs: { Pet: { $anchor: 'pet' }, one: { $anchor: 'twin' }, two: { $anchor: 'twin' } },
  };

  it.each(['/$defs/a~1b c', '/', 'pet', 'a.b-c:d'])('allows %s', (text) => {
    expect(language.checkFragment(text)).toBeUndefined();
  });

  it.each([
    ['/a~2', '`~0`'],
    ['element(/1)', 'JSON Pointer'],
    ['$defs/Pet', 'Did you mean `#/$defs/Pet`?'],
  ])('refuses %s', (text, message) => expect(language.checkFragment(text)).toContain(message));

  it.each([
    [D4, { id: '#n' }],
    [D7, { $id: '#n' }],
    [D2019, { $anchor: 'n' }],
    [D2020, { $dynamicAnchor: 'n' }],
  ])('finds a plain name in %s', async ($schema, name) => {
    const target = await open({ $schema, definitions: { a: { ...name, type: 'number' } } }, 'n');
    expect(accepts(target, 1, 'a')).toEqual([true, false]);
  });

  it('takes no name from the keyword of another draft', async () => {
    const { failure } = await open({ $schema: D7, definitions: { a: { $anchor: 'name' } } }, 'name');
    expect(failure).toBeInstanceOf(UnresolvedFragment);
  });

  it.each([
    ['/$defs/Pat', 'Did you mean `#/$defs/Pet`?'],
    ['/definitions/Pet', 'Did you mean `#/$defs/Pet`?'],
    ['/Pet', 'Did you mean `#/$defs/Pet`?'],
    ['one', 'Did you mean `#/$defs/one`?'],
    ['pat', 'Did you mean `pet`?'],
    ['twin', 'several schemas'],
    ['/constructor', 'Nothing at'],
    ['/required', 'a list, not a schema'],
    ['/uniqueItems', 'a boolean, not a schema'],
    ['/default', 'an object, not a schema'],
    ['/properties', 'a collection of schemas'],
  ])('does not resolve #%s', async (fragment, message) => {
    const { failure } = await open(schema, fragment);
    expect(failure).toBeInstanceOf(UnresolvedFragment);
    expect(failure.message).toContain(message);
  });

  it('selects from a file that only holds schemas', async () => {
    const schemas = { A: { items: { $ref: '#/components/schemas/B' } }, B: { type: 'number' } };
    const description = { openapi: '3.1.0', info: { title: 't', version: '1' }, components: { schemas } };
    expect(accepts(await open(description, '/components/schemas/A'), [1], ['a'])).toEqual([true, false]);
    expect((await open(description, '/info')).failure).toBeInstanceOf(UnresolvedFragment);
    expect((await open(schemas, '/A')).failure).toBeInstanceOf(InvalidTarget);
  });
});

describe('what a selection tells', () => {
  it.each([
    [{ type: ['string', 'null'] }, ['string', 'null']],
    [{ type: 'number' }, ['number']],
    [{ allOf: [{ type: 'number' }, { type: ['integer', 'string'] }] }, ['integer']],
    [{ anyOf: [{ const: null }, { enum: ['a'] }] }, ['string', 'null']],
    [{ anyOf: [{ type: 'string' }, { minimum: 1 }] }, undefined],
    [{ type: 'string', nullable: true }, ['string']],
    [{ $schema: D7, $ref: '#/definitions/a', type: 'string', definitions: { a: { type: 'array' } } }, ['array']],
    [{ $schema: D4, const: 1 }, ['integer']],
    [{ allOf: [{ $ref: '#' }] }, undefined],
  ])('the types of %j', async (schema, types) => expect((await open(schema)).selection.jsonTypes).toEqual(types));

  it("finds OpenAPI's keywords only in what the selection reaches", async () => {
    const files = {
      'a.yaml': '$defs:\n  a: {$ref: b.yaml}\n  b: {nullable: true}\n  c: {properties: {nullable: {}}}\n',
      'b.yaml': 'type: object\ndiscriminator: {propertyName: kind}\n',
    };
    expect((await openFiles(files, 'a.yaml#/$defs/a')).selection.oasKeywords(new Set())).toEqual([
      { keyword: 'discriminator', url: expect.stringMatching(/b\.yaml$/), line: 2 },
    ]);
    expect((await openFiles(files, 'a.yaml#/$defs/c')).selection.oasKeywords(new Set())).toEqual([]);
  });

  it('finds them through any cycles, whichever fragment comes first', async () => {
    const definition = fc.record({ marked: fc.boolean(), next: fc.array(fc.nat(5), { maxLength: 2 }) });
    const property = fc.asyncProperty(fc.array(definition, { minLength: 6, maxLength: 6 }), async (graph) => {
      const lines = graph.map(({ marked, next }, index) => {
        const prefixItems = [true, ...next.map((to) => ({ $ref: `#/$defs/d${to}` }))];
        return `  d${index}: ${JSON.stringify({ prefixItems, nullable: marked || undefined })}`;
      });
      const { schema } = await openFiles({ 'a.yaml': `$defs:\n${lines.join('\n')}\n` }, 'a.yaml#/$defs/d0');
      for (const start of graph.keys()) {
        const reached = new Set([start]);
        for (const index of reached) for (const to of graph[index].next) reached.add(to);
        const { oasKeywords } = await schema.select(`/$defs/d${start}`);
        const marked = [...reached].filter((index) => graph[index].marked);
        expect(
          oasKeywords(new Set())
            .map(({ line }) => line - 2)
            .sort(),
        ).toEqual(marked.sort());
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});
