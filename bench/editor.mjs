// The language server on a description that links UBL: the wait after an edit, and memory over many edits of a target.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { LspClient } from '../test/support/lsp-client.mjs';
import { alternative, description, write } from './inputs.mjs';
import { ALTSCHEMA, ENV, inTurns, median, printHeader, printRow } from './measure.mjs';

const EDITS = 200;

export async function measureEditor(work, { rounds, corpus }) {
  const dir = path.join(work, 'editor');
  const target = path.relative(dir, path.join(corpus, 'ubl-2.1/xsd/maindoc/UBL-Invoice-2.1.xsd'));
  const apiWith = (fragment) =>
    JSON.stringify(description({ Invoice: alternative('xmlSchema', `${target}#${fragment}`) }), null, 2);
  write(dir, 'api.json', apiWith('Invoce'));
  const cold = inTurns(
    dir,
    { lint: { args: [ALTSCHEMA, 'lint', 'api.json'], check: (report) => assert.match(report, /1 error/) } },
    rounds,
  ).seconds('lint');

  const client = await new LspClient(ALTSCHEMA, dir, ENV).start();
  const secondsAfter = async (name, text, errors) => {
    const started = performance.now();
    client.type(name, text);
    const diagnostics = await client.nextDiagnostics('api.json');
    assert.equal(diagnostics.filter(({ severity }) => severity === 1).length, errors);
    return (performance.now() - started) / 1000;
  };
  const waits = [];
  for (let edit = 0; edit <= 20; edit++)
    waits.push(await secondsAfter('api.json', apiWith(edit % 2 ? `Invoice${edit}` : 'Invoice'), edit % 2));

  const schema = fs.readFileSync(path.join(dir, target), 'utf8');
  const resident = () =>
    Number(execFileSync('ps', ['-o', 'rss=', '-p', client.child.pid], { encoding: 'utf8' })) / 1024;
  const memory = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    await secondsAfter(target, schema.replace('name="Invoice"', edit % 2 ? `name="Renamed${edit}"` : '$&'), edit % 2);
    memory[edit] = resident();
  }
  await client.stop();

  const wait = median(waits.slice(1));
  printHeader('The language server, with the UBL invoice schema.', 'Measure', 'Result', 'Against', 'Ratio');
  printRow(
    'Diagnostics after an edit',
    `${(wait * 1000).toFixed(0)} ms`,
    `a cold lint, ${cold.toFixed(2)} s`,
    (wait / cold).toFixed(2),
  );
  printRow(
    `Memory after ${EDITS} edits of the target`,
    `${memory[EDITS].toFixed(0)} MiB`,
    `after 20, ${memory[20].toFixed(0)} MiB`,
    (memory[EDITS] / memory[20]).toFixed(2),
  );
}
