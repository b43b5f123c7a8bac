// What the entries in rulesets/entries/ re-export. The engine loads on first use, so stock Spectral never pays for it.
import type {
  AgainstOptions,
  Finding,
  LintOptions,
  PayloadIssue,
  Validator,
  ValidatorOptions,
  Verdict,
} from './public/types.js';

export { recommended } from '../rulesets/recommended.js';
export { strict } from '../rulesets/strict.js';
export type { AgainstOptions, Finding, LintOptions, PayloadIssue, Validator, ValidatorOptions, Verdict };

/** Lints files, folders, globs or URLs, as `altschema lint` does. Rejects when it can't run. */
export async function lint(inputs: string | readonly string[] = [], options: LintOptions = {}): Promise<Finding[]> {
  const { runLint } = await import('./run/lint.js');
  const { withFixes } = await import('./run/fix.js');
  const { newFindings } = await import('./run/known-findings.js');
  const linted = await runLint([inputs].flat(), options);
  return withFixes(await newFindings(linted.inputs));
}

/** Compiles one schema or body of a description, to check any number of payloads against it. */
export function compileValidator(description: string, options: ValidatorOptions): Promise<Validator>;
/** The same for schemas that no description links. */
export function compileValidator(options: AgainstOptions): Promise<Validator>;
/** Either of them. `Parameters<typeof compileValidator>` gives the last signature, so it must take both. */
export function compileValidator(first: string | AgainstOptions, options?: ValidatorOptions): Promise<Validator>;
export async function compileValidator(first: string | AgainstOptions, options?: ValidatorOptions): Promise<Validator> {
  const { createValidator } = await import('./run/validate/validator.js');
  return createValidator(typeof first === 'string' ? { ...options, description: first } : first);
}
