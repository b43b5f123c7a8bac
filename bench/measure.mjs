import { spawnSync } from 'node:child_process';
import path from 'node:path';

export const ROOT = path.dirname(import.meta.dirname);
export const ALTSCHEMA = path.join(ROOT, 'dist/altschema.js');
// Nothing else is inherited: NODE_EXTRA_CA_CERTS, for one, adds the same delay to every process.
export const ENV = {
  PATH: process.env.PATH,
  NO_COLOR: '1',
  REDOCLY_TELEMETRY: 'off',
  REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true',
};

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/**
 * One whole process: Node, or else `program`, whose memory is not measured. `check` gets its standard output and error, and
 * throws when the work was not done.
 */
function measure(cwd, { program, args, env, check }) {
  const options = {
    cwd,
    env: { ...ENV, ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  };
  const started = performance.now();
  const preload = program ? [] : ['-r', path.join(import.meta.dirname, 'peak-memory.cjs')];
  const { output, error } = spawnSync(program ?? process.execPath, [...preload, ...args], options);
  if (error) throw error;
  const seconds = (performance.now() - started) / 1000;
  try {
    check?.(output[1], output[2]);
  } catch (cause) {
    throw new Error(`${args.slice(0, 4).join(' ')} did not give the planted findings. ${output[2]}`, { cause });
  }
  return { seconds, mebibytes: Number(output[3]) / 1024 };
}

/** Runs the commands in turns, so that a busy spell hits all alike. The first round only warms the caches. */
export function inTurns(cwd, commands, rounds, { warm = true } = {}) {
  const round = () =>
    Object.fromEntries(Object.entries(commands).map(([name, command]) => [name, measure(cwd, command)]));
  const results = Array.from({ length: rounds + Number(warm) }, round).slice(-rounds);
  return {
    seconds: (name) => median(results.map((each) => each[name].seconds)),
    timeRatio: (name, other) => median(results.map((each) => each[name].seconds / each[other].seconds)).toFixed(2),
    usual: (name) =>
      `${median(results.map((each) => each[name].seconds)).toFixed(2)} s, ${median(results.map((each) => each[name].mebibytes)).toFixed(0)} MiB`,
    ratio: (name, other) =>
      ['seconds', 'mebibytes']
        .map((unit) => median(results.map((each) => each[name][unit] / each[other][unit])).toFixed(2))
        .join(' / '),
  };
}

export function printRow(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(title, ...cells) {
  console.log(`\n${title}\n`);
  printRow(...cells);
  console.log(`|${'---|'.repeat(cells.length)}`);
}
