import type { Rule } from '../src/analysis/rule.js';
import { requiredField } from './shared/required-field.js';

export const locationRequired: Rule = {
  id: 'altschema-location-required',
  severity: 'error',
  summary: 'An alternative schema must have a `location`.',
  remedy: "Give the target's URL, absolute or relative to this file.",
  check: (analysis) => requiredField(analysis, 'location'),
};
