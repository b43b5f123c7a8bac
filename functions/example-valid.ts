import type { Rule } from '../src/analysis/rule.js';
import { wordRemark } from '../src/links/remarks.js';
import { summarizeIssues } from './shared/issues.js';

export const exampleValid: Rule = {
  id: 'altschema-example-valid',
  severity: 'error',
  summary: 'An example must obey its alternative schemas.',
  remedy: 'Correct the example, or the schema if the example is right.',
  *check({ examples }) {
    for (const result of examples) {
      const { example, remark } = result;
      const at = example.place;
      if (remark?.rule === 'location-resolvable') yield { at, message: wordRemark(remark) };
      const errors = summarizeIssues(result, 'error');
      const warnings = summarizeIssues(result, 'warning');
      if (errors) {
        const { text, related, correction, assertion } = errors;
        yield { at, message: `The example is invalid. ${text}`, related, correction, assertion };
      } else if (warnings) {
        const { text, related, assertion } = warnings;
        yield { at, message: `The example is valid, with a warning. ${text}`, related, assertion, advisory: true };
      }
    }
  },
};
