import fs from 'node:fs';
import path from 'node:path';
import { InvalidTarget, WrongLanguage } from '../../dist/src/engines/issues/failures.js';
import { Score, verdictOf, withTexts } from '../harness.mjs';

const withSchema = (schema, use) => withTexts('jtd', { 'schema.json': JSON.stringify(schema) }, {}, use);
const places = (paths) => [...new Set(paths.map((steps) => JSON.stringify(steps.map(String))))].sort().join();

export default async function run(corpus) {
  const cases = (name) =>
    Object.entries(JSON.parse(fs.readFileSync(path.join(corpus, 'jtd-spec/tests', name), 'utf8')));
  const instances = new Score('JTD: instances, with the place of each error', 316);
  for (const [label, { schema, instance, errors }] of cases('validation.json')) {
    const issues = await withSchema(schema, ({ selection }) => selection?.validate(instance));
    const right =
      issues !== undefined &&
      verdictOf(issues) === (errors.length === 0 ? 'valid' : 'invalid') &&
      places(issues.map((issue) => issue.path)) === places(errors.map((error) => error.instancePath));
    instances.record(right, label);
  }
  const schemas = new Score('JTD: invalid schemas rejected', 49);
  for (const [label, schema] of cases('invalid_schemas.json')) {
    const failure = await withSchema(schema, (opened) => opened.failure);
    schemas.record(failure instanceof InvalidTarget || failure instanceof WrongLanguage, label);
  }
  return [instances, schemas];
}
