import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('type-registered', {
  'suggests the registered name': `
A: { ALT(XSD, pet.xsd) } #! Did you mean \`xmlSchema\`?
B: { ALT(json-schema-07, pet.json) } #! Did you mean \`jsonSchema\`?
C: { ALT(HTTP-ABNF, pet.json) } #! Did you mean \`abnf\`?
D: { ALT(protobuff, pet.json) } #! Did you mean \`protobuf\`?
E: { ALT(__proto__, pet.json) } #! is not registered`,
  'a type from the settings': {
    'api.yaml': withSchemas(`
A: { ALT(cobol, pet.json) }`),
    '.altschema.yaml': 'types: [cobol]',
  },
  'text is no template': `
A: { ALT("#{{1+1}} {{path}}", pet.json) } #! {1+1}} {`,
});
