// Each eForms notice must get a verdict from all the SDK's rules, within the default time limit.
import fs from 'node:fs';
import path from 'node:path';
import { timeLimit } from '../../dist/src/load/limits.js';
import { eachWithTimeBound } from '../../dist/src/util/time-bound.js';
import { Score, withFile } from '../harness.mjs';
import { read } from '../xml-support.mjs';

/** The SDK's award notices lag its rules, and do break this one. */
const KNOWN_BREACH = 'BR-BT-13713-0123';

function isRight(name, errors) {
  const others = errors.filter(({ message }) => !(name.includes('can_') && message.startsWith(`[${KNOWN_BREACH}]`)));
  return name.startsWith('INVALID') === others.length > 0;
}

export default function run(corpus) {
  const folder = path.join(corpus, 'eforms');
  const score = new Score('Schematron, eForms: notices, each with every assertion checked', 6, 0);
  const rules = path.join(folder, 'schematrons/static/complete-validation.sch');
  return withFile('schematron', rules, {}, ({ selection, failure, size }) => {
    if (failure) throw failure;
    for (const name of fs.readdirSync(path.join(folder, 'notices'))) {
      const text = read(path.join(folder, 'notices', name));
      const [issues] = eachWithTimeBound(timeLimit(undefined, size + Buffer.byteLength(text)), [
        () => selection.validate(text),
      ]);
      const unchecked = issues instanceof Error ? issues : issues.find(({ kind }) => kind === 'not-checked');
      const errors = unchecked ? [] : issues.filter(({ kind }) => kind === 'error');
      const label = `${name}: ${unchecked?.message ?? errors.map(({ message }) => message.split(' ')[0])}`;
      score.record(!unchecked && isRight(name, errors), label, Boolean(unchecked));
    }
    return [score];
  });
}
