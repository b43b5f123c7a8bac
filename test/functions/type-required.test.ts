import { ruleCases } from '../support/rule-cases.js';

ruleCases('type-required', {
  'missing or unusable': `
A:
  ALT: #! has no \`type\`
    location: pet.json
B:
  ALT:
    type: 7 #! not a number
C: { ALT: { type: " " } } #! not an empty one`,
  'another finding stands in': `
A: { ALT: { tpye: jsonSchema } }
B: { ALT: { schemaType: jsonSchema } }
C: { ALT: text }
D: { alternativeSchema: {} }`,
});
