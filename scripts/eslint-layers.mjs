// The ESLint rule that keeps imports pointing one way. It counts type imports and `import()` like any other.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** From the bottom up. A folder imports only from itself and from those before it. */
export const LAYERS = [
  ...[
    'public',
    'util',
    'load',
    'parse',
    'engines',
    'languages',
    'description',
    'fix',
    'findings',
    'settings',
    'links',
    'payload',
    'analysis',
  ].map((name) => `src/${name}/`),
  'functions/',
  'src/spectral/',
  'rulesets/',
  ...['run', 'report', 'lsp', 'cli', 'action'].map((name) => `src/${name}/`),
  'src/index.ts',
];

const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(layer));
const languageOf = (file) => /^src\/languages\/([^/]+)\//.exec(file)?.[1];

function importsIn(file, text) {
  return ts
    .preProcessFile(text, true, true)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      pos,
      to: path.posix.join(path.posix.dirname(file), fileName).replace(/\.js$/, '.ts'),
    }));
}

const known = new Map();

function importsOf(root, file) {
  const full = path.join(root, file);
  const key = `${full} ${fs.statSync(full, { throwIfNoEntry: false })?.mtimeMs}`;
  if (!known.has(key)) known.set(key, fs.existsSync(full) ? importsIn(file, fs.readFileSync(full, 'utf8')) : []);
  return known.get(key);
}

/** The chain of imports that leads from `start` to `goal`, if there is one. */
function chain(root, start, goal) {
  const routes = new Map([[start, [start]]]);
  for (const [file, route] of routes) {
    if (file === goal) return route;
    for (const { to } of importsOf(root, file)) if (!routes.has(to)) routes.set(to, [...route, to]);
  }
}

function problemWith(root, file, to) {
  if (layerOf(file) < 0) return `${file} is in no layer.`;
  if (layerOf(to) > layerOf(file))
    return `${LAYERS[layerOf(file)]} may not import from ${LAYERS[layerOf(to)]}, which is above it.`;
  const language = languageOf(to);
  if (language && language !== languageOf(file) && file !== 'src/languages/registry.ts')
    return `Only the registry may name the language ${language}.`;
  const cycle = layerOf(to) === layerOf(file) && chain(root, to, file);
  return cycle ? `This import closes a cycle: ${cycle.join(' > ')}.` : undefined;
}

export const layers = {
  meta: { type: 'problem' },
  create: (context) => ({
    Program() {
      const { cwd, filename, sourceCode } = context;
      const file = path.relative(cwd, filename).replaceAll(path.sep, '/');
      for (const { pos, to } of importsIn(file, sourceCode.text)) {
        const message = problemWith(cwd, file, to);
        if (message) context.report({ loc: sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
};
