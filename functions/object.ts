import type { Rule } from '../src/analysis/rule.js';
import { isList, isObject, kindOf } from '../src/util/json.js';

export const object: Rule = {
  id: 'altschema-object',
  severity: 'error',
  summary: "The keyword's value must be an object.",
  remedy:
    'Write `{ type: ..., location: ... }`. For several schemas, put one keyword in each branch of `allOf` or `anyOf`.',
  *check({ current }) {
    for (const { value, place } of current.filter((link) => !isObject(link.value))) {
      const hint = isList(value) ? ' Combine several with `allOf` or `anyOf`.' : '';
      yield {
        at: place,
        message: `An alternative schema is an object with \`type\` and \`location\`, not ${kindOf(value)}.${hint}`,
      };
    }
  },
};
