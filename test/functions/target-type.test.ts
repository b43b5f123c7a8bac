import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';

ruleCases('target-type', {
  'says what it is': {
    'api.yaml': withSchemas(`
A: { ALT(jsonSchema, pet.xsd) } #! pet.xsd is an XML Schema
B: { ALT(xmlSchema, pet.sch) } #! pet.sch is a Schematron schema
C: { ALT(xmlSchema, pet.json) } #! pet.json is a JSON Schema
D: { ALT(protobuf, login.html) } #! an HTML page
E: { ALT(xmlSchema, data.xml) } #! Pet`),
    'login.html': '<!-- a --><!DOCTYPE html><html><p>Sign in',
    'data.xml': '<Pet/>',
  },
});
