import fs from 'node:fs';
import path from 'node:path';
import { faultOf, isRejection } from '../faults.mjs';
import { Score, verdictOf, withTexts } from '../harness.mjs';

export default async function run(corpus) {
  const read = (name) => fs.readFileSync(path.join(corpus, 'table-schema', name), 'utf8');
  const withSchema = (schema, use) =>
    withTexts(
      'tableSchema',
      { 'schema.json': typeof schema === 'string' ? read(schema) : JSON.stringify(schema) },
      {},
      use,
    );
  const verdict = (schema, payload) =>
    withSchema(schema, ({ selection, failure }) =>
      isRejection(failure) ? 'invalid' : verdictOf(selection.validate(payload)),
    );
  const record = (score, got, valid, label) =>
    score.record(got === (valid ? 'valid' : 'invalid'), label, got === 'not-checked');
  const index = JSON.parse(read('index.json'));

  const schemas = new Score('Table Schema: schemas', 89, 0);
  for (const { file, schema = file, valid } of index.schemas) {
    const faulty = await withSchema(schema, (opened) => isRejection(faultOf(opened)));
    schemas.record(faulty !== valid, JSON.stringify(schema));
  }
  const cells = new Score('Table Schema: cells', 311, 1);
  for (const { field, cell, valid } of index.cells) {
    record(cells, await verdict({ fields: [field] }, { [field.name]: cell }), valid, JSON.stringify([field, cell]));
  }
  const tables = new Score('Table Schema: tables', 13, 0);
  for (const { name, schema, data, valid } of index.tables) {
    const csv = typeof data === 'string' ? read(data) : data.map((row) => row.join()).join('\n');
    record(tables, await verdict(schema, csv), valid, name);
  }
  return [schemas, cells, tables];
}
