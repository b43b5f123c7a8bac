import { ruleCases } from '../support/rule-cases.js';

ruleCases('placement', {
  'each kind of object': {
    'api.yaml': `openapi: 3.0.3
paths:
  /a:
    get:
      ALT(xmlSchema, pet.xsd) #! the Operation Object
      parameters:
        - { name: a, in: query, ALT(xmlSchema, pet.xsd) } #! Move it inside \`schema\`
      responses:
        default:
          content:
            ALT(xmlSchema, pet.xsd) #! a \`content\` map
            text/xml: { schema: { xml: { ALT(xmlSchema, pet.xsd) } } } #! the XML Object
            text/html: { x-alternateSchema: {} }`,
  },
  'a Swagger parameter is no schema': {
    'api.yaml': `swagger: "2.0"
parameters:
  A: { in: query, type: array, items: { ALT(jsonSchema, pet.json) } } #! the Items Object
  B: { in: body, schema: { ALT(jsonSchema, pet.json) } }`,
  },
});
