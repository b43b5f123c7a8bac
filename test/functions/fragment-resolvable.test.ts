import { ruleCases } from '../support/rule-cases.js';

ruleCases('fragment-resolvable', {
  'suggests names': `
A: { ALT(xmlSchema, "pet.xsd#Pat") } #! Did you mean \`Pet\`?
B: { ALT(jsonSchema, "pet.json#/definitions/aeg") } #! age
C: { ALT(jsonSchema, "pet.json#/definitions/age") }`,
});
