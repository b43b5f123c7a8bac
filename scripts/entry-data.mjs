// Writes the module that rulesets/entries/generated.d.ts declares.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { requireTool } from './tools.mjs';

export async function writeEntryData(root) {
  const outfile = path.join(root, 'dist/basic-source.mjs');
  const options = { bundle: true, packages: 'external', format: 'esm', platform: 'node', logLevel: 'error' };
  requireTool('esbuild').buildSync({ ...options, entryPoints: [path.join(root, 'rulesets/basic.ts')], outfile });
  const { basicDefinition, severities } = await import(pathToFileURL(outfile));
  fs.rmSync(outfile);
  const exports = Object.entries({ definition: basicDefinition(), severities: severities() });
  const code = exports.map(([name, value]) => `export const ${name} = ${JSON.stringify(value, null, 2)};\n`);
  fs.writeFileSync(path.join(root, 'dist/rulesets/entries/generated.js'), code.join(''));
}
