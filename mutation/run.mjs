// Plants StrykerJS's mutants in a copy of the checkout, and lists those that `npm test` does not notice.
// Stryker's own Vitest runner can't see into the many tests that start the built command, so this one runs them.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Runner } from './runner.mjs';

const ROOT = path.dirname(import.meta.dirname);
const LONGEST_FILE_SECONDS = 600;

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sample: text, seed: { ...text, default: '1' }, patience: text, jobs: text },
});
const size = Number(values.sample ?? Infinity);
const patience = Number(values.patience ?? Infinity);
const jobs = Number(values.jobs ?? os.availableParallelism());

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8' });
const filesIn = (...paths) => {
  const names = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard', '--', ...paths);
  return names.split('\0').filter((name) => name !== '' && fs.existsSync(path.join(ROOT, name)));
};
const sources = positionals.length > 0 ? filesIn(...positionals).filter((name) => /(?<!\.d)\.ts$/.test(name)) : [];
if (sources.length === 0 || ![size, patience, jobs].every((number) => number >= 1)) {
  console.error('Usage: npm run mutate -- FOLDER... [--sample N] [--seed N] [--patience SECONDS] [--jobs N]');
  process.exit(2);
}

function copyCheckout() {
  const copy = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'altschema-mutation-')));
  process.on('exit', () => fs.rmSync(copy, { recursive: true, force: true }));
  for (const name of filesIn('.')) fs.cpSync(path.join(ROOT, name), path.join(copy, name));
  // Tests tell a package from the project's own files by its real path, so a link would not do.
  fs.cpSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'), {
    recursive: true,
    verbatimSymlinks: true,
  });
  run(copy, 'git', 'init', '-q');
  run(copy, 'git', 'add', '-A');
  return copy;
}

/** Shares the items among the runners. */
async function forEach(runners, items, work) {
  const queue = items.values();
  const drain = async (runner) => {
    for (const item of queue) await work(runner, item);
  };
  await Promise.all(runners.map(drain));
}

/** Each test file that passes with no mutant on, with its time and the mutants that it reaches. */
async function survey(runners, copy) {
  const files = filesIn('test').filter((name) => name.endsWith('.test.ts') && !name.startsWith('test/install/'));
  const tests = [];
  await forEach(runners, files, async (runner, file) => {
    const log = path.join(copy, '.git', `${file.replaceAll('/', '-')}.log`);
    fs.writeFileSync(log, '');
    const { outcome, seconds } = await runner.run(file, { MUTATION_LOG: log }, LONGEST_FILE_SECONDS);
    if (outcome === 'passed') tests.push({ file, seconds, reaches: new Set(fs.readFileSync(log, 'utf8').split('\n')) });
    else console.log(`Left out, since it fails with no mutant on: ${file}`);
  });
  return tests;
}

/** Quick files come first, and above all those that are named after the mutant's file or folder. */
function testsFor({ id, fileName }, tests) {
  const wordsOf = (name) => name.split(/\W/).slice(1, -1);
  const likeness = (file) => wordsOf(fileName).filter((word) => wordsOf(file).includes(word)).length;
  const cost = ({ file, seconds }) => seconds / 4 ** likeness(file);
  return tests.filter(({ reaches }) => reaches.has(id)).sort((a, b) => cost(a) - cost(b));
}

async function fateOf(mutant, tests, runner) {
  let spent = 0;
  for (const { file, seconds } of tests) {
    if (spent > patience) return 'undecided';
    const result = await runner.run(file, { __STRYKER_ACTIVE_MUTANT__: mutant.id }, 20 + 4 * seconds);
    if (result.outcome !== 'passed') return result.outcome === 'failed' ? 'killed' : 'timed out';
    spent += result.seconds;
  }
  return tests.length > 0 ? 'survived' : 'not reached';
}

function describe({ fileName, location: { start, end }, replacement }) {
  const line = fs.readFileSync(path.join(ROOT, fileName), 'utf8').split('\n')[start.line];
  const original = line.slice(start.column, start.line === end.line ? end.column : undefined);
  return `${fileName}:${start.line + 1}:${start.column + 1}  ${original}  →  ${replacement.replace(/\s+/g, ' ')}`;
}

if (!fs.existsSync(path.join(import.meta.dirname, 'node_modules'))) {
  run(import.meta.dirname, 'npm', 'ci', '--ignore-scripts', '--no-audit', '--no-fund');
}
const { mutantsIn, plant, sampleOf } = await import('./mutants.mjs');
const copy = copyCheckout();
const all = await mutantsIn(copy, sources);
const mutants = await plant(copy, sampleOf(all, size, values.seed));
console.log(`Trying ${mutants.length} of ${all.length} mutants.`);
run(copy, 'npm', 'run', 'build');

const runners = Array.from({ length: jobs }, () => new Runner(copy));
process.prependListener('exit', () => runners.forEach((runner) => runner.stop()));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
const tests = await survey(runners, copy);
const counts = { killed: 0, 'timed out': 0, survived: 0, 'not reached': 0, undecided: 0 };
await forEach(runners, mutants, async (runner, mutant) => {
  const fate = await fateOf(mutant, testsFor(mutant, tests), runner);
  counts[fate]++;
  if (fate !== 'killed') console.log(`${fate}: ${describe(mutant)}`);
});
const share = (counts.killed + counts['timed out']) / mutants.length;
const tally = Object.entries(counts).map(([fate, count]) => `${count} ${fate}`);
console.log(`\n${tally.join(', ')}. The tests noticed ${(share * 100).toFixed(1)}%.`);
process.exit();
