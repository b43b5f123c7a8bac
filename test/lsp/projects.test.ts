import { expect, test } from 'vitest';
import { altschema, MAIN } from '../support/command.js';
import { writeFiles } from '../support/files.js';
import { project, SCHEMAS, withSchemas } from '../support/lint.js';
import { LspClient } from '../support/lsp-client.mjs';
import { editorFor } from './support.js';

const FAULTY = withSchemas('A: { ALT: 1 }');

test('a part shows its findings although its description is not open', async () => {
  const { client, type, news } = await editorFor({
    'api.yaml': withSchemas('A: { $ref: parts/a.yaml }'),
    'parts/a.yaml': 'ALT: 1',
    'other.yaml': FAULTY,
  });
  type('parts/a.yaml', 'ALT: 1');
  expect(await news()).toEqual(['api.yaml', 'parts/a.yaml:1 object']);
  type('parts/a.yaml', '\nALT(xmlSchema, gone.xsd)');
  expect(await news()).toEqual(['api.yaml', 'parts/a.yaml:2 location-resolvable']);
  client.tell('didClose', 'parts/a.yaml');
  expect(await news()).toEqual(['api.yaml', 'parts/a.yaml']);
  type('stray.yaml', 'ALT: 1');
  expect(await news()).toEqual([]);
});

test('a change to an extended ruleset, and a config that appears, check again', async () => {
  const { client, dir, type, news } = await editorFor({ 'style/house.yaml': 'extends: [spectral-altschema]' });
  const change = (name, text) => {
    writeFiles(dir, { [name]: text });
    client.changedOnDisk(name);
    return news();
  };
  type('api.yaml', FAULTY);
  expect(await news()).toEqual(['api.yaml:4 object']);
  expect(await change('.spectral.yaml', 'extends: [./style/house.yaml]')).toEqual(['api.yaml:4 object']);
  expect(await change('style/house.yaml', 'extends: [[spectral-altschema, "off"]]')).toEqual(['api.yaml']);
  expect(await change('style/unused.yaml', 'rules: {}')).toEqual([]);
});

test.for([
  ['a byte-order mark', `\ufeff${FAULTY}`, 4],
  ['an indented root', `# note\n---\n${FAULTY.replace(/^/gm, '  ')}`, 6],
  ['flow YAML', '{ openapi: 3.0.3,\n components: { schemas: { A: { ALT: 1 } } } }', 2],
  ['CR line ends', FAULTY.replaceAll('\n', '\r'), 4],
  ['CR among LFs', FAULTY.replace('\n', '\r'), 4],
])('a description with %s is checked', async ([, text, line]) => {
  const { type, news } = await editorFor();
  type('api.yaml', text);
  expect(await news()).toEqual([`api.yaml:${line} object`]);
});

test('the baseline hides what it holds, and is read again when it changes', async () => {
  const { client, dir, type, news } = await editorFor({
    'api.yaml': FAULTY,
    '.altschema.yaml': 'baseline: known.json',
  });
  await altschema(dir, 'lint --update-baseline');
  type('api.yaml', `${FAULTY}\n    B: { ALT: 1 }`);
  expect(await news()).toEqual(['api.yaml:5 object']);
  writeFiles(dir, { 'known.json': '{ "version": 1, "descriptions": {} }' });
  client.changedOnDisk('known.json');
  expect(await news()).toEqual(['api.yaml:4 object', 'api.yaml:5 object']);
});

test.for(['node_modules/pets/pet.xsd', 'node_modules/pets'])(
  'a target that appears is seen at news of %s',
  async (name) => {
    const { client, dir, type, news } = await editorFor();
    type('api.yaml', withSchemas('A: { ALT(xmlSchema, node_modules/pets/pet.xsd) }'));
    expect(await news()).toEqual(['api.yaml:4 location-resolvable']);
    writeFiles(dir, { 'node_modules/pets/pet.xsd': SCHEMAS['pet.xsd'] });
    client.changedOnDisk('node_modules/other/index.js');
    expect(await news()).toEqual([]);
    client.changedOnDisk(name);
    expect(await news()).toEqual(['api.yaml']);
  },
);

test('a folder that is added later brings its own config', async () => {
  const { client, type, news } = await editorFor({ 'sub/.spectral.yaml': 'extends: [[spectral-altschema, "off"]]' });
  const folders = [{ uri: client.uriOf('sub'), name: 'sub' }];
  type('sub/api.yaml', FAULTY);
  expect(await news()).toEqual(['sub/api.yaml:4 object']);
  client.notify('workspace/didChangeWorkspaceFolders', { event: { added: folders, removed: [] } });
  expect(await news()).toEqual(['sub/api.yaml']);
  client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: folders } });
  expect(await news()).toEqual(['sub/api.yaml:4 object']);
});

test("requests outside the server's life get the errors of LSP 3.17", async () => {
  const client = new LspClient(MAIN, project({}));
  const hover = () =>
    client.request('textDocument/hover', { textDocument: { uri: '' }, position: { line: 0, character: 0 } });
  client.type('api.yaml', FAULTY);
  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  await client.start();
  expect(await hover()).toBeNull();
  await expect(client.start()).rejects.toMatchObject({ code: -32600 });
  await client.request('shutdown');
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
  client.notify('exit');
  expect([await client.exited, client.published]).toEqual([0, []]);
});

test('the server ends when its input does', async () => {
  const { child, exited } = await new LspClient(MAIN, project({})).start();
  child.stdin.end();
  expect(await exited).toBe(0);
});
