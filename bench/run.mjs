import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measureAction } from './action.mjs';
import { compareAsyncApi } from './asyncapi.mjs';
import { measureChanges } from './changes.mjs';
import { measureCsv } from './csv.mjs';
import { measureEditor } from './editor.mjs';
import { measureGrowth } from './growth.mjs';
import { compareJson } from './json.mjs';
import { comparePeers } from './peers.mjs';
import { compareAvro, measureStreams } from './streams.mjs';
import { measureUnlinked } from './unlinked.mjs';
import { compareXml } from './xml.mjs';

const PEER_ROWS = ['json', 'yaml', 'small', 'ubl'];
/** Each part, and the options that it can't do without. */
const PARTS = {
  peers: [comparePeers],
  asyncapi: [compareAsyncApi],
  xml: [compareXml, 'corpus'],
  'json-schema': [compareJson],
  avro: [compareAvro],
  csv: [measureCsv],
  streams: [measureStreams],
  editor: [measureEditor, 'corpus'],
  unlinked: [measureUnlinked],
  changes: [measureChanges, 'corpus'],
  action: [measureAction, 'base'],
  growth: [measureGrowth],
};

const text = { type: 'string' };
const { values } = parseArgs({ options: { rounds: { ...text, default: '5' }, corpus: text, base: text, only: text } });
const { only, corpus, base } = values;
const choices = [...Object.keys(PARTS), ...PEER_ROWS];
const options = {
  rounds: Number(values.rounds),
  corpus: corpus && path.resolve(corpus),
  base: base && path.resolve(base),
  only: PEER_ROWS.includes(only) ? only : undefined,
};
if (!(options.rounds >= 1) || !choices.includes(only ?? 'peers')) {
  console.error(
    `Usage: npm run bench -- [--rounds N] [--corpus FOLDER] [--base BUILD] [--only ${choices.join(' | ')}]`,
  );
  process.exit(2);
}

console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, medians of ${options.rounds} rounds.`,
);
if (!corpus) console.log('The UBL row needs --corpus, a folder that holds ubl-2.1.');
for (const name of only === undefined ? Object.keys(PARTS) : [options.only ? 'peers' : only]) {
  const [run, ...needs] = PARTS[name];
  const missing = needs.find((option) => !options[option]);
  if (missing) console.log(`\nThe ${name} part needs --${missing}.`);
  else await run(path.join(import.meta.dirname, '.work'), options);
}
