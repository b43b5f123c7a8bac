import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { layers } from './scripts/eslint-layers.mjs';

const TOP_LEVEL = ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration';
const MODULE_STATE = [
  `${TOP_LEVEL}[kind='let']`,
  `${TOP_LEVEL} > VariableDeclarator > NewExpression[callee.name=/^(Weak)?(Map|Set)$/][arguments.length=0]`,
].map((selector) => ({ selector, message: 'Keep state in the workspace, or on the object that it is about.' }));

const CRAMPED = [
  { selector: 'SequenceExpression', message: 'Write one step to a statement.' },
  {
    selector: ':not(ExpressionStatement, ForStatement) > AssignmentExpression',
    message: 'Assign in a statement of its own.',
  },
];

/** State that exists once in a process, and two tables that attach a value to an object that others own. */
const PROCESS_STATE = [
  'src/util/ajv.ts',
  'src/util/time-bound.ts',
  'src/cli/terminal.ts',
  'src/findings/finding.ts',
  'src/spectral/to-ruleset.ts',
];

export default defineConfig(
  { ignores: ['**/dist', 'bench/.work'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,mts}'], extends: [tseslint.configs.recommended] },
  {
    files: ['{src,functions,rulesets}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { altschema: { rules: { layers } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'altschema/layers': 'error',
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', ...CRAMPED, ...MODULE_STATE],
    },
  },
  { files: PROCESS_STATE, rules: { 'no-restricted-syntax': ['error', ...CRAMPED] } },
);
