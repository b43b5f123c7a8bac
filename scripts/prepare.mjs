// Builds the package when it is installed from git or packed.
// Everything goes to standard error: pre-commit takes all of `npm pack`'s standard output for the tarball's name.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const compiler = path.join(root, 'node_modules', 'typescript', 'bin', 'tsc');

function runNode(script, ...args) {
  const { status } = spawnSync(process.execPath, [script, ...args], { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// A global install from git gives `prepare` no development dependencies.
if (!fs.existsSync(compiler)) {
  const flags = ['--global=false', '--include=dev', '--ignore-scripts', '--dry-run=false', '--no-audit', '--no-fund'];
  runNode(process.env.npm_execpath, 'ci', ...flags, '--prefix', '.');
}
runNode(compiler, '--noCheck');
runNode('scripts/bundle-engine.mjs');
