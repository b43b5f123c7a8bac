import fs from 'node:fs';
import path from 'node:path';
import { parseXmlDocument, serializeToWellFormedString } from 'slimdom';
import { Score, verdictOf, withFile, withTexts } from '../harness.mjs';
import { isRejection, read } from '../xml-support.mjs';

const named = (parent, ...names) => parent.children.filter(({ localName }) => names.includes(localName));
const filesIn = (folder) => fs.readdirSync(folder).map((name) => path.join(folder, name));
const rootOf = (file) => parseXmlDocument(read(file)).documentElement;

async function coreTests(folder) {
  const score = new Score('Schematron, core conformance cases', 40);
  for (const file of filesIn(folder)) {
    const testCase = rootOf(file);
    const [primary, ...others] = named(named(testCase, 'documents')[0], 'primary', 'secondary');
    const [schemas] = named(testCase, 'schemas');
    // A case may offer one schema per query binding. The suite is run here for the default one, `xslt`.
    const schema = schemas.children.find((each) => each.getAttribute('queryBinding') === 'xslt') ?? schemas.children[0];
    const files = { 'main.sch': serializeToWellFormedString(schema) };
    for (const other of others) files[other.getAttribute('filename')] = serializeToWellFormedString(other.children[0]);
    const fragment = (schemas.getAttribute('phase') ?? '').replace('#DEFAULT', '');
    const found = await withTexts('schematron', files, { fragment }, ({ schema, selection, failure }) => {
      if (failure) return isRejection(failure) ? 'error' : failure.message;
      if (schema.remarks.some(({ rule }) => rule === 'target-valid')) return 'error';
      return verdictOf(selection.validate(serializeToWellFormedString(primary.children[0])));
    });
    score.record(
      found === testCase.getAttribute('expect'),
      `${path.basename(file)}: ${found}`,
      !['valid', 'invalid', 'error'].includes(found),
    );
  }
  return score;
}

/** `expected` is a `success`, `error` or `warning` element that names a rule, and may say how often it fires. */
function meets(expected, issues) {
  const found = issues.filter(({ assertion }) => assertion?.id === expected.textContent.trim());
  if (expected.localName === 'success') return found.length === 0;
  const times = Number(expected.getAttribute('number') ?? Math.max(found.length, 1));
  return found.length === times && found.every(({ kind }) => kind === expected.localName);
}

function en16931(folder, form, schema) {
  const rules = new Score(`Schematron, EN 16931 (${form}): rule tests`, 1133);
  const examples = new Score(`Schematron, EN 16931 (${form}): example invoices`, 18);
  return withFile('schematron', path.join(folder, 'ubl/schematron', schema), {}, ({ selection, failure }) => {
    if (failure) throw failure;
    for (const file of filesIn(path.join(folder, 'test')).flatMap(filesIn)) {
      for (const [index, test] of named(rootOf(file), 'test').entries()) {
        const issues = selection.validate(serializeToWellFormedString(test.lastElementChild));
        for (const expected of named(named(test, 'assert')[0], 'success', 'error', 'warning')) {
          const label = `${path.basename(file)}, test ${index + 1}: ${expected.localName} ${expected.textContent}`;
          rules.record(meets(expected, issues), label);
        }
      }
    }
    for (const file of filesIn(path.join(folder, 'ubl/examples'))) {
      const issues = selection.validate(read(file));
      examples.record(verdictOf(issues) === 'valid', `${path.basename(file)}: ${issues[0]?.message}`);
    }
    return [rules, examples];
  });
}

function docbook(file) {
  const score = new Score('Schematron 1.5, DocBook 5.0: the schema, and a right and a wrong sample of our own', 3);
  const article = (target) =>
    `<article xmlns="http://docbook.org/ns/docbook" version="5.0"><para xml:id="p">
      <footnote xml:id="f"><para/></footnote><footnoteref linkend="${target}"/></para></article>`;
  return withFile('schematron', file, {}, ({ selection, failure }) => {
    score.record(!failure, failure?.message);
    score.record(selection?.validate(article('f')).length === 0, 'a reference to a footnote');
    score.record(selection && verdictOf(selection.validate(article('p'))) === 'invalid', 'a reference to a paragraph');
    return score;
  });
}

export default async function run(corpus) {
  const at = (file) => path.join(corpus, file);
  return [
    await coreTests(at('schematron-conformance/src/main/resources/tests/core')),
    ...(await en16931(at('en16931'), 'modular', 'EN16931-UBL-validation.sch')),
    ...(await en16931(at('en16931'), 'preprocessed', 'preprocessed/EN16931-UBL-validation-preprocessed.sch')),
    await docbook(at('docbook/docbook.sch')),
  ];
}
