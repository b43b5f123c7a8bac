import { RULES } from '../../functions/index.js';
import { SEVERITY_NAMES } from '../analysis/rule.js';
import type { RuleHelp } from './report.js';

export const PAYLOAD_HELP: RuleHelp = {
  summary: 'A payload must obey its schema and the alternative schemas in it.',
  remedy: 'Correct the payload. A warning that starts with "Not checked" says what could not be applied.',
  severity: 0,
};

/** Our rules, and the findings that come from Spectral itself. */
export const LINT_HELP: ReadonlyMap<string, RuleHelp> = new Map([
  ...RULES.map(({ id, summary, remedy, severity }): [string, RuleHelp] => [
    id,
    { summary, remedy, severity: SEVERITY_NAMES.indexOf(severity) },
  ]),
  [
    'invalid-ref',
    {
      summary: 'A `$ref` must lead somewhere.',
      remedy: 'Correct the reference, which is relative to the file that holds it.',
      severity: 0,
    },
  ],
  [
    'parser',
    {
      summary: 'A description must be well-formed YAML or JSON.',
      remedy: 'Fix the syntax, remove the duplicate key, or quote the key.',
      severity: 0,
    },
  ],
  [
    'unrecognized-format',
    {
      summary: 'A named file should be an OpenAPI or AsyncAPI description.',
      remedy: 'Name the root file, which has `openapi`, `swagger` or `asyncapi` at its top.',
      severity: 1,
    },
  ],
]);
