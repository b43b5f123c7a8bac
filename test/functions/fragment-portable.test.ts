import { ruleCases } from '../support/rule-cases.js';

ruleCases('fragment-portable', {
  'a name but not an id': `
A: { ALT(xmlSchema, "pet.xsd#Pet") } #! convention
B: { ALT(xmlSchema, "pet.xsd#pet-id") }
C: { ALT(xmlSchema, pet.xsd) }`,
});
