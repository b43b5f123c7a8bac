import fs from 'node:fs';
import path from 'node:path';
import { faultOf } from '../faults.mjs';
import { Score, verdictOf, withFile } from '../harness.mjs';

const SETS = [
  ['TOML', 'abnf-toml', { grammar: 'toml.abnf', rule: 'toml' }, 703],
  ['OData', 'abnf-odata', { grammar: 'odata-abnf-construction-rules.txt' }, 840],
  ['RFC 3986 and 3339', 'abnf-rfc', {}, 276],
];

export default async function run(corpus) {
  const scores = [];
  const authors = new Score("ABNF: all of these, by the authors' labels for the whole format", 1665, 154);
  for (const [name, folder, defaults, floor] of SETS) {
    const score = new Score(`ABNF, ${name}: strings, by what the grammar accepts (model-labelled)`, floor, 0);
    const index = JSON.parse(fs.readFileSync(path.join(corpus, folder, 'index.json'), 'utf8'));
    const cases = index.map((entry) => ({ ...defaults, ...entry }));
    for (const grammar of new Set(cases.map((entry) => entry.grammar))) {
      await withFile('abnf', path.join(corpus, folder, grammar), {}, ({ schema }) => {
        const selections = new Map();
        for (const { rule, input, valid, grammarAccepts, ...entry } of cases.filter(
          (each) => each.grammar === grammar,
        )) {
          if (!selections.has(rule)) selections.set(rule, schema.select(rule));
          const verdict = verdictOf(selections.get(rule).validate(input));
          const rest = [`${rule}: ${entry.name}`, verdict === 'not-checked'];
          score.record(verdict === (grammarAccepts ? 'valid' : 'invalid'), ...rest);
          authors.record(verdict === (valid ? 'valid' : 'invalid'), ...rest);
        }
      });
    }
    scores.push(score);
  }
  const http = new Score('ABNF, RFC 9110: rules compiled', 142, 0);
  await withFile('abnf', path.join(corpus, 'abnf-rfc/rfc9110.abnf'), {}, ({ schema }) => {
    for (const rule of schema.fragments()) http.record(!faultOf({ selection: schema.select(rule) }), rule);
  });
  return [...scores, authors, http];
}
