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

console.log('| Measure | Right | Wrong | Not checked |\n|---|---|---|---|');
for (const name of only.length > 0 ? only : suites) {
  const { default: run } = await import(`./suites/${name}.mjs`);
  for (const { name: measure, passed, misses, abstentions, floor, mostWrong } of await run(path.resolve(corpus))) {
    const dropped = passed < floor || misses.length > mostWrong;
    const mark = dropped ? ` DROPPED: at least ${floor} must be right, and at most ${mostWrong} wrong` : '';
    console.log(`| ${measure} | ${passed} | ${misses.length} | ${abstentions.length} |${mark}`);
    if (dropped || values.misses) {
      for (const miss of misses) console.error(`  wrong: ${miss}`);
      for (const abstention of abstentions) console.error(`  not checked: ${abstention}`);
    }
    if (dropped) process.exitCode = 1;
  }
}
