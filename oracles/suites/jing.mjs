import path from 'node:path';
import { read } from '../../conformance/xml-support.mjs';
import { parseTree } from '../../dist/src/engines/xml/tree/parse.js';
import { Batch, compareGrammars, JAVA_TOOLS } from '../xml-grammars.mjs';
import { serialize } from '../xml-mutations.mjs';

export const needs = JAVA_TOOLS;

const JING = {
  name: 'jing',
  title: 'RELAX NG and jing',
  type: 'relaxNg',
  knownDifferences: [],
};

const SCHEMA_ATTRIBUTES = [
  { name: 'ns', value: 'urn:other' },
  { name: 'combine', value: 'choice' },
  { name: 'combine', value: 'interleave' },
  { name: 'datatypeLibrary', value: 'http://www.w3.org/2001/XMLSchema-datatypes' },
];

const childrenNamed = (parent, ...names) => parent.childElements().filter((child) => names.includes(child.localName));

/** The correct schemas of James Clark's suite that need no other file, each with its instances. */
function suiteSchemas(corpus) {
  const { elements } = parseTree(read(path.join(corpus, 'relaxng-jing/mod/rng-validate/test/spectest.xml')));
  return elements
    .filter(({ localName }) => localName === 'testCase')
    .flatMap((testCase, index) => {
      const [correct] = childrenNamed(testCase, 'correct');
      if (!correct || childrenNamed(testCase, 'resource', 'dir').length > 0) return [];
      const label = `case ${index + 1}`;
      const samples = childrenNamed(testCase, 'valid', 'invalid').map((holder, number) => ({
        text: serialize(holder.firstElement),
        label: `instance ${number + 1} of ${label}`,
      }));
      return [{ text: serialize(correct.firstElement), label, samples }];
    });
}

/** The start of RFC 9001 has a little of everything, and is quicker to check than the whole. */
function shortRfc(corpus) {
  const whole = serialize(parseTree(read(path.join(corpus, 'xml2rfc/tests/input/rfc9001.canonical.xml'))).root);
  const front = whole.slice(0, whole.indexOf('<middle>')).replace(/<toc>[^]*<\/toc>/, '');
  const [section] = /<section [^]*?<\/section>/.exec(whole.slice(whole.indexOf('<middle>')));
  const text = `${front}<middle>${section}</middle></rfc>`.replace(/<xref[^]*?<\/xref>/g, '');
  return { text, label: 'the start of RFC 9001' };
}

export default async function run({ corpus, count = 200, random, folder }) {
  const batch = new Batch(folder, random);
  batch.addMutatedPayloads(path.join(corpus, 'xml2rfc/xml2rfc/data/v3.rnc'), [shortRfc(corpus)], count);
  const schemas = suiteSchemas(corpus);
  const withSamples = schemas.filter(({ samples }) => samples.length > 0);
  for (let round = 0; round < count; round++) {
    const { text, samples } = random.pick(withSamples);
    batch.addMutatedPayloads(batch.write(text, '.rng'), samples, 2);
    batch.addMutatedSchema(random.pick(schemas), '.rng', SCHEMA_ATTRIBUTES);
  }
  return compareGrammars(JING, batch);
}
