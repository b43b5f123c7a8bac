import type { Rule } from '../src/analysis/rule.js';
import { quote } from '../src/util/words.js';

export const typeOfficial: Rule = {
  id: 'altschema-type-official',
  severity: 'info',
  strict: true,
  summary: 'The type is known, but outside the official registry.',
  remedy:
    'Check that the other tools reading this description know the type. The official registry holds only `jsonSchema` and `xmlSchema`.',
  *check({ current }) {
    for (const { type, schemaType, format } of current) {
      if (type && !format && schemaType?.tier === 'known') {
        yield {
          at: type.place,
          once: type.value,
          message: `${quote(type.value)} is not in the official registry, so other tools may not know it.`,
        };
      }
    }
  },
};
