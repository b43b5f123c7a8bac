import { ruleCases } from '../support/rule-cases.js';

ruleCases('object', {
  'names what it found': `
A: { ALT: pet.json } #! not a string
B: { ALT: [{ type: jsonSchema, location: pet.json }] } #! Combine several
C: { ALT: null } #! not null
D: { ALT: {} }`,
});
