import fs from 'node:fs';
import path from 'node:path';
import { LoadError } from '../../dist/src/load/resource.js';
import { walk } from '../../dist/src/openapi/walk.js';
import { parseDocument } from '../../dist/src/parse/parse.js';
import { evaluate } from '../../dist/src/payload/evaluate.js';
import { LinkGraph } from '../../dist/src/payload/link-graph.js';
import { Score } from '../harness.mjs';

const REMOTES = 'http://localhost:1234/';
const TARGET = 'file:///suite/schema.json';

/** The schema as a description reaches it: in a file of its own, behind a `$ref`. Remotes are read from the corpus. */
async function graphFor(schema, dialect, suite) {
  const read = async (url) => {
    if (url === TARGET) return parseDocument(JSON.stringify(schema), url);
    const file = url.startsWith(REMOTES) && path.join(suite, 'remotes', url.slice(REMOTES.length));
    if (!file || !fs.existsSync(file)) throw new LoadError('missing', 'no such file');
    return parseDocument(fs.readFileSync(file, 'utf8'), url);
  };
  const root = parseDocument('{"definitions": {"Root": {"$ref": "schema.json"}}}', 'file:///suite/api.json');
  return { graph: new LinkGraph(await walk(root, dialect, read), []), entry: root.data.definitions.Root };
}

/** OpenAPI 2.0 and 3.0 have no `id` keyword, so tests of the base that it sets don't apply. */
const usesId = (schema) => /"id":"/.test(JSON.stringify(schema));

async function runDraft(suite, { draft, dialect, title, floors, applies }) {
  const right = new Score(`Native keywords, ${title}: right verdict`, floors[0]);
  const notWrong = new Score(`Native keywords, ${title}: right or not checked`, floors[1]);
  const folder = path.join(suite, 'tests', draft);
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.json'))) {
    for (const { description, schema, tests } of JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8'))) {
      if (!applies(schema)) continue;
      const { graph, entry } = await graphFor(schema, dialect, suite);
      for (const test of tests) {
        const { verdict } = evaluate(graph, entry, { kind: 'data', value: test.data }, { timeoutMs: 10_000 });
        const label = `${draft}/${file}: ${description}: ${test.description} (${verdict})`;
        right.record(verdict === (test.valid ? 'valid' : 'invalid'), label);
        notWrong.record(verdict !== (test.valid ? 'invalid' : 'valid'), label);
      }
    }
  }
  return [right, notWrong];
}

const DRAFTS = [
  { draft: 'draft2020-12', dialect: '3.1', title: 'OpenAPI 3.1 on 2020-12', floors: [1247, 1299], applies: () => true },
  {
    draft: 'draft4',
    dialect: '3.0',
    title: 'OpenAPI 3.0 on draft 4',
    floors: [589, 595],
    applies: (schema) => !usesId(schema),
  },
];

export default async function run(corpus) {
  const scores = [];
  for (const draft of DRAFTS) scores.push(...(await runDraft(path.join(corpus, 'json-schema-test-suite'), draft)));
  return scores;
}
