import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import { Score, verdictOf, withFile, withTexts } from '../harness.mjs';

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

/** A case speaks only of the rule that it names, and each of our messages starts with its rule's name. */
async function cats(folder) {
  const score = new Score('GraphQL, graphql-cats: operations, by the rule that each case names', 62, 0);
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.yaml'))) {
    const { background, tests } = load(read(folder, file));
    for (const { name, given, when, then } of tests) {
      const schema = given.schema ?? read(folder, given['schema-file'] ?? background['schema-file']);
      await withTexts('graphql', { 'schema.graphql': schema }, {}, ({ selection }) => {
        const ids = [...when.validate.map((rule) => `[${rule}]`), 'Syntax'];
        const found = selection
          ?.validate(given.query)
          .filter(({ message }) => ids.some((id) => message.startsWith(id)));
        const expected = [then].flat().find((each) => 'error-count' in each)?.['error-count'] ?? 0;
        score.record(found?.length === expected, `${file}: ${name}`);
      });
    }
  }
  return score;
}

async function swapi(folder) {
  const score = new Score('GraphQL, SWAPI: example queries accepted', 8, 0);
  for (const { schema, operation } of JSON.parse(read(folder, 'index.json'))) {
    await withFile('graphql', path.join(folder, schema), {}, ({ selection }) =>
      score.record(selection && verdictOf(selection.validate(read(folder, operation))) === 'valid', operation),
    );
  }
  return score;
}

export default async function run(corpus) {
  return [
    await cats(path.join(corpus, 'graphql-cats/scenarios/validation')),
    await swapi(path.join(corpus, 'graphql-swapi')),
  ];
}
