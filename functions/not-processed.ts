import type { Rule } from '../src/analysis/rule.js';
import { at } from '../src/description/node.js';
import { quote } from '../src/util/words.js';
import { remarkReports } from './shared/remarks.js';
import { summarizeIssues } from './shared/issues.js';

export const notProcessed: Rule = {
  id: 'altschema-not-processed',
  severity: 'warn',
  summary: 'Something could not be checked, and so counts as valid.',
  remedy: 'Check it by other means, or offer an equivalent in a processed language under `anyOf`.',
  *check(analysis) {
    for (const { type, schemaType, format } of analysis.current) {
      if (type && schemaType && !schemaType.adapter) {
        yield {
          at: type.place,
          message: `The ${format ? 'format' : 'type'} ${quote(type.value)} is not processed: its ${format ? 'schema' : 'target'} and payloads are not checked.`,
        };
      }
    }
    yield* remarkReports(analysis, 'not-processed');
    for (const result of analysis.examples) {
      const rejected = result.issues.some(({ kind }) => kind === 'error');
      const summary = rejected ? undefined : summarizeIssues(result, 'not-checked');
      if (summary) yield { at: result.example.place, message: `The example was not fully checked. ${summary.text}` };
    }
    // Spectral may well follow a reference that our settings or limits forbid, and then reports nothing itself.
    for (const { holder, problem, error } of analysis.underSpectral ? analysis.description.brokenRefs : []) {
      if (error && ['refused', 'limit', 'encoding'].includes(error.kind)) {
        yield { at: at(holder, '$ref'), message: `What this \`$ref\` leads to was not checked. ${problem}` };
      }
    }
  },
};
