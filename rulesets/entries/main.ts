// Spectral re-bundles an entry and its relative imports as CommonJS, which breaks lazy and WebAssembly modules.
// It leaves a package specifier alone, so an entry must import nothing else.
export { recommended as default, compileValidator, lint } from 'spectral-altschema/internal';
export type {
  Finding,
  LintOptions,
  PayloadIssue,
  Validator,
  ValidatorOptions,
  Verdict,
} from 'spectral-altschema/internal';
