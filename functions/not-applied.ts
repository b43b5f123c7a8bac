import type { Rule } from '../src/analysis/rule.js';
import { faultReports } from './shared/faults.js';

export const notApplied: Rule = {
  id: 'altschema-not-applied',
  severity: 'info',
  summary: 'Part of a target is not applied to payloads.',
  remedy: 'Link a grammar with embedded rules a second time, as `schematron`. Check anything else by other means.',
  check: (analysis) => faultReports(analysis, 'not-applied'),
};
