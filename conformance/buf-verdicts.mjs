// Writes buf-verdicts.json: the rules that buf finds broken in each of its own test folders.
// Usage: node conformance/buf-verdicts.mjs CORPUS
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { install } from '../oracles/install.mjs';

const BUF = path.join(import.meta.dirname, '../oracles/node_modules/.bin/buf');
const FOUND_CHANGES = 100;

const [corpus] = process.argv.slice(2);
if (!corpus) {
  console.error('Usage: node conformance/buf-verdicts.mjs CORPUS');
  process.exit(2);
}
install({ npm: true });
const folders = path.resolve(corpus, 'changes/buf');
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'buf-'));

function brokenRules(category) {
  const config = JSON.stringify({ version: 'v2', breaking: { use: [category] } });
  const args = ['breaking', 'current.binpb', '--against', 'previous.binpb', '--error-format=json', '--config', config];
  const { status, stdout, stderr } = spawnSync(BUF, args, { cwd, encoding: 'utf8' });
  if (status !== 0 && status !== FOUND_CHANGES) throw new Error(stderr);
  const findings = stdout.split('\n').filter(Boolean);
  return [...new Set(findings.map((line) => JSON.parse(line).type))].sort();
}

const verdicts = {};
for (const name of fs.readdirSync(path.join(folders, 'current')).sort()) {
  for (const side of ['previous', 'current']) {
    execFileSync(BUF, ['build', path.join(folders, side, name), '-o', `${side}.binpb`], { cwd });
  }
  verdicts[name] = { WIRE: brokenRules('WIRE'), WIRE_JSON: brokenRules('WIRE_JSON') };
}
fs.rmSync(cwd, { recursive: true });
fs.writeFileSync(new URL('buf-verdicts.json', import.meta.url), `${JSON.stringify(verdicts)}\n`);
