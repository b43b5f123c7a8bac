import type { Rule } from '../src/analysis/rule.js';

export const preferRef: Rule = {
  id: 'altschema-prefer-ref',
  severity: 'hint',
  summary: 'From OpenAPI 3.1 on, a plain `$ref` can point at a 2020-12 JSON Schema.',
  remedy: 'Replace the keyword with a `$ref` to the same location, which every 3.1 tool understands.',
  *check({ current, description }) {
    for (const { inSchema, place, schema, schemaType, selection } of description.kind.dialect.edition === 2020
      ? current
      : []) {
      const declares2020 = schemaType?.name === 'jsonSchema' && schema?.version === '2020-12' && !schema.versionAssumed;
      if (inSchema && selection && declares2020)
        yield { at: place, message: 'The target is JSON Schema 2020-12, so a plain `$ref` does the same here.' };
    }
  },
};
