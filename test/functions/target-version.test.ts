import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('target-version', {
  'says what was assumed': {
    'api.yaml': withSchemas(`
A: { ALT(jsonSchema, bare.json) } #! Assumed JSON Schema 2020-12
B: { ALT(jsonSchema, pet.json) }
C: { ALT(xmlSchema, pet.xsd) }`),
    'bare.json': '{"type": "string"}',
  },
});
