// StrykerJS makes the mutants, and rewrites a source file so that each can be switched on.
import fs from 'node:fs';
import path from 'node:path';
import { Instrumenter } from '@stryker-mutator/instrumenter';
import { Random } from '../oracles/random.mjs';

const SILENT = new Proxy({}, { get: () => () => false });
const OPTIONS = { plugins: null, excludedMutations: [], ignorers: [] };

function instrument(root, ranges) {
  const files = [...ranges].map(([name, mutate]) => {
    return { name, mutate, content: fs.readFileSync(path.join(root, name), 'utf8') };
  });
  return new Instrumenter(SILENT).instrument(files, OPTIONS);
}

const identityOf = ({ fileName, location, replacement }) => JSON.stringify([fileName, location, replacement]);

export async function mutantsIn(root, names) {
  const mutants = [];
  for (const name of names) mutants.push(...(await instrument(root, [[name, true]])).mutants);
  return mutants;
}

/** Each mutant is as likely as any other. */
export function sampleOf(mutants, size, seed) {
  const random = new Random(seed);
  const left = [...mutants];
  const draw = () => left.splice(random.below(left.length), 1)[0];
  return Array.from({ length: Math.min(size, mutants.length) }, draw);
}

/** Writes the mutants into the files under `root`, and returns them with the ids that switch them on. */
export async function plant(root, mutants) {
  const ranges = new Map();
  for (const { fileName, location } of mutants) ranges.set(fileName, [...(ranges.get(fileName) ?? []), location]);
  const planted = await instrument(root, ranges);
  for (const { name, content } of planted.files) fs.writeFileSync(path.join(root, name), content);
  // A range also takes in the smaller mutants inside it.
  const byIdentity = new Map(planted.mutants.map((mutant) => [identityOf(mutant), mutant]));
  return mutants.map((mutant) => byIdentity.get(identityOf(mutant)));
}
