// How time and memory grow when one dimension of the input grows tenfold.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { PATTERN_DIMENSIONS } from './growth-patterns.mjs';
import { XML_DIMENSIONS } from './growth-xml.mjs';
import { alternative, description, refTo, write } from './inputs.mjs';
import { ALTSCHEMA, inTurns, printHeader, printRow, ROOT } from './measure.mjs';

const range = (size) => Array.from({ length: size }, (_, index) => index);
const schemasOf = (size, schemaAt) =>
  description(Object.fromEntries(range(size).map((index) => [`S${index}`, schemaAt(index)])));
const LINT = ['lint', '.', '-F', 'warn', '-D'];

function definitions(dir, size) {
  write(dir, 'target.json', {
    definitions: Object.fromEntries(range(size).map((index) => [`D${index}`, { type: 'object' }])),
  });
  return (index) => alternative('jsonSchema', `target.json#/definitions/D${index}`);
}

/** Each writes its input, and gives the command and the number of findings that it must report. */
const DIMENSIONS = {
  'Alternatives into one JSON Schema': [
    2000,
    (dir, size) => {
      write(dir, 'api.yaml', schemasOf(size, definitions(dir, size)));
      return [LINT, 0];
    },
  ],
  'Alternatives into one XSD': [
    2000,
    (dir, size) => {
      const elements = range(size).map((index) => `<xs:element name="E${index}" type="xs:string"/>`);
      write(
        dir,
        'target.xsd',
        `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${elements.join('\n')}</xs:schema>`,
      );
      write(
        dir,
        'api.yaml',
        schemasOf(size, (index) => alternative('xmlSchema', `target.xsd#E${index}`)),
      );
      return [LINT, 0];
    },
  ],
  'Schemas dense with shared and circular `$ref`s': [
    1000,
    (dir, size) => {
      const linkAt = definitions(dir, size);
      const near = (index) => [1, 2, 7, size - 1].map((step) => refTo(`S${(index * 31 + step) % size}`));
      const schemaAt = (index) => ({
        ...linkAt(index),
        properties: { ...near(index), all: { allOf: near(index) }, root: refTo('S0') },
        example: { all: { root: {} } },
      });
      write(dir, 'api.yaml', schemasOf(size, schemaAt));
      return [LINT, 0];
    },
  ],
  'Descriptions, each with its own target': [
    200,
    (dir, size) => {
      for (const index of range(size)) {
        write(dir, `${index}.json`, { type: 'object' });
        write(dir, `${index}.yaml`, description({ S: alternative('jsonSchema', `${index}.json`) }));
      }
      return [LINT, 0];
    },
  ],
  'Findings, half with a fix and half with a suggestion': [
    1000,
    (dir, size) => {
      definitions(dir, 500);
      write(
        dir,
        'api.yaml',
        schemasOf(size, (index) =>
          alternative(index % 2 ? 'json-schema' : 'jsonSchema', `target.json#/definitions/Dx${index}`),
        ),
      );
      return [LINT, size];
    },
  ],
  'Misspelt fragments, among ten times as many names': [
    200,
    (dir, size) => {
      definitions(dir, size * 10);
      write(
        dir,
        'api.yaml',
        schemasOf(size, (index) => alternative('jsonSchema', `target.json#/definitions/Dx${index * 10}`)),
      );
      return [LINT, size];
    },
  ],
  'Payloads against XSD and Schematron': [
    200,
    (dir, size) => {
      const examples = path.join(ROOT, 'examples');
      for (const index of range(size))
        fs.cpSync(
          path.join(examples, 'payloads', index % 50 ? 'invoice.xml' : 'wrong-total.xml'),
          path.join(dir, `${index}.xml`),
        );
      return [['validate', path.join(examples, 'clean.yaml'), '.', '--operation', 'submitInvoice'], size / 50];
    },
  ],
  ...PATTERN_DIMENSIONS,
  ...XML_DIMENSIONS,
};

export function measureGrowth(work, { rounds }) {
  printHeader(
    'At ten times the size; ratios are time / peak memory.',
    'Dimension',
    'Size',
    'At that size',
    'At ten times',
    'Ratio',
  );
  for (const [name, [size, prepare]] of Object.entries(DIMENSIONS)) {
    const dir = path.join(work, 'growth');
    fs.rmSync(dir, { recursive: true, force: true });
    const commandAt = (amount) => {
      const folder = path.join(dir, String(amount));
      const [args, findings] = prepare(folder, amount);
      const check = (report) => assert.equal(JSON.parse(report).length, findings);
      return { args: [ALTSCHEMA, ...args.map((arg) => (arg === '.' ? folder : arg)), '-f', 'json'], check };
    };
    const { usual, ratio } = inTurns(work, { base: commandAt(size), tenfold: commandAt(size * 10) }, rounds);
    printRow(name, size, usual('base'), usual('tenfold'), ratio('tenfold', 'base'));
  }
}
