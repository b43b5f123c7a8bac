import type { Rule } from '../src/analysis/rule.js';
import { remarkReports } from './shared/remarks.js';

export const fragmentResolvable: Rule = {
  id: 'altschema-fragment-resolvable',
  severity: 'error',
  summary: 'The fragment must select exactly one schema in the target.',
  remedy: 'Correct the fragment, or remove it to mean the whole target.',
  check: (analysis) => remarkReports(analysis, 'fragment-resolvable'),
};
