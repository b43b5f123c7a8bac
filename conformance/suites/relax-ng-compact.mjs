import path from 'node:path';
import { parseCompact } from '../../dist/src/languages/relax-ng/compact/parse.js';
import { partsOf } from '../../dist/src/languages/relax-ng/vocabulary.js';
import { parseXml } from '../../dist/src/engines/xml/parse.js';
import { expand } from '../../dist/src/engines/xml/elements.js';
import { Score, withTexts } from '../harness.mjs';
import { faultOf, isRejection, production, read } from '../xml-support.mjs';

const child = (parent, name) => parent?.children.find((each) => each.name === name);

/** A pattern as data, without annotations and without the choices that the XML syntax leaves to its writer. */
function outline(element, ns = 'inherited', library = '') {
  const { name, attributes } = element;
  ns = attributes.get('ns') ?? ns;
  library = attributes.get('datatypeLibrary') ?? library;
  const named = (text, namespace) => (text.includes(':') ? expand(element, text) : { namespace, name: text });
  if (name === 'name') return named(element.text.trim(), ns);
  let parts = partsOf(element).map((part) => outline(part, ns, library));
  const own = {};
  if (name === 'element' || name === 'attribute') {
    const unprefixed = name === 'element' ? ns : (attributes.get('ns') ?? '');
    own.names = attributes.has('name') ? named(attributes.get('name'), unprefixed) : parts.shift();
    if (parts.length === 0) parts = [{ is: 'text', parts: [] }];
  } else if (attributes.has('name')) own.name = attributes.get('name');
  if (attributes.has('combine')) own.combine = attributes.get('combine');
  if (attributes.has('href')) own.href = attributes.get('href').replace(/\.rn[cg]$/, '');
  if (name === 'nsName' || attributes.has('href')) own.ns = ns;
  if (name === 'value' || name === 'data')
    own.type = attributes.has('type') ? library + attributes.get('type') : 'token';
  if (name === 'value' || name === 'param') own.text = element.text;
  const implied = name === 'except' ? 'choice' : ['choice', 'interleave', 'group'].includes(name) ? '' : 'group';
  if (parts.length === 1 && parts[0].is === implied) parts = parts[0].parts;
  return { is: name, ...own, parts };
}

async function jingSuite(file) {
  const score = new Score("RELAX NG compact, Jing's suite: converted to the given patterns, or rejected", 88, 0);
  for (const [index, testCase] of parseXml(read(file)).root.children.entries()) {
    const [correct, incorrect] = ['correct', 'incorrect'].map((name) => child(child(testCase, 'compact'), name));
    const label = `case ${index + 1}`;
    try {
      const { root } = parseCompact((correct ?? incorrect).text, 'file:///main.rnc');
      if (correct) {
        const [ours, theirs] = [root, child(child(testCase, 'xml'), 'correct').children[0]].map((each) =>
          outline(each),
        );
        score.record(JSON.stringify(ours) === JSON.stringify(theirs), `${label}: another tree`);
        continue;
      }
      // That a schema can't start with this pattern is not the fault that the case is about.
      const fault = await withTexts('relaxNg', { 'main.rnc': incorrect.text }, {}, faultOf);
      score.record(fault !== undefined && !fault.includes('start of a schema'), `${label}: accepted`);
    } catch (error) {
      score.record(!correct && isRejection(error), `${label}: ${error.message}`);
    }
  }
  return score;
}

export default async function run(corpus) {
  const at = (file) => path.join(corpus, file);
  const article =
    '<article xmlns="http://docbook.org/ns/docbook" version="5.0"><title>T</title><para>P</para></article>';
  return [
    await jingSuite(at('rnc-jing/compacttest.xml')),
    await production(
      'relaxNg',
      'RELAX NG compact, DocBook 5.0, xml2rfc v3 and three from Jing: schemas and samples',
      7,
      [
        { schema: at('docbook/rng-5.0/docbook.rnc'), samples: [article] },
        { schema: at('xml2rfc/xml2rfc/data/v3.rnc'), samples: [read(at('xml2rfc/tests/input/rfc9001.canonical.xml'))] },
        ...['dtdinst', 'iso-schematron', 'schematron'].map((name) => ({
          schema: at(`rnc-jing/${name}.rnc`),
          samples: [],
        })),
      ],
    ),
  ];
}
