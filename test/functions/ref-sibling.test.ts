import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('ref-sibling', {
  'ignored in OpenAPI 3': `
A: { type: object }
B: { $ref: "#/components/schemas/A", ALT(jsonSchema, pet.json) } #! OpenAPI 3.0 ignores`,
  'honoured later': {
    'api.yaml': withSchemas(
      `
A: { type: object }
B: { $ref: "#/components/schemas/A", ALT(jsonSchema, pet.json) }`,
      '3.1.0',
    ),
  },
});
