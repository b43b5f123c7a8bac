import type { Rule } from '../src/engine/rule.js';
import { faultReports } from './shared/faults.js';

export const locationValid: Rule = {
  id: 'altschema-location-valid',
  severity: 'error',
  summary: '`location` must be a URL reference to another file.',
  remedy: 'Use forward slashes and a relative path, or an http or https URL. Write a literal `%` as `%25`.',
  check: (analysis) => faultReports(analysis, 'location-valid'),
};
