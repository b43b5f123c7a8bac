import type { Rule } from '../src/analysis/rule.js';
import { quote } from '../src/util/words.js';

export const unknownField: Rule = {
  id: 'altschema-unknown-field',
  severity: 'error',
  summary: 'An alternative schema has only `type`, `location` and `x-` fields.',
  remedy: "Correct the field's name, remove it, or start it with `x-`.",
  *check({ current }) {
    for (const { fields } of current) {
      for (const { name, means, place } of fields.filter(({ role }) => role === 'unknown')) {
        const missing = means !== undefined && !fields.some((field) => field.name === means);
        const version = /version/i.test(name) ? ' The target declares its own version.' : '';
        yield {
          at: place,
          message: `Unknown field ${quote(name)}.${missing ? ` Did you mean ${quote(means)}?` : version}`,
        };
      }
    }
  },
};
