import { ruleCases } from '../support/rule-cases.js';

ruleCases('native-conflict', {
  'beside and around the keyword': `
Pet: { ALT(jsonSchema, pet.json) }
A: { type: string, ALT(jsonSchema, pet.json) } #! accepts only \`object\`
B: { type: array, allOf: [{ $ref: "#/components/schemas/Pet" }] } #! \`type\` is \`array\`
C: { type: number, ALT(jsonSchema, "pet.json#/definitions/age") }
D: { type: object, ALT(xmlSchema, pet.xsd) }`,
});
