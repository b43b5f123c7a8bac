// Puts spectral-core and what it needs into one file, which loads much faster and can have a V8 code cache.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { licenceNotices } from './licences.mjs';
import { stampWithHash } from './stamp.mjs';
import { requireTool } from './tools.mjs';

// As it loads, spectral-core has ajv compile the meta-schemas of two keywords, which few runs use. That is put off.
const ENTRY = `
exports.ajv = require('ajv');
const { prototype } = require('ajv/dist/core').default;
const { compile } = prototype;
prototype.compile = function (schema, isMeta) {
  if (!isMeta) return compile.call(this, schema);
  let validate;
  const lazy = (data) => (validate ??= compile.call(this, schema, true))(data);
  return Object.defineProperty(lazy, 'errors', { get: () => validate?.errors });
};
exports.core = require('@stoplight/spectral-core');
`;

/** Spectral's copy, which is not the version that we use. */
function spectralsJsoncParser(root) {
  const user = createRequire(path.join(root, 'package.json')).resolve('@stoplight/json');
  return createRequire(user).resolve('jsonc-parser/lib/esm/main.js');
}

export function bundleEngine(root) {
  const file = path.join(root, 'dist/spectral-core.cjs');
  const { metafile } = requireTool('esbuild').buildSync({
    absWorkingDir: root,
    stdin: {
      contents: ENTRY,
      resolveDir: root,
    },
    outfile: file,
    bundle: true,
    platform: 'node',
    // The `main` of jsonc-parser hides its imports from a bundler.
    alias: { 'jsonc-parser': spectralsJsoncParser(root), 'node-fetch': './scripts/no-fetch.cjs' },
    minifyWhitespace: true,
    legalComments: 'none',
    metafile: true,
    logLevel: 'error',
  });
  fs.writeFileSync(`${file}.LICENSES.txt`, licenceNotices(root, metafile));
  stampWithHash(file);
}
