import { ruleCases } from '../support/rule-cases.js';

ruleCases('foreign-ref', {
  'by file ending': `
A: { $ref: "pet.xsd#Pet" } #! the type \`xmlSchema\`
B: { items: { $ref: gone.PROTO } } #! the type \`protobuf\`
C: { $ref: pet.json }
D: { $ref: "#/components/schemas/a.xsd" }
a.xsd: {}`,
});
