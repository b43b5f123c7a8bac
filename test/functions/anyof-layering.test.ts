import { ruleCases } from '../support/rule-cases.js';

ruleCases('anyof-layering', {
  'only where the rules stand alone': `
Layered: { allOf: [{ ALT(xmlSchema, pet.xsd) }, { ALT(schematron, pet.sch) }] }
A:
  anyOf: #! Use \`allOf\`
    - ALT(xmlSchema, pet.xsd)
    - ALT(schematron, pet.sch)
B: { anyOf: [{ $ref: "#/components/schemas/Layered" }, { ALT(xmlSchema, pet.xsd) }] }`,
});
