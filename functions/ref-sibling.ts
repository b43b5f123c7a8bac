import type { Rule } from '../src/engine/rule.js';
import { hasOwnKeywords } from '../src/openapi/composition.js';

export const refSibling: Rule = {
  id: 'altschema-ref-sibling',
  severity: 'warn',
  summary: 'Before OpenAPI 3.1, the keyword is ignored beside `$ref`.',
  remedy: 'Make the `$ref` and the keyword two branches of an `allOf`.',
  *check({ current, description }) {
    for (const { holder, inSchema, place } of current) {
      if (inSchema && !hasOwnKeywords(description, holder.value)) {
        yield {
          at: place,
          message: `OpenAPI ${description.dialect} ignores everything beside \`$ref\`. Combine the two with \`allOf\`.`,
        };
      }
    }
  },
};
