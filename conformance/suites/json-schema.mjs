import fs from 'node:fs';
import path from 'node:path';
import { readExactly, Score, verdictOf, withFile, withTexts, writeExactly } from '../harness.mjs';

const DRAFTS = [
  { folder: 'draft4', uri: 'http://json-schema.org/draft-04/schema#', floor: 618 },
  { folder: 'draft6', uri: 'http://json-schema.org/draft-06/schema#', floor: 839 },
  { folder: 'draft7', uri: 'http://json-schema.org/draft-07/schema#', floor: 927 },
  { folder: 'draft2019-09', uri: 'https://json-schema.org/draft/2019-09/schema', floor: 1254 },
  { folder: 'draft2020-12', uri: 'https://json-schema.org/draft/2020-12/schema', floor: 1294 },
];

/** Each test of a folder with our verdict. The folder stands for the draft, so a schema without `$schema` gets it. */
async function* verdictsIn(suite, folder, uri) {
  const mappings = { 'http://localhost:1234/': path.join(suite, 'remotes') };
  const files = fs.readdirSync(path.join(suite, 'tests', folder)).filter((name) => name.endsWith('.json'));
  for (const file of files) {
    for (const { description, schema, tests } of readExactly(path.join(suite, 'tests', folder, file))) {
      const text = writeExactly(typeof schema === 'object' ? { $schema: uri, ...schema } : schema);
      yield* await withTexts('jsonSchema', { 'schema.json': text }, { mappings }, ({ selection, failure }) =>
        tests.map((test) => {
          const issues = selection?.validate(test.data);
          const refusal = failure?.constructor.name === 'NotProcessed' ? 'not-checked' : `refused: ${failure?.message}`;
          const verdict = issues ? verdictOf(issues) : refusal;
          const label = `${folder}/${file}: ${description}: ${test.description} (${verdict})`;
          return { verdict, issues, label, valid: test.valid, right: verdict === (test.valid ? 'valid' : 'invalid') };
        }),
      );
    }
  }
}

export default async function run(corpus) {
  const suite = path.join(corpus, 'json-schema-test-suite');
  const scores = [];
  const optional = new Score('JSON Schema, all drafts: optional tests other than formats', 635);
  const goodFormats = new Score('JSON Schema, all drafts: well-formed `format` values with no error or warning', 1335);
  const badFormats = new Score('JSON Schema, all drafts: ill-formed `format` values with an error or warning', 1403);
  for (const { folder, uri, floor } of DRAFTS) {
    const score = new Score(
      `JSON Schema ${folder.replace(/^draft(?=\d$)/, 'draft ').replace(/^draft2/, '2')}`,
      floor,
      0,
    );
    for await (const { right, verdict, label } of verdictsIn(suite, folder, uri)) {
      score.record(right, label, verdict === 'not-checked');
    }
    scores.push(score);
    for await (const { right, label, verdict } of verdictsIn(suite, `${folder}/optional`, uri))
      optional.record(right, label, verdict === 'not-checked');
    for await (const { valid, issues, label } of verdictsIn(suite, `${folder}/optional/format`, uri)) {
      (valid ? goodFormats : badFormats).record(issues !== undefined && valid === (issues.length === 0), label);
    }
  }
  const sarif = new Score('JSON Schema, SARIF 2.1.0: the schema, and a right and a wrong log of our own', 3);
  await withFile('jsonSchema', path.join(corpus, 'sarif/sarif-schema-2.1.0.json'), {}, ({ selection, failure }) => {
    const issuesOf = (driver) => selection?.validate({ version: '2.1.0', runs: [{ tool: { driver } }] });
    sarif.record(!failure, `the schema: ${failure?.message}`);
    sarif.record(issuesOf({ name: 'a' })?.length === 0, 'the right log');
    sarif.record(issuesOf({ nmae: 'a' })?.length === 1, 'the wrong log');
  });
  return [...scores, optional, goodFormats, badFormats, sarif];
}
