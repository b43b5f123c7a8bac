import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('prefer-ref', {
  'a declared 2020 target': {
    'api.yaml': withSchemas(
      `
A: { ALT(jsonSchema, new.json) } #! plain \`$ref\`
B: { ALT(jsonSchema, pet.json) }`,
      '3.1.0',
    ),
    'new.json': '{"$schema": "https://json-schema.org/draft/2020-12/schema"}',
  },
  'not in earlier versions': {
    'api.yaml': withSchemas(`
A: { ALT(jsonSchema, new.json) }
B: { ALT(jsonSchema, pet.json) }`),
    'new.json': '{"$schema": "https://json-schema.org/draft/2020-12/schema"}',
  },
});
