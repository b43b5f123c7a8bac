import type { Rule } from '../src/analysis/rule.js';
import { wordIssue } from '../src/engines/issues/wording.js';
import { quote } from '../src/util/words.js';

export const unknownField: Rule = {
  id: 'altschema-unknown-field',
  severity: 'error',
  summary: 'An alternative schema has only `type`, `location` and `x-` fields.',
  remedy: "Correct the field's name, remove it, or start it with `x-`.",
  *check({ current }) {
    for (const { fields } of current) {
      for (const { name, means, place } of fields.filter(({ role }) => role === 'unknown')) {
        const message = `Unknown field ${quote(name)}.`;
        if (means !== undefined && !fields.some((field) => field.name === means)) {
          const correction = { part: 'key', suggestion: means } as const;
          yield { at: place, message: wordIssue({ message, suggestion: means }), correction };
        } else {
          const hint = /version/i.test(name) ? ' The target declares its own version.' : '';
          yield { at: place, message: message + hint };
        }
      }
    }
  },
};
