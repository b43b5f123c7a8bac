import { ruleCases } from '../support/rule-cases.js';

ruleCases('location-valid', {
  'each cause': `
A: { ALT(xmlSchema, 'a\\pet.xsd') } #! backslashes
B: { ALT(xmlSchema, "C:/pet.xsd") } #! drive letter
C: { ALT(xmlSchema, "5%.xsd") } #! bad \`%\` escape
D: { ALT(xmlSchema, "classpath:pet.xsd") } #! \`classpath:\`
E: { ALT(xmlSchema, "#Pet") } #! only a fragment
F: { ALT(xmlSchema, "pet.xsd\\n") } #! control character
G: { ALT(xmlSchema, "https://") } #! not a valid URL
H: { ALT(xmlSchema, "my schemas/größe.xsd") }`,
});
