import { ruleCases } from '../support/rule-cases.js';

ruleCases('unlinked-schema', {
  'only a schema without an alternative': `
A: { externalDocs: { url: "pet.xsd#Pet" } } #! \`xmlSchema\`
B: { externalDocs: { url: pet.xsd }, allOf: [{ ALT(xmlSchema, pet.xsd) }] }
C: { externalDocs: { url: pet.html } }`,
});
