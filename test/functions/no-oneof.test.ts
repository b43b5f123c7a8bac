import { ruleCases } from '../support/rule-cases.js';

ruleCases('no-oneof', {
  'directly by reference or by allOf': `
Pet: { ALT(jsonSchema, pet.json) }
A:
  oneOf: #! Use \`anyOf\`
    - allOf: [{ $ref: "#/components/schemas/Pet" }]
    - type: object
B: { oneOf: [{ ALT(jsonSchema, pet.json) }] }
C: { oneOf: [{ properties: { a: { ALT(jsonSchema, pet.json) } } }, {}] }`,
  'kept apart by type': `
A: { oneOf: [{ type: object, ALT(jsonSchema, pet.json) }, { type: string }, { type: string }] }
B: { oneOf: [{ type: integer, ALT(jsonSchema, pet.json) }, { type: number }] } #! anyOf
C: { oneOf: [{ type: object, nullable: true, ALT(jsonSchema, pet.json) }, { type: string, nullable: true }] } #! anyOf`,
  'kept apart by a required property': `
Cat: { properties: { kind: { enum: [cat] } }, ALT(jsonSchema, pet.json) }
Dog: { allOf: [{ properties: { kind: { enum: [dog, wolf] } } }] }
A: { required: [kind], oneOf: [{ $ref: "#/components/schemas/Cat" }, { $ref: "#/components/schemas/Dog" }] }
B: { oneOf: [{ $ref: "#/components/schemas/Cat" }, { $ref: "#/components/schemas/Dog" }] } #! anyOf`,
});
