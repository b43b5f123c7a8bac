import type { Rule } from '../src/engine/rule.js';
import { NODE_TYPES } from '../src/openapi/node-types.js';

export const placement: Rule = {
  id: 'altschema-placement',
  severity: 'error',
  summary: 'The keyword belongs in a Schema Object.',
  remedy: 'Move it inside `schema`.',
  *check({ current }) {
    for (const { holder, place } of current.filter((link) => !link.inSchema)) {
      const where = holder.type === NODE_TYPES.Content ? 'a `content` map' : `the ${holder.type.title} Object`;
      const hint = holder.type.fields.has('schema') ? ' Move it inside `schema`.' : '';
      yield { at: place, message: `The keyword has no effect in ${where}: it belongs in a Schema Object.${hint}` };
    }
  },
};
