import type { Rule } from '../src/analysis/rule.js';
import { quote } from '../src/util/words.js';

export const noInline: Rule = {
  id: 'altschema-no-inline',
  severity: 'error',
  summary: 'An alternative schema cannot be embedded in the description.',
  remedy: 'Move the schema to a file and point `location` at it.',
  *check({ current }) {
    for (const { fields } of current) {
      const field = fields.find(({ role }) => role === 'inline');
      if (field)
        yield { at: field.place, message: `${quote(field.name)} embeds a schema, but the keyword has no inline form.` };
    }
  },
};
