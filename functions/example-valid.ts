import type { Rule } from '../src/analysis/rule.js';
import { summarizeIssues } from './shared/issues.js';

export const exampleValid: Rule = {
  id: 'altschema-example-valid',
  severity: 'error',
  summary: 'An example must obey its alternative schemas.',
  remedy: 'Correct the example, or the schema if the example is right.',
  *check({ examples }) {
    for (const result of examples) {
      const { example, fault } = result;
      if (fault?.kind === 'location-resolvable') yield { at: example.place, message: fault.message };
      const errors = summarizeIssues(result, 'error');
      const warnings = errors ? undefined : summarizeIssues(result, 'warning');
      if (errors)
        yield { at: example.place, message: `The example is invalid. ${errors.text}`, related: errors.related };
      if (warnings)
        yield {
          at: example.place,
          message: `The example is valid, with a warning. ${warnings.text}`,
          related: warnings.related,
          advisory: true,
        };
    }
  },
};
