import fs from 'node:fs';
import path from 'node:path';
import { read } from '../../conformance/xml-support.mjs';
import { parseTree } from '../../dist/src/engines/xml/tree/parse.js';
import { attempt } from '../../dist/src/util/errors.js';
import { Batch, compareGrammars, JAVA_TOOLS } from '../xml-grammars.mjs';

export const needs = JAVA_TOOLS;

const XSI_TYPE = '{http://www.w3.org/2001/XMLSchema-instance}type';

const KNOWN_DIFFERENCES = [
  {
    reason: 'The schema is valid only in XSD 1.1, which `target-version` says. Xerces has 1.0.',
    applies: ({ ours, theirs }) => ours === 'valid in a later version' && theirs === 'invalid',
  },
  {
    reason: 'Xerces refuses a count above 2,147,483,647, and `+1` as the count of an `all` group.',
    applies: ({ message }) => /'m(in|ax)Occurs'.*'(\d{10,}|\+\d|-?0\d*)' is not/.test(message),
  },
  {
    reason: 'Xerces refuses a restriction that takes away the only element of its base with `maxOccurs="0"`.',
    applies: ({ message, text }) => message.includes("'seq:elt'") && text.includes('maxOccurs="0"'),
  },
  {
    reason: 'Xerces refuses a default for a union that has an ID among its members.',
    applies: ({ message, text }) => /^(e-props-correct\.5|a-props-correct\.3)/.test(message) && text.includes('union'),
  },
  {
    reason: 'Xerces takes an undeclared root whose `xsi:type` is built in. Such a payload owes nothing to the schema.',
    applies: ({ theirs, issues, text }) =>
      theirs === 'valid' && issues[0]?.found !== undefined && parseTree(text).root.hasAttribute(XSI_TYPE),
  },
  {
    reason: 'In an identity constraint, a value without a type equals the same string. For Xerces it does not.',
    applies: ({ theirs, issues, text }) =>
      theirs === 'valid' && issues[0]?.code === 'duplicate' && /xsi:type="\w+:string"/.test(text),
  },
];

const XERCES = {
  name: 'xerces',
  title: 'XSD and Xerces',
  type: 'xmlSchema',
  knownDifferences: KNOWN_DIFFERENCES,
};

const SCHEMA_ATTRIBUTES = [
  ...['minOccurs=0', 'minOccurs=2', 'maxOccurs=0', 'maxOccurs=2', 'maxOccurs=unbounded', 'nillable=true'],
  ...['abstract=true', 'mixed=true', 'fixed=1', 'default=1', 'use=required', 'use=prohibited', 'form=qualified'],
  ...['block=#all', 'final=#all', 'namespace=##other', 'namespace=##local', 'processContents=lax'],
]
  .map((attribute) => attribute.split('='))
  .map(([name, value]) => ({ name, value }));

/** It is well-formed, and needs no other file. */
function standsAlone(text) {
  return !/<!DOCTYPE|<(\w+:)?(import|include|redefine)\b/.test(text) && attempt(() => parseTree(text)) !== undefined;
}

const sampleAt = (file) => ({ text: read(file), label: path.basename(file) });
const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

function samplesIn(folder, pattern) {
  const names = fs.readdirSync(folder).filter((name) => pattern.test(name));
  return names.sort().map((name) => sampleAt(path.join(folder, name)));
}

function realSchemas(corpus) {
  const ubl = ['Invoice', 'Order'].map((name) => ({
    file: path.join(corpus, `ubl-2.1/xsd/maindoc/UBL-${name}-2.1.xsd`),
    samples: samplesIn(path.join(corpus, 'ubl-2.1/xml'), new RegExp(`^UBL-${name}-`)),
  }));
  const payments = ['pain.001.001.03', 'pain.001.001.09'].map((name) => {
    const folder = path.join(corpus, 'iso20022-pain001/pain001/templates', name);
    return { file: path.join(folder, `${name}.xsd`), samples: samplesIn(folder, /\.xml$/) };
  });
  return [...ubl, ...payments];
}

/** Sun's valid schemas, each with its instances. */
function sunSchemas(corpus) {
  const at = (file) => path.join(corpus, 'xsdtests', file);
  return readJson(at('index.json'))
    .filter(({ set, valid, schemas }) => set === 'sunMeta' && valid && schemas.length === 1)
    .map(({ schemas, instances }) => ({
      ...sampleAt(at(schemas[0])),
      samples: instances.map(({ file }) => sampleAt(at(file))).filter(({ text }) => standsAlone(text)),
    }))
    .filter(({ text, samples }) => standsAlone(text) && samples.length > 0);
}

/** Microsoft's valid schemas, but for the thousands that differ only in a datatype or a pattern. */
function microsoftSchemas(corpus) {
  return readJson(path.join(corpus, 'xsdtests-ms/schemas.json'))
    .filter(({ valid, name, set }) => valid && (!['DataTypes', 'Regex'].includes(set) || name.endsWith('1')))
    .map(({ name, schema, files }) => ({ text: files[schema], label: name }))
    .filter(({ text }) => standsAlone(text));
}

export default async function run({ corpus, count = 120, random, folder }) {
  const batch = new Batch(folder, random);
  for (const { file, samples } of realSchemas(corpus)) batch.addMutatedPayloads(file, samples, Math.ceil(count / 4));
  const sun = sunSchemas(corpus);
  const microsoft = microsoftSchemas(corpus);
  for (let round = 0; round < count; round++) {
    const { text, samples } = random.pick(sun);
    batch.addMutatedPayloads(batch.write(text.replace(/^<\?xml.*?\?>/, ''), '.xsd'), samples, 2);
    batch.addMutatedSchema(random.pick(sun), '.xsd', SCHEMA_ATTRIBUTES);
    batch.addMutatedSchema(random.pick(microsoft), '.xsd', SCHEMA_ATTRIBUTES);
  }
  return compareGrammars(XERCES, batch);
}
