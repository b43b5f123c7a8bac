// What --base costs when no target has changed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { sharingUbl } from './inputs.mjs';
import { ALTSCHEMA, inTurns, printHeader, printRow } from './measure.mjs';

function commitAll(cwd) {
  const identity = ['-c', 'user.name=bench', '-c', 'user.email=bench@example.org'];
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    ['commit', '-qm', 'Start'],
  ]) {
    execFileSync('git', [...identity, ...args], { cwd });
  }
}

export function measureChanges(work, { rounds, corpus }) {
  const dir = path.join(work, 'changes');
  fs.rmSync(dir, { recursive: true, force: true });
  fs.cpSync(path.join(corpus, 'ubl-2.1/xsd'), path.join(dir, 'schemas/xsd'), { recursive: true });
  const { files, faults } = sharingUbl(dir, path.join(dir, 'schemas'));
  commitAll(dir);
  const check = (report) =>
    assert.match(report, new RegExp(`^${faults} errors( and \\d+ notes)? in ${files.length} `, 'm'));
  const commands = {
    plain: { args: [ALTSCHEMA, 'lint', ...files], check },
    base: { args: [ALTSCHEMA, 'lint', '--base', 'HEAD', ...files], check },
  };
  const measure = (name) => {
    const { usual, ratio } = inTurns(dir, commands, rounds);
    printRow(name, usual('base'), usual('plain'), ratio('base', 'plain'));
  };
  printHeader(`${files.length} descriptions that link UBL.`, 'Since the base', 'With --base', 'Without', 'Ratio');
  measure('Nothing has changed');
  for (const file of files) fs.appendFileSync(path.join(dir, file), '# edited\n');
  measure('Every description has changed, and no target');
}
