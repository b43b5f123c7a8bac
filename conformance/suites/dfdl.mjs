import fs from 'node:fs';
import path from 'node:path';
import { plainLiteral } from '../../dist/src/languages/dfdl/literals.js';
import { NotProcessed } from '../../dist/src/engines/issues/failures.js';
import { parseTree } from '../../dist/src/engines/xml/tree/parse.js';
import { elementsOf } from '../../dist/src/engines/xml/elements.js';
import { Score, verdictOf, withFile, withTexts } from '../harness.mjs';

/** TDML puts a schema's annotations straight among its components, and leaves the rest of the file to its reader. */
function embeddedSchema(text, suite, name) {
  const body = new RegExp(`<(\\w+:)?defineSchema name="${name}"[^>]*>([^]*?)</\\1defineSchema>`)
    .exec(text)[2]
    .replace(/<!--[^]*?-->/g, '');
  const annotation = /<dfdl:(define\w+)[^]*?<\/dfdl:\1>|<dfdl:format[^>]*\/>/g;
  const namespaces = new Map([
    ...suite.namespaces,
    ['', 'http://example.com'],
    ['tns', 'http://example.com'],
    ['xsd', 'http://www.w3.org/2001/XMLSchema'],
  ]);
  const declarations = [...namespaces].map(([prefix, url]) => `xmlns${prefix && ':'}${prefix}="${url}"`).join(' ');
  return `<xs:schema targetNamespace="http://example.com" ${declarations}>
    <xs:annotation><xs:appinfo>${body.match(annotation).join('')}</xs:appinfo></xs:annotation>${body.replace(annotation, '')}</xs:schema>`;
}

/** Files are named as on a class path. */
function find(folder, name) {
  return path.join(
    folder,
    fs.readdirSync(folder, { recursive: true }).find((file) => `/${file}`.endsWith(`/${name}`)),
  );
}

function payloadOf(test, project) {
  const document = test.childElements().find(({ localName }) => localName === 'document');
  const parts = (document.childElements().length > 0 ? document.childElements() : [document]).map((element) => {
    const text = element.ownText;
    if (element.attribute('type') === 'file') return fs.readFileSync(find(project, text.trim()));
    if (element.attribute('type') === 'byte') return Buffer.from(text.replace(/\s/g, ''), 'hex');
    return Buffer.from(element.attribute('replaceDFDLEntities') === 'true' ? plainLiteral(text) : text);
  });
  return Buffer.concat(parts).toString();
}

function judge(score, payload, isValid, label) {
  return ({ selection, failure }) => {
    const issues = selection?.validate(payload);
    const verdict = issues ? verdictOf(issues) : failure instanceof NotProcessed ? 'not-checked' : 'broken';
    score.record(
      verdict === (isValid ? 'valid' : 'invalid'),
      `${label}: ${(failure ?? issues[0])?.message}`,
      verdict === 'not-checked',
    );
  };
}

export default async function run(corpus) {
  const at = (...names) => path.join(corpus, 'dfdl', ...names);
  const tests = new Score('DFDL: TDML parser tests', 96, 2);
  for (const { tdml, name, model, root, expect } of JSON.parse(fs.readFileSync(at('index.json'), 'utf8'))) {
    const [text, project] = [fs.readFileSync(at(tdml), 'utf8'), at(tdml.split('/')[0])];
    const suite = parseTree(text).root;
    const test = suite
      .childElements()
      .find((each) => each.localName === 'parserTestCase' && each.attribute('name') === name);
    // A test with no root has it as the first element of the expected result.
    const fragment = root ?? elementsOf(test).find((each) => each.parent.localName === 'dfdlInfoset')?.localName ?? '';
    const use = judge(tests, payloadOf(test, project), expect === 'parses', `${name} (${expect})`);
    if (text.includes(`defineSchema name="${model}"`))
      await withTexts('dfdl', { 'schema.xsd': embeddedSchema(text, suite, model) }, { fragment }, use);
    else await withFile('dfdl', find(project, model), { fragment }, use);
  }
  const cards = new Score("DFDL: vCard samples, valid when they have the authors' infoset", 7, 0);
  for (const name of fs.readdirSync(at('vCard/2.1/TestData_2.1'))) {
    // The samples are stored with LF, and their schema asks for CRLF.
    const card = fs.readFileSync(at('vCard/2.1/TestData_2.1', name), 'utf8').replace(/\r?\n/g, '\r\n');
    const isValid = fs.existsSync(at('vCard/2.1/TestInfosets_2.1', name.replace('.txt', '.xml')));
    await withFile('dfdl', at('vCard/2.1/vCard_2.1.xsd'), {}, judge(cards, card, isValid, name));
  }
  return [tests, cards];
}
