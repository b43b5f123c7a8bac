import fs from 'node:fs';
import path from 'node:path';
import { faultOf, isRejection } from '../faults.mjs';
import { Score, verdictOf, withFile, withTexts } from '../harness.mjs';

/**
 * The source's labels are those of a JavaScript library that wants every union wrapped and stops short of 2^53.
 * We take plain unions and every 64-bit long on purpose, so for us these instances are valid.
 */
const VALID_FOR_US = new Set([
  '["long",9007199254740991]',
  '[["null","string"],"null"]',
  '[["int",{"type":"array","items":"int"}],2]',
  '[["int",{"type":"array","items":"int"}],[4]]',
]);

const withSchema = (text, use) => withTexts('avro', { 'schema.avsc': text }, {}, use);

async function compileAll(score, folder) {
  for (const file of fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.avsc'))) {
    await withFile('avro', path.join(folder, file), {}, (opened) =>
      score.record(!faultOf(opened), `${file}: ${faultOf(opened)?.message}`),
    );
  }
  return score;
}

export default async function run(corpus) {
  const folder = path.join(corpus, 'avro');
  const cases = (name) => JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8'));

  const schemas = new Score('Avro: schemas', 87);
  for (const { text, valid } of cases('labelled-schemas.json')) {
    const failure = await withSchema(text, faultOf);
    const rejected = isRejection(failure);
    schemas.record(valid ? !failure : rejected, `${text}: ${failure?.message}`);
  }

  const asLabelled = new Score("Avro: instances, by the source's labels", 93);
  const adjusted = new Score('Avro: instances, with plain unions and 64-bit longs counted as valid', 98);
  for (const { schema, instance, valid } of cases('labelled-instances.json')) {
    const label = JSON.stringify([schema, instance]);
    const verdict = await withSchema(JSON.stringify(schema), ({ selection }) =>
      verdictOf(selection.validate(instance)),
    );
    asLabelled.record(verdict === (valid ? 'valid' : 'invalid'), label);
    adjusted.record(verdict === (valid || VALID_FOR_US.has(label) ? 'valid' : 'invalid'), label);
  }

  return [
    schemas,
    asLabelled,
    adjusted,
    await compileAll(new Score('Avro: .avsc files compiled', 10), folder),
    await compileAll(
      new Score("Avro: the AsyncAPI projects' .avsc files compiled", 67, 0),
      path.join(corpus, 'asyncapi'),
    ),
  ];
}
