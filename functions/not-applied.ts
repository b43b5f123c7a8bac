import type { Rule } from '../src/analysis/rule.js';
import { remarkReports } from './shared/remarks.js';

export const notApplied: Rule = {
  id: 'altschema-not-applied',
  severity: 'info',
  summary: 'Part of a target is not applied to payloads.',
  remedy: 'Link a grammar with embedded rules a second time, as `schematron`. Check anything else by other means.',
  check: (analysis) => remarkReports(analysis, 'not-applied'),
};
