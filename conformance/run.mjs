// Runs public test suites through the built adapters, and fails when a score drops.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({ options: { misses: { type: 'boolean' } }, allowPositionals: true });
const [corpus, ...only] = positionals;
const suites = fs.readdirSync(new URL('suites', import.meta.url)).map((file) => path.parse(file).name);
if (!corpus || !fs.existsSync(corpus) || only.some((name) => !suites.includes(name))) {
  console.error(`Usage: npm run conformance -- CORPUS [--misses] [${suites.join(' | ')}]...`);
  process.exit(2);
}

console.log('| Measure | Score |\n|---|---|');
for (const name of only.length > 0 ? only : suites) {
  const { default: run } = await import(`./suites/${name}.mjs`);
  for (const { name: measure, passed, misses, floor } of await run(path.resolve(corpus))) {
    const dropped = passed < floor;
    console.log(`| ${measure} | ${passed}/${passed + misses.length}${dropped ? `, BELOW ${floor}` : ''} |`);
    if (dropped || values.misses) for (const miss of misses) console.error(`  missed: ${miss}`);
    if (dropped) process.exitCode = 1;
  }
}
