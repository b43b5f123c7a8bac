import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('target-valid', {
  'gives the file and line of an import': {
    'api.yaml': withSchemas(`
A: { ALT(xmlSchema, main.xsd) } #! part.xsd:2: `),
    'main.xsd': '<schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="part.xsd"/></schema>',
    'part.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema">
<element name="A" type="nope"/></schema>`,
  },
});
