import path from 'node:path';
import { parseXmlDocument, serializeToWellFormedString } from 'slimdom';
import { Score, verdictOf, withTexts } from '../harness.mjs';
import { production, read, recordSchema } from '../xml-support.mjs';

const named = (parent, ...names) => parent.children.filter(({ localName }) => names.includes(localName));
// A carriage return can only have come from a character reference, and must stay one.
const contentOf = (holder) => serializeToWellFormedString(holder.firstElementChild).replaceAll('\r', '&#13;');

function resourcesIn(parent, folder = '') {
  return named(parent, 'resource', 'dir').flatMap((child) => {
    const name = folder + child.getAttribute('name');
    return child.localName === 'dir' ? resourcesIn(child, `${name}/`) : [[name, contentOf(child)]];
  });
}

async function specTests(file) {
  const schemas = new Score("RELAX NG, James Clark's suite: schemas", 385, 0);
  const instances = new Score("RELAX NG, James Clark's suite: instances", 580, 0);
  for (const [index, testCase] of parseXmlDocument(read(file)).getElementsByTagName('testCase').entries()) {
    const [schema] = named(testCase, 'correct', 'incorrect');
    const files = { 'main.rng': contentOf(schema), ...Object.fromEntries(resourcesIn(testCase)) };
    const label = `case ${index + 1}, section ${named(testCase, 'section')[0]?.textContent}`;
    await withTexts('relaxNg', files, {}, (opened) => {
      const { selection } = opened;
      recordSchema(schemas, opened, schema.localName === 'correct', label);
      for (const instance of named(testCase, 'valid', 'invalid')) {
        const verdict = selection && verdictOf(selection.validate(contentOf(instance)));
        instances.record(
          verdict === instance.localName,
          `${label}: ${verdict} for ${contentOf(instance)}`,
          verdict === 'not-checked',
        );
      }
    });
  }
  return [schemas, instances];
}

const DOCBOOK = 'xmlns="http://docbook.org/ns/docbook"';

export default async function run(corpus) {
  const at = (file) => path.join(corpus, file);
  const docbook = at('docbook/rng-5.0/docbook.rng');
  return [
    ...(await specTests(at('relaxng-jing/mod/rng-validate/test/spectest.xml'))),
    await production('relaxNg', 'RELAX NG, DocBook 5.0: the schema and one define, each with a sample of our own', 4, [
      { schema: docbook, samples: [`<article ${DOCBOOK} version="5.0"><title>T</title><para>P</para></article>`] },
      { schema: docbook, fragment: 'db.emphasis', samples: [`<emphasis ${DOCBOOK}>E</emphasis>`] },
    ]),
    await production('relaxNg', 'RELAX NG, xml2rfc v3: the schema and RFC 9001', 2, [
      { schema: at('xml2rfc/xml2rfc/data/v3.rng'), samples: [read(at('xml2rfc/tests/input/rfc9001.canonical.xml'))] },
    ]),
  ];
}
