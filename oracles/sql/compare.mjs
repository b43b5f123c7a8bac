// The comparisons with a database. `database` has:
//   name
//   accepts(script)                   whether the script runs on an empty database
//   columnsOf(script, table)          the table's columns after the script, or undefined if it refuses the script
//   verdictsOn(script, table, lists)  'valid' or 'invalid' for each list of rows, inserted into the empty table
//   reasonFor(ours, rows, columns)    why a verdict of ours may differ, if that is known
import { Comparison } from '../comparison.mjs';
import { mutate } from './definitions.mjs';
import { readWithOurs } from './ours.mjs';
import { payloadsFor, randomPayload } from './rows.mjs';

const STEPS_TRIED = 16;
const MUTANTS_FOR_A_MIGRATION = 5;
const PAYLOADS_FOR_A_MIGRATION = 20;

async function compareOn(comparison, database, { script, table, label, columns, payloads }) {
  const { verdictOn, hasFinding } = readWithOurs(script, table);
  const verdicts = await database.verdictsOn(script, table, payloads);
  if (hasFinding) comparison.record({ ours: 'a fault', theirs: 'no fault', label });
  return payloads.filter((rows, index) => {
    const ours = verdictOn(rows);
    const reason = database.reasonFor?.(ours, rows, columns);
    comparison.record({ ours, theirs: verdicts[index], label: `${label} ${JSON.stringify(rows)}`, reason });
    return ours === 'invalid' || (verdicts[index] === 'invalid' && reason === undefined);
  });
}

/** Also gives each definition that the database accepts, with the rows that it or we refuse. */
async function compareRows(database, definitions) {
  const comparison = new Comparison(`${database.name}: rows in the corpus's tables`);
  const originals = [];
  for (const definition of definitions) {
    const script = definition.prelude + definition.text;
    const columns = await database.columnsOf(script, definition.table);
    if (!columns) continue;
    const payloads = payloadsFor(columns);
    const refused = await compareOn(comparison, database, { ...definition, script, columns, payloads });
    originals.push({ ...definition, refused });
  }
  return { comparison, originals };
}

/** Draws mutants until the database has refused `count`. None may let through a row that its original refuses. */
async function compareMutants(database, what, originals, count, random) {
  const comparison = new Comparison(`${database.name}: one-token mutations of ${what} that it refuses`);
  for (let found = 0; found < count;) {
    const { table, label, prelude, text, refused } = random.pick(originals);
    const mutant = mutate(text, random);
    const script = prelude + mutant.text;
    if (await database.accepts(script)) continue;
    found++;
    const { hasFinding, verdictOn } = readWithOurs(script, table);
    const passed = hasFinding ? undefined : refused.find((rows) => verdictOn(rows) === 'valid');
    const ours = passed ? `valid for ${JSON.stringify(passed)}` : 'refused';
    comparison.record({ ours, theirs: 'refused', label: `${label}, ${mutant.change}` });
  }
  return comparison;
}

/** Builds scripts from `steps` that the database accepts in turn, each about the table `t`. */
async function compareMigrations(database, { starts, steps }, count, random) {
  const comparison = new Comparison(`${database.name}: rows after random migrations`);
  const originals = [];
  for (let made = 0; made < count; made++) {
    let script = random.pick(starts);
    for (let tried = 0; tried < STEPS_TRIED; tried++) {
      const longer = `${script}\n${random.pick(steps)}`;
      if (await database.accepts(longer)) script = longer;
    }
    const columns = await database.columnsOf(script, 't');
    const payloads = Array.from({ length: PAYLOADS_FOR_A_MIGRATION }, () => randomPayload(columns, random));
    const refused = await compareOn(comparison, database, { script, table: 't', label: script, columns, payloads });
    originals.push({ table: 't', label: script, prelude: '', text: script, refused });
  }
  return { comparison, originals };
}

export async function compareWith(database, { definitions, migrations, count, random }) {
  const corpus = await compareRows(database, definitions);
  const migrated = await compareMigrations(database, migrations, Math.ceil(count / MUTANTS_FOR_A_MIGRATION), random);
  return [
    corpus.comparison,
    migrated.comparison,
    await compareMutants(database, "the corpus's tables", corpus.originals, count, random),
    await compareMutants(database, 'the migrations', migrated.originals, count, random),
  ];
}
