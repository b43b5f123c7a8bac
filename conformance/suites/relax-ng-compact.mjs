import path from 'node:path';
import { parseCompact } from '../../dist/src/languages/relax-ng/compact/parse.js';
import { partsOf } from '../../dist/src/languages/relax-ng/vocabulary.js';
import { parseTree } from '../../dist/src/engines/xml/tree/parse.js';
import { expand } from '../../dist/src/engines/xml/elements.js';
import { Score, withTexts } from '../harness.mjs';
import { faultOf, isRejection, production, read } from '../xml-support.mjs';

const child = (parent, name) => parent?.childElements().find((each) => each.localName === name);

/** A pattern as data, without annotations and without the choices that the XML syntax leaves to its writer. */
function outline(element, ns = 'inherited', library = '') {
  const name = element.localName;
  ns = element.attribute('ns') ?? ns;
  library = element.attribute('datatypeLibrary') ?? library;
  const named = (text, namespace) => (text.includes(':') ? expand(element, text) : { namespace, name: text });
  if (name === 'name') return named(element.ownText.trim(), ns);
  let parts = partsOf(element).map((part) => outline(part, ns, library));
  const own = {};
  if (name === 'element' || name === 'attribute') {
    const unprefixed = name === 'element' ? ns : (element.attribute('ns') ?? '');
    own.names = element.hasAttribute('name') ? named(element.attribute('name'), unprefixed) : parts.shift();
    if (parts.length === 0) parts = [{ is: 'text', parts: [] }];
  } else if (element.hasAttribute('name')) own.name = element.attribute('name');
  if (element.hasAttribute('combine')) own.combine = element.attribute('combine');
  if (element.hasAttribute('href')) own.href = element.attribute('href').replace(/\.rn[cg]$/, '');
  if (name === 'nsName' || element.hasAttribute('href')) own.ns = ns;
  if (name === 'value' || name === 'data')
    own.type = element.hasAttribute('type') ? library + element.attribute('type') : 'token';
  if (name === 'value' || name === 'param') own.text = element.ownText;
  const implied = name === 'except' ? 'choice' : ['choice', 'interleave', 'group'].includes(name) ? '' : 'group';
  if (parts.length === 1 && parts[0].is === implied) parts = parts[0].parts;
  return { is: name, ...own, parts };
}

async function jingSuite(file) {
  const score = new Score("RELAX NG compact, Jing's suite: converted to the given patterns, or rejected", 88, 0);
  for (const [index, testCase] of parseTree(read(file)).root.childElements().entries()) {
    const [correct, incorrect] = ['correct', 'incorrect'].map((name) => child(child(testCase, 'compact'), name));
    const label = `case ${index + 1}`;
    try {
      const { root } = parseCompact((correct ?? incorrect).ownText, 'file:///main.rnc');
      if (correct) {
        const [ours, theirs] = [root, child(child(testCase, 'xml'), 'correct').childElements()[0]].map((each) =>
          outline(each),
        );
        score.record(JSON.stringify(ours) === JSON.stringify(theirs), `${label}: another tree`);
        continue;
      }
      // That a schema can't start with this pattern is not the fault that the case is about.
      const fault = await withTexts('relaxNg', { 'main.rnc': incorrect.ownText }, {}, faultOf);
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
