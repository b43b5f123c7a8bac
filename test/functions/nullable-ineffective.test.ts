import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('nullable-ineffective', {
  'only when null is rejected': {
    'api.yaml': withSchemas(`
A: { nullable: true, allOf: [{ ALT(jsonSchema, pet.json) }] } #! pet.json still rejects null
B: { nullable: true, ALT(jsonSchema, not-null.json) } #! rejects null
C: { nullable: true, ALT(jsonSchema, any.json) }
D: { nullable: true, ALT(xmlSchema, pet.xsd) }`),
    'not-null.json': '{"$schema": "http://json-schema.org/draft-07/schema#", "not": {"const": null}}',
    'any.json': '{"$schema": "http://json-schema.org/draft-07/schema#"}',
  },
});
