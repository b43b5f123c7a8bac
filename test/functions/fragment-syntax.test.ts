import { ruleCases } from '../support/rule-cases.js';

ruleCases('fragment-syntax', {
  'needs no target': `
A: { ALT(xmlSchema, "gone.xsd#/Pet") } #! XPointer
B: { ALT(jsonSchema, "pet.json#%FF") } #! not UTF-8`,
  'a wrong type is the one mistake': `
A: { ALT(xmlSchema, "pet.json#/definitions/age") }`,
});
