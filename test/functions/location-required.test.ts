import { ruleCases } from '../support/rule-cases.js';

ruleCases('location-required', {
  'missing or unusable': `
A: { ALT: { type: jsonSchema } } #! has no \`location\`
B: { ALT: { type: jsonSchema, location: [a] } } #! not a list`,
  'another finding stands in': `
A: { ALT: { locaton: a } }
B: { ALT: { externalValue: pet.json } }
C: { ALT: { value: a } }
D: { ALT: { url: a } }`,
});
