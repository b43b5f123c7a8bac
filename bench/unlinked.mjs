// The search for an example's schema, in a repository with thousands of XSDs.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { write } from './inputs.mjs';
import { ALTSCHEMA, inTurns, printHeader, printRow } from './measure.mjs';

const SCHEMAS = 2000;
const TYPES_EACH = 40;

function schemaNumber(number) {
  const types = Array.from({ length: TYPES_EACH }, (_, index) => {
    const content = `<xs:sequence><xs:element name="field${index}" type="xs:string"/></xs:sequence>`;
    return `<xs:complexType name="Type${index}">${content}</xs:complexType>`;
  });
  const start = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:bench:${number}:message">`;
  return [start, '<xs:element name="Document" type="xs:int"/>', ...types, '</xs:schema>'].join('\n');
}

function repository(dir, schemas) {
  const example = '<Document xmlns="urn:bench:1234:message">x</Document>';
  const responses = { R: { content: { 'application/xml': { schema: { type: 'object' }, example } } } };
  write(dir, 'api.json', JSON.stringify({ openapi: '3.0.3', components: { responses } }));
  write(dir, '.gitignore', '*.log\nbuild/\n');
  fs.mkdirSync(path.join(dir, '.git'), { recursive: true });
  for (let number = 0; number < schemas; number++) {
    write(path.join(dir, 'xsd', String(number % 50)), `${number}.xsd`, schemaNumber(number));
  }
  return [ALTSCHEMA, 'lint', path.join(dir, 'api.json')];
}

export function measureUnlinked(work, { rounds }) {
  const dir = path.join(work, 'unlinked');
  const commands = {
    many: {
      args: repository(path.join(dir, 'many'), SCHEMAS),
      check: (report) => assert.match(report, /1234.xsd.*invalid/),
    },
    none: { args: repository(path.join(dir, 'none'), 0), check: (report) => assert.match(report, /No findings/) },
  };
  const results = inTurns(dir, commands, rounds);
  printHeader('One XML example with no link.', `Among ${SCHEMAS} XSDs`, 'Among none', 'Ratio');
  printRow(results.usual('many'), results.usual('none'), results.ratio('many', 'none'));
}
