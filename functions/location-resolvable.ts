import type { Rule } from '../src/analysis/rule.js';
import { remarkReports } from './shared/remarks.js';

export const locationResolvable: Rule = {
  id: 'altschema-location-resolvable',
  severity: 'error',
  summary: 'The target must be readable.',
  remedy:
    'Correct the location, which is relative to the file that holds it, or map its URL to a local folder under `mappings`.',
  check: (analysis) => remarkReports(analysis, 'location-resolvable'),
};
