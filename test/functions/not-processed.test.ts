import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('not-processed', {
  'types versions and schemes': {
    'api.yaml': withSchemas(`
A: { ALT(schemaType, pet.json) } #! \`schemaType\` is not processed
B: { ALT(jsonSchema, odd.json) } #! example.org/dialect
C: { ALT: { type: xmlSchema, location: "pet.xsd#xscd(/Pet)" } } #! xscd`),
    'odd.json': '{"$schema": "urn:example.org/dialect"}',
  },
  'an example that cannot be evaluated': `
A: { ALT(xmlSchema, pet.xsd), example: { age: 1 } } #! The example was not fully checked`,
  'an alternative inside contentSchema': {
    'api.yaml': withSchemas(
      'A: { contentSchema: { ALT(xmlSchema, pet.xsd) }, examples: [<Pet/>] } #! only annotates',
      '3.1.0',
    ),
  },
  'an unprocessed type warns at the link only': {
    'api.yaml': `openapi: 3.0.3
components:
  responses:
    R:
      content:
        text/xml:
          example: <Pet/>
          schema:
            allOf:
              - ALT(xmlSchema, pet.xsd)
              - ALT(schemaType, pet.xsd) #! \`schemaType\``,
  },
});
