import { ruleCases } from '../support/rule-cases.js';

ruleCases('media-type', {
  'suffixes parameters and wildcards': {
    'api.yaml': `openapi: 3.0.3
components:
  responses:
    R:
      content:
        application/problem+json; v=1: { schema: { ALT(xmlSchema, pet.xsd) } } #! XML Schema cannot describe
        Application/XML: { schema: { allOf: [{ ALT(jsonSchema, pet.json) }] } } #! JSON Schema cannot describe
        application/*+json: { schema: { ALT(xmlSchema, pet.xsd) } } #! cannot
        image/svg+xml: { schema: { ALT(xmlSchema, pet.xsd) } }
        "*/*": { schema: { ALT(xmlSchema, pet.xsd) } }
        text/plain: { schema: { ALT(xmlSchema, pet.xsd) } }
        application/json: { schema: { anyOf: [{ ALT(xmlSchema, pet.xsd) }, { ALT(jsonSchema, pet.json) }] } }`,
  },
  'a shared schema is reported at the body': {
    'api.yaml': `openapi: 3.0.3
components:
  responses:
    R:
      content:
        application/json: { schema: { $ref: "#/components/schemas/Xml" } } #! application/json
        application/xml: { schema: { $ref: "#/components/schemas/Xml" } }
  schemas:
    Xml: { ALT(xmlSchema, pet.xsd) }`,
  },
  Swagger: {
    'api.yaml': `swagger: "2.0"
produces: [application/json]
paths:
  /a:
    post:
      consumes: [application/json, text/xml]
      parameters: [{ in: body, schema: { ALT(xmlSchema, pet.xsd) } }]
      responses: { default: { schema: { ALT(xmlSchema, pet.xsd) } } } #! application/json`,
  },
});
