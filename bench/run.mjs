import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measureGrowth } from './growth.mjs';
import { comparePeers } from './peers.mjs';

const PARTS = ['json', 'yaml', 'small', 'ubl', 'growth'];
const { values } = parseArgs({
  options: { rounds: { type: 'string', default: '5' }, corpus: { type: 'string' }, only: { type: 'string' } },
});
const options = {
  rounds: Number(values.rounds),
  corpus: values.corpus && path.resolve(values.corpus),
  only: values.only,
};
if (!(options.rounds >= 1) || !PARTS.includes(options.only ?? 'json')) {
  console.error(`Usage: npm run bench -- [--rounds N] [--corpus FOLDER] [--only ${PARTS.join(' | ')}]`);
  process.exit(2);
}

const work = path.join(import.meta.dirname, '.work');
console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, medians of ${options.rounds} rounds.`,
);
if (!options.corpus) console.log('The UBL row needs --corpus, a folder that holds ubl-2.1.');
if (options.only !== 'growth') comparePeers(work, options);
if (options.only === undefined || options.only === 'growth') measureGrowth(work, options);
