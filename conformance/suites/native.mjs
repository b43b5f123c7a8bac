import fs from 'node:fs';
import path from 'node:path';
import { LoadError } from '../../dist/src/load/resource.js';
import { walk } from '../../dist/src/description/walk.js';
import { parseDocument } from '../../dist/src/parse/parse.js';
import { documentKindOf } from '../../dist/src/description/kinds.js';
import { evaluateAll } from '../../dist/src/payload/evaluate.js';
import { NativeSchemas } from '../../dist/src/payload/native-schemas.js';
import { readExactly, Score, writeExactly } from '../harness.mjs';

const REMOTES = 'http://localhost:1234/';
const TARGET = 'file:///suite/schema.json';

/** The schema as a description reaches it: in a file of its own, behind a `$ref`. Remotes are read from the corpus. */
async function graphFor(schema, dialect, suite) {
  const read = async (url) => {
    if (url === TARGET) return parseDocument(writeExactly(schema), url);
    const file = url.startsWith(REMOTES) && path.join(suite, 'remotes', url.slice(REMOTES.length));
    if (!file || !fs.existsSync(file)) throw new LoadError('missing', 'no such file');
    return parseDocument(fs.readFileSync(file, 'utf8'), url);
  };
  const root = parseDocument('{"definitions": {"Root": {"$ref": "schema.json"}}}', 'file:///suite/api.json');
  return {
    graph: new NativeSchemas(await walk(root, documentKindOf({ openapi: dialect }), read), []),
    entry: root.data.definitions.Root,
  };
}

/** OpenAPI 2.0 and 3.0 have no `id` keyword, so tests of the base that it sets don't apply. */
const usesId = (schema) => /"id":"/.test(writeExactly(schema));

async function runDraft(suite, { draft, dialect, title, floor, applies }) {
  const right = new Score(`Native keywords, ${title}`, floor, 0);
  const folder = path.join(suite, 'tests', draft);
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.json'))) {
    for (const { description, schema, tests } of readExactly(path.join(folder, file))) {
      if (!applies(schema)) continue;
      const { graph, entry } = await graphFor(schema, dialect, suite);
      for (const test of tests) {
        const [{ verdict }] = evaluateAll(graph, [{ schema: entry, body: { kind: 'data', value: test.data } }], 10_000);
        const label = `${draft}/${file}: ${description}: ${test.description} (${verdict})`;
        right.record(verdict === (test.valid ? 'valid' : 'invalid'), label, verdict === 'not-checked');
      }
    }
  }
  return [right];
}

const DRAFTS = [
  { draft: 'draft2020-12', dialect: '3.1', title: 'OpenAPI 3.1 on 2020-12', floor: 1290, applies: () => true },
  {
    draft: 'draft4',
    dialect: '3.0',
    title: 'OpenAPI 3.0 on draft 4',
    floor: 589,
    applies: (schema) => !usesId(schema),
  },
];

export default async function run(corpus) {
  const scores = [];
  for (const draft of DRAFTS) scores.push(...(await runDraft(path.join(corpus, 'json-schema-test-suite'), draft)));
  return scores;
}
