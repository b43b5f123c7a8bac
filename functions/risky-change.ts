import type { Rule } from '../src/analysis/rule.js';
import { changeReports } from './shared/changes.js';

export const riskyChange: Rule = {
  id: 'altschema-risky-change',
  severity: 'warn',
  summary: 'With `--base`, a change to a linked schema may break some clients, or could not be compared.',
  remedy: 'Check that your clients can take the change. An example lets altschema prove a break in any language.',
  check: (analysis) => changeReports(analysis, 'risky'),
};
