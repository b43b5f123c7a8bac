// For Node's `import`. Spectral finds its entry with `require.resolve`, and so never meets this one.
export { recommended as default, compileValidator, lint } from 'spectral-altschema/internal';
export type {
  AgainstOptions,
  Finding,
  LintOptions,
  PayloadIssue,
  Validator,
  ValidatorOptions,
  Verdict,
} from 'spectral-altschema/internal';
