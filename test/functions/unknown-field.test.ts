import { ruleCases } from '../support/rule-cases.js';

ruleCases('unknown-field', {
  'suggests only a missing field': `
A:
  ALT:
    type: jsonSchema
    Location: pet.json #! Did you mean \`location\`?
    version: 7 #! declares its own version
    constructor: 1 #! Unknown field \`constructor\`.
    x-note: fine
    usage: legacy`,
});
