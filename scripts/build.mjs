// Builds dist/ with esbuild, which checks no types.
//   --no-types   leave out the declarations, which only a package that others import needs
//   --modules    also write each module by itself, for the tests and the conformance run
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { bundleCommand } from './bundle-command.mjs';
import { bundleEngine } from './bundle-engine.mjs';
import { writeDeclarations } from './declarations.mjs';
import { writeEntryData } from './entry-data.mjs';
import { requireTool } from './tools.mjs';

const { values: flags } = parseArgs({ options: { 'no-types': { type: 'boolean' }, modules: { type: 'boolean' } } });
const root = path.dirname(import.meta.dirname);
const { buildSync } = requireTool('esbuild');
const common = { absWorkingDir: root, outdir: 'dist', format: 'esm', platform: 'node', logLevel: 'error' };

function sourcesIn(folder) {
  const names = fs.readdirSync(path.join(root, folder), { recursive: true });
  return names.filter((name) => name.endsWith('.ts') && !name.endsWith('.d.ts')).map((name) => `${folder}/${name}`);
}

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
// Node takes about a millisecond to find and link a module, and we have several hundred.
buildSync({
  ...common,
  entryPoints: {
    internal: 'src/index.ts',
    action: 'src/action/main.ts',
    'lsp-worker': 'src/lsp/worker.ts',
    'validate-worker': 'src/run/validate/worker.ts',
  },
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  // Whatever is imported on demand stays so.
  splitting: true,
  packages: 'external',
});
const folders = flags.modules ? ['src', 'functions', 'rulesets'] : ['rulesets/entries'];
buildSync({ ...common, entryPoints: folders.flatMap(sourcesIn), outbase: '.' });
bundleCommand(root);
bundleEngine(root);
await writeEntryData(root);
if (!flags['no-types']) writeDeclarations(root);
