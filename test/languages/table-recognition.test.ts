import { expect, test } from 'vitest';
import { sampleOf } from '../../src/engines/contract/sample.js';
import { csvw } from '../../src/languages/csvw/type.js';
import { isKwalify, resemblesKwalify } from '../../src/languages/kwalify/recognise.js';
import { tableSchema } from '../../src/languages/table-schema/type.js';

const PROFILE = 'https://datapackage.org/profiles/2.0/tableschema.json';

test.each([
  [tableSchema, { fields: [] }, false, true],
  [tableSchema, { fields: [], primaryKey: 'a' }, true, true],
  [tableSchema, { fields: [], $schema: PROFILE }, true, true],
  [tableSchema, { fields: [], primaryKey: 'a', $schema: 'other' }, false, true],
  [tableSchema, { $schema: PROFILE }, false, false],
  [tableSchema, { fields: [], type: 'record' }, false, false],
  [tableSchema, { resources: [{ schema: 'a', path: 'b' }], $schema: PROFILE }, true, true],
  [tableSchema, { resources: [{ schema: 'a' }, { schema: 1, path: 'b' }] }, false, false],
  [tableSchema, { schema: { fields: [] } }, false, true],
  [csvw, { '@context': ['http://www.w3.org/ns/csvw', {}] }, true, false],
  [csvw, { '@context': 'http://schema.org', tableSchema: {} }, false, true],
])('case %#: whether a document is, and resembles, its language', (type, data, ...answers) => {
  const sample = sampleOf(JSON.stringify(data));
  expect([type.recognises(sample), type.resembles(sample)]).toEqual(answers);
});

test.each([
  [{ type: 'map', mapping: {} }, true, true],
  [{ type: 'seq', sequence: [] }, true, true],
  [{ 'schema;a': {} }, true, true],
  [{ type: 'str', mapping: {}, sequence: [] }, false, true],
  [{ seq: [] }, false, true],
  [{ type: 'map' }, false, false],
  [{ type: 'seq' }, false, false],
  [{ mapping: {}, discriminator: 'a' }, false, false],
  [[], false, false],
])('whether %j is, and resembles, Kwalify', (data, ...answers) => {
  expect([isKwalify(data), resemblesKwalify(data)]).toEqual(answers);
});
