// A program written for the release c1d36fb. It must compile and run with every later one.
import recommended, { compileValidator, lint } from 'spectral-altschema';
import type { Finding, LintOptions, PayloadIssue, Validator, ValidatorOptions, Verdict } from 'spectral-altschema';
import strict from 'spectral-altschema/strict';

function wrapped(...args: Parameters<typeof compileValidator>): ReturnType<typeof compileValidator> {
  return compileValidator(...args);
}

function byPosition(file: Parameters<typeof compileValidator>[0], options: Parameters<typeof compileValidator>[1]) {
  return compileValidator(file, options);
}

const assigned: (description: string, options: ValidatorOptions) => Promise<Validator> = compileValidator;
const lintOptions: LintOptions = {
  ruleset: 'spectral-altschema',
  strict: false,
  skipRules: [],
  offline: true,
  root: '.',
};
const findings: Finding[] = await lint('api.yaml', lintOptions);
const verdicts: Verdict['verdict'][] = [];
for (const open of [wrapped, byPosition, assigned]) {
  const validator: Validator = await open('api.yaml', { schema: 'B', mediaType: 'application/xml' });
  const { verdict, issues } = validator.validate('<Pet age="x"/>');
  const kinds: PayloadIssue['kind'][] = issues.map(({ kind }) => kind);
  if (kinds.includes('error')) verdicts.push(verdict);
  await validator.close();
}
const errors = findings.filter(
  ({ severity, range, source }) => severity === 0 && range.start.line > 0 && source !== '',
);
console.log(errors.length, verdicts.join(), 'rules' in recommended && 'rules' in strict);
