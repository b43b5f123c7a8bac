import type { Rule } from '../src/analysis/rule.js';
import { requiredField } from './shared/required-field.js';

export const typeRequired: Rule = {
  id: 'altschema-type-required',
  severity: 'error',
  summary: 'An alternative schema must have a `type`.',
  remedy: "Name the target's language, such as `xmlSchema` or `jsonSchema`.",
  check: (analysis) => requiredField(analysis, 'type'),
};
