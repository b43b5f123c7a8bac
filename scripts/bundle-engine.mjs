// Puts spectral-core and what it needs into one file with a V8 code cache, which loads in a third of the time.
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { BUNDLE_FILE, CODE_CACHE_FILE, runBundle } from '../dist/src/engine/bundle-file.js';

function notice(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim());
  return [`== ${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

export async function bundleEngine(root) {
  const { metafile } = buildSync({
    absWorkingDir: root,
    stdin: {
      contents: "exports.core = require('@stoplight/spectral-core'); exports.ajv = require('ajv');",
      resolveDir: root,
    },
    outfile: BUNDLE_FILE,
    bundle: true,
    platform: 'node',
    // The `main` of jsonc-parser hides its imports from a bundler.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    minifyWhitespace: true,
    legalComments: 'none',
    metafile: true,
    logLevel: 'error',
  });
  const folders = new Set(
    Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => notice(path.join(root, folder)));
  fs.writeFileSync(`${BUNDLE_FILE}.LICENSES.txt`, `${notices.join('\n\n')}\n`);

  fs.rmSync(CODE_CACHE_FILE, { force: true });
  const { script, bundle } = runBundle();
  // The cache holds only the functions that have run.
  const spectral = new bundle.core.Spectral();
  spectral.setRuleset({ rules: { any: { given: '$', then: { function: () => [] } } } });
  await spectral.run({});
  fs.writeFileSync(CODE_CACHE_FILE, script.createCachedData());
}
