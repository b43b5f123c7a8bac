import { ruleCases } from '../support/rule-cases.js';

ruleCases('legacy-syntax', {
  keywords: `
A: { alternate-schema: {} } #! \`alternate-schema\` is not
B: { X-AlternativeSchemas: [{ type: a }, { type: b }] } #! each branch
C: { x-oas-draft-firstOf: [] } #! x-oas-draft-firstOf
D: { x-oas-draft-alternativeschema: {} } #! alternativeschema
E: { x-oas-draft-alternativSchema: {} } #! alternativSchema
F: { x-oas-draft-encoding: {}, x-alternative-name: a }`,
  'fields once per keyword': `
A: { ALT: { schemaType: jsonSchema, schemaRef: pet.json, usage: a } } #! \`schemaType\` is now \`type\`, \`schemaRef\` is now \`location\`, \`usage\` was dropped`,
  'a schemas list on a media type': {
    'api.yaml': `openapi: 3.0.3
components:
  responses:
    R:
      content:
        text/xml: { schemas: [{ type: XSD, location: pet.xsd }] } #! inside a Schema Object
        text/csv: { schemas: [{ type: string }] }`,
  },
});
