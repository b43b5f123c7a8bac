import type { Rule } from '../src/analysis/rule.js';
import { faultReports } from './shared/faults.js';

export const targetValid: Rule = {
  id: 'altschema-target-valid',
  severity: 'error',
  summary: 'The target and its imports must load and compile.',
  remedy: 'Mend the schema at the file and line in the message.',
  check: (analysis) => faultReports(analysis, 'target-valid'),
};
