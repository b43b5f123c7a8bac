import fs from 'node:fs';
import path from 'node:path';
import { compare as compareAvro } from '../../dist/src/languages/avro/compare.js';
import { Score, withTexts } from '../harness.mjs';

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
const isBreaking = ({ impact }) => impact === 'breaking';

/** Hands the selections of two schemas to `use`. Gives undefined when either can't be opened. */
function withPair(type, name, before, after, use) {
  const open = (schema, then) =>
    withTexts(type, { [name]: JSON.stringify(schema) }, {}, ({ selection }) => selection && then(selection));
  return open(before, (earlier) => open(after, (present) => use(earlier, present)));
}

async function avro(folder) {
  const score = new Score("Changes: Avro's pairs of a reader and a writer", 131, 0);
  for (const pair of readJson(path.join(folder, 'avro-pairs.json'))) {
    const verdicts = await withPair('avro', 'a.avsc', pair.writer, pair.reader, (writer, reader) => [
      compareAvro(writer, reader, { compatibility: 'backward' }),
      compareAvro(reader, writer, { compatibility: 'forward' }),
    ]);
    const isRight = (changes) => (pair.label === 'compatible' ? changes.length === 0 : changes.some(isBreaking));
    score.record(verdicts?.every(isRight), JSON.stringify(pair));
  }
  return [score];
}

export default async function run(corpus) {
  const folder = path.join(corpus, 'changes');
  return [...(await avro(folder))];
}
