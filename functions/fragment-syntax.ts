import type { Rule } from '../src/engine/rule.js';
import { faultReports } from './shared/faults.js';

export const fragmentSyntax: Rule = {
  id: 'altschema-fragment-syntax',
  severity: 'error',
  summary: "The fragment must have a syntax that the target's media type allows.",
  remedy:
    'Use a JSON Pointer or anchor for JSON targets, and an XPointer such as `#Name` for XML targets. A DTD takes no fragment.',
  check: (analysis) => faultReports(analysis, 'fragment-syntax'),
};
