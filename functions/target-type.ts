import type { Rule } from '../src/analysis/rule.js';
import { remarkReports } from './shared/remarks.js';

export const targetType: Rule = {
  id: 'altschema-target-type',
  severity: 'error',
  summary: 'The target must be in the language that `type` names.',
  remedy:
    "Correct `type` or `location`. An HTML page often means a sign-in page, or a repository's file view instead of the raw file.",
  check: (analysis) => remarkReports(analysis, 'target-type'),
};
