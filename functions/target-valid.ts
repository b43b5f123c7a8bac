import type { Rule } from '../src/analysis/rule.js';
import { remarkReports } from './shared/remarks.js';

export const targetValid: Rule = {
  id: 'altschema-target-valid',
  severity: 'error',
  summary: 'The target and its imports must load and compile.',
  remedy: 'Mend the schema at the file and line in the message.',
  check: (analysis) => remarkReports(analysis, 'target-valid'),
};
