import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('location-portable', {
  'each cause': {
    'api.yaml': withSchemas(`
A: { ALT(xmlSchema, /srv/pet.xsd) } #! absolute file path
B: { ALT(xmlSchema, "FILE:///srv/pet.xsd") } #! \`file:\` URL
C: { ALT(xmlSchema, "https://me:secret@schemas.example.org/a.xsd") } #! credentials
D: { ALT(xmlSchema, "https://schemas.example.org/@scope/a.xsd") }
E: { ALT(xmlSchema, ../pet.xsd) }`),
    '.altschema.yaml': 'offline: true',
  },
});
