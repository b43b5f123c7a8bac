import { expect, test } from 'vitest';
import { altschema } from '../support/command.js';
import { writeFiles } from '../support/files.js';
import { expand, SCHEMAS, withSchemas } from '../support/lint.js';
import { serve } from '../support/server.js';
import { xsd } from '../support/xml.js';
import { editorFor } from './support.js';

const PET = withSchemas('A: { ALT(xmlSchema, outer.xsd#Pet) }');
const OUTER = { 'outer.xsd': xsd('<xs:include schemaLocation="pet.xsd"/>') };

test("it reports what lint reports, with the project's config, in the description and in its parts", async () => {
  const api = withSchemas(
    'A: { ALT(xmlSchema, pet.xsd#Pett) }\nB: { $ref: part.yaml }\nC: { ALT(schematron, pet.sch) }',
  );
  const { client, dir, type, news } = await editorFor({
    'api.yaml': api,
    'part.yaml': 'ALT: 1',
    '.spectral.yaml': 'extends: [spectral-altschema]\nrules: { altschema-object: warn }',
  });
  type('api.yaml', api);
  const shown = (await Promise.all(['api.yaml', 'part.yaml'].map((name) => client.nextDiagnostics(name)))).flat();
  const linted = JSON.parse((await altschema(dir, 'lint api.yaml -f json')).stdout);
  expect(shown).toMatchObject(
    linted.map(({ code, message, range, severity }) => ({ code, message, range, severity: severity + 1 })),
  );
  await news();
  writeFiles(dir, { '.spectral.yaml': 'extends: [spectral-altschema]\nrules: { altschema-object: "off" }' });
  client.changedOnDisk('.spectral.yaml');
  expect(await news()).toEqual(['api.yaml:4 fragment-resolvable', 'part.yaml']);
  client.tell('didClose', 'api.yaml');
  expect(await news()).toEqual(['api.yaml']);
});

test('a change to an import, unsaved or on disk, refreshes just the descriptions that read it', async () => {
  const { client, dir, type, news } = await editorFor(OUTER);
  type('pets.yaml', PET);
  type('other.json', JSON.stringify({ asyncapi: '3.0.0' }));
  expect(await news()).toEqual(['other.json', 'pets.yaml']);
  type('pet.xsd', SCHEMAS['pet.xsd'].replace('"Pet"', '"Cat"'));
  expect(await news()).toEqual(['pets.yaml:4 fragment-resolvable']);
  client.tell('didClose', 'pet.xsd');
  expect(await news()).toEqual(['pets.yaml']);
  type('notes.md', 'Nothing reads this.');
  expect(await news()).toEqual([]);
  writeFiles(dir, { 'pet.xsd': '<broken' });
  client.changedOnDisk('pet.xsd');
  expect(await news()).toEqual(['pets.yaml:4 target-valid']);
});

test('unsaved settings apply to the descriptions below them, and a wrong one is a diagnostic', async () => {
  const { type, news } = await editorFor({ 'a/.altschema.yaml': '' });
  for (const name of ['a/api.yaml', 'b/api.yaml']) type(name, withSchemas('A: { ALT: 1 }'));
  await news();
  type('a/.altschema.yaml', 'version: 1\nignor: []');
  expect(await news()).toEqual(['a/.altschema.yaml:2 altschema', 'a/api.yaml:1 altschema']);
  type('a/.altschema.yaml', 'ignore: [{ rules: [object] }]');
  expect(await news()).toEqual(['a/.altschema.yaml', 'a/api.yaml']);
});

test('an inline schema is compiled again after each edit', async () => {
  const { type, news } = await editorFor();
  for (const [name, expected] of [
    ['integer', 'events.yaml:5 target-valid'],
    ['int', 'events.yaml'],
  ]) {
    type(
      'events.yaml',
      `asyncapi: 3.0.0\ncomponents:\n  schemas:\n    A: { schemaFormat: application/vnd.apache.avro,\n      schema: { type: array, items: ${name} } }`,
    );
    expect(await news()).toEqual([expected]);
  }
});

test('a URL is fetched on opening and saving, not while it is typed', async () => {
  const asked = [];
  const origin = await serve(({ url }, response) => response.end((asked.push(url), SCHEMAS['pet.xsd'])));
  const { client, type, news } = await editorFor();
  for (const name of ['a', 'ab', 'abc', 'a', 'abc']) {
    type('api.yaml', withSchemas(`A: { ALT(xmlSchema, "${origin}/${name}#Pett") }`));
    expect(await news()).toEqual([name === 'a' ? 'api.yaml:4 fragment-resolvable' : 'api.yaml']);
  }
  client.tell('didSave', 'api.yaml');
  expect([await news(), asked]).toEqual([['api.yaml:4 fragment-resolvable'], ['/a', '/abc']]);
});

test('an endless check blocks no request, and the next edit ends it', async () => {
  const { client, type, ask, news } = await editorFor({
    'slow.json': '{"pattern": "^(a+)+\\\\1?$"}',
    '.altschema.yaml': 'limits: { timeoutMs: 600000 }',
  });
  type('api.yaml', withSchemas('A: {}'));
  await news();
  const endless = `A: { ALT(jsonSchema, slow.json), example: ${'a'.repeat(80)}! }`;
  type('api.yaml', withSchemas(endless));
  await client.request('textDocument/completion', {
    textDocument: { uri: client.uriOf('api.yaml') },
    position: { line: 0, character: 0 },
  });
  expect(await ask('completion', 'api.yaml', withSchemas(`${endless}\nB: { x-§ }`))).toHaveLength(1);
  type('api.yaml', withSchemas('A: { ALT: 1 }'));
  expect(await news()).toEqual(['api.yaml:4 object']);
});

test.for([
  ['api.yaml', expand(withSchemas(`A:\n  allOf:\n    - ALT(xmlSchema, "pet.xsd#Pet")\n  example: '<Pet/>'`))],
  [
    'api.json',
    JSON.stringify({
      asyncapi: '3.0.0',
      components: { schemas: { A: { schemaFormat: 'application/xml', schema: { $ref: 'pet.xsd#Pet' } } } },
    }),
  ],
])('every stage of typing %s gets an answer', async ([name, text]) => {
  const { client, ask, news } = await editorFor();
  const failures = [];
  for (let length = 1; length <= text.length; length++) {
    for (const method of ['completion', 'hover']) await ask(method, name, `${text.slice(0, length)}§`);
    failures.push(
      ...client.published.flatMap(({ diagnostics }) => diagnostics).filter(({ code }) => code === 'altschema'),
    );
  }
  expect([failures, await news()]).toEqual([[], [name]]);
});

test("what a ruleset prints stays out of the protocol, and one that doesn't load is a diagnostic", async () => {
  const config = (code) => ({
    '.spectral.mjs': `import ours from 'spectral-altschema';\n${code}\nexport default { extends: [ours] };`,
  });
  const { client, dir, type, news } = await editorFor(config("console.log('noise');"));
  type('api.yaml', withSchemas('A: { ALT: 1 }'));
  expect(await news()).toEqual(['api.yaml:4 object']);
  writeFiles(dir, config("throw new Error('no');"));
  client.changedOnDisk('.spectral.mjs');
  expect(await news()).toEqual(['api.yaml:1 altschema']);
  await expect.poll(() => client.stderr, { timeout: 30_000 }).toBe('noise\n');
  client.stderr = '';
});
