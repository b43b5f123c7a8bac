import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('location-resolvable', {
  'names the place and cause': `
A: { ALT(xmlSchema, gone.xsd) } #! gone.xsd: no such file
B: { ALT(xmlSchema, Pet.xsd) } #! pet.xsd
C: { ALT(nope, gone.xsd) } #! no such file
D: { alternateSchemas: [{ externalValue: gone.xsd }] } #! no such file
E: { ALT(xmlSchema, "p%65t.xsd") }
F: { ALT(xmlSchema, "p%2565t.xsd") } #! p%65t.xsd`,
  'relative to the file that holds it': {
    'api.yaml': withSchemas(`
A: { $ref: "parts/a.yaml" }`),
    'parts/a.yaml': `allOf:
  - ALT(xmlSchema, ../pet.xsd)
  - ALT(xmlSchema, pet.xsd) #! parts/pet.xsd`,
  },
  'a remote base tries the local file first': {
    'api.yaml': withSchemas(
      `
A: { $id: "https://schemas.example.org/a", ALT(xmlSchema, pet.xsd) }
B: { $id: "sub/b", ALT(xmlSchema, pet.xsd) } #! sub/pet.xsd`,
      '3.1.0',
    ),
    '.altschema.yaml': 'offline: true',
  },
});
