import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('type-official', {
  'once per type': {
    'api.yaml': withSchemas(`
A: { ALT(schematron, pet.sch) } #! \`schematron\`
B: { ALT(schematron, pet.sch) }
C: { ALT(kwalify, pet.json) } #! \`kwalify\`
D: { ALT(xmlSchema, pet.xsd) }
E: { ALT(cobol, pet.json) }`),
    '.altschema.yaml': 'types: [cobol]',
  },
});
