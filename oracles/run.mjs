// Compares our verdicts with those of each language's own tools, on inputs mutated from a seed.
//
// A file in suites/ exports:
//   needs    { debian: [package names], npm: true if it uses a package from oracles/package.json }
//   default  async ({ corpus, count, random, folder }) => Comparison[]
// `count` is undefined in the short run, where the suite picks its own. `folder` is empty, and is removed afterwards.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { install } from './install.mjs';
import { Random } from './random.mjs';

const { values, positionals } = parseArgs({
  options: { seed: { type: 'string', default: '1' }, count: { type: 'string' } },
  allowPositionals: true,
});
const [corpus, ...only] = positionals;
const suites = fs.readdirSync(new URL('suites', import.meta.url)).map((file) => path.parse(file).name);
if (!corpus || !fs.existsSync(corpus) || only.some((name) => !suites.includes(name))) {
  console.error(`Usage: npm run oracles -- CORPUS [--seed N] [--count N] [${suites.join(' | ')}]...`);
  process.exit(2);
}

async function runSuite(name) {
  const { default: run, needs = {} } = await import(`./suites/${name}.mjs`);
  install(needs);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'altschema-oracle-'));
  try {
    const count = values.count === undefined ? undefined : Number(values.count);
    return await run({ corpus: path.resolve(corpus), count, random: new Random(Number(values.seed)), folder });
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

console.log('| Comparison | Same | Known difference | Not checked | Unexplained |\n|---|---|---|---|---|');
for (const suite of only.length > 0 ? only : suites) {
  for (const { name, same, known, notChecked, unexplained } of await runSuite(suite)) {
    console.log(`| ${name} | ${same} | ${known.length} | ${notChecked.length} | ${unexplained.length} |`);
    for (const reason of new Set(known)) console.error(`  known: ${reason}`);
    for (const label of unexplained) console.error(`  unexplained: ${label}`);
    if (unexplained.length > 0 || same === 0) process.exitCode = 1;
  }
}
