import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('location-skipped', {
  'targets and imports': {
    'api.yaml': withSchemas(`
A: { ALT(xmlSchema, "https://schemas.example.org/a.xsd") } #! offline
B: { ALT(jsonSchema, uses.json) } #! uses.json was not checked
C: { ALT(xmlSchema, "https://mapped.example.org/pet.xsd") }`),
    'uses.json': '{"$schema": "http://json-schema.org/draft-07/schema#", "$ref": "https://schemas.example.org/a.json"}',
    '.altschema.yaml': '{ offline: true, mappings: { "https://mapped.example.org/": . } }',
  },
});
