import { ruleCases } from '../support/rule-cases.js';

ruleCases('no-inline', {
  'once per keyword': `
A: { ALT: { type: jsonSchema, schema: {}, value: {} } } #! \`schema\` embeds
B: { ALT: { type: xmlSchema, value: "<a/>" } } #! \`value\` embeds`,
});
