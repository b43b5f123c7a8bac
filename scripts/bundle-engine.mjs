// Puts spectral-core and what it needs into one file, which loads much faster and can have a V8 code cache.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';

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

function notice(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim());
  return [`== ${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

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
  const folders = new Set(
    Object.keys(metafile.inputs).flatMap((input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  const notices = [...folders].sort().map((folder) => notice(path.join(root, folder)));
  fs.writeFileSync(`${file}.LICENSES.txt`, `${notices.join('\n\n')}\n`);

  // V8 tells sources apart only by their length, so the cache is named after this hash.
  const code = fs.readFileSync(file, 'utf8');
  fs.writeFileSync(file, `// ${createHash('sha256').update(code).digest('hex').slice(0, 16)}\n${code}`);
}
