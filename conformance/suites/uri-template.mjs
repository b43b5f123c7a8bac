import fs from 'node:fs';
import path from 'node:path';
import { isRejection } from '../faults.mjs';
import { Score, verdictOf, withTexts } from '../harness.mjs';

export default async function run(corpus) {
  const folder = path.join(corpus, 'uritemplate-test');
  const expansions = new Score('URI Template: expansions accepted', 234, 0);
  // Two of these fail only for the values that the suite gives them, and are sound templates.
  const failures = new Score('URI Template: failing templates rejected', 34, 2);
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.json'))) {
    const groups = Object.values(JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8')));
    for (const [template, expected] of groups.flatMap(({ testcases }) => testcases)) {
      await withTexts('uriTemplate', { 'a.uritemplate': template }, {}, ({ selection, failure }) => {
        if (expected === false) return failures.record(isRejection(failure), template);
        const verdict = selection && verdictOf([expected].flat().flatMap((uri) => selection.validate(uri)));
        expansions.record(verdict === 'valid', template, verdict === 'not-checked');
      });
    }
  }
  return [expansions, failures];
}
