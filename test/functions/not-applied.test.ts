import { withSchemas } from '../support/lint.js';
import { ruleCases } from '../support/rule-cases.js';
import { xsd } from '../support/xml.js';

const ISO = 'http://purl.oclc.org/dsdl/schematron';
const noted = (content) => `<xs:annotation><xs:appinfo>\n${content}</xs:appinfo></xs:annotation>`;
const RULES = noted(`<s:pattern xmlns:s="${ISO}"><s:rule context="a"><s:assert test="b"/></s:rule></s:pattern>`);

ruleCases('not-applied', {
  'rules embedded in a grammar': {
    'api.yaml': withSchemas(`
A: { ALT(xmlSchema, a.xsd) } #! inner.xsd:3: These Schematron rules are not applied. Link a.xsd as \`schematron\` too.
B: { allOf: [{ ALT(xmlSchema, b.xsd) }, { ALT(schematron, b.xsd) }] }
C: { ALT(xmlSchema, c.xsd) }
D: { ALT(relaxNg, d.rnc) } #! d.rnc:2: These Schematron rules are not applied. Convert d.rnc to XML`),
    'a.xsd': xsd('<xs:include schemaLocation="inner.xsd"/>'),
    'inner.xsd': xsd(RULES),
    'b.xsd': xsd(RULES),
    'c.xsd': xsd('<xs:element name="rule"/>', `xmlns:s="${ISO}"`),
    'd.rnc': `namespace s = "${ISO}"\n[ s:pattern [ s:rule [ context = "a" ] ] ] element a { empty }`,
  },
});
