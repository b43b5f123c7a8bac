// Puts the command into one script, which src/cli/start.ts runs with a V8 code cache.
import path from 'node:path';
import { stampWithHash } from './stamp.mjs';
import { requireTool } from './tools.mjs';

export function bundleCommand(root) {
  const { buildSync } = requireTool('esbuild');
  const common = { absWorkingDir: root, bundle: true, platform: 'node', packages: 'external', logLevel: 'error' };
  buildSync({ ...common, entryPoints: ['src/cli/start.ts'], outfile: 'dist/altschema.js', format: 'esm' });
  buildSync({
    ...common,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/command.cjs',
    format: 'cjs',
    // A script has no `import()`. What is imported on demand is still evaluated only then.
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    // Modules are strict, and a script is not.
    banner: { js: '"use strict";' },
  });
  stampWithHash(path.join(root, 'dist/command.cjs'));
}
