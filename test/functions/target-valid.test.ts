import { expect, test } from 'vitest';
import { problemsIn, withSchemas } from '../support/lint.js';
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

test('rules that extend across patterns are reported, and still applied', async () => {
  const files = {
    'api.yaml': withSchemas(
      'A: { ALT(schematron, shared.sch) }\nB: { allOf: [$ref: "#/components/schemas/A"], example: <a/> }',
    ),
    'shared.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron">
      <pattern><rule abstract="true" id="named"><assert test="@name"/></rule></pattern>
      <pattern><rule context="a"><extends rule="named"/></rule></pattern></schema>`,
  };
  expect(await problemsIn(files)).toEqual(['api.yaml:4 target-valid', 'api.yaml:5 example-valid']);
});
