import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { layers } from '../../scripts/eslint-layers.mjs';
import { folderWith } from '../support/files.js';

test.for([
  ['src/run/a.ts', "import { b } from '../util/b.js';", undefined],
  ['src/util/a.ts', "import type { R } from '../run/r.js';", 'which is above it'],
  ['src/util/a.ts', "export const r = () => import('../run/r.js');", 'which is above it'],
  ['src/util/a.ts', "export type { B } from './b.js';", 'closes a cycle'],
  ['src/run/a.ts', "import { x } from '../languages/x/type.js';", 'Only the registry'],
  ['src/engines/a.ts', "import { x } from '../languages/x/type.js';", 'which is above it'],
  ['src/stray/a.ts', "import { b } from '../util/b.js';", 'in no layer'],
])('%s: %s', async ([file, text, problem]) => {
  const cwd = folderWith({
    [file]: text,
    'src/util/b.ts': "export const a = import('./a.js');",
    'src/languages/x/type.ts': '',
  });
  const overrideConfig = {
    files: ['**/*.ts'],
    languageOptions: { parser: tseslint.parser },
    plugins: { own: { rules: { layers } } },
    rules: { 'own/layers': 2 },
  };
  const [{ messages }] = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles(file);
  expect(messages.map(({ message }) => message)).toEqual(problem ? [expect.stringContaining(problem)] : []);
});
