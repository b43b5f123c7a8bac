// The dimensions of growth.mjs that concern patterns. A backtracking matcher never ends on the sentences, and runs out
// of stack on the attachment.
import path from 'node:path';
import { write } from './inputs.mjs';

const DRAFT = 'http://json-schema.org/draft-07/schema#';
const WORDS = '([A-Za-z0-9]+ ?)*';

/** The comma is the planted fault. */
const sentenceOf = (words) => `${'pumping '.repeat(words)}station, second visit`;

function validating(dir, files) {
  for (const [name, content] of Object.entries(files)) write(dir, name, content);
  return [['validate', '--against', ...Object.keys(files).map((name) => path.join(dir, name))], 1];
}

function xsdWith(pattern) {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="file"><xs:simpleType>
    <xs:restriction base="xs:string"><xs:pattern value="${pattern}"/></xs:restriction>
  </xs:simpleType></xs:element></xs:schema>`;
}

export const PATTERN_DIMENSIONS = {
  'Words against `([A-Za-z0-9]+ ?)*` in JSON Schema': [
    200_000,
    (dir, size) =>
      validating(dir, {
        'note.schema.json': { $schema: DRAFT, pattern: `^${WORDS}$` },
        'note.json': JSON.stringify(sentenceOf(size)),
      }),
  ],
  'Words against the same in Table Schema': [
    200_000,
    (dir, size) =>
      validating(dir, {
        'note.table.json': { fields: [{ name: 'note', constraints: { pattern: WORDS } }] },
        'note.csv': `note\n"${sentenceOf(size)}"\n`,
      }),
  ],
  'Groups of base64 against `([A-Za-z0-9+/]{4})*` in XSD': [
    400_000,
    (dir, size) =>
      validating(dir, {
        'file.xsd': xsdWith('([A-Za-z0-9+/]{4})*'),
        'file.xml': `<file>${'QUJD'.repeat(size)}Q</file>`,
      }),
  ],
  'Distinct patterns, each used once': [
    1000,
    (dir, size) => {
      const names = Array.from({ length: size }, (_, index) => `p${index}`);
      const byName = (make) => Object.fromEntries(names.map((name) => [name, make(name)]));
      return validating(dir, {
        'codes.schema.json': { $schema: DRAFT, properties: byName((name) => ({ pattern: `^${name}-[A-Z]{2}\\d+$` })) },
        'codes.json': { ...byName((name) => `${name}-AB12`), p0: 'AB' },
      });
    },
  ],
};
