import type { Rule } from '../src/analysis/rule.js';
import { hasOwnKeywords } from '../src/description/composition.js';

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
          message: `${description.kind.honoursIds ? 'This dialect' : description.kind.title} ignores everything beside \`$ref\`. Combine the two with \`allOf\`.`,
        };
      }
    }
  },
};
