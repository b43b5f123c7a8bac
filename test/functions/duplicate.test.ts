import { ruleCases } from '../support/rule-cases.js';

ruleCases('duplicate', {
  'at the later twin': `
Pet: { ALT(xmlSchema, "pet.xsd#Pet") }
A:
  anyOf:
    - ALT(xmlSchema, "pet.xsd#Pet")
    - ALT(xmlSchema, "pet.xsd#Toy")
    - ALT(xmlSchema, "./x/../pet.xsd#P%65t") #! \`pet.xsd#Pet\` is already in this \`anyOf\`
    - $ref: "#/components/schemas/Pet" #! already`,
});
