// Bundles the extension with its language client, and packs it into altschema.vsix.
import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { buildSync } from 'esbuild';
import { licenceNotices } from '../../scripts/licences.mjs';

const cwd = import.meta.dirname;
const { metafile } = buildSync({
  absWorkingDir: cwd,
  entryPoints: ['extension.mjs'],
  outfile: 'dist/extension.js',
  bundle: true,
  platform: 'node',
  external: ['vscode'],
  minify: true,
  metafile: true,
});
fs.writeFileSync(
  path.join(cwd, 'dist/LICENSES.txt'),
  `${fs.readFileSync(path.join(cwd, '../../LICENSE'), 'utf8')}\n${licenceNotices(cwd, metafile)}`,
);
await createVSIX({
  cwd,
  packagePath: path.join(cwd, 'altschema.vsix'),
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
