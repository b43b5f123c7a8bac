import fs from 'node:fs';
import path from 'node:path';
import { CORE_SCHEMA, load, loadAll, mergeTag } from 'js-yaml';
import { faultOf, isRejection } from '../faults.mjs';
import { Score, verdictOf, withFile, withTexts } from '../harness.mjs';

const YAML = { schema: CORE_SCHEMA.withTags(mergeTag) };
const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');

/** A case's schema files are joined into one, since the cases share a folder and reuse each other's names. */
function contentOf(folder, { file, document, schema, schemas = [schema], data }) {
  if (!file)
    return { text: schemas.map((name) => read(folder, name)).join('\n'), data: load(read(folder, data), YAML) };
  const entry = loadAll(read(folder, file), YAML)[document];
  return { text: JSON.stringify(entry.schema), data: entry.data };
}

async function labelled(score, folder) {
  for (const entry of JSON.parse(read(folder, 'index.json'))) {
    const { text, data } = contentOf(folder, entry);
    await withTexts('kwalify', { 'schema.yaml': text }, {}, ({ selection, failure }) => {
      const verdict = selection && verdictOf(selection.validate(data));
      // The one case that fails for its schema has an `include` of nothing.
      const isRight = selection
        ? verdict === (entry.valid ? 'valid' : 'invalid')
        : !entry.valid && !entry.file && isRejection(failure);
      score.record(
        isRight,
        `${entry.file ?? entry.data} ${entry.document ?? ''} ${failure?.message ?? ''}`,
        verdict === 'not-checked',
      );
    });
  }
  return score;
}

export default async function run(corpus) {
  const real = new Score("Kwalify: West's schemas and the guide's larger ones compiled", 6, 0);
  for (const folder of ['kwalify-west/src/west', 'kwalify-guide'].map((name) => path.join(corpus, name))) {
    for (const file of fs.readdirSync(folder).filter((name) => /[-.]schema\.ya?ml$/.test(name))) {
      await withFile('kwalify', path.join(folder, file), {}, (opened) =>
        real.record(!faultOf(opened), `${file}: ${faultOf(opened)?.message}`),
      );
    }
  }
  return [
    await labelled(new Score('Kwalify, pykwalify: documents', 213, 0), path.join(corpus, 'pykwalify')),
    await labelled(new Score("Kwalify, the original's guide: documents", 19, 0), path.join(corpus, 'kwalify-guide')),
    real,
  ];
}
