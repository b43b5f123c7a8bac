import { expect, test } from 'vitest';
import { problemsIn, withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('target-oas-keywords', {
  'keywords but not names': {
    'api.yaml': withSchemas(`
A: { ALT(jsonSchema, a.json) } #! Add \`"null"\` to \`type\`
B: { ALT(jsonSchema, b.json) } #! \`if\`/\`then\`
C: { ALT(jsonSchema, c.json) }`),
    'a.json': '{"$schema": "http://json-schema.org/draft-07/schema#", "items": {"nullable": true}}',
    'b.json': '{"$schema": "http://json-schema.org/draft-07/schema#", "discriminator": {"propertyName": "a"}}',
    'c.json': '{"$schema": "http://json-schema.org/draft-07/schema#", "properties": {"nullable": {}}}',
  },
});

test('a keyword in a file that several targets share is reported once', async () => {
  const files = {
    'base.json': '{"type": "object", "discriminator": "kind"}',
    'a.json': '{"$ref": "base.json"}',
    'b.json': '{"$ref": "base.json"}',
  };
  const api = withSchemas('A: { ALT(jsonSchema, a.json) }\nB: { ALT(jsonSchema, b.json) }');
  expect(await problemsIn({ ...files, 'api.yaml': api })).toEqual(['api.yaml:4 target-oas-keywords']);
});
