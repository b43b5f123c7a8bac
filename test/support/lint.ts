import fs from 'node:fs';
import path from 'node:path';
import { Document, Spectral } from '@stoplight/spectral-core';
import { Yaml } from '@stoplight/spectral-parsers';
import { lint, recommended } from '../../src/index.js';
import { ROOT } from './command.js';
import { folderWith } from './files.js';

export const KEYWORD = 'x-oas-draft-alternativeSchema';

export const SCHEMAS = {
  'pet.json': JSON.stringify({
    $schema: 'http://json-schema.org/draft-07/schema#',
    type: 'object',
    required: ['name'],
    definitions: { age: { type: 'integer' } },
  }),
  'pet.xsd': `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="Pet" id="pet-id"><xs:complexType><xs:attribute name="age" type="xs:int"/></xs:complexType></xs:element>
  <xs:element name="Toy" type="xs:string"/>
</xs:schema>`,
  'pet.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="Pet">
  <assert id="P-1" test="not(@age &lt; 0)">No negative age.</assert>
  <assert id="P-2" role="warning" test="not(@age &gt; 90)">That is old.</assert>
</rule></pattern></schema>`,
};

/** `ALT` stands for the keyword, and `ALT(type, location)` for a whole use. */
export function expand(text: string) {
  return text.replace(/\bALT\(([^,]+), ([^)]+)\)/g, 'ALT: { type: $1, location: $2 }').replace(/\bALT\b/g, KEYWORD);
}

/** A description whose component schemas are these lines, starting at line 3. */
export function withSchemas(lines: string, version = '3.0.3') {
  return `openapi: ${version}\ncomponents:\n  schemas:${lines.replace(/^\n?/, '\n').replaceAll('\n', '\n    ')}`;
}

/** A folder with the usual schemas and these files. */
export function project(files: Record<string, string | Uint8Array>) {
  const expanded = Object.entries(files).map(([name, text]) => [name, typeof text === 'string' ? expand(text) : text]);
  return folderWith({ ...SCHEMAS, ...Object.fromEntries(expanded) });
}

/** The same, with this package installed. */
export function projectWithPackage(files: Record<string, string | Uint8Array>) {
  const dir = project({ ...files, 'node_modules/.keep': '' });
  fs.symlinkSync(ROOT, path.join(dir, 'node_modules/spectral-altschema'));
  return dir;
}

/** The ruleset on plain spectral-core with Spectral's own parser and resolver, as its command and editors run it. */
export function underSpectral(file: string) {
  const spectral = new Spectral();
  spectral.setRuleset(recommended);
  return spectral.run(new Document(fs.readFileSync(file, 'utf8'), Yaml, file));
}

/** Findings as "file:line rule". */
export function brief(findings, dir: string) {
  return findings.map(
    ({ source, range, code }) =>
      `${path.relative(dir, source)}:${range.start.line + 1} ${code.replace('altschema-', '')}`,
  );
}

/** The errors and warnings for api.yaml among these files. */
export async function problemsIn(files, options = {}) {
  const dir = project(files);
  const findings = await lint(path.join(dir, 'api.yaml'), options);
  return brief(
    findings.filter(({ severity }) => severity <= 1),
    dir,
  );
}
