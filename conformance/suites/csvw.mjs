import fs from 'node:fs';
import path from 'node:path';
import { isRejection } from '../faults.mjs';
import { Score, verdictOf, withFile } from '../harness.mjs';

/** Each table's fragment and CSV file. A test whose action is a CSV file applies its one table to that. */
function tablesOf(file, action) {
  const metadata = JSON.parse(fs.readFileSync(file, 'utf8'));
  const base = path.join(path.dirname(file), metadata['@context']?.[1]?.['@base'] ?? '');
  const tables = metadata.tables?.map((table, index) => [`/tables/${index}`, table]) ?? [['', metadata]];
  return tables
    .filter(([, table]) => table.url)
    .map(([fragment, { url }]) => [fragment, fs.existsSync(path.join(base, url)) ? path.join(base, url) : action]);
}

/** A fault that the standard calls an error makes a test invalid, even where we go on to check payloads. */
async function verdictFor(file, action) {
  const faulty = await withFile('csvw', file, {}, ({ schema, failure }) =>
    schema
      ? schema.remarks.some(({ message }) => message.startsWith('The metadata breaks the standard'))
      : isRejection(failure),
  );
  if (faulty) return 'invalid';
  const issues = [];
  for (const [fragment, csv] of tablesOf(file, action)) {
    issues.push(
      ...(await withFile('csvw', file, { fragment }, ({ selection }) =>
        selection.validate(fs.readFileSync(csv, 'utf8')),
      )),
    );
  }
  return verdictOf(issues);
}

export default async function run(corpus) {
  const at = (name) => path.join(corpus, 'csvw', name);
  const score = new Score('CSVW: validation tests that name their metadata', 254, 3);
  for (const { id, name, expect, action, metadata } of JSON.parse(fs.readFileSync(at('index.json'), 'utf8'))) {
    if (!metadata) continue;
    const verdict = await verdictFor(at(metadata), at(action));
    score.record(
      verdict === (expect === 'invalid' ? 'invalid' : 'valid'),
      `${id} ${name} (${expect})`,
      verdict === 'not-checked',
    );
  }
  return [score];
}
