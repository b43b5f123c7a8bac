import type { Rule } from '../src/analysis/rule.js';
import { NODE_TYPES } from '../src/description/openapi/node-types.js';
import { isObject } from '../src/util/json.js';
import { moveIntoSchema } from './shared/keyword-fixes.js';

export const placement: Rule = {
  id: 'altschema-placement',
  severity: 'error',
  summary: 'The keyword belongs in a Schema Object.',
  remedy: 'Move it inside `schema`.',
  *check(analysis) {
    for (const link of analysis.current.filter(({ inSchema }) => !inSchema)) {
      const { holder, place } = link;
      const where = holder.type === NODE_TYPES.Content ? 'a `content` map' : `the ${holder.type.title} Object`;
      const hint = holder.type.fields.has('schema') ? ' Move it inside `schema`.' : '';
      const changes = isObject(link.value) ? moveIntoSchema(link, link.keyword, analysis) : undefined;
      yield {
        at: place,
        message: `The keyword has no effect in ${where}: it belongs in a Schema Object.${hint}`,
        fix: changes && { description: 'Move the keyword into `schema`', safe: true, changes },
      };
    }
  },
};
