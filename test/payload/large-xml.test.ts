import { expect, test } from 'vitest';
import { altschema } from '../support/command.js';
import { project } from '../support/lint.js';

const RECORDS = 100_000;
const env = { NODE_OPTIONS: '--max-old-space-size=48' };
const schemaWith = (assertion) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:element name="r"><xs:complexType><xs:sequence>
  <xs:element name="e" maxOccurs="unbounded">
    <xs:complexType><xs:sequence><xs:element name="n" type="xs:int" maxOccurs="3"/></xs:sequence></xs:complexType>
    <xs:unique name="u"><xs:selector xpath="n"/><xs:field xpath="."/></xs:unique>
  </xs:element>
</xs:sequence>${assertion}</xs:complexType></xs:element></xs:schema>`;

const files = (separator) => ({
  'a.xml': `<r>${`<e><n>1</n><n>2</n><n>3</n></e>${separator}`.repeat(RECORDS)}<e><n>x</n></e></r>`,
  'plain.xsd': schemaWith(''),
  'asserting.xsd': schemaWith('<xs:assert test="e"/>'),
  's.rnc': 'element r { empty }',
});

test.for([
  ['\r\n', `${RECORDS + 1}:4`],
  ['', `1:${RECORDS * 31 + 7}`],
])('XML that is too large for a tree is streamed, with %j between its records', async ([separator, place]) => {
  const { stdout } = await altschema(project(files(separator)), 'validate --against plain.xsd a.xml', { env });
  expect(stdout).toMatch(new RegExp(`${place}\\b.*not a valid \`xs:int\``));
});

test.for(['asserting.xsd', 's.rnc'])('%s needs the tree, and so is refused', async (schema) => {
  expect(await altschema(project(files('\n')), `validate --against ${schema} a.xml`, { env })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("more memory than the 48 MiB of Node's heap"),
  });
});
