import fs from 'node:fs';
import path from 'node:path';
import { InvalidTarget } from '../../dist/src/engines/issues/failures.js';
import { exactValue } from '../../dist/src/parse/exact.js';
import { parseJsonPayload } from '../../dist/src/parse/parse.js';
import { Score, verdictOf, withTexts } from '../harness.mjs';

function dataOf(json) {
  const document = parseJsonPayload(json, '');
  return exactValue(document, () => [], document.data);
}

function verdictFor(rules, fragment, data) {
  return withTexts('jsonContentRules', { 'rules.jcr': rules }, { fragment }, ({ schema, selection, failure }) => {
    if (data === undefined) return schema ? 'valid' : failure instanceof InvalidTarget ? 'invalid' : 'not-checked';
    return selection ? verdictOf(selection.validate(data)) : failure.message;
  });
}

export default async function run(corpus) {
  const read = (...names) => fs.readFileSync(path.join(corpus, ...names), 'utf8');
  const record = (score, verdict, valid, label) =>
    score.record(verdict === (valid ? 'valid' : 'invalid'), `${label}: ${verdict}`, verdict === 'not-checked');

  const validator = new Score("JCR: the Ruby validator's cases", 369, 2);
  for (const { source, rules, json, valid } of JSON.parse(read('jcr-validator/index.json'))) {
    // The cases for member rules give the member as a name and a value.
    const data = source.includes('member_rules') ? Object.fromEntries([dataOf(json)]) : dataOf(json);
    const first = /^\s*\$([\w-]+)/.exec(rules)?.[1] ?? '';
    record(validator, await verdictFor(rules, first, data), valid, `${rules} ${json}`);
  }
  const draft = new Score("JCR: the draft's figures", 74, 1);
  for (const { rules, data, root = '', valid } of JSON.parse(read('jcr-draft/index.json'))) {
    const verdict = await verdictFor(read('jcr-draft', rules), root, data && dataOf(read('jcr-draft', data)));
    record(draft, verdict, valid, `${rules} ${root} ${data ?? ''}`);
  }
  return [validator, draft];
}
