// Puts spectral-core and what it needs into one file, which loads much faster and can have a V8 code cache.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { licenceNotices } from './licences.mjs';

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

export function bundleEngine(root) {
  const file = path.join(root, 'dist/spectral-core.cjs');
  const { metafile } = buildSync({
    absWorkingDir: root,
    stdin: {
      contents: ENTRY,
      resolveDir: root,
    },
    outfile: file,
    bundle: true,
    platform: 'node',
    // The `main` of jsonc-parser hides its imports from a bundler.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js', 'node-fetch': './scripts/no-fetch.cjs' },
    minifyWhitespace: true,
    legalComments: 'none',
    metafile: true,
    logLevel: 'error',
  });
  fs.writeFileSync(`${file}.LICENSES.txt`, licenceNotices(root, metafile));

  // V8 tells sources apart only by their length, so the cache is named after this hash.
  const code = fs.readFileSync(file, 'utf8');
  fs.writeFileSync(file, `// ${createHash('sha256').update(code).digest('hex').slice(0, 16)}\n${code}`);
}
