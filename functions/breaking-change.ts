import type { Rule } from '../src/analysis/rule.js';
import { changeReports } from './shared/changes.js';

export const breakingChange: Rule = {
  id: 'altschema-breaking-change',
  severity: 'error',
  summary: 'With `--base`, a change to a linked schema must not break clients.',
  remedy: 'Make the change compatible, or publish it as a new operation, media type or channel.',
  check: (analysis) => changeReports(analysis, 'breaking'),
};
