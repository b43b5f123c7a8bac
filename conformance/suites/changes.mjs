import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { compare as compareAvro } from '../../dist/src/languages/avro/compare.js';
import { compare as compareJsonSchema } from '../../dist/src/languages/json-schema/compare/index.js';
import { compare as compareProtobuf } from '../../dist/src/languages/protobuf/compare/index.js';
import { Score, withFile, withTexts } from '../harness.mjs';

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

/** The selection of each message and enum in a folder, by its full name. */
async function protobufTypesIn(folder) {
  const options = { importPaths: [pathToFileURL(`${folder}/`).href] };
  const selections = new Map();
  for (const name of fs.readdirSync(folder, { recursive: true }).filter((each) => each.endsWith('.proto'))) {
    await withFile('protobuf', path.join(folder, name), options, ({ schema, failure }) => {
      if (!schema) throw failure;
      for (const fragment of schema.fragments()) selections.set(fragment, schema.select(fragment));
    });
  }
  return selections;
}

/** The folders where buf finds something and we, on purpose, don't. */
const BUF_DIFFERENCES = {
  breaking_file_same_syntax: 'A package is renamed, which changes no shape.',
  breaking_file_same_values: 'A package is renamed, which changes no shape.',
  breaking_rpc_same_values: 'Only services change, and no link reaches one.',
};

/** The verdict on a folder is whether anything is found in the types that both versions have. */
async function protobuf(folder) {
  const scores = {
    WIRE: new Score("Changes: buf's folders under WIRE", 55, 0),
    WIRE_JSON: new Score("Changes: buf's folders under WIRE_JSON", 55, 0),
  };
  for (const [name, verdicts] of Object.entries(readJson(new URL('../buf-verdicts.json', import.meta.url)))) {
    const before = await protobufTypesIn(path.join(folder, 'buf/previous', name));
    const after = await protobufTypesIn(path.join(folder, 'buf/current', name));
    const kept = [...before.keys()].filter((type) => after.has(type));
    for (const [category, score] of Object.entries(scores)) {
      const options = { compatibility: 'backward', isJson: category === 'WIRE_JSON' };
      const changes = kept.flatMap((type) => compareProtobuf(before.get(type), after.get(type), options));
      const agrees = changes.length > 0 === verdicts[category].length > 0;
      const reason = BUF_DIFFERENCES[name];
      score.record(agrees, `${name}: ${reason ?? verdicts[category].join(', ')}`, reason !== undefined);
    }
  }
  return Object.values(scores);
}

const ONLY_ANNOTATES = 'The keyword only annotates.';

/** The pairs where we differ on purpose, by their ids. */
const APICURIO_DIFFERENCES = {
  'Object: property added 2': 'A new optional property is no finding.',
  'String: contentEncoding 2': ONLY_ANNOTATES,
  'String: contentEncoding 3': ONLY_ANNOTATES,
  'String: contentMediaType 2': ONLY_ANNOTATES,
  'String: contentMediaType 3': ONLY_ANNOTATES,
  Const: 'Neither version takes any value, since each wants a string that equals a list.',
  'Complex: anyOf 1': 'Both versions take every value.',
  'Complex: oneOf 1': 'A string of six letters now matches both branches.',
  'Complex: oneOf 3': 'A string of one letter now matches both branches.',
};

/** A pair is right when, in both directions, we find something just where Apicurio calls it incompatible. */
async function jsonSchema(folder) {
  const score = new Score("Changes: Apicurio's pairs of JSON Schemas", 136, 0);
  for (const { id, original, updated, compatibility } of readJson(path.join(folder, 'apicurio-json-schema.json'))
    .tests) {
    const passing = await withPair('jsonSchema', 'a.json', original, updated, (before, after) =>
      ['backward', 'forward'].filter((each) => compareJsonSchema(before, after, { compatibility: each }).length === 0),
    );
    const verdict = passing?.length === 2 ? 'both' : passing && (passing[0] ?? 'none');
    const reason = APICURIO_DIFFERENCES[id];
    score.record(
      verdict === compatibility,
      `${id}: ${verdict}, not ${compatibility}. ${reason ?? ''}`,
      reason !== undefined,
    );
  }
  return [score];
}

export default async function run(corpus) {
  const folder = path.join(corpus, 'changes');
  return [...(await avro(folder)), ...(await protobuf(folder)), ...(await jsonSchema(folder))];
}
