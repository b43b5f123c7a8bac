import fs from 'node:fs';
import path from 'node:path';
import { Score, withTexts } from '../harness.mjs';
import { recordSchema } from '../xml-support.mjs';

export default async function run(corpus) {
  const tests = JSON.parse(fs.readFileSync(path.join(corpus, 'xsdtests-ms/schemas.json'), 'utf8'));
  const validSchemas = new Score('XSD 1.0, W3C Microsoft set: valid schemas', 3199, 1);
  const invalidSchemas = new Score('XSD 1.0, W3C Microsoft set: invalid schemas', 1563, 8);
  for (const { set, name, valid, schema, files } of tests) {
    // The first file is the target.
    await withTexts('xmlSchema', { [schema]: files[schema], ...files }, {}, (opened) =>
      recordSchema(valid ? validSchemas : invalidSchemas, opened, valid, `${set} ${name}`),
    );
  }
  return [validSchemas, invalidSchemas];
}
