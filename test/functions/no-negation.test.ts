import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('no-negation', {
  'at any depth and by reference': {
    'api.yaml': withSchemas(
      `
Pet: { properties: { a: { ALT(jsonSchema, pet.json) } } }
A:
  not:
    items:
      ALT(jsonSchema, pet.json) #! under \`not\`
B:
  if:
    $ref: "#/components/schemas/Pet" #! under \`if\`
  then: { ALT(jsonSchema, pet.json) }
C: { not: { $defs: { unused: { ALT(jsonSchema, pet.json) } } } }`,
      '3.1.0',
    ),
  },
});
