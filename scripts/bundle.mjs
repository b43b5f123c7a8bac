// The build's second step. Node takes about a millisecond to find and link a module, and we have some 300.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { bundleEngine } from './bundle-engine.mjs';

const root = path.dirname(import.meta.dirname);

fs.rmSync(path.join(root, 'dist/chunks'), { recursive: true, force: true });
buildSync({
  absWorkingDir: root,
  entryPoints: {
    altschema: 'dist/src/cli/main.js',
    internal: 'dist/src/index.js',
    'lsp-worker': 'dist/src/lsp/worker.js',
    'validate-worker': 'dist/src/run/validate/worker.js',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  // Whatever is imported on demand stays so.
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  logLevel: 'error',
});
bundleEngine(root);
