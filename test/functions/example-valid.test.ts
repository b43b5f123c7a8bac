import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('example-valid', {
  'in schemas': {
    'api.yaml': withSchemas(
      `
A:
  ALT(jsonSchema, pet.json)
  examples:
    - { name: Rex }
    - {} #! name
B: { required: [id], ALT(jsonSchema, pet.json), example: { name: Rex } } #! id
C: { type: object, ALT(xmlSchema, "pet.xsd#Pet"), example: <Pet/> }
D: { type: object, ALT(xmlSchema, "pet.xsd#Pet"), example: <Toy/> } #! Toy
E: { ALT(xmlSchema, pet.xsd), example: string } #! invalid
F: { items: { ALT(jsonSchema, pet.json) }, example: [{ name: a }, {}] } #! At \`/1\``,
      '3.1.0',
    ),
  },
  'no alternative has a say': `
A: { type: string, example: 1 }
B: { properties: { id: { type: string }, pet: { ALT(jsonSchema, pet.json) } }, example: { id: 1 } }
C: { ALT(jsonSchema, pet.json), example: { $ref: pet.json } }`,
  'in media types': {
    'api.yaml': `openapi: 3.2.0
components:
  responses:
    R:
      content:
        application/xml:
          schema: { allOf: [{ ALT(xmlSchema, pet.xsd) }, { ALT(schematron, pet.sch) }] }
          examples:
            rule: { value: '<Pet age="-1"/>' } #! [P-1]
            file: { externalValue: bad.xml } #! bad.xml:2:
            gone: { externalValue: gone.xml } #! no such file
            both: { dataValue: { age: 1 }, serializedValue: '<Pet age="1"/>' }
        application/json:
          schema: { ALT(jsonSchema, pet.json) }
          examples:
            data: { dataValue: {} } #! name
            text: { serializedValue: '{"name": ' } #! not well-formed JSON
            file: { externalValue: good.json }
            shared: { $ref: "#/components/examples/Empty" }
        application/jsonl:
          itemSchema: { ALT(jsonSchema, pet.json) }
          examples:
            lines: { serializedValue: "{\\"name\\": 1}\\n{}\\n" } #! line 2
  examples:
    Empty: { value: {} } #! name`,
    'bad.xml': `
<Pet age="x"/>`,
    'good.json': '{"name": "Rex"}',
  },
  'in parameters and Swagger responses': {
    'api.yaml': `swagger: "2.0"
parameters:
  P: { in: body, schema: { ALT(jsonSchema, pet.json) }, example: {} } #! name
responses:
  R:
    schema: { ALT(xmlSchema, pet.xsd) }
    examples:
      text/xml: <Cat/> #! Cat`,
  },
});
